import { countryByCode, countryByName } from "../../series/places.ts";
import type { Region } from "../../series/region.ts";
import { stepOfRows } from "../rows/cadence.ts";
import { combineRepeats, ignoringBlanks, signalOf, sortByRegion } from "../rows/count-rows.ts";
import { readFeedRows } from "../rows/read-feed-rows.ts";
import type { Place } from "../rows/row-collector.ts";
import { settleRows } from "../rows/settle-rows.ts";
import { listed, quoted, UnrecognisedFileError } from "../table/errors.ts";
import type { Source } from "./source.ts";

// The cumulative columns stay flat where nothing was reported; only the new ones tell a blank from a zero.
const COLUMN_BY_SIGNAL = { cases: "New_cases", deaths: "New_deaths" };

/** Older files list Bonaire, Sint Eustatius and Saba one by one. */
const PARTS_OF_BQ = ["XA", "XB", "XC"];

export const who: Source = {
  columns: ["Date_reported", "Country_code", "Country", ...Object.values(COLUMN_BY_SIGNAL)],
  telltale: { title: "WHO's COVID-19 file", columns: ["Date_reported", "WHO_region"] },
  async read(table) {
    const { rows, places } = await readFeedRows(table, {
      date: "Date_reported",
      place: ["Country_code", "Country"],
      values: Object.values(COLUMN_BY_SIGNAL),
    });
    const regions = places.map(regionOf);
    const others = new Set(places.filter((_, index) => regions[index] === null).map(({ labels }) => quoted(labels[1])));
    if (others.size > 0) table.notify(`Left out what is no country or territory: ${listed([...others].sort())}.`);

    const sorted = sortByRegion(rows, regions);
    const stepDays = stepOfRows(sorted) ?? 1;
    const parts = settleRows(table, sorted, stepDays);
    const wholes = parts.regions.map((region) => (PARTS_OF_BQ.includes(region.id) ? countryRegion("BQ") : region));
    const settled = combineRepeats(
      sortByRegion(parts, wholes),
      ignoringBlanks((left, right) => left + right),
    );
    const signals = Object.keys(COLUMN_BY_SIGNAL).map((name, column) =>
      signalOf(settled, column, name, stepDays, "new"),
    );
    return { feed: stepDays === 1 ? "who-daily" : "who-weekly", content: { kind: "counts", signals } };
  },
};

export const whoHospitals: Source = {
  columns: ["Date_reported", "Country_code", "Covid_new_hospitalizations_last_7days"],
  read(table) {
    throw new UnrecognisedFileError(
      `${table.name} is WHO's hospital and ICU file, which has no case counts. Use WHO-COVID-19-global-data.csv, ` +
        "or read this one with --own-table --count-column Covid_new_hospitalizations_last_7days.",
    );
  },
};

function countryRegion(code: string): Region | null {
  const country = countryByCode(code);
  return country ? { id: country.id, name: country.name, code: country.id, population: null } : null;
}

/** Names are often garbled, so they count only when the code is lost, as Namibia's NA is in a file saved by R or pandas. */
function regionOf({ labels: [written, name] }: Place): Region | null {
  const code = written.normalize("NFKC").toUpperCase().replace(/\.$/, "");
  if (PARTS_OF_BQ.includes(code)) return { id: code, name, code, population: null };
  return countryRegion(code) ?? countryRegion(countryByName(name)?.id ?? "");
}
