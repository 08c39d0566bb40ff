import { trailingMean } from "../../numeric/statistics.ts";
import type { ReservoirSettings } from "./reservoir.ts";
import { savitzkyGolay } from "./savitzky-golay.ts";

/** How counts are shown to the network, and how its readout is fitted. */
export interface Recipe {
  prepare(counts: Float64Array): Float64Array;
  /** Turns a prediction of a prepared value back into a count. */
  restore(value: number): number;
  /** Whether each prepared series is divided by its maximum over the training days. */
  readonly scaled: boolean;
  /** Whether a target's residual on its last known day is added to all its predictions. */
  readonly anchored: boolean;
  /** λ of the ridge readout. */
  readonly penalty: number;
  readonly reservoir: ReservoirSettings;
  /** Predictions are averaged over this many. With none, the readout sees only the inputs. */
  readonly reservoirCount: number;
}

const PUBLISHED_RESERVOIR: ReservoirSettings = {
  units: 1000,
  density: 1,
  distribution: "uniform",
  spectralRadius: 0.9,
  inputScale: 1,
  biasScale: 1,
  leak: 0.5,
};

export const PUBLISHED: Recipe = {
  prepare: (counts) => savitzkyGolay(counts, 15, 3).map((value) => Math.max(value, 0)),
  restore: (value) => value,
  scaled: true,
  anchored: false,
  penalty: 1,
  reservoir: PUBLISHED_RESERVOIR,
  reservoirCount: 100,
};

/** Our variant, and the default: it predicts the 7-day mean as a multiple of its last known value. */
export const ANCHORED_LOG: Recipe = {
  ...PUBLISHED,
  prepare: (counts) => trailingMean(counts, 7).map(Math.log1p),
  restore: Math.expm1,
  anchored: true,
  reservoir: { ...PUBLISHED_RESERVOIR, inputScale: 0.1, biasScale: 0.1 },
};

/** The same ridge regression on the inputs alone, which shows how much the reservoir adds. */
export function withoutReservoir(recipe: Recipe): Recipe {
  return { ...recipe, reservoirCount: 0 };
}
