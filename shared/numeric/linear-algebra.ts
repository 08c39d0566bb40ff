import { type Matrix, rowRange, transpose, zeroMatrix } from "./matrix.ts";
import { type Workspace, withWorkspace } from "./workspace.ts";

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

/** The address of ZᵀVZ's lower triangle, for Z = [left right]. */
function loadGram(workspace: Workspace, left: Matrix, right: Matrix, rowWeights?: Float64Array): number {
  requireEqualSizes("rows on the right", right.rows, left.rows);
  if (rowWeights) requireEqualSizes("row weights", rowWeights.length, left.rows);
  const size = left.columns + right.columns;
  const target = workspace.zeros(size * size);
  for (let first = 0; first < left.rows; first += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, left.rows - first);
    workspace.scoped(() => {
      const leftAt = workspace.copyIn(rowRange(left, first, count).data);
      const rightAt = workspace.copyIn(rowRange(right, first, count).data);
      const weights = workspace.copyIn(rowWeights?.subarray(first, first + count) ?? new Float64Array(count).fill(1));
      const panels = workspace.reserve((size + 3) * count);
      workspace.kernels.addGram(target, leftAt, left.columns, rightAt, right.columns, count, weights, panels);
    });
  }
  return target;
}

/** XᵀVX, where V is the diagonal of the row weights, all ≥ 0. */
export function gram(matrix: Matrix, rowWeights?: Float64Array): Matrix {
  const size = matrix.columns;
  return withWorkspace((workspace) => {
    const address = loadGram(workspace, matrix, zeroMatrix(matrix.rows, 0), rowWeights);
    const data = workspace.doubles(address, size * size).slice();
    mirrorLowerTriangle(data, size);
    return { rows: size, columns: size, data };
  });
}

/** A's lower triangle and then the `count` columns of B, in the workspace as rows that start `stride` numbers apart. */
interface LoadedSystem {
  readonly address: number;
  readonly size: number;
  readonly count: number;
  readonly stride: number;
}

function solveLoaded(workspace: Workspace, system: LoadedSystem, leastPivotShare: number): Matrix | null {
  const { address, size, count, stride } = system;
  const panels = workspace.reserve((size + 3) * CHOLESKY_BLOCK_WIDTH);
  const cells = workspace.doubles(address, (size + count) * stride);
  const diagonal = new Float64Array(size).map((_, index) => cells[index * (stride + 1)]);
  if (!workspace.kernels.factorCholesky(address, size, stride, panels, CHOLESKY_BLOCK_WIDTH)) return null;
  if (diagonal.some((entry, index) => cells[index * (stride + 1)] ** 2 < leastPivotShare * entry)) return null;
  const solution = zeroMatrix(size, count);
  for (let column = 0; column < count; column++) {
    const start = (size + column) * stride;
    workspace.kernels.solveCholesky(address, size, stride, address + 8 * start);
    for (let row = 0; row < size; row++) solution.data[row * count + column] = cells[start + row];
  }
  return solution;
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
    const address = workspace.copyInJoined(matrix.data, transpose(right).data);
    return solveLoaded(workspace, { address, size, count: right.columns, stride: size }, leastPivotShare);
  });
}

/** (XᵀVX + diag(ridge))⁻¹XᵀVY in one pass over the rows, or null as for `trySolvePositiveDefinite`. */
export function trySolveNormalEquations(
  problem: { features: Matrix; targets: Matrix; ridge: Float64Array; rowWeights?: Float64Array },
  leastPivotShare: number,
): Matrix | null {
  const { features, targets, ridge, rowWeights } = problem;
  const [size, count] = [features.columns, targets.columns];
  const stride = size + count;
  return withWorkspace((workspace) => {
    const address = loadGram(workspace, features, targets, rowWeights);
    const cells = workspace.doubles(address, stride * stride);
    for (let index = 0; index < size; index++) cells[index * (stride + 1)] += ridge[index];
    return solveLoaded(workspace, { address, size, count, stride }, leastPivotShare);
  });
}

/** (XXᵀ + ridge·I)⁻¹XQᵀ, or null as for `trySolvePositiveDefinite`. */
export function trySolveRowProducts(
  problem: { features: Matrix; queries: Matrix; ridge: number },
  leastPivotShare: number,
): Matrix | null {
  const { features, queries, ridge } = problem;
  requireEqualSizes("columns in the queries", queries.columns, features.columns);
  const [size, count] = [features.rows, queries.rows];
  const stride = size + count;
  return withWorkspace((workspace) => {
    const address = workspace.zeros(stride * stride);
    const panels = workspace.reserve((stride + 3) * BLOCK_ROWS);
    const stacked = workspace.copyInJoined(features.data, queries.data);
    workspace.kernels.addRowGram(address, stacked, stride, features.columns, panels, BLOCK_ROWS);
    const cells = workspace.doubles(address, stride * stride);
    for (let index = 0; index < size; index++) cells[index * (stride + 1)] += ridge;
    return solveLoaded(workspace, { address, size, count, stride }, leastPivotShare);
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
