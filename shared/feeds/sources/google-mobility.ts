import { MOBILITY_CATEGORIES, type MobilityCategory } from "../../series/mobility.ts";
import { countryByCode, countryByName, fipsCode, usStateByName, usStateByPostalCode } from "../../series/places.ts";
import { type Region, slugOf } from "../../series/region.ts";
import { sortByRegion } from "../rows/count-rows.ts";
import { mobilityOf } from "../rows/mobility-rows.ts";
import { readFeedRows } from "../rows/read-feed-rows.ts";
import type { Place } from "../rows/row-collector.ts";
import { settleRows } from "../rows/settle-rows.ts";
import { NoRowsError, quoted, UnrecognisedFileError } from "../table/errors.ts";
import type { Table } from "../table/table.ts";
import { columnKey, isBlank } from "../table/text.ts";
import type { Source } from "./source.ts";
import { stateRegion } from "./us-regions.ts";

const COLUMN_STEMS: Readonly<Record<MobilityCategory, string>> = {
  retail: "retail_and_recreation",
  grocery: "grocery_and_pharmacy",
  parks: "parks",
  transit: "transit_stations",
  workplaces: "workplaces",
  residential: "residential",
};

const VALUE_COLUMNS = MOBILITY_CATEGORIES.map((category) => `${COLUMN_STEMS[category]}_percent_change_from_baseline`);
const PLACE_COLUMNS = ["country_region_code", "country_region", "sub_region_1", "sub_region_2"];
// The first releases had none of these.
const LATER_PLACE_COLUMNS = ["metro_area", "iso_3166_2_code", "census_fips_code"];

export const googleMobility: Source = {
  columns: [...PLACE_COLUMNS, "date", ...VALUE_COLUMNS],
  telltale: { title: "Google's mobility report", columns: [VALUE_COLUMNS[0]] },
  async read(table) {
    const place = [...PLACE_COLUMNS, ...LATER_PLACE_COLUMNS.filter((column) => table.has(column))];
    const selection = selectRows(table);
    const { rows, places } = await readFeedRows(table, {
      date: "date",
      place,
      values: VALUE_COLUMNS,
      keep: selection.keep,
    }).catch((error: unknown) =>
      Promise.reject(error instanceof NoRowsError && selection.hasSubregions() ? onlySubregionsError(table) : error),
    );
    const described = places.map((entry) => describe(table, entry, place));
    const hasMainPlaces = described.some((entry) => entry?.isMain);
    const regions = described.map((entry) => (entry && entry.isMain === hasMainPlaces ? entry.region : null));
    if (hasMainPlaces && selection.hasSubregions())
      table.notify("Kept countries and US states, and left out smaller places.");
    const mobility = mobilityOf(settleRows(table, sortByRegion(rows, regions), 1));
    return { feed: "google-mobility", content: { kind: "mobility", mobility } };
  },
};

function onlySubregionsError(table: Table): Error {
  const problem = "has mobility only for places below countries and US states, which forecasts do not use.";
  return new UnrecognisedFileError(`${table.name} ${problem} The inspect command shows it.`);
}

/** Keeps countries and US states. With `subregions`, it keeps the rest too until the first of those turns up. */
function selectRows(table: Table): { keep(cells: readonly string[]): boolean; hasSubregions(): boolean } {
  const [country, countryName, first, second] = PLACE_COLUMNS.map((column) => table.indexOf(column));
  const metro = table.has("metro_area") ? table.indexOf("metro_area") : second;
  let keepsSubregions = table.options.subregions === true;
  let hasSubregions = false;
  const keep = (cells: readonly string[]): boolean => {
    // A metropolitan area has both sub-regions empty, like its country.
    const isMain =
      isBlank(cells[second]) && isBlank(cells[metro]) && (isBlank(cells[first]) || columnKey(cells[country]) === "us");
    if (!isMain) hasSubregions = true;
    // A footnote has no sub-regions either.
    else if (!isBlank(cells[countryName]) && cells[country].trim().length <= 2) keepsSubregions = false;
    return isMain || keepsSubregions;
  };
  table.skipRows({
    leadingCells: Math.max(country, first, second, metro) + 1,
    rejects: (cells) => !keepsSubregions && !keep(cells),
  });
  return { keep, hasSubregions: () => hasSubregions };
}

function describe(
  table: Table,
  { labels, line }: Place,
  columns: readonly string[],
): { region: Region; isMain: boolean } | null {
  const [code, countryName, first, second] = labels;
  const [metro, isoCode, fipsText] = LATER_PLACE_COLUMNS.map((column) => labels[columns.indexOf(column)] ?? "");
  const country = countryByCode(columnKey(code)) ?? countryByName(countryName);
  const smallest = metro || second || first;
  const isState = country?.id === "US" && first !== "" && !metro && !second;
  const state = isState ? (usStateByPostalCode(isoCode.slice(3)) ?? usStateByName(first)) : undefined;
  if (!country || (isState && !state)) {
    table.notify(`Left out the unknown place ${quoted(smallest || countryName || code)} (line ${line}).`);
    return null;
  }
  if (state) return { region: stateRegion(state), isMain: true };
  if (!smallest)
    return { region: { id: country.id, name: country.name, code: country.id, population: null }, isMain: true };

  const fips = fipsCode(fipsText, 5);
  const slug = `${country.id}-${[first, second, metro].filter(Boolean).map(slugOf).join("-")}`;
  const id = fips ? `US-${fips}` : /^[A-Z]{2}-\w{1,3}$/.test(isoCode) ? isoCode : slug;
  return { region: { id, name: smallest, code: fips ?? id, population: null }, isMain: false };
}
