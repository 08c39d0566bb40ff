// The daily forecaster's examples: the 50 days before an origin and the 10 from it on, divided by one scale.
import type { Random } from "../../numeric/random.ts";
import { countPresent, mean } from "../../numeric/statistics.ts";
import { SHORTEST_SERIES } from "../smoothing/butterworth.ts";
import { smoothCounts } from "../smoothing/tuned-smoothing.ts";

export const INPUT_DAYS = 50;
export const FORECAST_DAYS = 10;
const FEWEST_REPORTED_DAYS = 35;
const LEVEL_DAYS = 7;
/** Days further back hardly change the smoothed window, and would make the cost grow with the history. */
const SMOOTHED_DAYS = 120;

export interface Preparation {
  /** By the tuned low-pass filter, which for an input sees only the days before the origin. */
  readonly smoothed: boolean;
  /** The scale is the highest count before the origin, or the highest of the 50 inputs. */
  readonly scaleBy: "history" | "window";
}

export interface InputWindow {
  readonly inputs: Float64Array;
  /** 0 when there is nothing but zeros to scale by. */
  readonly scale: number;
}

export interface TrainingWindow extends InputWindow {
  /** NaN where unknown. */
  readonly targets: Float64Array;
}

export interface Sampling {
  /** The days from one origin to the next. */
  readonly strideDays: number;
  readonly mostWindows: number;
}

export function highest(values: Float64Array): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) if (values[index] > most) most = values[index];
  return most;
}

/** A missing day takes the level of the week before it; days before the first report, that of the first week. */
function withGapsFilled(counts: Float64Array): Float64Array {
  const first = counts.findIndex((count) => !Number.isNaN(count));
  const filled = counts.slice().fill(mean(counts.subarray(first, first + LEVEL_DAYS)), 0, first);
  for (let day = first + 1; day < filled.length; day++) {
    if (Number.isNaN(filled[day])) filled[day] = mean(filled.subarray(Math.max(0, day - LEVEL_DAYS), day));
  }
  return filled;
}

/** The whole series through the two-way filter, so each day is coloured by later ones. Missing days stay missing. */
export function smoothedInHindsight(counts: Float64Array): Float64Array {
  if (countPresent(counts) < SHORTEST_SERIES) return counts;
  const { smoothed } = smoothCounts(withGapsFilled(counts));
  return smoothed.map((value, day) => (Number.isNaN(counts[day]) ? Number.NaN : value));
}

export function scaledWindow(days: Float64Array, scale: number): InputWindow {
  return { inputs: days.slice(-INPUT_DAYS).map((count) => (scale > 0 ? count / scale : 0)), scale };
}

/** The input for the origin just past the history's end. Null when too few of its days, or none of its last week, are known. */
export function latestWindow(history: Float64Array, { smoothed, scaleBy }: Preparation): InputWindow | null {
  if (history.length < INPUT_DAYS || countPresent(history.subarray(-INPUT_DAYS)) < FEWEST_REPORTED_DAYS) return null;
  if (countPresent(history.subarray(-LEVEL_DAYS)) === 0) return null;
  const recent = withGapsFilled(history.subarray(smoothed ? -SMOOTHED_DAYS : -INPUT_DAYS));
  const days = (smoothed ? smoothCounts(recent, { padding: "mirror" }).smoothed : recent).subarray(-INPUT_DAYS);
  return scaledWindow(days, highest(scaleBy === "window" ? days : history));
}

/** Null when there is nothing to learn from: no scale, or no known target. */
export function withTargets(window: InputWindow | null, series: Float64Array, origin: number): TrainingWindow | null {
  const days = series.subarray(origin, origin + FORECAST_DAYS);
  if (!window || window.scale === 0 || countPresent(days) === 0) return null;
  return { ...window, targets: days.map((count) => count / window.scale) };
}

/** For each series, its origins. When there are too many, a sample that is spread evenly over series and days. */
export function chooseOrigins(series: readonly Float64Array[], sampling: Sampling, random: Random): number[][] {
  const counts = series.map(({ length }) =>
    Math.max(0, Math.floor((length - INPUT_DAYS - FORECAST_DAYS) / sampling.strideDays) + 1),
  );
  const share = sampling.mostWindows / counts.reduce((total, count) => total + count, 0);
  let credit = 0;
  return series.map(({ length }, index) => {
    const origins: number[] = [];
    for (let back = 0; back < counts[index]; back++) {
      // Uneven gaps, or else all origins might fall on one weekday.
      credit += share >= 1 ? 1 : share * random.uniform(0, 2);
      if (credit < 1) continue;
      credit -= 1;
      origins.push(length - FORECAST_DAYS - back * sampling.strideDays);
    }
    return origins;
  });
}

/** Each input is made just as a forecast's would have been on that day. */
export function trainingWindows(
  series: Float64Array,
  origins: readonly number[],
  preparation: Preparation,
): TrainingWindow[] {
  const targets = preparation.smoothed && origins.length > 0 ? smoothedInHindsight(series) : series;
  return origins.flatMap(
    (origin) => withTargets(latestWindow(series.subarray(0, origin), preparation), targets, origin) ?? [],
  );
}
