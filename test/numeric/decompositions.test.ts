import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { symmetricEigen } from "../../shared/numeric/decompositions.ts";
import { matrixFromRows, transpose } from "../../shared/numeric/matrix.ts";
import { expectClose, plainProduct, randomMatrix } from "../support/matrices.ts";

describe("the symmetric eigendecomposition", () => {
  it("gives orthonormal vectors with A·v = λ·v in decreasing order, also for singular matrices", () => {
    fc.assert(
      fc.property(fc.nat(20), fc.nat(25), (size, rank) => {
        const factor = randomMatrix(size, rank);
        const matrix = plainProduct(factor, transpose(factor));
        const { values, vectors } = symmetricEigen(matrix);
        const stretched = vectors.data.map((value, cell) => value * values[cell % size]);
        const identity = matrix.data.map((_, cell) => (cell % (size + 1) === 0 ? 1 : 0));
        expectClose(plainProduct(matrix, vectors).data, stretched, 1e-12);
        expectClose(plainProduct(transpose(vectors), vectors).data, identity, 1e-13);
        expect(values).toEqual(values.toSorted((left, right) => right - left));
      }),
    );
  });

  it("orders by value, not by size", () => {
    expectClose(
      symmetricEigen(
        matrixFromRows([
          [-1, 2],
          [2, -1],
        ]),
      ).values,
      [1, -3],
      1e-14,
    );
  });

  it("refuses missing values", () => {
    expect(() => symmetricEigen(matrixFromRows([[Number.NaN]]))).toThrow("finite numbers");
  });
});
