// r_t = (1 − a) r_{t−1} + a · tanh(s W r_{t−1} + Vᵀ u_t + b), from r = 0.
// The whole run stays in the kernels' memory: copying in and out at each step costs more than the arithmetic.
import { requireEqualSizes } from "./linear-algebra.ts";
import { type Matrix, rowRange } from "./matrix.ts";
import type { Operator } from "./operator.ts";

export interface LeakyRecurrence {
  /** W */
  readonly recurrent: Operator;
  /** s */
  readonly recurrentScale: number;
  /** V, with a row for each input and a column for each unit. Narrower inputs use the first rows. */
  readonly inputWeights: Matrix;
  /** b */
  readonly bias: Float64Array;
  /** a */
  readonly leak: Float64Array;
}

/** Inputs are weighted for about this many rows at a time, which is quick and stays in cache. */
const ROWS_PER_BLOCK = 64;

function requireFit(recurrence: LeakyRecurrence, inputs: Matrix, sequences: number, target: Matrix): void {
  const { recurrent, inputWeights, bias, leak } = recurrence;
  const units = inputWeights.columns;
  if (inputs.columns > inputWeights.rows) {
    throw new RangeError(`The recurrence takes ${inputWeights.rows} inputs, but got ${inputs.columns}`);
  }
  if (inputs.rows % sequences !== 0) {
    throw new RangeError(`${inputs.rows} rows of inputs do not divide among ${sequences} sequences`);
  }
  if (target.columns < units) throw new RangeError(`${target.columns} columns cannot hold ${units} units`);
  requireEqualSizes("rows for the states", target.rows, inputs.rows);
  for (const size of [recurrent.rows, recurrent.columns, bias.length, leak.length]) {
    requireEqualSizes("units", size, units);
  }
}

/**
 * Runs independent sequences side by side. Row `step · sequences + sequence` of the inputs is that sequence's u at
 * that step, and its state r is written to the last columns of the same row of the target.
 */
export function writeStates(recurrence: LeakyRecurrence, inputs: Matrix, target: Matrix, sequences = 1): void {
  requireFit(recurrence, inputs, sequences, target);
  const { recurrent, recurrentScale, inputWeights } = recurrence;
  const units = inputWeights.columns;
  const blockRows = sequences * Math.ceil(ROWS_PER_BLOCK / sequences);
  recurrent.whileLoaded((workspace, product) => {
    const { kernels } = workspace;
    const weights = workspace.copyIn(rowRange(inputWeights, 0, inputs.columns).data);
    const [bias, leak] = [workspace.copyIn(recurrence.bias), workspace.copyIn(recurrence.leak)];
    const states = workspace.zeros(sequences * units);

    const step = (drives: number, firstRow: number): void => {
      const products = product(states, sequences);
      // Reserved last, since the kernel may read one number past each of the other arrays.
      const scratch = workspace.reserve(units + 1);
      for (let sequence = 0; sequence < sequences; sequence++) {
        const offset = 8 * sequence * units;
        const state = states + offset;
        kernels.stepLeaky(state, drives + offset, products + offset, recurrentScale, bias, leak, units, scratch);
        target.data.set(workspace.doubles(state, units), (firstRow + sequence + 1) * target.columns - units);
      }
    };
    for (let first = 0; first < inputs.rows; first += blockRows) {
      const block = rowRange(inputs, first, Math.min(blockRows, inputs.rows - first));
      workspace.scoped(() => {
        const drives = workspace.zeros(block.rows * units);
        kernels.addProduct(drives, workspace.copyIn(block.data), weights, block.rows, units, block.columns, 1, units);
        for (let row = 0; row < block.rows; row += sequences) {
          workspace.scoped(() => step(drives + 8 * row * units, first + row));
        }
      });
    }
  });
}
