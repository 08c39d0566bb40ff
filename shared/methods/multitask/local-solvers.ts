// A site's two ways to improve its dual vector α, given its weights w and the caution q = σ C_tt / λ.
// Its share of the duality gap is |y − Xw − α|² / 2n, since at the optimum α is the residual.

import { solvePositiveDefinite } from "../../numeric/linear-algebra.ts";
import { diagonalMatrix, dot, type Matrix, rowOf } from "../../numeric/matrix.ts";
import { moments, type SiteRows, squaredError } from "./site-rows.ts";

export interface LocalSolver {
  /** Moves α, and gives the resulting change Δv in v = Xᵀα/n. */
  step(weights: Float64Array, caution: number): Float64Array;
  /** |y − Xw|² / 2n */
  loss(weights: Float64Array): number;
  gap(weights: Float64Array): number;
}

/** One row of a matrix times a vector. For so few features, a call into the kernels would cost more than it saves. */
function rowTimes({ data, columns }: Matrix, row: number, vector: Float64Array): number {
  let total = 0;
  for (let column = 0; column < columns; column++) total += data[row * columns + column] * vector[column];
  return total;
}

function quadraticForm(matrix: Matrix, vector: Float64Array): number {
  return vector.reduce((total, value, row) => total + value * rowTimes(matrix, row, vector), 0);
}

/** (I + qA)⁻¹ */
function dampedInverse(second: Matrix, caution: number): Matrix {
  const identity = diagonalMatrix(second.rows, 1);
  const damped = { ...second, data: second.data.map((value, cell) => identity.data[cell] + caution * value) };
  return solvePositiveDefinite(damped, identity);
}

/**
 * The exact step:  Δv = (I + qA)⁻¹ (b − v − Aw),  α ← y − X (w + q Δv),  with A = XᵀX/n and b = Xᵀy/n.
 * So α is always the residual of some weights. Only those are kept, and a round's cost does not grow with the rows.
 */
export function exactSolver(rows: SiteRows): LocalSolver {
  const { second, cross } = moments(rows);
  const meanSquare = dot(rows.targets, rows.targets) / rows.targets.length;
  const shared = new Float64Array(cross.length);
  const remainder = new Float64Array(cross.length);
  const dualWeights = new Float64Array(cross.length);
  let damping: { caution: number; inverse: Matrix } | null = null;

  const loss = (weights: Float64Array): number =>
    (meanSquare + quadraticForm(second, weights)) / 2 - dot(cross, weights);
  return {
    step(weights: Float64Array, caution: number): Float64Array {
      if (damping?.caution !== caution) damping = { caution, inverse: dampedInverse(second, caution) };
      const change = new Float64Array(cross.length);
      for (let feature = 0; feature < cross.length; feature++) {
        remainder[feature] = cross[feature] - shared[feature] - rowTimes(second, feature, weights);
      }
      for (let feature = 0; feature < cross.length; feature++) {
        change[feature] = rowTimes(damping.inverse, feature, remainder);
        shared[feature] += change[feature];
        dualWeights[feature] = weights[feature] + caution * change[feature];
      }
      return change;
    },
    loss,
    gap(weights: Float64Array): number {
      if (!damping) return loss(weights); // before the first step, α = 0
      const difference = dualWeights.map((value, feature) => value - weights[feature]);
      return quadraticForm(second, difference) / 2;
    },
  };
}

/**
 * Coordinate steps, one row i at a time and carrying on where the last round stopped:
 *   δ = (y_i − α_i − x_i·(w + q Δv)) / (1 + q |x_i|²/n),  α_i += δ,  Δv += δ x_i / n
 */
export function coordinateSolver(rows: SiteRows, rowsPerRound: number = rows.targets.length): LocalSolver {
  const { features, targets } = rows;
  const rowCount = targets.length;
  const dual = new Float64Array(rowCount);
  const slack = (row: number, weights: Float64Array): number =>
    targets[row] - dual[row] - rowTimes(features, row, weights);
  let visits = 0;
  return {
    step(weights: Float64Array, caution: number): Float64Array {
      const change = new Float64Array(features.columns);
      for (let visit = 0; visit < rowsPerRound; visit++) {
        const row = visits++ % rowCount;
        const values = rowOf(features, row);
        const curvature = 1 + (caution * dot(values, values)) / rowCount;
        const move = (slack(row, weights) - caution * dot(values, change)) / curvature;
        dual[row] += move;
        for (let feature = 0; feature < change.length; feature++)
          change[feature] += (move * values[feature]) / rowCount;
      }
      return change;
    },
    loss: (weights) => squaredError(rows, weights) / (2 * rowCount),
    gap: (weights) => dual.reduce((total, _, row) => total + slack(row, weights) ** 2, 0) / (2 * rowCount),
  };
}
