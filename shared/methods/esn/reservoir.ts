// The leaky reservoir of an echo state network. Its weights are drawn once and never trained.
//
//   r_t = (1 − a) r_{t−1} + a · tanh(W r_{t−1} + V [1; u_t]),   with r = 0 before the first step

import { type LeakyRecurrence, writeStates } from "../../numeric/leaky-recurrence.ts";
import { type Matrix, zeroMatrix } from "../../numeric/matrix.ts";
import { createOperator, type SparseMatrix } from "../../numeric/operator.ts";
import { createRandom, type Random } from "../../numeric/random.ts";
import { spectralRadius } from "../../numeric/spectral-radius.ts";

export interface ReservoirSettings {
  readonly units: number;
  /** The share of W that is not zero; 1 is dense. */
  readonly density: number;
  readonly distribution: "uniform" | "normal";
  readonly spectralRadius: number;
  /** V's weights for the inputs are uniform within ± this. */
  readonly inputScale: number;
  /** Likewise for the constant. */
  readonly biasScale: number;
  /** a, or the range that each unit draws its own from. */
  readonly leak: number | readonly [low: number, high: number];
}

/** W is its `recurrent` times `recurrentScale`, and V its `bias` and `inputWeights`. */
export type Reservoir = LeakyRecurrence;

/** The radius only sets how fast the past fades, so more digits would be wasted. */
const RADIUS_TOLERANCE = 1e-2;

function drawSparse(units: number, density: number, random: Random, drawWeight: () => number): SparseMatrix {
  // Zeros come in geometric runs, so skipping them takes one draw for each weight rather than for each cell.
  const zerosToSkip = (): number => Math.floor(Math.log(1 - random.next()) / Math.log(1 - density));
  const rowStarts = new Int32Array(units + 1);
  const columns: number[] = [];
  for (let row = 0; row < units; row++) {
    for (let column = zerosToSkip(); column < units; column += 1 + zerosToSkip()) columns.push(column);
    rowStarts[row + 1] = columns.length;
  }
  const values = new Float64Array(columns.length).map(drawWeight);
  return { rows: units, columns: units, rowStarts, columnIndices: Int32Array.from(columns), values };
}

function drawRecurrent({ units, density, distribution }: ReservoirSettings, random: Random): Matrix | SparseMatrix {
  if (!(density > 0 && density <= 1)) throw new RangeError(`A reservoir's density must be in (0, 1], not ${density}`);
  const drawWeight = distribution === "normal" ? random.normal : (): number => random.uniform(-1, 1);
  if (density < 1) return drawSparse(units, density, random, drawWeight);
  return { rows: units, columns: units, data: new Float64Array(units * units).map(drawWeight) };
}

/** `name` tells apart the reservoirs of one seed. */
export function createReservoir(settings: ReservoirSettings, inputCount: number, seed: number, name = ""): Reservoir {
  const { units, inputScale, biasScale, leak } = settings;
  const drawUniform = (part: string, count: number, low: number, high: number): Float64Array => {
    const random = createRandom(seed, `reservoir ${name} ${part}`);
    return new Float64Array(count).map(() => random.uniform(low, high));
  };
  const recurrent = createOperator(drawRecurrent(settings, createRandom(seed, `reservoir ${name} recurrent`)));
  const drawnRadius = spectralRadius(recurrent.apply, units, RADIUS_TOLERANCE);
  const inputWeights = drawUniform("inputs", inputCount * units, -inputScale, inputScale);
  return {
    recurrent,
    // A small sparse W may have no cycle, and then forgets by itself.
    recurrentScale: drawnRadius > 0 ? settings.spectralRadius / drawnRadius : 1,
    inputWeights: { rows: inputCount, columns: units, data: inputWeights },
    bias: drawUniform("bias", units, -biasScale, biasScale),
    leak: typeof leak === "number" ? new Float64Array(units).fill(leak) : drawUniform("leak", units, ...leak),
  };
}

/**
 * Runs independent sequences side by side. Row `step · sequences + sequence` of the inputs is that sequence's u at
 * that step, and the same row of the result is its state r.
 */
export function runReservoir(reservoir: Reservoir, inputs: Matrix, sequences = 1): Matrix {
  const states = zeroMatrix(inputs.rows, reservoir.bias.length);
  writeStates(reservoir, inputs, states, sequences);
  return states;
}
