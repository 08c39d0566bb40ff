import { knownOrNull } from "../../numeric/statistics.ts";
import { countryByCode } from "../../series/places.ts";
import { columnsOf } from "../table/read-columns.ts";
import type { Source } from "./source.ts";

// The file's other columns count cases and vaccinations up to its own date, which a replayed day must not see.
const STATIC_COLUMNS = [
  "population_density",
  "median_age",
  "aged_65_older",
  "aged_70_older",
  "gdp_per_capita",
  "extreme_poverty",
  "cardiovasc_death_rate",
  "diabetes_prevalence",
  "female_smokers",
  "male_smokers",
  "handwashing_facilities",
  "hospital_beds_per_thousand",
  "life_expectancy",
  "human_development_index",
] as const;

const NUMBERS = Object.fromEntries(STATIC_COLUMNS.map((column) => [column, "optional number"])) as Record<
  (typeof STATIC_COLUMNS)[number],
  "optional number"
>;

export const indicators: Source = {
  columns: ["iso_code", "last_updated_date", "median_age", "hospital_beds_per_thousand"],
  async read(table) {
    const { columns } = await columnsOf(table, { iso_code: "text", ...NUMBERS });
    const byRegion: Record<string, (number | null)[]> = {};
    columns.iso_code.forEach((code, row) => {
      // The other OWID_ codes are continents, income groups and parts of countries.
      const country = countryByCode(code === "OWID_KOS" ? "XK" : code);
      const values = STATIC_COLUMNS.map((column) => columns[column]?.[row] ?? Number.NaN);
      if (country) byRegion[country.id] = values.map(knownOrNull);
    });
    return { feed: "indicators", content: { kind: "indicators", table: { columns: STATIC_COLUMNS, byRegion } } };
  },
};
