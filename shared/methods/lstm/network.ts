// One layer of long short-term memory, read out after its last step. From h = c = 0, for each input x:
//
//   i, f, o = sigmoid(x·W + h·U + b)      g = tanh(x·W + h·U + b)      each with its own columns of W, U and b
//   c ← f·c + i·g                         h ← o·tanh(c)
//
// Output k is h·Rₖ + dₖ + zₖ·Aₖ, where zₖ are that output's own covariates, such as the calendar of its week.
//
//   loss = Σ weight·huber(output − target),   huber′(miss) = miss clipped to ±missLimit
//
// Without a limit, huber(miss) is miss²/2.

export interface LstmShape {
  readonly inputs: number;
  readonly units: number;
  readonly outputs: number;
  /** For each output. */
  readonly covariates: number;
  readonly outputBias: boolean;
}

export interface Lstm {
  readonly shape: LstmShape;
  /** W, U, b, R, d and A, one after another and row by row. The gates' columns run i, f, g, o, as in Keras. */
  readonly weights: Float32Array;
}

export type WeightGroup = "input" | "recurrent" | "bias" | "readout" | "outputBias" | "covariate";

export interface LstmInputs {
  readonly count: number;
  readonly steps: number;
  /** By example, then step, then input. */
  readonly sequences: Float32Array;
  /** By example, then output, then covariate. */
  readonly covariates?: Float32Array;
}

export interface LstmBatch extends LstmInputs {
  /** By example, then output. */
  readonly targets: Float32Array;
  /** Laid out like the targets. A target of weight 0 is left out, and may be NaN. */
  readonly targetWeights: Float32Array;
  readonly missLimit?: number;
}

/** What computes the network's passes. */
export interface LstmEngine {
  /** By example, then output. */
  predict(network: Lstm, inputs: LstmInputs): Float32Array;
  /** The gradient is laid out like the weights. */
  differentiate(network: Lstm, batch: LstmBatch): { loss: number; gradient: Float32Array };
}

/** In the order in which the groups are stored. */
export function groupDimensions(shape: LstmShape): Record<WeightGroup, number[]> {
  const { inputs, units, outputs, covariates, outputBias } = shape;
  return {
    input: [inputs, 4 * units],
    recurrent: [units, 4 * units],
    bias: [4 * units],
    readout: [units, outputs],
    outputBias: [outputBias ? outputs : 0],
    covariate: [outputs, covariates],
  };
}

function sizeOf(dimensions: readonly number[]): number {
  return dimensions.reduce((size, length) => size * length, 1);
}

export function weightCount(shape: LstmShape): number {
  return Object.values(groupDimensions(shape)).reduce((total, dimensions) => total + sizeOf(dimensions), 0);
}

/** Views: writing to them changes the network. */
export function weightGroups({ shape, weights }: Lstm): Record<WeightGroup, Float32Array> {
  let end = 0;
  const views = Object.entries(groupDimensions(shape)).map(([group, dimensions]) => {
    const start = end;
    end += sizeOf(dimensions);
    return [group, weights.subarray(start, end)];
  });
  return Object.fromEntries(views);
}

/** Groups that have no `draws` start at 0, but for the forget gate's bias of 1, which lets the cell remember at first. */
export function createLstm(shape: LstmShape, draws: Partial<Record<WeightGroup, () => number>>): Lstm {
  const network = { shape, weights: new Float32Array(weightCount(shape)) };
  const groups = weightGroups(network);
  groups.bias.fill(1, shape.units, 2 * shape.units);
  for (const [group, values] of Object.entries(groups)) {
    const draw = draws[group as WeightGroup];
    if (draw) values.set(values.map(draw));
  }
  return network;
}

/** The kernels read memory unchecked, so sizes are checked here. */
export function requireFit({ shape, weights }: Lstm, examples: LstmInputs | LstmBatch): void {
  const { count, steps } = examples;
  if (!(steps >= 1 && shape.units >= 1 && shape.outputs >= 1)) {
    throw new RangeError("An LSTM needs at least one step, one unit and one output");
  }
  const sizes: [string, number, number][] = [
    ["weights", weights.length, weightCount(shape)],
    ["sequence values", examples.sequences.length, count * steps * shape.inputs],
    ["covariates", examples.covariates?.length ?? 0, count * shape.outputs * shape.covariates],
  ];
  if ("targets" in examples) {
    sizes.push(["targets", examples.targets.length, count * shape.outputs]);
    sizes.push(["target weights", examples.targetWeights.length, count * shape.outputs]);
  }
  for (const [what, actual, expected] of sizes) {
    if (actual !== expected) throw new RangeError(`The LSTM needs ${expected} ${what}, but got ${actual}`);
  }
}
