// The leaky reservoir of an echo state network. Its weights are drawn once and never trained.
//
//   r_t = (1 − a) r_{t−1} + a · tanh(W r_{t−1} + V [1; u_t]),   with r = 0 before the first step

import { multiply, tanhInPlace } from "../../numeric/linear-algebra.ts";
import { type Matrix, rowRange, zeroMatrix } from "../../numeric/matrix.ts";
import { createOperator, type Operator, type SparseMatrix } from "../../numeric/operator.ts";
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

export interface Reservoir {
  /** W is this operator times `recurrentScale`. */
  readonly recurrent: Operator;
  readonly recurrentScale: number;
  /** A row for each input and a column for each unit. Narrower inputs use the first rows. */
  readonly inputWeights: Matrix;
  readonly bias: Float64Array;
  readonly leak: Float64Array;
}

/** The radius only sets how fast the past fades, so more digits would be wasted. */
const RADIUS_TOLERANCE = 1e-2;
/** Inputs are weighted for about this many rows at a time, which is quick and needs little memory. */
const ROWS_PER_BLOCK = 256;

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

/** One step for every sequence. `drive` holds the weighted inputs. */
function advance(reservoir: Reservoir, previous: Matrix, drive: Float64Array, next: Float64Array): void {
  const { recurrent, recurrentScale, bias, leak } = reservoir;
  const { data: state, columns: units } = previous;
  const activation = recurrent.applyToRows(previous).data;
  for (let cell = 0; cell < state.length; ) {
    for (let unit = 0; unit < units; unit++, cell++) {
      activation[cell] = recurrentScale * activation[cell] + drive[cell] + bias[unit];
    }
  }
  tanhInPlace(activation);
  for (let cell = 0; cell < state.length; ) {
    for (let unit = 0; unit < units; unit++, cell++) {
      next[cell] = state[cell] + leak[unit] * (activation[cell] - state[cell]);
    }
  }
}

/**
 * Runs independent sequences side by side. Row `step · sequences + sequence` of the inputs is that sequence's u at
 * that step, and the same row of the result is its state r.
 */
export function runReservoir(reservoir: Reservoir, inputs: Matrix, sequences = 1): Matrix {
  if (inputs.columns > reservoir.inputWeights.rows) {
    throw new RangeError(`The reservoir takes ${reservoir.inputWeights.rows} inputs, but got ${inputs.columns}`);
  }
  if (inputs.rows % sequences !== 0) {
    throw new RangeError(`${inputs.rows} rows of inputs do not divide among ${sequences} sequences`);
  }
  const inputWeights = rowRange(reservoir.inputWeights, 0, inputs.columns);
  const states = zeroMatrix(inputs.rows, inputWeights.columns);
  const blockRows = sequences * Math.ceil(ROWS_PER_BLOCK / sequences);
  let previous = zeroMatrix(sequences, states.columns);
  for (let first = 0; first < inputs.rows; first += blockRows) {
    const drive = multiply(rowRange(inputs, first, Math.min(blockRows, inputs.rows - first)), inputWeights);
    for (let row = 0; row < drive.rows; row += sequences) {
      const next = rowRange(states, first + row, sequences);
      advance(reservoir, previous, rowRange(drive, row, sequences).data, next.data);
      previous = next;
    }
  }
  return states;
}
