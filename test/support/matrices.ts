import { expect } from "vitest";
import { type Matrix, zeroMatrix } from "../../shared/numeric/matrix.ts";
import { createRandom } from "../../shared/numeric/random.ts";

export function randomMatrix(rows: number, columns: number, seed = 0): Matrix {
  const random = createRandom(seed, `${rows} by ${columns}`);
  return { rows, columns, data: Float64Array.from({ length: rows * columns }, () => random.uniform(-1, 1)) };
}

/** The schoolbook product, to hold the kernels against. */
export function plainProduct(left: Matrix, right: Matrix): Matrix {
  const result = zeroMatrix(left.rows, right.columns);
  for (let row = 0; row < left.rows; row++) {
    for (let inner = 0; inner < left.columns; inner++) {
      for (let column = 0; column < right.columns; column++) {
        result.data[row * right.columns + column] +=
          left.data[row * left.columns + inner] * right.data[inner * right.columns + column];
      }
    }
  }
  return result;
}

/** Fails on NaN too. */
export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number) {
  expect(actual.length).toBe(expected.length);
  let largest = 0;
  for (let index = 0; index < actual.length; index++) {
    largest = Math.max(largest, Math.abs(actual[index] - expected[index]));
  }
  expect(largest).toBeLessThanOrEqual(tolerance);
}

export function expectSameMatrix(actual: Matrix, expected: Matrix, tolerance = 1e-11) {
  expect([actual.rows, actual.columns]).toEqual([expected.rows, expected.columns]);
  expectClose(actual.data, expected.data, tolerance);
}
