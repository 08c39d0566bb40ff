// The daily forecaster's examples: the 50 days before an origin and the 10 from it on, divided by one scale.
import type { Random } from "../../numeric/random.ts";
import { countPresent, mean } from "../../numeric/statistics.ts";
import { SHORTEST_SERIES } from "../smoothing/butterworth.ts";
import { smoothCounts } from "../smoothing/tuned-smoothing.ts";

export const INPUT_DAYS = 50;
export const FORECAST_DAYS = 10;
const FEWEST_REPORTED_DAYS = 35;
const LEVEL_DAYS = 7;

export interface Preparation {
  /** By the tuned low-pass filter, which for a forecast sees only the days before the origin. */
  readonly smoothed: boolean;
  /** The scale is the region's highest count so far, or the highest of the 50 inputs. */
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

function isKnownEnough(history: Float64Array): boolean {
  const knownOfLast = (days: number): number => countPresent(history.subarray(-days));
  return history.length >= INPUT_DAYS && knownOfLast(INPUT_DAYS) >= FEWEST_REPORTED_DAYS && knownOfLast(LEVEL_DAYS) > 0;
}

/** The input for the origin just past the history's end. Null when too few of its days are known. */
export function latestWindow(history: Float64Array, { smoothed, scaleBy }: Preparation): InputWindow | null {
  if (!isKnownEnough(history)) return null;
  const series = smoothed ? smoothCounts(withGapsFilled(history)).smoothed : history;
  const days = withGapsFilled(series.subarray(-INPUT_DAYS));
  return scaledWindow(days, highest(scaleBy === "window" ? days : series));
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

/**
 * The series is smoothed and scaled as a whole, so it must end before any day that the network will forecast.
 * Windows with nothing to learn from are left out: too few known inputs, no scale, or no known target.
 */
export function trainingWindows(
  counts: Float64Array,
  origins: readonly number[],
  preparation: Preparation,
): TrainingWindow[] {
  const series = preparation.smoothed && origins.length > 0 ? smoothedInHindsight(counts) : counts;
  const seriesScale = highest(series);
  return origins.flatMap((origin) => {
    const [history, ahead] = [series.subarray(0, origin), series.subarray(origin, origin + FORECAST_DAYS)];
    if (!isKnownEnough(history) || countPresent(ahead) === 0) return [];
    const days = withGapsFilled(history.subarray(-INPUT_DAYS));
    const scale = preparation.scaleBy === "window" ? highest(days) : seriesScale;
    return scale > 0 ? { ...scaledWindow(days, scale), targets: ahead.map((count) => count / scale) } : [];
  });
}
