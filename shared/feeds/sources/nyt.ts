import { fipsCode, type UsState, usStateByFips, usStateByName } from "../../series/places.ts";
import { compareText, type Region, slugOf } from "../../series/region.ts";
import type { FeedContent } from "../feed-content.ts";
import { movementOf, plainlyNew } from "../rows/count-kind.ts";
import { signalOf, sortByRegion } from "../rows/count-rows.ts";
import { readFeedRows } from "../rows/read-feed-rows.ts";
import type { Place } from "../rows/row-collector.ts";
import { settleRows } from "../rows/settle-rows.ts";
import { quoted } from "../table/errors.ts";
import { meansNoValue } from "../table/numbers.ts";
import type { Table } from "../table/table.ts";
import { isSummaryLabel } from "../table/text.ts";
import type { Source } from "./source.ts";
import { idWithoutFips, stateRegion } from "./us-regions.ts";

const SIGNALS = ["cases", "deaths"];

export const nytStates: Source = {
  columns: ["date", "state", "fips", ...SIGNALS],
  read: async (table) => ({ feed: "nyt-states", content: await readCounts(table, ["state", "fips"], stateOfRow) }),
};

export const nytCounties: Source = {
  columns: ["date", "county", "state", "fips", ...SIGNALS],
  read: async (table) => ({
    feed: "nyt-counties",
    content: await readCounts(table, ["state", "fips", "county"], countyOfRow),
  }),
};

async function readCounts(
  table: Table,
  placeColumns: string[],
  regionOf: (table: Table, place: Place) => Region,
): Promise<FeedContent> {
  const { rows, places } = await readFeedRows(table, { date: "date", place: placeColumns, values: SIGNALS });
  const regions = places.map((place) => (place.labels.some(isSummaryLabel) ? null : regionOf(table, place)));
  if (regions.includes(null)) table.notify("Left out the rows of totals.");
  const settled = settleRows(table, sortByRegion(rows, withOneNameEach(regions)), 1);
  if (plainlyNew(movementOf(settled, 0))) {
    table.notify(
      "The header is The New York Times's, whose counts are cumulative, but these often fall. If the table is your own, pass --own-table.",
    );
  }
  return { kind: "counts", signals: SIGNALS.map((name, column) => signalOf(settled, column, name, 1, "cumulative")) };
}

/** A county may be spelt in two ways over the years; the order of the rows must not decide between them. */
function withOneNameEach(regions: readonly (Region | null)[]): (Region | null)[] {
  const byName = regions.filter((region) => region !== null).sort((left, right) => compareText(left.name, right.name));
  const byId = new Map(byName.map((region) => [region.id, region]));
  return regions.map((region) => region && (byId.get(region.id) ?? region));
}

function fipsOf(table: Table, { labels: [, text], line }: Place, digits: 2 | 5): string | null {
  const fips = fipsCode(text, digits);
  if (fips !== null || text === "" || meansNoValue(text)) return fips;
  throw table.error(
    line,
    `${quoted(text)} is not a FIPS code of up to ${digits} digits. Correct it, or pass --own-table.`,
  );
}

function stateOf(table: Table, { labels: [name], line }: Place, fips: string | null): UsState {
  const state = usStateByFips(fips?.slice(0, 2) ?? "") ?? usStateByName(name);
  if (state) return state;
  const remedy = "If the table is your own and not The New York Times's, pass --own-table.";
  throw table.error(line, `${quoted(name)} is not a US state or territory. ${remedy}`);
}

function stateOfRow(table: Table, place: Place): Region {
  return stateRegion(stateOf(table, place, fipsOf(table, place, 2)));
}

function countyOfRow(table: Table, place: Place): Region {
  const name = place.labels[2];
  const fips = fipsOf(table, place, 5);
  const state = stateOf(table, place, fips);
  if (fips !== null) return { id: `US-${fips}`, name: name || fips, code: fips, population: null };
  if (slugOf(name) === "") throw table.error(place.line, "the row has neither a county nor a FIPS code. Fill one in.");
  const id = idWithoutFips(state, name);
  return { id, name, code: id, population: null };
}
