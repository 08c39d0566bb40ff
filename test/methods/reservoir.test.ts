import { describe, expect, it } from "vitest";
import { createReservoir, runReservoir } from "../../shared/methods/esn/reservoir.ts";
import { matrixFromRows, rowOf } from "../../shared/numeric/matrix.ts";
import { createRandom } from "../../shared/numeric/random.ts";
import { spectralRadius } from "../../shared/numeric/spectral-radius.ts";

const SETTINGS = {
  units: 64,
  density: 0.15,
  distribution: "normal",
  spectralRadius: 0.8,
  inputScale: 0.7,
  biasScale: 0.5,
  leak: [0.3, 1],
} as const;

function randomRows(rows, columns) {
  const random = createRandom(5);
  return Array.from({ length: rows }, () => Array.from({ length: columns }, random.normal));
}

describe("a reservoir", () => {
  it.each([1, 0.15])("has the spectral radius and the density %d that were asked for", (density) => {
    const { recurrent, recurrentScale } = createReservoir({ ...SETTINGS, density }, 5, 1);
    expect(recurrentScale * spectralRadius(recurrent.apply, 64)).toBeCloseTo(0.8, 2);
    const identity = matrixFromRows(randomRows(64, 64).map((row, index) => row.map((_, at) => Number(at === index))));
    expect(recurrent.applyToRows(identity).data.filter(Boolean).length / 64 ** 2).toBeCloseTo(density, 1);
  });

  it("draws input weights, biases and leaks over their own ranges", () => {
    const { inputWeights, bias, leak } = createReservoir(SETTINGS, 5, 1);
    for (const [values, low, high] of [
      [inputWeights.data, -0.7, 0.7],
      [bias, -0.5, 0.5],
      [leak, 0.3, 1],
    ]) {
      expect(Math.min(...values)).toBeGreaterThanOrEqual(low);
      expect(Math.max(...values)).toBeLessThan(high);
      expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.8 * (high - low));
    }
  });

  it("gives each of many sequences the states that it would have alone", () => {
    const reservoir = createReservoir(SETTINGS, 5, 1);
    const rows = randomRows(7 * 300, 5);
    const together = runReservoir(reservoir, matrixFromRows(rows), 7);
    const alone = runReservoir(reservoir, matrixFromRows(rows.filter((_, row) => row % 7 === 3)));
    rowOf(alone, 299).forEach((state, unit) => {
      expect(rowOf(together, 299 * 7 + 3)[unit]).toBeCloseTo(state, 12);
    });
  });

  it("depends on its seed and name, and not on how many inputs it could take", () => {
    const inputs = matrixFromRows(randomRows(10, 3));
    const states = (inputCount, seed, name) => runReservoir(createReservoir(SETTINGS, inputCount, seed, name), inputs);
    expect(states(8, 1, "a")).toEqual(states(3, 1, "a"));
    expect(states(3, 2, "a")).not.toEqual(states(3, 1, "a"));
    expect(states(3, 1, "b")).not.toEqual(states(3, 1, "a"));
  });

  it("refuses inputs of the wrong shape", () => {
    const reservoir = createReservoir(SETTINGS, 2, 1);
    expect(() => runReservoir(reservoir, matrixFromRows(randomRows(4, 3)))).toThrow("takes 2 inputs");
    expect(() => runReservoir(reservoir, matrixFromRows(randomRows(4, 2)), 3)).toThrow("among 3 sequences");
  });
});
