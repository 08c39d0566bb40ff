import type { Random } from "../../numeric/random.ts";
import { FORECAST_DAYS, INPUT_DAYS, type InputWindow, type TrainingWindow } from "./daily-windows.ts";
import { densityWeights } from "./density-weights.ts";
import { createLstm, type Lstm, type LstmBatch, type LstmEngine, type LstmInputs, type LstmShape } from "./network.ts";
import { trainLstm } from "./training.ts";

const UNITS = 26;
const INITIAL_RATE = 0.004;

export interface Schedule {
  readonly steps: number;
  readonly batchSize: number;
  readonly densityWeighted: boolean;
  /** As a share of the scale. Without it every miss is squared. */
  readonly missLimit?: number;
}

export function dailyShape(units: number): LstmShape {
  return { inputs: 1, units, outputs: FORECAST_DAYS, covariates: 0, outputBias: true };
}

function joined(rows: readonly ArrayLike<number>[], length: number): Float32Array {
  const values = new Float32Array(rows.length * length);
  rows.forEach((row, index) => {
    values.set(row, index * length);
  });
  return values;
}

function inputsOf(windows: readonly InputWindow[]): LstmInputs {
  const sequences = joined(
    windows.map(({ inputs }) => inputs),
    INPUT_DAYS,
  );
  return { count: windows.length, steps: INPUT_DAYS, sequences };
}

/** Glorot's uniform weights. */
function untrainedNetwork(random: Random): Lstm {
  const between = (fanIn: number, fanOut: number) => (): number =>
    random.uniform(-1, 1) * Math.sqrt(6 / (fanIn + fanOut));
  return createLstm(dailyShape(UNITS), {
    input: between(1, 4 * UNITS),
    recurrent: between(UNITS, 4 * UNITS),
    readout: between(UNITS, FORECAST_DAYS),
  });
}

/** Deals 0 to count − 1 in a random order, then again in another. */
function createDealer(count: number, random: Random): () => number {
  const order = Int32Array.from({ length: count }, (_, index) => index);
  let dealt = 0;
  return () => {
    const next = dealt++ % count;
    const chosen = next + random.integer(count - next);
    [order[next], order[chosen]] = [order[chosen], order[next]];
    return order[next];
  };
}

export function trainOnWindows(
  windows: readonly TrainingWindow[],
  schedule: Schedule,
  engine: LstmEngine,
  random: Random,
): Lstm {
  const allTargets = joined(
    windows.map(({ targets }) => targets),
    FORECAST_DAYS,
  );
  const allWeights = schedule.densityWeighted
    ? densityWeights(allTargets)
    : allTargets.map((target) => Number(!Number.isNaN(target)));
  const deal = createDealer(windows.length, random);
  const batchAt = (): LstmBatch => {
    const chosen = Array.from({ length: schedule.batchSize }, deal);
    const pick = (all: Float32Array): Float32Array =>
      joined(
        chosen.map((index) => all.subarray(index * FORECAST_DAYS, (index + 1) * FORECAST_DAYS)),
        FORECAST_DAYS,
      );
    return {
      ...inputsOf(chosen.map((index) => windows[index])),
      targets: pick(allTargets),
      // The 2 makes the loss a mean of squares, not of half squares.
      targetWeights: pick(allWeights).map((weight) => (2 * weight) / (schedule.batchSize * FORECAST_DAYS)),
      missLimit: schedule.missLimit,
    };
  };
  return trainLstm(untrainedNetwork(random), { steps: schedule.steps, initialRate: INITIAL_RATE, batchAt, engine });
}

/** Counts, never negative, for the ten days after each window. */
export function forecastWindows(network: Lstm, windows: readonly InputWindow[], engine: LstmEngine): Float64Array[] {
  const outputs = engine.predict(network, inputsOf(windows));
  return windows.map(({ scale }, index) =>
    Float64Array.from(
      outputs.subarray(index * FORECAST_DAYS, (index + 1) * FORECAST_DAYS),
      (output) => Math.max(output, 0) * scale,
    ),
  );
}
