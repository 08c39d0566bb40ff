import { countryByCode, fipsCode, usStateByFips, usStateByName } from "../../series/places.ts";
import { columnsOf } from "../table/read-columns.ts";
import type { Source } from "./source.ts";
import { idWithoutFips } from "./us-regions.ts";

const COLUMNS = {
  UID: "number",
  iso2: "text",
  iso3: "text",
  code3: "number",
  FIPS: "text",
  Admin2: "text",
  Province_State: "text",
  Population: "count",
} as const;

/** The New York Times counts these counties together. */
const JOINED_COUNTIES: Readonly<Record<string, readonly string[]>> = {
  "US-NY-new-york-city": ["US-36005", "US-36047", "US-36061", "US-36081", "US-36085"],
  "US-02997": ["US-02060", "US-02164"],
  "US-02998": ["US-02105", "US-02282"],
};

export const populations: Source = {
  columns: Object.keys(COLUMNS),
  async read(table) {
    const { columns } = await columnsOf(table, COLUMNS);
    const byId: Record<string, number> = {};
    columns.Population.forEach((population, row) => {
      // Provinces carry their country's codes; only a whole country or territory has its numeric code as its UID.
      const isCountry = columns.UID[row] === columns.code3[row];
      const country = isCountry ? (countryByCode(columns.iso2[row]) ?? countryByCode(columns.iso3[row])) : undefined;
      const inUs = ["USA", "PRI", "GUM", "VIR", "ASM", "MNP"].includes(columns.iso3[row]);
      const usId = inUs ? idInUs(columns.FIPS[row], columns.Admin2[row], columns.Province_State[row]) : undefined;
      for (const id of [country?.id, usId]) if (id !== undefined && population > 0) byId[id] = population;
    });
    for (const [id, counties] of Object.entries(JOINED_COUNTIES)) {
      if (counties.every((county) => county in byId))
        byId[id] = counties.reduce((sum, county) => sum + byId[county], 0);
    }
    return { feed: "populations", content: { kind: "populations", table: byId } };
  },
};

function idInUs(fipsText: string, county: string, stateName: string): string | undefined {
  if (county === "") return usStateByFips(fipsCode(fipsText, 2) ?? "")?.id;
  const fips = fipsCode(fipsText, 5);
  const state = usStateByName(stateName);
  return fips ? `US-${fips}` : state && idWithoutFips(state, county);
}
