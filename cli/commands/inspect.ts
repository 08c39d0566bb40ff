import { once } from "node:events";
import type { Command } from "commander";
import { isoFromDay } from "../../shared/series/calendar.ts";
import { type CountLog, newestDay, snapshot } from "../../shared/series/count-log.ts";
import { csvLine } from "../../shared/series/csv-text.ts";
import { MOBILITY_CATEGORIES } from "../../shared/series/mobility.ts";
import { type Panel, periodEnd } from "../../shared/series/panel.ts";
import { repairCounts } from "../../shared/series/repair/repair-counts.ts";
import { dayValue } from "../option-values.ts";
import { addTableOptions, chooseSignal, countsOf, readInput, type SignalFlags } from "../table-options.ts";

export function configure(command: Command): void {
  command
    .description(
      "Print a file's new counts as CSV, as reported and as repaired, with a note on each repair. " +
        "An empty cell is unknown, not zero. Mobility is printed as it stands.",
    )
    .argument("<file>", "a known feed or your own table (CSV, TSV, gzip, zip or xlsx); - for standard input")
    .option("--signal <name>", "cases, deaths, covid, flu, rsv, a mobility category or your own column")
    .option("--as-of <date>", "show the data as they stood on this day (default: the file's newest date)", dayValue)
    .addHelpText("after", "\nExample:\n  epitide inspect examples/dengue.csv")
    .action(inspect);
  addTableOptions(command);
}

async function inspect(file: string, flags: SignalFlags): Promise<void> {
  const read = await readInput(file, flags, { subregions: true });
  const regions =
    read.content.kind === "mobility"
      ? mobilityLines(
          read.content.mobility[MOBILITY_CATEGORIES[chooseSignal(file, MOBILITY_CATEGORIES, categoryOf(flags))]],
          flags,
        )
      : countLines(countsOf(file, read, flags).log, flags);
  process.stdout.write(csvLine(["location", "date", "reported", "repaired", "note"]));
  for (const lines of regions) if (!process.stdout.write(lines)) await once(process.stdout, "drain");
}

/** Google's own column names start with the category's. */
function categoryOf({ signal }: SignalFlags): string | undefined {
  return MOBILITY_CATEGORIES.find((category) => signal?.toLowerCase().startsWith(category)) ?? signal;
}

function isPresent(value: number): boolean {
  return !Number.isNaN(value);
}

/** Each region's lines, from its first value on. */
function* countLines(log: CountLog, { asOf = newestDay(log) }: SignalFlags): Generator<string> {
  const starts = snapshot(log, asOf).series.map((values) => values.findIndex(isPresent));
  const { daily, weekly, anomalies } = repairCounts(log, asOf);
  const { reported, repaired } = daily ?? weekly;
  if (starts.length === 0) console.error(`There are no counts on or before ${isoFromDay(asOf)}.`);
  for (const [index, { code }] of reported.regions.entries()) {
    const notes = new Map<number, string[]>();
    for (const { day, kind, note } of anomalies[index]) notes.set(day, [...(notes.get(day) ?? []), `${kind}: ${note}`]);
    let lines = "";
    for (let period = starts[index]; period < reported.periods; period++) {
      const day = periodEnd(reported, period);
      const counts = [reported, repaired].map(({ series }) => withoutFloatNoise(series[index][period]));
      lines += csvLine([code, isoFromDay(day), ...counts, notes.get(day)?.join(" ") ?? null]);
    }
    yield lines;
  }
}

function withoutFloatNoise(count: number): number {
  return Number.isInteger(count) ? count : Number(count.toPrecision(12));
}

function* mobilityLines(panel: Panel, { asOf = Number.POSITIVE_INFINITY }: SignalFlags): Generator<string> {
  for (const [index, { code }] of panel.regions.entries()) {
    const values = panel.series[index];
    const first = values.findIndex(isPresent);
    let lines = "";
    for (let period = first; first >= 0 && period < panel.periods && periodEnd(panel, period) <= asOf; period++) {
      const note = isPresent(values[period]) ? null : "gap: Google gives no value for this day.";
      lines += csvLine([code, isoFromDay(periodEnd(panel, period)), values[period], values[period], note]);
    }
    yield lines;
  }
}
