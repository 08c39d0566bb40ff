import { type Matrix, zeroMatrix } from "../numeric/matrix.ts";
import type { Cells } from "../series/week-grid.ts";
import type { Season } from "./season.ts";
import { clip, type Signals } from "./signals.ts";

/** A predictor, as known in a cell's week. The factors in front set how hard the ridge penalty bears on each. */
export type Feature = (cell: number) => number;

export function featureMatrix(features: readonly Feature[], cells: Int32Array): Matrix {
  const matrix = zeroMatrix(cells.length, features.length);
  features.forEach((feature, column) => {
    for (let row = 0; row < cells.length; row++) matrix.data[row * matrix.columns + column] = feature(cells[row]);
  });
  return matrix;
}

export function historyFeatures(signals: Signals): Feature[] {
  const { grid, own, noise, cut, common, smoothCommon, smoothGrowth, height, commonHeight, lead, peakShare } = signals;
  const lagged =
    (values: Cells, weeks: number): Feature =>
    (cell) =>
      values[grid.before(cell, weeks)];
  const rising: Feature = (cell) => Math.max(smoothGrowth[cell], 0);
  return [
    ...[0, 1, 2, 3].map((weeks) => lagged(own, weeks)),
    ...[0, 1, 2].map(
      (weeks): Feature =>
        (cell) =>
          noise[cell] * own[grid.before(cell, weeks)],
    ),
    (cell) => clip(cut[cell], 1),
    ...[0, 1, 2].map((weeks) => lagged(common, weeks)),
    lagged(smoothCommon, 3),
    (cell) => 0.3 * height[cell],
    (cell) => 0.3 * commonHeight[cell],
    (cell) => 0.5 * lead[cell],
    (cell) => 0.5 * (peakShare[cell] - 0.4),
    (cell) => peakShare[cell] * rising(cell),
    (cell) => Math.max(height[cell], 0) * rising(cell),
  ];
}

/** What the calendar says of the change from a cell's week to the one `ahead` weeks later. */
export function calendarFeatures({ grid }: Signals, season: Season, ahead: number): Feature[] {
  const toCome =
    (growth: Cells): Feature =>
    (cell) => {
      let total = 0;
      for (let week = 1; week <= ahead; week++) total += growth[grid.after(cell, week)];
      return total;
    };
  const justPast =
    (growth: Cells): Feature =>
    (cell) =>
      growth[cell] + growth[grid.before(cell)];
  return [
    toCome(season.common),
    justPast(season.common),
    ...season.holidays.map(
      (flag): Feature =>
        (cell) =>
          0.5 * (flag[grid.after(cell, ahead)] - flag[cell]),
    ),
    ...season.holidays.slice(0, 2).map(
      (flag): Feature =>
        (cell) =>
          0.5 * flag[grid.before(cell)],
    ),
  ];
}

/** What the recurrent networks read, one week at a time. */
export function sequenceFeatures({ growth, common, height, noise, peakShare }: Signals): Feature[] {
  return [
    (cell) => 2 * growth[cell],
    (cell) => 3 * common[cell],
    (cell) => 0.5 * height[cell],
    (cell) => noise[cell] - 0.4,
    (cell) => peakShare[cell] - 0.4,
  ];
}
