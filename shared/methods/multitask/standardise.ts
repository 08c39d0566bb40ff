import { type Matrix, rowOf, transpose } from "../../numeric/matrix.ts";
import { mean } from "../../numeric/statistics.ts";
import type { SiteRows } from "./site-rows.ts";

interface Scale {
  readonly centre: number;
  readonly spread: number;
}

/** The mean and standard deviation of each of one site's columns. */
export interface Scales {
  readonly features: readonly Scale[];
  readonly target: Scale;
}

function scaleOf(values: Float64Array): Scale {
  const centre = mean(values);
  const spread = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  // The spread of a constant is rounding error, which must not be blown up.
  return { centre, spread: spread > 1e-9 * Math.abs(centre) ? spread : 1 };
}

function score(value: number, { centre, spread }: Scale): number {
  return (value - centre) / spread;
}

export function scalesOf({ features, targets }: SiteRows): Scales {
  const columns = transpose(features);
  return {
    features: Array.from({ length: columns.rows }, (_, column) => scaleOf(rowOf(columns, column))),
    target: scaleOf(targets),
  };
}

export function standardFeatures(features: Matrix, scales: Scales): Matrix {
  return {
    ...features,
    data: features.data.map((value, cell) => score(value, scales.features[cell % features.columns])),
  };
}

export function standardRows({ features, targets }: SiteRows, scales: Scales): SiteRows {
  return { features: standardFeatures(features, scales), targets: targets.map((value) => score(value, scales.target)) };
}
