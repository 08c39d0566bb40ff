import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { multiply, multiplyVector } from "../../shared/numeric/linear-algebra.ts";
import { type Matrix, matrixFromRows } from "../../shared/numeric/matrix.ts";
import { spectralRadius } from "../../shared/numeric/spectral-radius.ts";
import { randomMatrix } from "../support/matrices.ts";

const radiusOf = (matrix: Matrix) => spectralRadius((vector) => multiplyVector(matrix, vector), matrix.rows);

/** Gelfand's formula on the whole matrix, to the power 2⁴⁰. */
function radiusByPowers(matrix: Matrix) {
  let [power, logRadius] = [matrix, 0];
  for (let count = 0; count <= 40; count++) {
    const largest = power.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    logRadius += Math.log(largest) / 2 ** count;
    const scaled = { ...power, data: power.data.map((value) => value / largest) };
    power = multiply(scaled, scaled);
  }
  return Math.exp(logRadius);
}

describe("the spectral radius", () => {
  it.each([
    [
      "a complex pair",
      [
        [3, -8],
        [2, 3],
      ],
      5,
    ],
    [
      "a negative eigenvalue",
      [
        [-4, 1],
        [0, 2],
      ],
      4,
    ],
    [
      "eigenvalues of opposite sign",
      [
        [0, 9],
        [1, 0],
      ],
      3,
    ],
    ["a single number", [[0.25]], 0.25],
    [
      "a nilpotent matrix",
      [
        [0, 1],
        [0, 0],
      ],
      0,
    ],
    ["no rows", [], 0],
  ])("is right for %s", (_name, rows, expected) => {
    expect(radiusOf(matrixFromRows(rows))).toBeCloseTo(expected, 10);
  });

  it("is right for a long cycle, all of whose eigenvalues tie", () => {
    const shift = (vector: Float64Array) => vector.map((_, index) => 0.7 * vector[(index + 1) % 100]);
    expect(spectralRadius(shift, 100)).toBeCloseTo(0.7, 8);
  });

  it("agrees with high powers of random matrices", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 90 }), fc.nat(), (size, seed) => {
        const matrix = randomMatrix(size, size, seed);
        expect(radiusOf(matrix) / radiusByPowers(matrix)).toBeCloseTo(1, 5);
      }),
      { numRuns: 25, seed: 1, examples: [[250, 1]] },
    );
  });
});
