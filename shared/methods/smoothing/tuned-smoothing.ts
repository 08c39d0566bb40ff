// The cutoff is tuned to each series (Marikkar et al., 2021). With y the series x filtered at cutoff f:
//
//   fidelity(f) = correlation of x and y
//   removal(f)  = Σ k · (Px[k] − Py[k])      P being the power at the k-th frequency
//
// Each is rescaled to 0–1 over a grid of cutoffs, and the first f that maximises a·fidelity + removal wins.

import { correlation, spectrumOf, weightedPower, weightedPowerAfterFilter } from "../../numeric/spectrum.ts";
import { sum } from "../../numeric/statistics.ts";
import { butterworth, type Padding, twoWayFilter } from "./butterworth.ts";

/** 0.010, 0.012, …, 0.100 cycles a day. */
const DAILY_CUTOFFS = Array.from({ length: 46 }, (_, index) => (10 + 2 * index) / 1000);

export interface SmoothingOptions {
  /** "odd" by default; see `Padding`. */
  readonly padding?: Padding;
  /** The a above: 1 by default, and up to 1.5 in the publication. */
  readonly fidelityWeight?: number;
  /** The days from one value to the next: 1 by default, 7 for weekly counts. */
  readonly stepDays?: number;
}

export interface CutoffScores {
  /** In cycles a day. */
  readonly cutoffs: readonly number[];
  readonly fidelity: readonly number[];
  readonly removal: readonly number[];
  readonly objective: readonly number[];
}

export interface Smoothing {
  /** In cycles a day. */
  readonly cutoff: number;
  /** Never negative, and scaled to the total of the counts. */
  readonly smoothed: Float64Array;
}

function rescaled(curve: readonly number[]): number[] {
  const lowest = Math.min(...curve);
  const range = Math.max(...curve) - lowest;
  return curve.map((value) => (range > 0 ? (value - lowest) / range : 0));
}

export function scoreCutoffs(counts: Float64Array, options: SmoothingOptions = {}): CutoffScores {
  const { padding = "odd", fidelityWeight = 1, stepDays = 1 } = options;
  // Weekly counts cannot show a cycle shorter than two weeks.
  const cutoffs = DAILY_CUTOFFS.filter((cutoff) => cutoff * stepDays < 0.5);
  const filterAt = twoWayFilter(counts, padding);
  const spectrum = spectrumOf(counts);
  const rawPower = weightedPower(spectrum);
  const fidelity: number[] = [];
  const removal: number[] = [];
  for (const cutoff of cutoffs) {
    const filtered = filterAt(cutoff * stepDays);
    fidelity.push(correlation(counts, filtered.smoothed));
    removal.push(rawPower - weightedPowerAfterFilter(counts, spectrum, filtered));
  }
  const scaledRemoval = rescaled(removal);
  const objective = rescaled(fidelity).map((value, index) => fidelityWeight * value + scaledRemoval[index]);
  return { cutoffs, fidelity, removal, objective };
}

/** Smooths at least seven counts, none of them missing. It reads the future: for a forecast, give it the past only. */
export function smoothCounts(counts: Float64Array, options: SmoothingOptions = {}): Smoothing {
  const { cutoffs, objective } = scoreCutoffs(counts, options);
  if (counts.every((count) => count === counts[0])) return { cutoff: cutoffs[0], smoothed: counts.slice() };
  const cutoff = cutoffs[objective.indexOf(Math.max(...objective))];
  const filtered = butterworth(counts, cutoff * (options.stepDays ?? 1), options.padding);
  const scale = sum(filtered) > 0 ? sum(counts) / sum(filtered) : 1;
  return { cutoff, smoothed: filtered.map((value) => Math.max(0, value * scale)) };
}
