// Ridge regression:  B = argmin Σᵢ vᵢ·|yᵢ − Bᵀxᵢ|² + Σⱼ λⱼ·|Bⱼ|²,  where Bⱼ is the row of feature j.
import { solveOverdetermined, solveUnderdetermined } from "./least-squares.ts";
import {
  gram,
  multiply,
  requireEqualSizes,
  trySolveNormalEquations,
  trySolvePositiveDefinite,
  trySolveRowProducts,
} from "./linear-algebra.ts";
import { type Matrix, rowOf, rowRange, transpose, zeroMatrix } from "./matrix.ts";

export interface RidgeOptions {
  /** λ ≥ 0, for all features or for each. */
  readonly penalty: number | Float64Array;
  /** v ≥ 0; 1 for every row by default. */
  readonly rowWeights?: Float64Array;
}

/** Normal equations that lose more than six digits give way to QR, which is slower. */
const LEAST_PIVOT_SHARE = 1e-6;

function scaleRows(matrix: Matrix, scales: Float64Array | undefined): Matrix {
  if (!scales) return matrix;
  const data = new Float64Array(matrix.data.length);
  for (let row = 0, cell = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.columns; column++, cell++) data[cell] = scales[row] * matrix.data[cell];
  }
  return { ...matrix, data };
}

/** The matrix with `count` more rows, which are zero but for the given diagonal. */
function extend(matrix: Matrix, count: number, diagonal: Float64Array = new Float64Array()): Matrix {
  const result = zeroMatrix(matrix.rows + count, matrix.columns);
  result.data.set(matrix.data);
  diagonal.forEach((value, index) => {
    rowOf(result, matrix.rows + index)[index] = value;
  });
  return result;
}

function requireFinite(values: Float64Array): void {
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) continue;
    throw new RangeError("Ridge regression needs finite features and targets, and finite row weights of 0 or more");
  }
}

/** B = (XᵀVX + Λ)⁻¹XᵀVY */
function solvePrimal(features: Matrix, targets: Matrix, penalties: Float64Array, rowWeights?: Float64Array): Matrix {
  const solution = trySolveNormalEquations({ features, targets, ridge: penalties, rowWeights }, LEAST_PIVOT_SHARE);
  if (solution) return solution;

  const count = features.columns;
  const roots = rowWeights?.map(Math.sqrt);
  const stacked = extend(scaleRows(features, roots), count, penalties.map(Math.sqrt));
  requireFinite(stacked.data);
  const stable = solveOverdetermined(stacked, extend(scaleRows(targets, roots), count));
  if (!stable) throw new RangeError("Some features are mixes of the others: give them a larger ridge penalty");
  return stable;
}

/** With Z = V^½·X·Λ^−½, B = Λ^−½·Zᵀ(ZZᵀ + I)⁻¹V^½·Y, whose system has only as many unknowns as X has rows. */
function solveDual(features: Matrix, targets: Matrix, penalties: Float64Array, rowWeights?: Float64Array): Matrix {
  const { rows, columns } = features;
  const roots = rowWeights?.map(Math.sqrt);
  const featureScales = penalties.map((penalty) => 1 / Math.sqrt(penalty));
  const scaledColumns = scaleRows(transpose(scaleRows(features, roots)), featureScales);
  const scaledTargets = scaleRows(targets, roots);
  const system = gram(scaledColumns);
  for (let index = 0; index < rows; index++) system.data[index * (rows + 1)] += 1;
  const dual = trySolvePositiveDefinite(system, scaledTargets, LEAST_PIVOT_SHARE);
  if (dual) return scaleRows(multiply(scaledColumns, dual), featureScales);

  // The same B leads the smallest solution of [Z I]·B = V^½·Y.
  const wide = transpose(extend(scaledColumns, rows, new Float64Array(rows).fill(1)));
  return scaleRows(rowRange(solveUnderdetermined(wide, scaledTargets), 0, columns), featureScales);
}

/** Rows are examples. The result has a row for each feature and a column for each target; there is no intercept. */
export function solveRidge(features: Matrix, targets: Matrix, { penalty, rowWeights }: RidgeOptions): Matrix {
  const penalties = typeof penalty === "number" ? new Float64Array(features.columns).fill(penalty) : penalty;
  requireEqualSizes("rows of targets", targets.rows, features.rows);
  requireEqualSizes("penalties", penalties.length, features.columns);
  if (rowWeights) requireEqualSizes("row weights", rowWeights.length, features.rows);
  const invalid = penalties.find((value) => !(value >= 0 && Number.isFinite(value)));
  if (invalid !== undefined) throw new RangeError(`A ridge penalty must be finite and 0 or more, not ${invalid}`);

  const isDual = features.rows < features.columns && !penalties.includes(0);
  const solution = (isDual ? solveDual : solvePrimal)(features, targets, penalties, rowWeights);
  requireFinite(solution.data);
  return solution;
}

/**
 * Q·B, with a row for each query. With fewer examples than features, it is Q·Xᵀ(XXᵀ + λI)⁻¹·Y taken from the left,
 * which never forms B and is quicker for a few queries.
 */
export function predictByRidge(features: Matrix, targets: Matrix, queries: Matrix, penalty: number): Matrix {
  const isDual = features.rows < features.columns && penalty > 0 && Number.isFinite(penalty);
  const exampleWeights = isDual && trySolveRowProducts({ features, queries, ridge: penalty }, LEAST_PIVOT_SHARE);
  if (!exampleWeights) return multiply(queries, solveRidge(features, targets, { penalty }));
  requireFinite(targets.data);
  return multiply(transpose(exampleWeights), targets);
}
