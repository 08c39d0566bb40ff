// Z is the table with each column standardised (n − 1 standard deviation). The components are the eigenvectors of
// ZᵀZ/n, by decreasing eigenvalue. A missing value stands at its column's mean, and a column that never varies is 0.

import { symmetricEigen } from "../../numeric/decompositions.ts";
import { gram } from "../../numeric/linear-algebra.ts";
import { dot, matrixFromRows, rowOf, transpose } from "../../numeric/matrix.ts";
import { mean } from "../../numeric/statistics.ts";
import { standardDeviation } from "./standard-deviation.ts";

/** One place's indicators. NaN is missing. */
export type IndicatorRow = readonly number[];

export interface PrincipalComponents {
  readonly eigenvalues: readonly number[];
  /** Each is signed so that its largest entry is positive. */
  readonly components: readonly Float64Array[];
  scoresOf(row: IndicatorRow): number[];
}

/** Below this share of its mean, a column's spread is only rounding. */
const ROUNDING = 1e-12;

function standardiser(column: readonly number[]): (value: number) => number {
  const centre = mean(column);
  const deviation = standardDeviation(column);
  const varies = deviation > ROUNDING * Math.abs(centre);
  return (value) => (varies && !Number.isNaN(value) ? (value - centre) / deviation : 0);
}

function withLargestPositive(vector: Float64Array): Float64Array {
  const largest = vector.reduce((most, entry) => (Math.abs(entry) > Math.abs(most) ? entry : most), 0);
  return vector.map((entry) => entry * Math.sign(largest));
}

export function principalComponents(rows: readonly IndicatorRow[]): PrincipalComponents {
  const standardisers = rows[0].map((_, column) => standardiser(rows.map((row) => row[column])));
  const standardise = (row: IndicatorRow): number[] => row.map((value, column) => standardisers[column](value));
  const { values, vectors } = symmetricEigen(gram(matrixFromRows(rows.map(standardise))));
  const byComponent = transpose(vectors);
  const components = standardisers.map((_, index) => withLargestPositive(rowOf(byComponent, index)));
  return {
    eigenvalues: Array.from(values, (value) => value / rows.length),
    components,
    scoresOf: (row) => {
      const standardised = standardise(row);
      return components.map((component) => dot(component, standardised));
    },
  };
}
