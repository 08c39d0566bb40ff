import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { symmetricEigen } from "../../shared/numeric/decompositions.ts";
import { gram } from "../../shared/numeric/linear-algebra.ts";
import { type Matrix, matrixFromRows, transpose } from "../../shared/numeric/matrix.ts";
import { predictByRidge, solveRidge } from "../../shared/numeric/ridge.ts";
import { expectClose, expectSameMatrix, plainProduct, randomMatrix } from "../support/matrices.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const scaleRows = (matrix: Matrix, scales: ArrayLike<number>) => ({
  ...matrix,
  data: matrix.data.map((value, cell) => value * scales[Math.floor(cell / matrix.columns)]),
});

function orthonormalRows(rows: number, columns: number, seed: number): Matrix {
  const basis = transpose(symmetricEigen(gram(randomMatrix(columns, columns, seed))).vectors);
  return { rows, columns, data: basis.data.subarray(0, rows * columns) };
}

describeWith([REFERENCE_DATA], "ridge regression against scikit-learn", () => {
  it("matches the vectors, tall and wide", () => {
    for (const { X, Y, ridge, B } of readVector("ridge.json").cases) {
      expectSameMatrix(solveRidge(matrixFromRows(X), matrixFromRows(Y), { penalty: ridge }), matrixFromRows(B));
    }
  });
});

describe("ridge regression", () => {
  it("brings the gradient to zero for any shape, row weights and penalties", () => {
    const size = fc.integer({ min: 1, max: 40 });
    fc.assert(
      fc.property(fc.nat(40), size, fc.integer({ min: 1, max: 6 }), fc.boolean(), (rows, columns, outputs, tiny) => {
        const [features, targets] = [randomMatrix(rows, columns), randomMatrix(rows, outputs, 1)];
        const rowWeights = randomMatrix(rows, 1, 2).data.map((value) => Math.max(value + 0.5, 0));
        const penalty = randomMatrix(columns, 1, 3).data.map((value) => (value + 1.1) * (tiny ? 1e-9 : 1));
        const solution = solveRidge(features, targets, { penalty, rowWeights });
        const fitted = plainProduct(features, solution);
        const residuals = { ...targets, data: targets.data.map((value, cell) => value - fitted.data[cell]) };
        const pull = plainProduct(transpose(features), scaleRows(residuals, rowWeights));
        expectSameMatrix(pull, scaleRows(solution, penalty), 1e-8);
      }),
    );
  });

  it.each([
    [20, 50],
    [50, 20],
  ])("stays accurate at λ = 1e-10 on %i × %i with singular values from 1e3 to 1e-9", (rows, columns) => {
    const singular = Array.from({ length: 20 }, (_, index) => 10 ** (3 - (12 * index) / 19));
    const [left, right] = [orthonormalRows(20, rows, 1), orthonormalRows(20, columns, 2)];
    const features = plainProduct(transpose(left), scaleRows(right, singular));
    const targets = plainProduct(features, randomMatrix(columns, 2, 3));
    const filter = singular.map((value) => value / (value ** 2 + 1e-10));
    const expected = plainProduct(transpose(right), scaleRows(plainProduct(left, targets), filter));
    expectSameMatrix(solveRidge(features, targets, { penalty: 1e-10 }), expected, 1e-6);
  });

  it("leaves a feature without a penalty unshrunk, also with fewer rows than features", () => {
    const features = matrixFromRows([
      [1, 2, 0],
      [1, 0, 3],
    ]);
    const solution = solveRidge(features, matrixFromRows([[4], [6]]), { penalty: Float64Array.of(0, 1e12, 1e12) });
    expectClose(solution.data, [5, 0, 0], 1e-9);
  });

  it("refuses repeated features without a penalty", () => {
    const features = matrixFromRows([
      [1, 1],
      [2, 2],
      [3, 3],
    ]);
    expect(() => solveRidge(features, randomMatrix(3, 1), { penalty: 0 })).toThrow("mixes of the others");
  });

  it.each([
    [6, 3],
    [3, 6],
  ])("refuses missing values and negative weights or penalties on %i × %i", (rows, columns) => {
    const [features, targets] = [randomMatrix(rows, columns), randomMatrix(rows, 1)];
    const withGap = (matrix: Matrix) => ({ ...matrix, data: matrix.data.with(1, Number.NaN) });
    const rowWeights = new Float64Array(rows).fill(-1);
    expect(() => solveRidge(withGap(features), targets, { penalty: 1 })).toThrow("finite features");
    expect(() => solveRidge(features, withGap(targets), { penalty: 1 })).toThrow("finite features");
    expect(() => solveRidge(features, targets, { penalty: 1, rowWeights })).toThrow("row weights of 0 or more");
    expect(() => solveRidge(features, targets, { penalty: -2 })).toThrow("not -2");
  });
});

describe("a ridge prediction", () => {
  it("equals the queries times the coefficients, for any shape", () => {
    const columnCounts = fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 190, max: 400 }));
    fc.assert(
      fc.property(fc.nat(70), columnCounts, fc.nat(6), fc.nat(9), (rows, columns, outputs, count) => {
        const [features, targets] = [randomMatrix(rows, columns), randomMatrix(rows, outputs, 1)];
        const queries = randomMatrix(count, columns, 2);
        const expected = plainProduct(queries, solveRidge(features, targets, { penalty: 0.3 }));
        expectSameMatrix(predictByRidge(features, targets, queries, 0.3), expected, 1e-9);
      }),
    );
  });

  it("stays accurate when examples repeat and the penalty is tiny", () => {
    const features = matrixFromRows([
      [1e3, 2e3, 0],
      [1e3, 2e3, 0],
    ]);
    const predicted = predictByRidge(features, matrixFromRows([[4], [6]]), matrixFromRows([[2e3, 4e3, 0]]), 1e-8);
    expectClose(predicted.data, [10], 1e-6);
  });

  it("refuses missing examples, a negative penalty and queries of another width", () => {
    const [features, targets, queries] = [randomMatrix(3, 6), randomMatrix(3, 1), randomMatrix(2, 6)];
    const withGap = (matrix: Matrix) => ({ ...matrix, data: matrix.data.with(1, Number.NaN) });
    expect(() => predictByRidge(withGap(features), targets, queries, 1)).toThrow("finite features");
    expect(() => predictByRidge(features, withGap(targets), queries, 1)).toThrow("finite features");
    expect(() => predictByRidge(features, targets, queries, -1e-3)).toThrow("not -0.001");
    expect(() => predictByRidge(features, targets, randomMatrix(2, 5), 1)).toThrow("Expected 6 columns");
  });
});
