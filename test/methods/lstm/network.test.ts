import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createLstm, type LstmBatch, type LstmShape, weightGroups } from "../../../shared/methods/lstm/network.ts";
import { simdEngine } from "../../../shared/methods/lstm/simd-engine.ts";
import { trainLstm } from "../../../shared/methods/lstm/training.ts";
import { createRandom } from "../../../shared/numeric/random.ts";
import { randomBatch, randomLstm } from "../../support/lstm.ts";
import { expectClose } from "../../support/matrices.ts";

const sigmoid = (value: number) => 1 / (1 + Math.exp(-value));
const upTo = (length: number) => [...Array(length).keys()];

/** The equations as written, in double precision. */
function plainOutputs(shape: LstmShape, weights: Float64Array, batch: LstmBatch) {
  const { inputs, units, outputs, covariates } = shape;
  const groups = weightGroups({ shape, weights: weights as never });
  return upTo(batch.count).flatMap((example) => {
    let state = Array(units).fill(0);
    let cell = state;
    for (let step = 0; step < batch.steps; step++) {
      const sums = [...groups.bias];
      for (let gate = 0; gate < 4 * units; gate++) {
        for (let input = 0; input < inputs; input++) {
          const value = batch.sequences[(example * batch.steps + step) * inputs + input];
          sums[gate] += value * groups.input[input * 4 * units + gate];
        }
        for (let unit = 0; unit < units; unit++) sums[gate] += state[unit] * groups.recurrent[unit * 4 * units + gate];
      }
      cell = cell.map(
        (kept, unit) => sigmoid(sums[units + unit]) * kept + sigmoid(sums[unit]) * Math.tanh(sums[2 * units + unit]),
      );
      state = cell.map((value, unit) => sigmoid(sums[3 * units + unit]) * Math.tanh(value));
    }
    return upTo(outputs).map((output) => {
      let total = shape.outputBias ? groups.outputBias[output] : 0;
      for (let unit = 0; unit < units; unit++) total += state[unit] * groups.readout[unit * outputs + output];
      for (let term = output * covariates; term < (output + 1) * covariates; term++) {
        total += groups.covariate[term] * (batch.covariates?.[example * outputs * covariates + term] ?? 0);
      }
      return total;
    });
  });
}

function plainLoss(shape: LstmShape, weights: Float64Array, batch: LstmBatch) {
  const limit = batch.missLimit ?? Infinity;
  return plainOutputs(shape, weights, batch).reduce((total, output, index) => {
    if (batch.targetWeights[index] === 0) return total;
    const miss = Math.abs(output - batch.targets[index]);
    return total + batch.targetWeights[index] * (miss <= limit ? miss ** 2 / 2 : limit * (miss - limit / 2));
  }, 0);
}

const from1To = (max: number) => fc.integer({ min: 1, max });
const shapes = (units: number) =>
  fc.record({
    inputs: from1To(5),
    units: from1To(units),
    outputs: from1To(10),
    covariates: fc.nat(3),
    outputBias: fc.boolean(),
  });
const SMALL = { inputs: 2, units: 5, outputs: 3, covariates: 1, outputBias: true };

describe("the LSTM's SIMD engine", () => {
  it("follows the equations on random shapes", () => {
    fc.assert(
      fc.property(shapes(30), fc.nat(20), from1To(12), (shape, count, steps) => {
        const [network, batch] = [randomLstm(shape), randomBatch(shape, count, steps)];
        const expected = plainOutputs(shape, Float64Array.from(network.weights), batch);
        expectClose(simdEngine.predict(network, batch), expected, 1e-5);
      }),
      { numRuns: 60 },
    );
  });

  it("follows them when large inputs saturate the gates", () => {
    const [network, batch] = [randomLstm(SMALL), randomBatch(SMALL, 9, 4)];
    const large = { ...batch, sequences: batch.sequences.map((value, index) => value * 10 ** (index % 5)) };
    expectClose(
      simdEngine.predict(network, large),
      plainOutputs(SMALL, Float64Array.from(network.weights), large),
      1e-4,
    );
  });

  it("gives the loss and its finite differences, with missing targets and clipped misses", () => {
    const limits = fc.constantFrom(undefined, 0.5);
    fc.assert(
      fc.property(shapes(6), from1To(11), from1To(5), limits, (shape, count, steps, missLimit) => {
        const [network, batch] = [randomLstm(shape), { ...randomBatch(shape, count, steps), missLimit }];
        const weights = Float64Array.from(network.weights);
        const lossAt = (index: number, shift: number) =>
          plainLoss(shape, weights.with(index, weights[index] + shift), batch);
        const differences = weights.map((_, index) => (lossAt(index, 1e-6) - lossAt(index, -1e-6)) / 2e-6);
        const { loss, gradient } = simdEngine.differentiate(network, batch);
        expectClose([loss], [lossAt(0, 0)], 1e-5);
        expectClose(gradient, differences, 1e-5);
      }),
      { numRuns: 25 },
    );
  });

  it("keeps a missing input to its own example", () => {
    const [network, batch] = [randomLstm(SMALL), randomBatch(SMALL, 19, 4)];
    const outputs = simdEngine.predict(network, { ...batch, sequences: batch.sequences.with(0, Number.NaN) });
    expect(outputs).toEqual(simdEngine.predict(network, batch).fill(Number.NaN, 0, SMALL.outputs));
  });

  it("refuses arrays that do not fit the shape", () => {
    const [network, batch] = [randomLstm(SMALL), randomBatch(SMALL, 2, 4)];
    expect(() => simdEngine.predict(network, { ...batch, count: 3 })).toThrow("needs 24 sequence values, but got 16");
    expect(() => simdEngine.differentiate(network, { ...batch, targets: new Float32Array(5) })).toThrow("6 targets");
  });
});

describe("training an LSTM", () => {
  it("learns to recall its first input, and leaves the starting network as it was", () => {
    const random = createRandom(1);
    const shape = { inputs: 1, units: 8, outputs: 1, covariates: 0, outputBias: true };
    const batchAt = () => {
      const sequences = Float32Array.from({ length: 32 * 6 }, () => random.uniform(-1, 1));
      const targets = sequences.filter((_, index) => index % 6 === 0);
      return { count: 32, steps: 6, sequences, targets, targetWeights: targets.map(() => 1 / 32) };
    };
    const start = randomLstm(shape);
    const trained = trainLstm(start, { steps: 500, initialRate: 0.03, batchAt });
    const unseen = batchAt();
    expectClose(simdEngine.predict(trained, unseen), unseen.targets, 0.1);
    expect(start).toEqual(randomLstm(shape));
  });

  it("decays only the groups named, by a short first step when the mean is not corrected", () => {
    const start = createLstm(SMALL, { input: () => 0.5, readout: () => 0.5 });
    const batch = { ...randomBatch(SMALL, 2, 2), targetWeights: new Float32Array(6) };
    const adam = { meanMemory: 0.9, squareMemory: 0.99, epsilon: 1e-9, correctMean: false };
    const plan = { steps: 1, initialRate: 0.2, batchAt: () => batch, adam, weightDecay: { readout: 0.01 } };
    const expected = createLstm(SMALL, { input: () => 0.5, readout: () => 0.5 - 0.2 * 0.1 });
    expectClose(trainLstm(start, plan).weights, expected.weights, 1e-6);
  });

  it("stops at a missing input instead of learning NaN", () => {
    const batch = { ...randomBatch(SMALL, 4, 2), sequences: new Float32Array(16).fill(Number.NaN) };
    expect(() => trainLstm(randomLstm(SMALL), { steps: 3, initialRate: 0.1, batchAt: () => batch })).toThrow(
      "at step 0",
    );
  });
});
