import { usStateByPostalCode } from "../../series/places.ts";
import { UnrecognisedFileError } from "../table/errors.ts";
import { columnsOf } from "../table/read-columns.ts";
import type { Source } from "./source.ts";

const COLUMNS = { State: "text", "Staffed All Beds": "count" } as const;

export const beds: Source = {
  columns: Object.keys(COLUMNS),
  async read(table) {
    const { columns } = await columnsOf(table, COLUMNS);
    if (new Set(columns.State).size < columns.State.length) {
      throw new UnrecognisedFileError(
        `${table.name} lists beds more than once for a state. Use CovidCareMap's file by state.`,
      );
    }
    const byId: Record<string, number> = {};
    columns["Staffed All Beds"].forEach((staffed, row) => {
      const state = usStateByPostalCode(columns.State[row]);
      if (state && staffed > 0) byId[state.id] = staffed;
    });
    return { feed: "beds", content: { kind: "beds", table: byId } };
  },
};
