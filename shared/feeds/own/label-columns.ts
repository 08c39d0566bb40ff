import { quoted } from "../table/errors.ts";
import type { Row } from "../table/sheet.ts";
import type { Table } from "../table/table.ts";
import { foldedText } from "../table/text.ts";
import type { Column } from "./column-profile.ts";
import { CODE, DESCRIPTION, PLACE, PLACE_NAME, POPULATION, SIGNAL_NAME, wordsOf } from "./vocabulary.ts";

/** Says where a row belongs: the name or the code of its place, or its signal. */
export interface Label {
  readonly role: "name" | "code" | "signal";
  readonly header: string;
}

export interface LabelColumn extends Label {
  readonly index: number;
}

function isCode(header: string): boolean {
  return CODE.isIn(header) && !PLACE_NAME.isIn(header);
}

function namesPlaces({ header, holds }: Column): boolean {
  const words = wordsOf(header);
  const isOnlyPlaceWords = words.every((word) => PLACE.is(word) || CODE.is(word) || PLACE_NAME.is(word));
  // On their own, these head row numbers or counts.
  const isVague = words.length === 0 || (holds !== "text" && /^(?:id|no|number|value|name)$/.test(words.join()));
  if (holds === "text") return PLACE.isIn(header) || (isOnlyPlaceWords && !isVague && words.join() !== "value");
  return holds === "numbers" && !isVague && (isOnlyPlaceWords || PLACE.is(header));
}

/** The columns that name places, smallest first, and any that names signals. `mayBePlace` judges text of no known kind. */
export function labelColumns(
  table: Table,
  columns: readonly Column[],
  mayBePlace: (column: Column) => boolean,
): LabelColumn[] {
  const chosen = table.options.locationColumn?.map((name) => table.indexOf(name));
  const signal = columns.find(
    ({ index, header, holds }) => holds === "text" && SIGNAL_NAME.isIn(header) && !chosen?.includes(index),
  );
  const others = columns.filter((column) => column !== signal);
  const known = others
    .filter(namesPlaces)
    .sort((left, right) => PLACE.rank(left.header) - PLACE.rank(right.header) || 0);
  const unknown = others.find(
    (column) => column.holds === "text" && !DESCRIPTION.isIn(column.header) && mayBePlace(column),
  );
  const places = chosen ?? (known.length > 0 ? known : unknown ? [unknown] : []).map(({ index }) => index);
  const labels = places.map((index): LabelColumn => {
    const header = table.headers[index];
    return { index, header, role: isCode(header) ? "code" : "name" };
  });
  return signal ? [...labels, { index: signal.index, header: signal.header, role: "signal" }] : labels;
}

export function populationColumn(table: Table, columns: readonly Column[]): number | undefined {
  if (table.options.populationColumn) return table.indexOf(table.options.populationColumn);
  const isPopulation = ({ header, holds }: Column): boolean =>
    holds === "numbers" &&
    POPULATION.isIn(header) &&
    !/\b(?:per|rate|density|100|thousands?|millions?)|%|000/.test(wordsOf(header).join(" "));
  const candidates = columns.filter(isPopulation);
  return (candidates.find(({ header }) => POPULATION.is(header)) ?? candidates[0])?.index;
}

/** The test that `--where` makes of each row. */
export function rowFilter(table: Table): (row: Row) => boolean {
  const conditions = (table.options.where ?? []).map((condition) => {
    const split = condition.indexOf("=");
    if (split < 1) throw table.error(table.headerLine, `write --where ${quoted(condition)} as COLUMN=VALUE.`);
    return { column: table.indexOf(condition.slice(0, split)), value: comparable(condition.slice(split + 1)) };
  });
  return ({ cells }) => conditions.every(({ column, value }) => comparable(cells[column]) === value);
}

function comparable(text: string): string {
  // Signs tell age groups apart: <5 and 5+.
  return foldedText(text) + text.replace(/[^<>+]/g, "");
}
