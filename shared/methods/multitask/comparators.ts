import { solvePositiveDefinite } from "../../numeric/linear-algebra.ts";
import { diagonalMatrix, type Matrix, matrixFromRows, rowOf, zeroMatrix } from "../../numeric/matrix.ts";
import { solveRidge } from "../../numeric/ridge.ts";
import { moments, type SiteRows } from "./site-rows.ts";

/** (A + λI) w = b: the penalty is set against the mean loss, as in the multitask objective. */
function ridgeWeights({ features, targets }: SiteRows, penalty: number): Float64Array {
  const column = { rows: targets.length, columns: 1, data: targets };
  return solveRidge(features, column, { penalty: penalty * targets.length }).data;
}

function pooledRows(sites: readonly SiteRows[]): SiteRows {
  return {
    features: matrixFromRows(
      sites.flatMap(({ features, targets }) => [...targets.keys()].map((row) => rowOf(features, row))),
    ),
    targets: Float64Array.from(sites.flatMap(({ targets }) => [...targets])),
  };
}

/** One ridge regression for each site, which learns nothing from the others. */
export function localWeights(sites: readonly SiteRows[], penalty: number): Matrix {
  return matrixFromRows(sites.map((rows) => ridgeWeights(rows, penalty)));
}

/** One ridge regression on everyone's rows, repeated for each site. */
export function pooledWeights(sites: readonly SiteRows[], penalty: number): Matrix {
  const weights = ridgeWeights(pooledRows(sites), penalty);
  return matrixFromRows(sites.map(() => weights));
}

/** What the rounds converge to for a fixed C, solved centrally: (blockdiag(A_t) + λ C⁻¹ ⊗ I) w = b. */
export function closedFormWeights(sites: readonly SiteRows[], covariance: Matrix, penalty: number): Matrix {
  const featureCount = sites[0].features.columns;
  const precision = solvePositiveDefinite(covariance, diagonalMatrix(sites.length, 1));
  const system = zeroMatrix(sites.length * featureCount, sites.length * featureCount);
  const rightSide = zeroMatrix(system.rows, 1);
  sites.forEach((rows, site) => {
    const { second, cross } = moments(rows);
    rightSide.data.set(cross, site * featureCount);
    for (let feature = 0; feature < featureCount; feature++) {
      const equation = rowOf(system, site * featureCount + feature);
      equation.set(rowOf(second, feature), site * featureCount);
      rowOf(precision, site).forEach((value, other) => {
        equation[other * featureCount + feature] += penalty * value;
      });
    }
  });
  return { rows: sites.length, columns: featureCount, data: solvePositiveDefinite(system, rightSide).data };
}
