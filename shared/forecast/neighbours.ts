// Waves move through groups of regions together. A region's neighbours are those whose own growth has gone with its
// own in the past, so they need no map and no travel table.

import { multiply, multiplyTransposed } from "../numeric/linear-algebra.ts";
import { dot, matrixFromRows, rowOf } from "../numeric/matrix.ts";
import { sum } from "../numeric/statistics.ts";
import type { Cells, WeekGrid } from "../series/week-grid.ts";

/** Only the largest regions can be neighbours, which keeps the cost linear in the number of regions. */
const MOST_CANDIDATES = 64;

function unitLength(series: Float64Array): Float64Array {
  const length = Math.sqrt(dot(series, series) + 1e-9);
  return series.map((value) => value / length);
}

/** The weighted mean of the neighbours' `own` growth, which must be 0 where it says nothing. */
export function neighbourGrowth(grid: WeekGrid, own: Cells, level: Cells): Cells {
  const regions = Array.from({ length: grid.regions }, (_, region) => region);
  const totals = regions.map((region) => sum(grid.series(level, region)));
  const candidates = regions.toSorted((left, right) => totals[right] - totals[left]).slice(0, MOST_CANDIDATES);
  const smoothOwn = grid.smooth(own, 0.3);
  const courses = regions.map((region) => unitLength(grid.series(smoothOwn, region)));
  const weights = multiplyTransposed(
    matrixFromRows(courses),
    matrixFromRows(candidates.map((region) => courses[region])),
  );
  for (const region of regions) {
    const likeness = rowOf(weights, region).map((correlation, candidate) =>
      candidates[candidate] === region ? 0 : Math.max(correlation, 0) ** 3,
    );
    const total = sum(likeness) + 0.05;
    rowOf(weights, region).set(likeness.map((value) => value / total));
  }
  const growth = multiply(weights, matrixFromRows(candidates.map((region) => grid.series(own, region))));
  return grid.fromSeries(regions.map((region) => rowOf(growth, region)));
}
