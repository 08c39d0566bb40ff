import { type Matrix, rowRange, transpose, zeroMatrix } from "./matrix.ts";
import { withWorkspace } from "./workspace.ts";

/** Tall matrices pass through the kernels a block at a time, which keeps them in cache and the workspace small. */
const BLOCK_ROWS = 192;
const CHOLESKY_BLOCK_WIDTH = 64;

export function requireEqualSizes(what: string, actual: number, expected: number): void {
  if (actual !== expected) throw new RangeError(`Expected ${expected} ${what}, but got ${actual}`);
}

function product(left: Matrix, right: Matrix, columns: number, columnStride: number, depthStride: number): Matrix {
  return withWorkspace((workspace) => {
    const { rows, columns: depth } = left;
    const target = workspace.zeros(rows * columns);
    const [leftAt, rightAt] = [workspace.copyIn(left.data), workspace.copyIn(right.data)];
    workspace.kernels.addProduct(target, leftAt, rightAt, rows, columns, depth, columnStride, depthStride);
    return { rows, columns, data: workspace.doubles(target, rows * columns).slice() };
  });
}

/** A·B */
export function multiply(left: Matrix, right: Matrix): Matrix {
  requireEqualSizes("rows in the right factor", right.rows, left.columns);
  if (right.columns === 1) return { rows: left.rows, columns: 1, data: multiplyVector(left, right.data) };
  return product(left, right, right.columns, 1, right.columns);
}

/** A·Bᵀ */
export function multiplyTransposed(left: Matrix, right: Matrix): Matrix {
  requireEqualSizes("columns in the right factor", right.columns, left.columns);
  return product(left, right, right.rows, right.columns, 1);
}

/** A·v. To multiply by the same matrix many times, see `createOperator`. */
export function multiplyVector(matrix: Matrix, vector: Float64Array): Float64Array {
  requireEqualSizes("values in the vector", vector.length, matrix.columns);
  return withWorkspace((workspace) => {
    const [target, vectorAt] = [workspace.reserve(matrix.rows), workspace.copyIn(vector)];
    for (let first = 0; first < matrix.rows; first += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, matrix.rows - first);
      workspace.scoped(() => {
        const block = workspace.copyIn(rowRange(matrix, first, count).data);
        workspace.kernels.multiplyVector(target + 8 * first, block, vectorAt, count, matrix.columns);
      });
    }
    return workspace.doubles(target, matrix.rows).slice();
  });
}

function mirrorLowerTriangle(data: Float64Array, size: number): void {
  // In bands, since a whole column of a large matrix does not stay in cache.
  const band = 16;
  for (let first = 0; first < size; first += band) {
    for (let row = first + 1; row < size; row++) {
      const end = Math.min(first + band, row);
      for (let column = first; column < end; column++) data[column * size + row] = data[row * size + column];
    }
  }
}

/** ZᵀVZ for Z = [left right], which gives XᵀVX and XᵀVY in one pass. V is the diagonal of the row weights, all ≥ 0. */
export function jointGram(left: Matrix, right: Matrix, rowWeights?: Float64Array): Matrix {
  requireEqualSizes("rows on the right", right.rows, left.rows);
  if (rowWeights) requireEqualSizes("row weights", rowWeights.length, left.rows);
  const size = left.columns + right.columns;
  return withWorkspace((workspace) => {
    const target = workspace.zeros(size * size);
    const panels = workspace.zeros((size + 3) * BLOCK_ROWS);
    const weights = workspace.copyIn(rowWeights ?? new Float64Array(left.rows).fill(1));
    for (let first = 0; first < left.rows; first += BLOCK_ROWS) {
      const count = Math.min(BLOCK_ROWS, left.rows - first);
      workspace.scoped(() => {
        const leftAt = workspace.copyIn(rowRange(left, first, count).data);
        const rightAt = workspace.copyIn(rowRange(right, first, count).data);
        const weightsAt = weights + 8 * first;
        workspace.kernels.addGram(target, leftAt, left.columns, rightAt, right.columns, count, weightsAt, panels);
      });
    }
    const data = workspace.doubles(target, size * size).slice();
    mirrorLowerTriangle(data, size);
    return { rows: size, columns: size, data };
  });
}

/** XᵀVX, where V is the diagonal of the row weights, all ≥ 0. */
export function gram(matrix: Matrix, rowWeights?: Float64Array): Matrix {
  return jointGram(matrix, zeroMatrix(matrix.rows, 0), rowWeights);
}

/**
 * A⁻¹B by Cholesky's method, or null when A is not positive definite. Also null when a pivot falls below
 * `leastPivotShare` of its diagonal entry, which means that about −log₁₀ of that share in digits were lost.
 */
export function trySolvePositiveDefinite(matrix: Matrix, right: Matrix, leastPivotShare: number): Matrix | null {
  const size = matrix.rows;
  requireEqualSizes("columns in a square matrix", matrix.columns, size);
  requireEqualSizes("rows on the right", right.rows, size);
  return withWorkspace((workspace) => {
    const factor = workspace.copyIn(matrix.data);
    const panels = workspace.reserve((size + 3) * CHOLESKY_BLOCK_WIDTH);
    if (!workspace.kernels.factorCholesky(factor, size, panels, CHOLESKY_BLOCK_WIDTH)) return null;
    const lower = workspace.doubles(factor, size * size);
    for (let cell = 0; cell < lower.length; cell += size + 1) {
      if (lower[cell] ** 2 < leastPivotShare * matrix.data[cell]) return null;
    }
    const solutions = workspace.copyIn(transpose(right).data);
    for (let column = 0; column < right.columns; column++) {
      workspace.kernels.solveCholesky(factor, size, solutions + 8 * size * column);
    }
    return transpose({ rows: right.columns, columns: size, data: workspace.doubles(solutions, right.data.length) });
  });
}

/** A⁻¹B for a symmetric positive definite A. */
export function solvePositiveDefinite(matrix: Matrix, right: Matrix): Matrix {
  const solution = trySolvePositiveDefinite(matrix, right, 0);
  if (!solution) throw new RangeError(`The ${matrix.rows} × ${matrix.columns} matrix is not positive definite`);
  return solution;
}

/** Replaces each value by its hyperbolic tangent, and returns the same array. */
export function tanhInPlace(values: Float64Array): Float64Array {
  return withWorkspace((workspace) => {
    const address = workspace.copyIn(values);
    workspace.kernels.tanhInPlace(address, values.length);
    values.set(workspace.doubles(address, values.length));
    return values;
  });
}
