// Solvers by Householder's QR, which lose half as many digits as the normal equations.
import { dot, type Matrix, rowOf, transpose, zeroMatrix } from "./matrix.ts";
import { withWorkspace } from "./workspace.ts";

interface Factors {
  /** The entries of R's column above the diagonal. */
  above(column: number): Float64Array;
  readonly diagonal: Float64Array;
  /** Working space, as long as a column of Q. */
  readonly vector: Float64Array;
  /** Applies one of the reflections whose product is Q to `vector`. */
  reflect(index: number): void;
}

/** Factors the transpose of a wide matrix as Q·R. */
function withFactors<Result>(wide: Matrix, work: (factors: Factors) => Result): Result {
  const { rows: count, columns: length } = wide;
  return withWorkspace((workspace) => {
    const columns = workspace.copyIn(wide.data);
    const [diagonal, vector] = [workspace.reserve(count), workspace.reserve(length)];
    workspace.kernels.factorHouseholder(columns, count, length, diagonal);
    return work({
      above: (column) => workspace.doubles(columns + 8 * column * length, column),
      diagonal: workspace.doubles(diagonal, count),
      vector: workspace.doubles(vector, length),
      reflect: (index) => workspace.kernels.reflect(columns, length, index, vector),
    });
  });
}

/** The B that minimises |A·B − Y|² for a tall A, or null when a column of A is, to rounding, a mix of the others. */
export function solveOverdetermined(tall: Matrix, targets: Matrix): Matrix | null {
  const [columns, targetColumns] = [transpose(tall), transpose(targets)];
  return withFactors(columns, ({ above, diagonal, vector, reflect }) => {
    const rounding = 8 * Number.EPSILON;
    if (diagonal.some((pivot, index) => Math.abs(pivot) <= rounding * Math.sqrt(dot(above(index), above(index))))) {
      return null;
    }
    const solutions = zeroMatrix(targets.columns, tall.columns);
    for (let target = 0; target < targets.columns; target++) {
      vector.set(rowOf(targetColumns, target));
      for (let index = 0; index < tall.columns; index++) reflect(index);
      for (let index = tall.columns - 1; index >= 0; index--) {
        vector[index] /= diagonal[index];
        const column = above(index);
        for (let row = 0; row < index; row++) vector[row] -= column[row] * vector[index];
      }
      rowOf(solutions, target).set(vector.subarray(0, tall.columns));
    }
    return transpose(solutions);
  });
}

/** The smallest B with A·B = Y, for a wide A with independent rows. */
export function solveUnderdetermined(wide: Matrix, targets: Matrix): Matrix {
  const targetColumns = transpose(targets);
  return withFactors(wide, ({ above, diagonal, vector, reflect }) => {
    const solutions = zeroMatrix(targets.columns, wide.columns);
    for (let target = 0; target < targets.columns; target++) {
      vector.fill(0).set(rowOf(targetColumns, target));
      for (let index = 0; index < wide.rows; index++) {
        vector[index] = (vector[index] - dot(above(index), vector)) / diagonal[index];
      }
      for (let index = wide.rows - 1; index >= 0; index--) reflect(index);
      rowOf(solutions, target).set(vector);
    }
    return transpose(solutions);
  });
}
