import { InputError } from "../input-error.ts";
import { SHORTEST_SERIES } from "../methods/smoothing/butterworth.ts";
import { smoothCounts } from "../methods/smoothing/tuned-smoothing.ts";
import { knownOrNull } from "../numeric/statistics.ts";
import { isoFromDay } from "../series/calendar.ts";
import { periodEnd } from "../series/panel.ts";
import { repairCounts } from "../series/repair/repair-counts.ts";
import type { AnomalyKind } from "../series/repaired-counts.ts";
import { asOfDayOf, type CountTable, contentOf } from "./count-table.ts";

/** One location's new counts at the table's cadence. The three arrays of periods have one length. */
export interface RepairedSeries {
  location: string;
  dates: string[];
  reported: (number | null)[];
  repaired: (number | null)[];
  anomalies: { date: string; kind: AnomalyKind; note: string }[];
}

export function repair(table: CountTable, options: { asOf?: string } = {}): RepairedSeries[] {
  const { daily, weekly, anomalies } = repairCounts(contentOf(table).log, asOfDayOf(table, options.asOf));
  const { reported, repaired } = daily ?? weekly;
  return reported.regions.map(({ code }, index) => ({
    location: code,
    dates: Array.from({ length: reported.periods }, (_, period) => isoFromDay(periodEnd(reported, period))),
    reported: Array.from(reported.series[index], knownOrNull),
    repaired: Array.from(repaired.series[index], knownOrNull),
    anomalies: anomalies[index].map(({ day, kind, note }) => ({ date: isoFromDay(day), kind, note })),
  }));
}

export interface SmoothOptions {
  /** Daily by default. */
  cadence?: "daily" | "weekly";
}

export interface Smoothed {
  /** The tuned cutoff, in cycles a day. */
  cutoff: number;
  /** Null where the count is. */
  smoothed: (number | null)[];
}

/** Straight lines across the gaps, only so that the filter can run. */
function bridged(counts: readonly (number | null)[], known: readonly number[]): Float64Array {
  const values = new Float64Array(known[known.length - 1] - known[0] + 1);
  known.forEach((from, position) => {
    const to = known[position + 1] ?? from + 1;
    const [start, end] = [Number(counts[from]), Number(counts[to] ?? counts[from])];
    for (let index = from; index < to; index++)
      values[index - known[0]] = start + ((end - start) * (index - from)) / (to - from);
  });
  return values;
}

/** The tuned Butterworth filter. It runs both ways, so it is for drawing a history, never for feeding a forecast. */
export function smooth(counts: readonly (number | null)[], options: SmoothOptions = {}): Smoothed {
  const known = [...counts.keys()].filter((index) => Number.isFinite(counts[index]));
  if (known.length < SHORTEST_SERIES) {
    throw new InputError(`Smoothing needs at least ${SHORTEST_SERIES} counts, but there are ${known.length}.`);
  }
  const { cutoff, smoothed } = smoothCounts(bridged(counts, known), { stepDays: options.cadence === "weekly" ? 7 : 1 });
  return {
    cutoff,
    smoothed: Array.from(counts, (count, index) => (Number.isFinite(count) ? smoothed[index - known[0]] : null)),
  };
}
