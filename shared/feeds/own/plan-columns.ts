import { listed, quoted, UnrecognisedFileError } from "../table/errors.ts";
import { LIMITS } from "../table/limits.ts";
import type { Table } from "../table/table.ts";
import { columnKey, isSummaryLabel } from "../table/text.ts";
import { type Column, profileOf } from "./column-profile.ts";
import { type DateSource, dateSourceOf } from "./date-source.ts";
import { type LabelColumn, labelColumns, populationColumn } from "./label-columns.ts";
import { COUNT, CUMULATIVE, DAY, MEASUREMENT, MONTH, POPULATION, WEEK, wordsOf, YEAR } from "./vocabulary.ts";

/** What each column is for, in a table that has a date in each row. */
export interface ColumnPlan {
  readonly layout: "long" | "places-across";
  readonly date: DateSource;
  readonly labels: readonly LabelColumn[];
  /** Signals in a long table, the likeliest first; places otherwise. */
  readonly counts: readonly Column[];
  readonly population: number | undefined;
  readonly unused: readonly Column[];
}

export function planColumns(table: Table): ColumnPlan {
  const all = table.headers.map((_, index) => profileOf(table, index));
  const date = dateSourceOf(table, all);
  const population = populationColumn(table, all);
  const chosen = table.options.countColumn?.map((name) => all[table.indexOf(name)]);
  const free = all.filter(
    (column) => ![...date.columns, date.vintage, ...(chosen ?? [])].includes(column) && column.index !== population,
  );
  const sampleDates = table.sample.map(({ cells }) => date.columns.map(({ index }) => cells[index]).join());
  const datesRepeat = new Set(sampleDates).size < 0.9 * sampleDates.length;
  const numeric = free.filter(mayHoldCounts);
  const labels = labelColumns(
    table,
    free,
    ({ cells }) =>
      cells.length > table.sample.length / 2 && (datesRepeat || (new Set(cells).size === 1 && !arePlaces(numeric))),
  );
  const candidates = numeric.filter(({ index }) => !labels.some((label) => label.index === index));
  const hasPlaces = labels.some(({ role }) => role !== "signal");
  const isAcross = table.options.layout
    ? table.options.layout === "places-across"
    : !hasPlaces && !chosen && arePlaces(candidates);
  const counts = chosen ?? (isAcross ? candidates : signalColumns(table, candidates));
  if (counts.length === 0) throw noCountsError(table);
  if (!isAcross && counts.length > LIMITS.signals) {
    throw table.error(
      table.headerLine,
      `there are more than the limit of ${LIMITS.signals} count columns. Choose with --count-column.`,
    );
  }
  const unused = free.filter(
    (column) =>
      column.holds !== "nothing" && !counts.includes(column) && !labels.some(({ index }) => index === column.index),
  );
  return {
    layout: isAcross ? "places-across" : "long",
    date,
    labels,
    counts,
    population: isAcross ? undefined : population,
    unused,
  };
}

/** A column that is blank at first may fill later. SE and KW are weeks in some tables, but countries in others. */
function mayHoldCounts({ header, holds, date }: Column): boolean {
  if (header === "" || /^(?:unnamed\W*\d+|index|row|#|no\.|s\.? ?no\.?)$/i.test(header)) return false;
  if (header.length === 2 && date?.form === "week") return true;
  const isCalendar = [YEAR, MONTH, DAY, WEEK].some((words) => words.isIn(header)) && !COUNT.isIn(header);
  return (holds === "numbers" || holds === "nothing") && !isCalendar && !POPULATION.is(header);
}

function isMeasurement({ header }: Column): boolean {
  return MEASUREMENT.isIn(header) || POPULATION.isIn(header) || header.includes("%");
}

/** Several columns of numbers are places unless they are named for what they count. "Kandy cases, Galle cases" are both. */
function arePlaces(columns: readonly Column[]): boolean {
  const named = columns.filter(({ header }) => COUNT.isIn(header));
  const qualifiers = /\b(?:new|total|daily|weekly|confirmed|suspected|probable|male|female|severe)\b/;
  const isSameCount =
    named.length === columns.length &&
    new Set(named.map(({ header }) => COUNT.rank(header))).size === 1 &&
    named.every(({ header }) => {
      const others = wordsOf(header).filter((word) => !COUNT.is(word) && !qualifiers.test(word));
      return isSummaryLabel(header) || (others.length > 0 && !CUMULATIVE.isIn(header) && !MEASUREMENT.isIn(header));
    });
  const plausible = columns.filter((column) => !isMeasurement(column) && !CUMULATIVE.isIn(column.header));
  return plausible.length > 1 && (named.length === 0 || isSameCount || named.length < columns.length / 10);
}

/** Those named as counts; when none is, every column of numbers that is not named as something else. */
function signalColumns(table: Table, candidates: readonly Column[]): Column[] {
  const asked = candidates.filter(
    ({ header }) => table.options.signal && columnKey(header) === columnKey(table.options.signal),
  );
  const plausible = candidates.filter((column) => !isMeasurement(column));
  const named = plausible.filter(({ header }) => COUNT.isIn(header));
  const likeliestFirst = named.sort(
    (left, right) =>
      Number(left.holds === "nothing") - Number(right.holds === "nothing") ||
      COUNT.rank(left.header) - COUNT.rank(right.header) ||
      Number(isRunningTotal(left)) - Number(isRunningTotal(right)) ||
      wordsOf(left.header).length - wordsOf(right.header).length,
  );
  return [...new Set([...asked, ...(named.length > 0 ? likeliestFirst : plausible)])];
}

function isRunningTotal({ header }: Column): boolean {
  return CUMULATIVE.isIn(header) || isSummaryLabel(header);
}

function noCountsError(table: Table): Error {
  return new UnrecognisedFileError(
    `${table.name}, line ${table.headerLine}: this is no known feed, and it has no column of counts among ` +
      `${listed(table.headers.map(quoted))}. Name one with --count-column; a list of single cases must be tallied first.`,
  );
}
