// The passes of the network that shared/methods/lstm/network.ts defines, with its weights in the same order.
// Eight examples go forward and straight back, so that their tape stays in cache.
import {
  addOuterProducts,
  addRowProduct,
  gatherRows,
  LANES,
  multiplyAdd,
  ROW_BYTES,
  rowAt,
  sigmoid,
  singleAt,
  tanh,
  transformRows,
} from "./lanes";

let inputs = 0;
let units = 0;
let outputs = 0;
let covariates = 0;
let steps = 0;
/** Rows that feed the gates: the inputs, the state, and a row of ones for the bias. */
let feeds = 0;
/** Rows that feed the outputs: the state, and the row of ones if there is an output bias. */
let readouts = 0;

let feedTape: usize = 0;
/** The gates' values on the way forward, replaced by the gradients of their sums on the way back. */
let gateTape: usize = 0;
let cellTape: usize = 0;
let squashedTape: usize = 0;
let covariateRows: usize = 0;
let outputRows: usize = 0;
let stateGradient: usize = 0;
let cellGradient: usize = 0;

/** Lays the tape out from `start`, and gives its size in bytes. */
export function planLstm(
  start: usize,
  inputCount: i32,
  unitCount: i32,
  outputCount: i32,
  covariateCount: i32,
  outputBias: i32,
  stepCount: i32,
): usize {
  inputs = inputCount;
  units = unitCount;
  outputs = outputCount;
  covariates = covariateCount;
  steps = stepCount;
  feeds = inputs + units + 1;
  readouts = units + outputBias;
  feedTape = start;
  gateTape = rowAt(feedTape, (steps + 1) * feeds);
  cellTape = rowAt(gateTape, steps * 4 * units);
  squashedTape = rowAt(cellTape, (steps + 1) * units);
  covariateRows = rowAt(squashedTape, steps * units);
  outputRows = rowAt(covariateRows, outputs * covariates);
  stateGradient = rowAt(outputRows, outputs + 3);
  cellGradient = rowAt(stateGradient, units + 3);
  return rowAt(cellGradient, units) - start;
}

function stateBefore(step: i32): usize {
  return rowAt(feedTape, step * feeds + inputs);
}

function readoutOf(weights: usize): usize {
  return singleAt(weights, feeds * 4 * units);
}

function covariateWeightsOf(weights: usize): usize {
  return singleAt(readoutOf(weights), readouts * outputs);
}

function stepForward(weights: usize, step: i32): void {
  const gates = rowAt(gateTape, step * 4 * units);
  const span = rowAt(0, units);
  transformRows(gates, 4 * units, weights, 1, 4 * units, rowAt(feedTape, step * feeds), feeds);
  // A short loop for each function, so that the processor can overlap many of its long chains.
  for (let cell = gates; cell < gates + 2 * span; cell += 16) v128.store(cell, inline.always(sigmoid(v128.load(cell))));
  for (let cell = gates + 3 * span; cell < gates + 4 * span; cell += 16) {
    v128.store(cell, inline.always(sigmoid(v128.load(cell))));
  }
  const cells = rowAt(cellTape, step * units);
  for (let offset: usize = 0; offset < span; offset += 16) {
    const gate = gates + offset;
    const candidate = inline.always(tanh(v128.load(gate + 2 * span)));
    v128.store(gate + 2 * span, candidate);
    const kept = f32x4.mul(v128.load(gate + span), v128.load(cells + offset));
    v128.store(cells + span + offset, multiplyAdd(kept, v128.load(gate), candidate));
  }
  const squashedCells = rowAt(squashedTape, step * units);
  const state = stateBefore(step + 1);
  for (let offset: usize = 0; offset < span; offset += 16) {
    const squashed = inline.always(tanh(v128.load(cells + span + offset)));
    v128.store(squashedCells + offset, squashed);
    v128.store(state + offset, f32x4.mul(v128.load(gates + 3 * span + offset), squashed));
  }
}

/** Leaves the outputs of the examples from `first` on in the output rows. */
function forward(weights: usize, sequences: usize, covariateValues: usize, first: i32, examples: i32): void {
  for (let step = 0; step <= steps; step++) {
    const ones = rowAt(stateBefore(step), units);
    v128.store(ones, f32x4.splat(1));
    v128.store(ones, f32x4.splat(1), 16);
  }
  for (let step = 0; step < steps; step++) {
    const values = singleAt(sequences, (first * steps + step) * inputs);
    gatherRows(rowAt(feedTape, step * feeds), values, inputs, steps * inputs, examples);
    stepForward(weights, step);
  }
  transformRows(outputRows, outputs, readoutOf(weights), 1, outputs, stateBefore(steps), readouts);
  const terms = outputs * covariates;
  gatherRows(covariateRows, singleAt(covariateValues, first * terms), terms, terms, examples);
  for (let term = 0; term < terms; term++) {
    const factor = v128.load32_splat(singleAt(covariateWeightsOf(weights), term));
    const output = rowAt(outputRows, term / covariates);
    const values = rowAt(covariateRows, term);
    v128.store(output, multiplyAdd(v128.load(output), factor, v128.load(values)));
    v128.store(output, multiplyAdd(v128.load(output, 16), factor, v128.load(values, 16)), 16);
  }
}

/** Replaces the outputs by the loss's gradient, and gives the loss. */
function compareWithTargets(targets: usize, targetWeights: usize, missLimit: f32, first: i32, examples: i32): f64 {
  let loss: f64 = 0;
  for (let lane = 0; lane < LANES; lane++) {
    for (let output = 0; output < outputs; output++) {
      const cell = singleAt(rowAt(outputRows, output), lane);
      const index = (first + lane) * outputs + output;
      const weight: f32 = lane < examples ? load<f32>(singleAt(targetWeights, index)) : 0;
      const miss: f32 = weight === 0 ? 0 : load<f32>(cell) - load<f32>(singleAt(targets, index));
      const clipped = max(min(miss, missLimit), -missLimit);
      store<f32>(cell, weight * clipped);
      loss += weight * clipped * (miss - clipped / 2);
    }
  }
  return loss;
}

function stepBackward(step: i32): void {
  const span = rowAt(0, units);
  const gates = rowAt(gateTape, step * 4 * units);
  const cells = rowAt(cellTape, step * units);
  const squashedCells = rowAt(squashedTape, step * units);
  const one = f32x4.splat(1);
  const tiny = f32x4.splat(1e-18);
  for (let offset: usize = 0; offset < span; offset += 16) {
    const gate = gates + offset;
    const squashed = v128.load(squashedCells + offset);
    const output = v128.load(gate + 3 * span);
    const throughOutput = f32x4.mul(v128.load(stateGradient + offset), output);
    v128.store(gate + 3 * span, f32x4.mul(f32x4.mul(throughOutput, squashed), f32x4.sub(one, output)));
    const slope = f32x4.sub(one, f32x4.mul(squashed, squashed));
    // Adding and taking away a tiny number turns a vanishing gradient into 0 before it gets subnormal, and slow.
    const ofCell = f32x4.sub(
      f32x4.add(multiplyAdd(v128.load(cellGradient + offset), throughOutput, slope), tiny),
      tiny,
    );
    const input = v128.load(gate);
    const candidate = v128.load(gate + 2 * span);
    const throughInput = f32x4.mul(ofCell, input);
    v128.store(gate, f32x4.mul(f32x4.mul(throughInput, candidate), f32x4.sub(one, input)));
    v128.store(gate + 2 * span, f32x4.mul(throughInput, f32x4.sub(one, f32x4.mul(candidate, candidate))));
    const forget = v128.load(gate + span);
    const throughForget = f32x4.mul(ofCell, forget);
    v128.store(gate + span, f32x4.mul(f32x4.mul(throughForget, v128.load(cells + offset)), f32x4.sub(one, forget)));
    v128.store(cellGradient + offset, throughForget);
  }
}

function backward(gradient: usize, weights: usize): void {
  for (let index = 0; index < readouts * outputs; index++) {
    const state = rowAt(stateBefore(steps), index / outputs);
    addRowProduct(singleAt(readoutOf(gradient), index), state, rowAt(outputRows, index % outputs));
  }
  for (let term = 0; term < outputs * covariates; term++) {
    const output = rowAt(outputRows, term / covariates);
    addRowProduct(singleAt(covariateWeightsOf(gradient), term), rowAt(covariateRows, term), output);
  }
  transformRows(stateGradient, units, readoutOf(weights), outputs, 1, outputRows, outputs);
  memory.fill(cellGradient, 0, ROW_BYTES * units);
  const recurrent = singleAt(weights, inputs * 4 * units);
  for (let step = steps - 1; step >= 0; step--) {
    stepBackward(step);
    const gates = rowAt(gateTape, step * 4 * units);
    if (step > 0) transformRows(stateGradient, units, recurrent, 4 * units, 1, gates, 4 * units);
  }
  addOuterProducts(gradient, feedTape, feeds, gateTape, 4 * units, steps);
}

/** Call `planLstm` first, and fill its tape with zeros. */
export function predictLstm(target: usize, weights: usize, sequences: usize, covariateValues: usize, count: i32): void {
  for (let first = 0; first < count; first += LANES) {
    const examples = min(LANES, count - first);
    forward(weights, sequences, covariateValues, first, examples);
    for (let index = 0; index < examples * outputs; index++) {
      const value = load<f32>(singleAt(rowAt(outputRows, index % outputs), index / outputs));
      store<f32>(singleAt(target, first * outputs + index), value);
    }
  }
}

/** Adds the batch's gradient to `gradient`, and gives its loss. Call `planLstm` first, and fill its tape with zeros. */
export function addLstmGradient(
  gradient: usize,
  weights: usize,
  sequences: usize,
  covariateValues: usize,
  count: i32,
  targets: usize,
  targetWeights: usize,
  missLimit: f32,
): f64 {
  let loss: f64 = 0;
  for (let first = 0; first < count; first += LANES) {
    const examples = min(LANES, count - first);
    forward(weights, sequences, covariateValues, first, examples);
    loss += compareWithTargets(targets, targetWeights, missLimit, first, examples);
    backward(gradient, weights);
  }
  return loss;
}
