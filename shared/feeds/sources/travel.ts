import { fipsCode, usStateByFips } from "../../series/places.ts";
import { compareText } from "../../series/region.ts";
import { quoted } from "../table/errors.ts";
import { columnsOf } from "../table/read-columns.ts";
import type { Source } from "./source.ts";

const COLUMNS = { geoid_o: "text", geoid_d: "text", pop_flows: "count" } as const;

export const travel: Source = {
  columns: Object.keys(COLUMNS),
  async read(table) {
    const { columns, lines } = await columnsOf(table, COLUMNS);
    const stateId = (code: string, row: number): string => {
      const state = usStateByFips(fipsCode(code, 2) ?? "");
      if (state) return state.id;
      throw table.error(lines[row], `${quoted(code)} is not a state's FIPS code. Use a state2state file.`);
    };
    const origins = columns.geoid_o.map(stateId);
    const destinations = columns.geoid_d.map(stateId);
    const regionIds = [...new Set([...origins, ...destinations])].sort(compareText);
    // A pair of states with no row had no travellers.
    const flows = regionIds.map(() => regionIds.map(() => 0));
    columns.pop_flows.forEach((people, row) => {
      const [from, to] = [regionIds.indexOf(origins[row]), regionIds.indexOf(destinations[row])];
      if (!(people >= 0))
        throw table.error(lines[row], "pop_flows is blank or negative. Correct it, or remove the row.");
      if (flows[from][to] > 0 && flows[from][to] !== people) {
        throw table.error(lines[row], "this pair of states already has another flow. Use the file of one week.");
      }
      flows[from][to] = people;
    });
    return { feed: "travel", content: { kind: "travel", table: { regionIds, flows } } };
  },
};
