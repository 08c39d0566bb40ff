import { gram, multiplyVector } from "../../numeric/linear-algebra.ts";
import { dot, type Matrix, pickRows, rowOf, transpose } from "../../numeric/matrix.ts";

/** One site's private data: X, with a row for each observation, and y. */
export interface SiteRows {
  readonly features: Matrix;
  readonly targets: Float64Array;
}

export const FOLD_COUNT = 5;

export function selectRows({ features, targets }: SiteRows, keep: (row: number) => boolean): SiteRows {
  const kept = [...targets.keys()].filter(keep);
  return { features: pickRows(features, kept), targets: new Float64Array(kept.map((row) => targets[row])) };
}

/** Row i belongs to fold i mod 5. */
export function splitFold(rows: SiteRows, fold: number | null): { training: SiteRows; heldOut: SiteRows } {
  return {
    training: selectRows(rows, (row) => row % FOLD_COUNT !== fold),
    heldOut: selectRows(rows, (row) => row % FOLD_COUNT === fold),
  };
}

/** |y − Xw|² */
export function squaredError({ features, targets }: SiteRows, weights: Float64Array): number {
  return targets.reduce((total, target, row) => total + (target - dot(rowOf(features, row), weights)) ** 2, 0);
}

/** A = XᵀX/n and b = Xᵀy/n. */
export function moments({ features, targets }: SiteRows): { second: Matrix; cross: Float64Array } {
  const products = gram(features);
  return {
    second: { ...products, data: products.data.map((value) => value / targets.length) },
    cross: multiplyVector(transpose(features), targets).map((value) => value / targets.length),
  };
}
