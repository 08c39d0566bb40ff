import { InputError } from "../../input-error.ts";
import { type Day, partsOfDay } from "../../series/calendar.ts";
import { type CountLog, logFromPanel } from "../../series/count-log.ts";
import type { StepDays } from "../../series/panel.ts";
import type { CountSignal } from "../feed-content.ts";
import { type Movement, movementOf } from "../rows/count-kind.ts";
import { dayRange, type RegionRows, signalOf } from "../rows/count-rows.ts";
import { quoted } from "../table/errors.ts";
import type { Table } from "../table/table.ts";
import { isSummaryLabel } from "../table/text.ts";
import type { TableOptions } from "../table-options.ts";
import { CUMULATIVE, NEW } from "./vocabulary.ts";

type Counts = NonNullable<TableOptions["counts"]>;

/** One column of an own table as a signal, once it is known whether its counts are new or cumulative. */
export function ownSignal(
  table: Table,
  rows: RegionRows,
  column: number,
  name: string,
  stepDays: StepDays,
): CountSignal {
  const yearOf = yearFinder(stepDays);
  const [counts, reason] = table.options.counts ? [table.options.counts, ""] : detectCounts(rows, column, name, yearOf);
  if (reason) table.notify(`Took ${quoted(name)} as ${counts} counts, since ${reason}; --counts overrides.`);
  const { log } = signalOf(rows, column, name, stepDays, counts === "new" ? "new" : "cumulative");
  if (counts === "year-to-date") return { name, log: runningOverYears(table, log, yearOf) };
  return { name, log: counts === "new" ? withAbsentRows(table, log) : log };
}

/** A week belongs to the year that has most of its days. */
function yearFinder(stepDays: StepDays): (end: Day) => number {
  const years = new Map<Day, number>();
  return (end) => {
    if (!years.has(end)) years.set(end, partsOfDay(stepDays === 7 ? end - 3 : end).year);
    return years.get(end) ?? 0;
  };
}

/** Running totals are corrected now and then, by a little; new counts fall for weeks on end. */
function seldomFalls({ rises, falls, repeatedFalls, risen, fallen }: Movement): boolean {
  const changes = rises + falls;
  return rises >= 4 && falls <= 0.15 * changes && repeatedFalls <= 0.02 * changes && fallen <= 0.3 * risen;
}

function detectCounts(rows: RegionRows, column: number, name: string, yearOf: (end: Day) => number): [Counts, string] {
  const isNamedCumulative = CUMULATIVE.isIn(name);
  if (!isNamedCumulative && NEW.isIn(name)) return ["new", "its name says so"];
  const withinYears = movementOf(rows, column, (from, to) => yearOf(from) === yearOf(to));
  const mostlyRises =
    isSummaryLabel(name) &&
    withinYears.rises >= 2 * Math.max(1, withinYears.falls) &&
    withinYears.fallen <= 0.3 * withinYears.risen;
  if (!isNamedCumulative && !seldomFalls(withinYears) && !mostlyRises) {
    return ["new", withinYears.falls > 0 ? "they rise and fall" : "they do not keep rising"];
  }
  const atNewYear = movementOf(rows, column, (from, to) => yearOf(from) !== yearOf(to));
  if (atNewYear.falls > atNewYear.rises && atNewYear.fallen > 0.2 * withinYears.risen)
    return ["year-to-date", "they start again each January"];
  return [
    "cumulative",
    isNamedCumulative ? "its name says so" : `they ${withinYears.falls > 0 ? "seldom" : "never"} fall`,
  ];
}

/** Adds the earlier years' totals to counts that start again each year. */
function runningOverYears(table: Table, log: CountLog, yearOf: (end: Day) => number): CountLog {
  if (log.knownOn)
    throw new InputError(`${table.name} has year-to-date counts with vintages. Give new or cumulative counts instead.`);
  const { regionIndex, end } = log;
  let earlierYears = 0;
  let previous = -1;
  const value = log.value.map((count, row) => {
    if (Number.isNaN(count)) return count;
    if (regionIndex[previous] !== regionIndex[row]) earlierYears = 0;
    else if (yearOf(end[previous]) !== yearOf(end[row])) earlierYears += log.value[previous];
    previous = row;
    return earlierYears + count;
  });
  return { ...log, value };
}

/** Some tables list only the days that had cases. That must be said, because missing is not zero. */
function withAbsentRows(table: Table, log: CountLog): CountLog {
  const { regions, stepDays, regionIndex, end, value, knownOn } = log;
  const { first, last } = dayRange(end);
  const periods = (last - first) / stepDays + 1;
  if (table.options.absent !== "zero") {
    const isSparse = !knownOn && end.length < 0.9 * regions.length * periods && !value.includes(0);
    if (isSparse && !table.options.absent) {
      table.notify(
        "Many dates have no row and no count is 0. Those dates are taken as missing; if they had no cases, pass --absent zero.",
      );
    }
    return log;
  }
  if (knownOn) throw new InputError(`--absent zero cannot be used with ${table.name}, whose rows are vintages.`);
  const series = regions.map(() => new Float64Array(periods));
  for (let row = 0; row < end.length; row++) series[regionIndex[row]][(end[row] - first) / stepDays] = value[row];
  return logFromPanel({ regions, firstEnd: first, stepDays, periods, series });
}
