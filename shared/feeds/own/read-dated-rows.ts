import { InputError } from "../../input-error.ts";
import { RowCollector } from "../rows/row-collector.ts";
import { NOT_A_DATE, notADate } from "../table/date-column.ts";
import { listed, quoted } from "../table/errors.ts";
import { NumberColumn } from "../table/number-column.ts";
import type { Row } from "../table/sheet.ts";
import type { Table } from "../table/table.ts";
import { isBlank } from "../table/text.ts";
import { rowFilter } from "./label-columns.ts";
import type { OwnRows } from "./own-rows.ts";
import { type ColumnPlan, planColumns } from "./plan-columns.ts";
import { COUNT } from "./vocabulary.ts";

/** Reads a table that has a date in each row: a long one, or one with a column for each place. */
export async function readDatedRows(table: Table): Promise<OwnRows> {
  const plan = planColumns(table);
  const { date, labels, layout } = plan;
  const dateHeader = date.columns.map(({ header }) => header).join(" ");
  const collector = new RowCollector(table, {
    placeColumns: labels.map(({ index }) => index),
    dateHeader,
    valuesPerRow: layout === "long" ? plan.counts.length + 1 : 1,
    hasVintages: date.vintage !== undefined,
  });
  const cells = layout === "long" ? longCells(table, plan, collector) : acrossCells(table, plan, collector);
  const isWanted = rowFilter(table);
  const places = labels.filter(({ role }) => role !== "signal");
  describe(table, plan);

  await table.forEachRow((row) => {
    if (!isWanted(row)) return;
    const isUnnamed = places.length > 0 && places.every(({ index }) => isBlank(row.cells[index]));
    const text = date.textOf(row.cells);
    const day = collector.dates.indexOf(text, row.line);
    // Numbers with neither date nor place are sums under the table.
    if (isBlank(text) && isUnnamed) return table.leaveOut(row);
    if (day === NOT_A_DATE) return table.passOver(row, notADate(text));
    if (isUnnamed)
      return table.passOver(
        row,
        `${quoted(places[0].header)} is blank. Name the place in every row; cells must not be merged.`,
      );
    const published = date.vintage ? row.cells[date.vintage.index] : "";
    const vintage = collector.vintages?.indexOf(published, row.line);
    if (vintage === NOT_A_DATE)
      throw table.error(row.line, `in ${quoted(date.vintage?.header ?? "")}, ${notADate(published)}`);
    cells.add(row, day, vintage);
  });
  const rows = collector.take(cells.take);
  return {
    rows,
    places: collector.places,
    labels: layout === "long" ? labels : [...labels, { role: "name", header: "" }],
    countHeaders: cells.headers(),
    population: cells.takePopulation(),
    dateHeader,
    hasWeekNumbers: collector.dates.hasWeekNumbers,
    unusedText: plan.unused.filter(({ holds }) => holds === "text").map(({ header }) => header),
  };
}

interface CellReader {
  add(row: Row, day: number, vintage: number | undefined): void;
  take(): Float64Array[];
  /** Of the columns that `take` gave. */
  headers(): string[];
  takePopulation(): Float64Array | null;
}

function longCells(table: Table, plan: ColumnPlan, collector: RowCollector): CellReader {
  const { population } = plan;
  const populations = population === undefined ? null : new NumberColumn(table, table.headers[population], "counts");
  let signals = plan.counts.map((column) => ({ ...column, numbers: new NumberColumn(table, column.header, "counts") }));
  // A fault in a column that nobody asked for must not keep the main one from being read.
  const dropOrThrow = (signal: (typeof signals)[number], error: unknown): void => {
    if (signal === signals[0] || table.options.countColumn || !(error instanceof InputError)) throw error;
    table.notify(`Left out the column ${quoted(signal.header)}. ${error.message}`);
    signals = signals.filter((other) => other !== signal);
  };
  return {
    add(row, day, vintage): void {
      collector.add(collector.placeOf(row), day, row.line, vintage);
      populations?.push(row.cells[population ?? 0], row.line);
      for (const signal of signals) {
        try {
          signal.numbers.push(row.cells[signal.index], row.line);
        } catch (error) {
          dropOrThrow(signal, error);
        }
      }
    },
    take: () =>
      signals.flatMap((signal) => {
        try {
          return [signal.numbers.take()];
        } catch (error) {
          dropOrThrow(signal, error);
          return [];
        }
      }),
    headers: () => signals.map(({ header }) => header),
    takePopulation: () => populations?.take() ?? null,
  };
}

function acrossCells(table: Table, plan: ColumnPlan, collector: RowCollector): CellReader {
  const counts = new NumberColumn(table, "the counts", "counts");
  const shared = sharedCountWord(plan.counts.map(({ header }) => header));
  const names = plan.counts.map(({ header }) =>
    shared ? header.replace(new RegExp(`[\\s_:(-]*${shared}[\\s_:)-]*`, "i"), "") : header,
  );
  return {
    add(row, day, vintage): void {
      for (const [position, { index }] of plan.counts.entries()) {
        collector.add(collector.placeOf(row, names[position]), day, row.line, vintage);
        counts.push(row.cells[index], row.line);
      }
    },
    take: () => [counts.take()],
    headers: () => [shared],
    takePopulation: () => null,
  };
}

/** "cases" for "Kandy cases" and "Galle cases". */
function sharedCountWord(headers: readonly string[]): string {
  const words = headers[0].toLowerCase().match(/[a-z]+/g) ?? [];
  const isInAll = (word: string): boolean =>
    headers.every((header) => header.toLowerCase().includes(word) && header.length > word.length);
  return words.find((word) => COUNT.is(word) && isInAll(word)) ?? "";
}

function describe(table: Table, { layout, date, labels, counts, population, unused }: ColumnPlan): void {
  const names = (columns: readonly { header: string }[]): string => listed(columns.map(({ header }) => quoted(header)));
  const places = labels.filter(({ role }) => role !== "signal");
  const signals = labels.filter(({ role }) => role === "signal");
  const parts = [
    `dates in ${names(date.columns)}`,
    layout === "long"
      ? places.length > 0
        ? `places in ${names(places)}`
        : "one place"
      : `a column for each of ${names(counts)}`,
    layout === "long" && `counts in ${names(counts)}`,
    signals.length > 0 && `signals in ${names(signals)}`,
    population !== undefined && `populations in ${quoted(table.headers[population])}`,
    date.vintage && `vintages in ${quoted(date.vintage.header)}`,
    unused.length > 0 && `not used: ${names(unused)}`,
  ];
  table.notify(`Layout ${layout}: ${parts.filter(Boolean).join("; ")}. --layout and the --*-column flags override.`);
}
