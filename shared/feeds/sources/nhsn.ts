import { usStateByName, usStateByPostalCode } from "../../series/places.ts";
import type { Region } from "../../series/region.ts";
import { signalOf, sortByRegion } from "../rows/count-rows.ts";
import { readFeedRows } from "../rows/read-feed-rows.ts";
import { settleRows } from "../rows/settle-rows.ts";
import { quoted } from "../table/errors.ts";
import { columnKey } from "../table/text.ts";
import type { Source } from "./source.ts";
import { stateRegion } from "./us-regions.ts";

const SIGNALS = ["covid", "flu", "rsv"];
const NATION: Region = { id: "US", name: "United States", code: "US", population: null };

const API_FIELDS = ["totalconfc19newadm", "totalconfflunewadm", "totalconfrsvnewadm"];
const EXPORT_LABELS = ["Total COVID-19 Admissions", "Total Influenza Admissions", "Total RSV Admissions"];

/** The API and the web site's Export button name the columns differently, and an extract may have any one signal. */
export const nhsn: readonly Source[] = [
  ...API_FIELDS.map((field) => nhsnSource("jurisdiction", API_FIELDS, field)),
  ...EXPORT_LABELS.map((label) => nhsnSource("Geographic aggregation", EXPORT_LABELS, label)),
];

function nhsnSource(placeColumn: string, signalColumns: readonly string[], required: string): Source {
  return {
    columns: ["weekendingdate", placeColumn, required],
    telltale: { title: "the CDC's NHSN file", columns: [API_FIELDS[0]] },
    async read(table) {
      const values = signalColumns.filter((column) => table.has(column));
      const { rows, places } = await readFeedRows(table, { date: "weekendingdate", place: [placeColumn], values });
      const regions = places.map(({ labels: [jurisdiction], line }) => {
        const code = columnKey(jurisdiction);
        if (code === "usa" || code === "us") return NATION;
        const state = usStateByPostalCode(code) ?? usStateByName(jurisdiction);
        if (state) return stateRegion(state);
        // The ten regions repeat their states' counts.
        if (!/^region\d+$/.test(code))
          table.notify(`Left out the unknown jurisdiction ${quoted(jurisdiction)} (line ${line}).`);
        return null;
      });
      const settled = settleRows(table, sortByRegion(rows, regions), 7);
      const signals = values.map((column, index) =>
        signalOf(settled, index, SIGNALS[signalColumns.indexOf(column)], 7, "new"),
      );
      return { feed: "nhsn", content: { kind: "counts", signals } };
    },
  };
}
