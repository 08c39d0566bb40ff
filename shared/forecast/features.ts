import { type Matrix, zeroMatrix } from "../numeric/matrix.ts";
import type { Cells } from "../series/week-grid.ts";
import type { Season } from "./season.ts";
import { clip, type Signals } from "./signals.ts";

/** A predictor, as known in a cell's week. The larger its factor, the less a ridge penalty holds it back. */
export type Feature = (cell: number) => number;

function fillColumn({ columns, data }: Matrix, column: number, feature: Feature, cells: Int32Array): void {
  for (let row = 0; row < cells.length; row++) data[row * columns + column] = feature(cells[row]);
}

export function featureMatrix(features: readonly Feature[], cells: Int32Array): Matrix {
  const matrix = zeroMatrix(cells.length, features.length);
  for (const [column, feature] of features.entries()) fillColumn(matrix, column, feature, cells);
  return matrix;
}

/** Recent growth: the region's own, its neighbours' and that of all regions. */
function growthFeatures({ grid, own, noise, cut, neighbours, common, smoothCommon }: Signals): Feature[] {
  const lags = (values: Cells, weeks: number[], factor = 1): Feature[] =>
    weeks.map((back) => (cell) => factor * values[grid.before(cell, back)]);
  const whereNoisy =
    (feature: Feature): Feature =>
    (cell) =>
      noise[cell] * feature(cell);
  return [
    ...lags(own, [0, 1, 2, 3]),
    ...lags(own, [0, 1, 2]).map(whereNoisy),
    (cell) => clip(cut[cell], 1),
    ...lags(neighbours, [0, 1, 2], 2),
    ...lags(common, [0, 1, 2]),
    ...lags(smoothCommon, [3]),
  ];
}

/** Where the region stands in its wave. */
function waveFeatures({ smoothGrowth, height, commonHeight, leads, peakShare }: Signals): Feature[] {
  const rising: Feature = (cell) => Math.max(smoothGrowth[cell], 0);
  return [
    (cell) => 0.3 * height[cell],
    (cell) => 0.3 * commonHeight[cell],
    (cell) => 0.5 * leads.long[cell],
    (cell) => 0.5 * (peakShare[cell] - 0.4),
    (cell) => peakShare[cell] * rising(cell),
    (cell) => Math.max(height[cell], 0) * rising(cell),
  ];
}

/** A small count that has strayed from the other regions' course has mostly done so by chance. */
function smallCountFeatures({ size, leads }: Signals): Feature[] {
  const countingNoise: Feature = (cell) => 1.5 / Math.sqrt(size[cell]);
  return [
    countingNoise,
    (cell) => countingNoise(cell) * leads.short[cell],
    (cell) => countingNoise(cell) * leads.medium[cell],
  ];
}

export function historyFeatures(signals: Signals): Feature[] {
  return [...growthFeatures(signals), ...waveFeatures(signals), ...smallCountFeatures(signals)];
}

/** What the calendar says of the change from a cell's week to the one `ahead` weeks later. */
export function calendarFeatures({ grid }: Signals, season: Season, ahead: number): Feature[] {
  const toCome =
    (growth: Cells, factor: number): Feature =>
    (cell) => {
      let total = 0;
      for (let week = 1; week <= ahead; week++) total += growth[grid.after(cell, week)];
      return factor * total;
    };
  const justPast =
    (growth: Cells, factor: number): Feature =>
    (cell) =>
      factor * (growth[cell] + growth[grid.before(cell)]);
  return [
    toCome(season.common, 1),
    justPast(season.common, 1),
    toCome(season.own, 1.5),
    justPast(season.own, 1.5),
    ...season.harmonics.map(
      (wave): Feature =>
        (cell) =>
          0.17 * wave[cell],
    ),
    ...season.holidays.flatMap((flag): Feature[] => [
      (cell) => 0.5 * (flag[grid.after(cell, ahead)] - flag[cell]),
      (cell) => 1 * flag[cell],
      (cell) => 0.7 * flag[grid.before(cell)],
    ]),
  ];
}

/** What the recurrent networks read, one week at a time. */
export function sequenceFeatures({ growth, common, neighbours, height, noise, peakShare }: Signals): Feature[] {
  return [
    (cell) => 2 * growth[cell],
    (cell) => 3 * common[cell],
    (cell) => 5 * neighbours[cell],
    (cell) => 0.5 * height[cell],
    (cell) => noise[cell] - 0.4,
    (cell) => peakShare[cell] - 0.4,
  ];
}
