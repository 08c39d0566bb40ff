// The models' view of the counts: level = log(count + 1), with missed reports filled in and spikes clipped.
// Each week is held against what the weeks before it and the other regions lead one to expect:
//
//   expected = last level + median change of all regions + 0.3 · the region's own drift
//   level    = expected + (log(count + 1) − expected, limited to 2.5 typical surprises)

import { clamp, countPresent, median } from "../numeric/statistics.ts";
import type { Cells, WeekGrid } from "../series/week-grid.ts";

/** At least the longest horizon, so that no example spans such a gap. */
export const LONG_GAP_WEEKS = 4;
/** With fewer, the other regions cannot tell a signal from noise. */
export const FEW_REGIONS = 5;
/** Above this weekly count, a zero is a missed report. */
const SILENCE_FLOOR = 20;

export interface Levels {
  readonly level: Cells;
  /** The part of a surprise that was clipped off. */
  readonly cut: Cells;
  /** Weeks since the region's first report or last long gap, counting from 1; 0 before the one and within the other. */
  readonly run: Cells;
  /** Weeks since the last report that is believed. */
  readonly unreported: Cells;
}

/** Draws lines over long gaps and holds the ends level, only so that the filters can run through them. */
function bridgeGaps(counts: Float64Array): { bridged: Float64Array; run: Float64Array } {
  const bridged = counts.map(Math.log1p);
  const run = new Float64Array(counts.length);
  let previous = -1;
  for (let week = 0; week < counts.length; week++) {
    if (Number.isNaN(counts[week])) continue;
    const startsRun = previous < 0 || week - previous > LONG_GAP_WEEKS;
    for (let between = previous + 1; between < week; between++) {
      const share = (between - previous) / (week - previous);
      if (!startsRun) run[between] = run[between - 1] + 1;
      else bridged[between] = previous < 0 ? bridged[week] : (1 - share) * bridged[previous] + share * bridged[week];
    }
    run[week] = startsRun ? 1 : run[week - 1] + 1;
    previous = week;
  }
  if (previous < 0 || counts.length - previous > LONG_GAP_WEEKS) bridged.fill(bridged[previous] ?? 0, previous + 1);
  else for (let week = previous + 1; week < counts.length; week++) run[week] = run[week - 1] + 1;
  return { bridged, run };
}

export function repairLevels(grid: WeekGrid, counts: readonly Float64Array[]): Levels {
  const bridges = counts.map(bridgeGaps);
  const raw = grid.fromSeries(bridges.map(({ bridged }) => bridged));
  const run = grid.fromSeries(bridges.map((bridge) => bridge.run));
  const level = raw.slice();
  const cut = new Float64Array(grid.size);
  const unreported = new Float64Array(grid.size);
  const typical = new Float64Array(grid.regions).fill(0.3);
  const drift = new Float64Array(grid.regions);
  const changes = new Float64Array(grid.regions);

  const isMissed = (cell: number): boolean =>
    Number.isNaN(raw[cell]) || (raw[cell] === 0 && level[grid.before(cell)] > Math.log1p(SILENCE_FLOOR));

  function repairCell(cell: number, region: number, shared: number): void {
    const before = grid.before(cell);
    const missed = isMissed(cell);
    unreported[cell] = missed || run[cell] === 0 ? unreported[before] + 1 : 0;
    if (run[cell] <= 1) {
      drift[region] = 0;
      return;
    }
    const expected = level[before] + shared + 0.3 * drift[region];
    let surprise = missed ? 0 : raw[cell] - expected;
    // After a missed report, a jump is two weeks reported as one.
    if (unreported[before] > 0 && surprise > 0.4) surprise = Math.max(surprise - Math.LN2, 0);
    const countingNoise = 0.8 * Math.exp(-level[before] / 2);
    const persists = cut[before] * surprise > 0;
    const limit = (persists ? 3 : 1) * 2.5 * Math.max(typical[region], 0.08, countingNoise);
    const kept = clamp(surprise, -limit, limit);
    level[cell] = Math.max(expected + kept, 0);
    cut[cell] = surprise - kept;
    drift[region] = (drift[region] + level[cell] - level[before] - shared) / 2;
    if (!missed) typical[region] += 0.15 * (Math.min(Math.abs(surprise), 2 * limit) - typical[region]);
  }

  for (let week = 1; week < grid.weeks; week++) {
    for (let region = 0; region < grid.regions; region++) {
      const cell = grid.cell(week, region);
      const last = level[grid.before(cell)];
      changes[region] = run[cell] > 1 && !isMissed(cell) && last + raw[cell] > 0 ? raw[cell] - last : Number.NaN;
    }
    const shared = countPresent(changes) < FEW_REGIONS ? 0 : median(changes);
    for (let region = 0; region < grid.regions; region++) repairCell(grid.cell(week, region), region, shared);
  }
  return { level, cut, run, unreported };
}
