import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  gram,
  multiply,
  multiplyTransposed,
  multiplyVector,
  solvePositiveDefinite,
  tanhInPlace,
} from "../../shared/numeric/linear-algebra.ts";
import { matrixFromRows, transpose } from "../../shared/numeric/matrix.ts";
import { withWorkspace } from "../../shared/numeric/workspace.ts";
import { expectClose, expectSameMatrix, plainProduct, randomMatrix } from "../support/matrices.ts";

// Mostly small, to meet every edge of a tile; sometimes larger than a cache block.
const size = fc.oneof(
  { weight: 3, arbitrary: fc.nat(13) },
  { weight: 1, arbitrary: fc.integer({ min: 60, max: 290 }) },
);

describe("the SIMD kernels, on random shapes", () => {
  it("multiply as the plain product does", () => {
    fc.assert(
      fc.property(size, size, size, (rows, depth, columns) => {
        const [left, right] = [randomMatrix(rows, depth, 1), randomMatrix(depth, columns, 2)];
        const expected = plainProduct(left, right);
        expectSameMatrix(multiply(left, right), expected);
        expectSameMatrix(multiplyTransposed(left, transpose(right)), expected);
      }),
      { examples: [[7, 515, 259]] },
    );
  });

  it("multiply a vector as the plain product does", () => {
    fc.assert(
      fc.property(size, size, (rows, columns) => {
        const [matrix, vector] = [randomMatrix(rows, columns), randomMatrix(columns, 1, 1)];
        expectClose(multiplyVector(matrix, vector.data), plainProduct(matrix, vector).data, 1e-12);
      }),
    );
  });

  it("give XᵀX and XᵀVX", () => {
    fc.assert(
      fc.property(size, size, (rows, columns) => {
        const matrix = randomMatrix(rows, columns);
        const weights = randomMatrix(rows, 1, 1).data.map((value) => Math.max(value, 0));
        const weighted = {
          ...matrix,
          data: matrix.data.map((value, cell) => value * weights[Math.floor(cell / columns)]),
        };
        expectSameMatrix(gram(matrix), plainProduct(transpose(matrix), matrix));
        expectSameMatrix(gram(matrix, weights), plainProduct(transpose(matrix), weighted));
      }),
      { numRuns: 50, examples: [[197, 263]] },
    );
  });

  it("solve positive definite systems", () => {
    fc.assert(
      fc.property(size, fc.nat(5), (unknowns, columns) => {
        const system = gram(randomMatrix(2 * unknowns + 5, unknowns));
        const solution = randomMatrix(unknowns, columns, 1);
        expectSameMatrix(solvePositiveDefinite(system, plainProduct(system, solution)), solution);
      }),
      { examples: [[391, 2]] },
    );
  });

  it("give tanh to rounding, from tiny values to infinite ones", () => {
    const value = fc.oneof(
      fc.double({ noNaN: true }),
      fc.integer({ min: -25e3, max: 25e3 }).map((n) => n / 1e3),
    );
    fc.assert(
      fc.property(fc.array(value, { maxLength: 41, size: "max" }), (values) => {
        tanhInPlace(Float64Array.from(values)).forEach((actual, index) => {
          const expected = Math.tanh(values[index]);
          expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-15 * Math.abs(expected));
        });
      }),
    );
    expect([...tanhInPlace(Float64Array.of(Number.NaN, -Infinity, 0))]).toEqual([Number.NaN, -1, 0]);
  });
});

describe("linear algebra", () => {
  it("refuses shapes that do not fit", () => {
    expect(() => multiply(randomMatrix(2, 3), randomMatrix(4, 2))).toThrow("Expected 3 rows");
    expect(() => gram(randomMatrix(2, 3), new Float64Array(3))).toThrow("Expected 2 row weights");
  });

  it("refuses to solve a system that is not positive definite", () => {
    const indefinite = matrixFromRows([
      [1, 2],
      [2, 1],
    ]);
    expect(() => solvePositiveDefinite(indefinite, randomMatrix(2, 1))).toThrow("not positive definite");
  });

  it("is not affected by what an earlier call left in memory", () => {
    const matrix = randomMatrix(71, 67);
    const compute = () => solvePositiveDefinite(gram(matrix), multiply(transpose(matrix), matrix));
    const before = compute();
    const missing = { rows: 300, columns: 300, data: new Float64Array(90_000).fill(Number.NaN) };
    multiply(missing, missing);
    expect(compute()).toEqual(before);
  });

  it("needs no more memory after thousands of calls, failed ones included", () => {
    const matrix = randomMatrix(30, 20);
    const nextAddress = () => withWorkspace((workspace) => workspace.reserve(0));
    const memorySize = () => withWorkspace(({ kernels }) => kernels.memory.buffer.byteLength);
    const work = () => {
      solvePositiveDefinite(gram(matrix), transpose(matrix));
      expect(() =>
        withWorkspace((workspace) => multiplyVector(matrix, workspace.doubles(workspace.zeros(9), 9))),
      ).toThrow();
    };
    work();
    const before = [nextAddress(), memorySize()];
    for (let call = 0; call < 2000; call++) work();
    expect([nextAddress(), memorySize()]).toEqual(before);
  });
});
