// The ways in which the study trains a network and forecasts with it.
import { forecastDaily, trainDailyLstm, type Variant } from "../../methods/lstm/daily-forecaster.ts";
import { forecastWindows, trainOnWindows } from "../../methods/lstm/daily-training.ts";
import {
  chooseOrigins,
  FORECAST_DAYS,
  highest,
  type InputWindow,
  scaledWindow,
  smoothedInHindsight,
  type TrainingWindow,
  trainingWindows,
  withTargets,
} from "../../methods/lstm/daily-windows.ts";
import type { Lstm } from "../../methods/lstm/network.ts";
import { simdEngine } from "../../methods/lstm/simd-engine.ts";
import { createRandom } from "../../numeric/random.ts";
import type { Day } from "../../series/calendar.ts";
import type { Forecaster } from "./evaluation.ts";
import { casesBefore, type StudyRegion } from "./regions.ts";

export interface Training {
  readonly regions: readonly StudyRegion[];
  /** The first day that training may not see. */
  readonly before: Day;
  /** The share of the full training to do. */
  readonly effort: number;
}

type Cutter = (cases: Float64Array, origins: readonly number[]) => TrainingWindow[];

const EPOCHS = 20;
const ACROSS_REGIONS = { strideDays: 10, mostWindows: 10_000, batchSize: 64 };
/** One region has few windows, so it gets all of them, in small batches. */
const ONE_REGION = { strideDays: 1, mostWindows: 10_000, batchSize: 16 };
const PIPELINE_STEPS = 2000;

function train({ regions, before, effort }: Training, cut: Cutter, { densityWeighted }: Variant): Lstm | null {
  const { batchSize, ...sampling } = regions.length === 1 ? ONE_REGION : ACROSS_REGIONS;
  const random = createRandom(0, "lstm study");
  const series = regions.map((region) => casesBefore(region, before));
  const windows = chooseOrigins(series, sampling, random).flatMap((origins, index) => cut(series[index], origins));
  if (windows.length === 0) return null;
  const steps = Math.ceil((effort * EPOCHS * windows.length) / batchSize);
  return trainOnWindows(windows, { steps, batchSize, densityWeighted }, simdEngine, random);
}

function causalForecaster(network: Lstm | null | undefined, variant: Variant): Forecaster {
  return async ({ cases }, origins) => {
    const histories = origins.map((origin) => cases.subarray(0, origin));
    return network ? forecastDaily({ network, variant }, histories, { engine: "simd" }) : [];
  };
}

/** Smoothing and scaling stop at the origin. */
export function trainCausally(training: Training, variant: Variant): Forecaster {
  return causalForecaster(
    train(training, (cases, origins) => trainingWindows(cases, origins, variant), variant),
    variant,
  );
}

/** A network for each region, from that region's own past. */
export function trainEachAlone(training: Omit<Training, "regions">, variant: Variant): Forecaster {
  return (region, origins) => trainCausally({ ...training, regions: [region] }, variant)(region, origins);
}

/** As the scheduled run trains. */
export async function trainAsScheduled({ regions, before, effort }: Training, variant: Variant): Promise<Forecaster> {
  const series = regions.map((region) => casesBefore(region, before));
  const model = await trainDailyLstm(series, {
    engine: "simd",
    seed: 0,
    variant,
    steps: Math.ceil(effort * PIPELINE_STEPS),
  });
  return causalForecaster(model?.network, variant);
}

/** The publication smooths and scales each whole series, and only then cuts it, so inputs are coloured by their future. */
export function trainAsPublished(training: Training, variant: Variant): Forecaster {
  const prepared = (cases: Float64Array): Float64Array => (variant.smoothed ? smoothedInHindsight(cases) : cases);
  const windowAt = (series: Float64Array, origin: number): InputWindow =>
    scaledWindow(series.subarray(0, origin), highest(series));
  const cut: Cutter = (cases, origins) => {
    const series = prepared(cases);
    const windows = origins.flatMap((origin) => withTargets(windowAt(series, origin), series, origin) ?? []);
    return windows.filter(({ inputs }) => inputs.every(Number.isFinite));
  };
  const network = train(training, cut, variant);
  return async ({ cases }, origins) => {
    const series = prepared(cases);
    return network
      ? forecastWindows(
          network,
          origins.map((origin) => windowAt(series, origin)),
          simdEngine,
        )
      : [];
  };
}

/** No model at all: the last slope of the curve that was smoothed in hindsight. */
export const extendHindsightSlope: Forecaster = async ({ cases }, origins) => {
  const curve = smoothedInHindsight(cases);
  return origins.map((origin) => {
    const [level, slope] = [curve[origin - 1], curve[origin - 1] - curve[origin - 2]];
    return Float64Array.from({ length: FORECAST_DAYS }, (_, day) => Math.max(0, level + (day + 1) * slope));
  });
};
