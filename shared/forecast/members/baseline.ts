// The forecast hubs' yardstick. Its median is the last count, and k weeks ahead it has moved by the sum of k draws from
// the last year's weekly changes and their negatives.

import { lastPresentIndex } from "../../numeric/statistics.ts";
import { WEEKS_AHEAD } from "../examples.ts";
import { QUANTILE_LEVELS, type QuantileTable } from "../round-forecast.ts";
import type { Member } from "./member.ts";

const WEEKS = 52;
/** Sums are kept as this many evenly spaced quantiles, which takes the place of random draws. */
const POINTS = 40;

function quantileOfSorted(sorted: Float64Array, level: number): number {
  const position = level * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

function evenQuantiles(sorted: Float64Array): Float64Array {
  return new Float64Array(POINTS).map((_, point) => quantileOfSorted(sorted, (point + 0.5) / POINTS));
}

function everySum(left: Float64Array, right: Float64Array): Float64Array {
  const sums = new Float64Array(left.length * right.length);
  for (let index = 0; index < sums.length; index++)
    sums[index] = left[index % left.length] + right[Math.floor(index / left.length)];
  return sums.sort();
}

export function baselineQuantiles(counts: Float64Array): QuantileTable {
  const lastWeek = lastPresentIndex(counts);
  const last = counts[lastWeek] ?? 0;
  const year = counts.subarray(Math.max(0, lastWeek - WEEKS), lastWeek + 1);
  const changes = year.map((count, week) => count - year[week - 1]).filter((change) => !Number.isNaN(change));
  const steps = Float64Array.from(changes.length > 0 ? [...changes, ...changes.map((change) => -change)] : [0]).sort();
  const evenSteps = evenQuantiles(steps);
  let sums: Float64Array = steps;
  return WEEKS_AHEAD.map((ahead) => {
    if (ahead > 1) sums = everySum(evenQuantiles(sums), evenSteps);
    return QUANTILE_LEVELS.map((level) => Math.max(last + quantileOfSorted(sums, level), 0));
  });
}

export const baseline: Member = {
  name: "baseline",
  weight: 0,
  forecast: ({ counts }) => counts.series.map(baselineQuantiles),
};
