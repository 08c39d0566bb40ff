// The last 50 days of a region give its next 10 (Marikkar et al., 2021):
//
//   forecast = scale · max(LSTM(counts / scale), 0)
//
// One network learns from the windows of all regions, so it also serves regions that it never saw.
import { createRandom } from "../../numeric/random.ts";
import { clamp } from "../../numeric/statistics.ts";
import { forecastWindows, trainOnWindows } from "./daily-training.ts";
import { chooseOrigins, latestWindow, type Preparation, trainingWindows } from "./daily-windows.ts";
import { type EngineName, loadEngine } from "./engines.ts";
import type { Lstm } from "./network.ts";

export interface Variant extends Preparation {
  readonly densityWeighted: boolean;
}

export interface DailyLstm {
  readonly network: Lstm;
  readonly variant: Variant;
}

export interface EngineOptions {
  readonly engine: EngineName;
  /** Told when the engine is not quite the one asked for. */
  readonly notice?: (text: string) => void;
}

export interface DailyTrainingOptions extends EngineOptions {
  readonly seed: number;
  readonly variant?: Variant;
  /** By default 30 passes over the windows, within limits. */
  readonly steps?: number;
}

/** The best of the eight in the `lstm` study's validation rows, which use no test region. */
export const DEFAULT_VARIANT: Variant = { smoothed: false, scaleBy: "window", densityWeighted: false };

const FEWEST_WINDOWS = 100;
const MOST_WINDOWS = 12_000;
const BATCH_SIZE = 32;
const FEWEST_STEPS = 300;
export const MOST_STEPS = 2000;
const PASSES = 30;
/** Misses above this share of the scale count linearly, so that a backlog after a quiet spell cannot swamp its batch. */
const MISS_LIMIT = 0.1;

/** The series hold daily counts, NaN where missing. Null when they give fewer than 100 windows. */
export async function trainDailyLstm(
  series: readonly Float64Array[],
  options: DailyTrainingOptions,
): Promise<DailyLstm | null> {
  const { variant = DEFAULT_VARIANT } = options;
  const random = createRandom(options.seed, "daily lstm");
  const origins = chooseOrigins(series, { strideDays: 1, mostWindows: MOST_WINDOWS }, random);
  const windows = series.flatMap((counts, index) => trainingWindows(counts, origins[index], variant));
  if (windows.length < FEWEST_WINDOWS) return null;
  const steps = options.steps ?? clamp(Math.ceil((PASSES * windows.length) / BATCH_SIZE), FEWEST_STEPS, MOST_STEPS);
  const schedule = { steps, batchSize: BATCH_SIZE, densityWeighted: variant.densityWeighted, missLimit: MISS_LIMIT };
  const engine = await loadEngine(options.engine, options.notice);
  return { network: trainOnWindows(windows, schedule, engine, random), variant };
}

/** The 10 days after the end of each history. Null for one that is too short, or whose last days are mostly missing. */
export async function forecastDaily(
  model: DailyLstm,
  histories: readonly Float64Array[],
  options: EngineOptions,
): Promise<(Float64Array | null)[]> {
  const windows = histories.map((history) => latestWindow(history, model.variant));
  const engine = await loadEngine(options.engine, options.notice);
  const forecasts = forecastWindows(
    model.network,
    windows.filter((window) => window !== null),
    engine,
  );
  let next = 0;
  return windows.map((window) => window && forecasts[next++]);
}
