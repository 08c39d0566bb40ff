import { clamp, countPresent, mean } from "../numeric/statistics.ts";
import type { Cells, WeekGrid } from "../series/week-grid.ts";
import { FEW_REGIONS, type Levels } from "./levels.ts";
import { neighbourGrowth } from "./neighbours.ts";

/** A wave is unlike those before from this many times the usual size, and wholly so at half as much again. */
const UNFAMILIAR_HEIGHT = 12;
const LEAST_INFORMATIVE_SIZE = 3;

interface Sizes {
  /** The repaired count + 1. */
  readonly size: Cells;
  /** Its average over the last few weeks, and over the years. */
  readonly recentSize: Cells;
  readonly usualSize: Cells;
  /** 1, falling to 0 for a wave so far above the usual size that the past says little about it. */
  readonly familiarity: Cells;
  /** From 0 where the recent counts are all zero, to 1 where they are large enough to follow an epidemic's course. */
  readonly substance: Cells;
  /** The deviation of a Poisson count with the recent mean, as a share of the size. */
  readonly countingNoise: Cells;
}

/** What the models know of each region in each week. */
export interface Signals extends Levels, Sizes {
  readonly grid: WeekGrid;
  /** 1 where the region is reporting, with counts large enough to show a trend; otherwise 0. */
  readonly informative: Cells;
  /** How many regions are informative, for each week. */
  readonly peers: Float64Array;
  /** The week's change in level, which is the part `common` to all regions plus the region's `own`. */
  readonly growth: Cells;
  readonly common: Cells;
  readonly own: Cells;
  readonly smoothGrowth: Cells;
  readonly smoothCommon: Cells;
  /** How far `own` usually jumps from week to week. */
  readonly volatility: Cells;
  /** From 0 to 1: how much of `own` to put down to noise. */
  readonly noise: Cells;
  /** The level above its average of the last half year or so. */
  readonly height: Cells;
  readonly commonHeight: Cells;
  /** The `own` growth of the regions that usually move with this one. */
  readonly neighbours: Cells;
  /** How much the region has gained on the others over about the last 2, 5 and 10 weeks. */
  readonly leads: { readonly short: Cells; readonly medium: Cells; readonly long: Cells };
  /** The size as a share of the region's highest so far. */
  readonly peakShare: Cells;
}

export function clip(value: number, limit: number): number {
  return clamp(value, -limit, limit);
}

/** Each week's mean over the informative regions, without the lowest and highest fifth; 0 when there are none. */
function acrossRegions(grid: WeekGrid, values: Cells, informative: Cells): Float64Array {
  const counted = grid.fill((cell) => (informative[cell] ? values[cell] : Number.NaN));
  return Float64Array.from({ length: grid.weeks }, (_, week) => {
    const sorted = grid.week(counted, week).sort();
    const count = countPresent(sorted);
    const trimmed = Math.floor(count * 0.2);
    return mean(sorted.subarray(trimmed, count - trimmed)) || 0;
  });
}

function commonGrowth(grid: WeekGrid, growth: Cells, informative: Cells, run: Cells): Cells {
  const common = acrossRegions(grid, growth, informative);
  const peers = grid.weekTotals(informative);
  const reporting = grid.weekTotals(run.map((weeks) => Number(weeks > 1)));
  for (let week = 1; week < grid.weeks; week++) {
    if (peers[week] >= FEW_REGIONS) continue;
    // An outbreak in one place among quiet ones is its own, and averaging over time stands in for more regions.
    const share = peers[week] / clamp(reporting[week], 1, FEW_REGIONS);
    common[week] = (share * common[week] + common[week - 1]) / 2;
  }
  return grid.fromWeeks(common);
}

function sizesOf(grid: WeekGrid, level: Cells): Sizes {
  const size = level.map(Math.exp);
  const recentSize = grid.smooth(size, 0.3);
  const meanSize = grid.accumulate(
    size,
    (running, value, cell) => running + (value - running) / (grid.weekOf(cell) + 1),
  );
  const usualSize = grid.smooth(size, 0.01).map((longRun, cell) => Math.max(longRun, meanSize[cell]));
  const substance = recentSize.map((recent) => Math.min((recent - 1) / (LEAST_INFORMATIVE_SIZE - 1), 1));
  return {
    size,
    recentSize,
    usualSize,
    substance,
    familiarity: grid.fill((cell) => clamp(3 - (2 * size[cell]) / usualSize[cell] / UNFAMILIAR_HEIGHT, 0, 1)),
    countingNoise: grid.fill((cell) => Math.sqrt(recentSize[cell] - 0.9) / Math.sqrt(size[cell] * recentSize[cell])),
  };
}

export function signalsOf(grid: WeekGrid, levels: Levels): Signals {
  const { level, run } = levels;
  const sizes = sizesOf(grid, level);
  const { substance } = sizes;
  const informative = grid.fill((cell) => Number(run[cell] > 1 && substance[cell] === 1));
  const growth = grid.fill((cell) => (run[cell] === 1 ? 0 : clip(level[cell] - level[grid.before(cell)], 1)));
  const common = commonGrowth(grid, growth, informative, run);
  const own = grid.fill((cell) => growth[cell] - substance[cell] * common[cell]);
  const jumps = grid.fill((cell) => Math.abs(own[cell] - own[grid.before(cell)]) / 1.4);
  const volatility = grid.smooth(jumps, 0.12).map((jump) => jump + 0.02);
  const usualLevel = grid.smooth(level, 0.04);
  const height = grid.fill((cell) => clip(level[cell] - usualLevel[cell], 2.5));
  const highest = grid.accumulate(grid.smooth(level, 0.5), (running, value) => Math.max(running, value));
  const leadFading = (rate: number): Cells =>
    grid.accumulate(own, (lead, gain) => (1 - rate) * (lead + gain)).map((lead) => clip(lead, 1.5));
  return {
    ...levels,
    ...sizes,
    grid,
    informative,
    peers: grid.weekTotals(informative),
    growth,
    common,
    own,
    smoothGrowth: grid.smooth(growth, 0.5),
    smoothCommon: grid.smooth(common, 0.4),
    volatility,
    noise: volatility.map((value) => value / (value + 0.15)),
    height,
    commonHeight: grid.fromWeeks(acrossRegions(grid, height, informative)),
    leads: { short: leadFading(0.4), medium: leadFading(0.2), long: leadFading(0.1) },
    neighbours: neighbourGrowth(
      grid,
      own.map((value, cell) => informative[cell] * clip(value, 0.5)),
      level,
    ),
    peakShare: grid.fill((cell) => Math.exp(clamp(level[cell] - highest[cell], -5, 0.5))),
  };
}
