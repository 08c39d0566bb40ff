import type { Matrix } from "./matrix.ts";

function addRow(data: Float64Array, start: number, totals: Float64Array, squares: Float64Array): void {
  for (let column = 0; column < totals.length; column++) {
    const value = data[start + column];
    totals[column] += value;
    squares[column] += value * value;
  }
}

/** The mean and standard deviation of each column, for values that are not far from 0. */
export function columnMoments({ rows, columns, data }: Matrix): { means: Float64Array; deviations: Float64Array } {
  const totals = new Float64Array(columns);
  const squares = new Float64Array(columns);
  for (let start = 0; start < data.length; start += columns) addRow(data, start, totals, squares);
  const means = totals.map((total) => total / rows);
  return { means, deviations: means.map((mean, column) => Math.sqrt(Math.max(squares[column] / rows - mean ** 2, 0))) };
}
