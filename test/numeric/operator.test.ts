import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Matrix, rowOf, transpose } from "../../shared/numeric/matrix.ts";
import { createOperator, type SparseMatrix } from "../../shared/numeric/operator.ts";
import { expectClose, expectSameMatrix, plainProduct, randomMatrix } from "../support/matrices.ts";

function compress({ rows, columns, data }: Matrix): SparseMatrix {
  const cells = [...data.keys()].filter((cell) => data[cell] !== 0);
  return {
    rows,
    columns,
    rowStarts: Int32Array.from({ length: rows + 1 }, (_, row) => cells.filter((cell) => cell < row * columns).length),
    columnIndices: Int32Array.from(cells, (cell) => cell % columns),
    values: Float64Array.from(cells, (cell) => data[cell]),
  };
}

describe("an operator", () => {
  it("multiplies as the plain product does, dense or sparse, also when two take turns", () => {
    fc.assert(
      fc.property(fc.nat(40), fc.nat(40), fc.integer({ min: 1, max: 11 }), (rows, columns, count) => {
        const full = randomMatrix(rows, columns);
        const thinned = { ...full, data: full.data.map((value) => (Math.abs(value) > 0.8 ? value : 0)) };
        const vectors = randomMatrix(count, columns, 1);
        const [dense, sparse] = [createOperator(full), createOperator(compress(thinned))];
        const [ofFull, ofThinned] = [full, thinned].map((matrix) => plainProduct(vectors, transpose(matrix)));
        expectSameMatrix(dense.applyToRows(vectors), ofFull);
        expectSameMatrix(sparse.applyToRows(vectors), ofThinned);
        expectClose(sparse.apply(rowOf(vectors, 0)), rowOf(ofThinned, 0), 1e-12);
        expectClose(dense.apply(rowOf(vectors, 0)), rowOf(ofFull, 0), 1e-12);
      }),
    );
  });

  it("refuses a vector of the wrong length", () => {
    expect(() => createOperator(randomMatrix(3, 4)).apply(new Float64Array(3))).toThrow("Expected 4 values");
  });
});
