// The base forecast: an SEIR model that starts afresh in each region and week, from the level and growth rate r there.
// With latent and infectious periods of 3 days, each day
//
//   infections = R · S · I / 3       E += infections − E / 3       I += E / 3 − I / 3
//   S /= 1 + (infections − background) / pool                      R = (1 + 3r)²,  r fading by `persistence` a week
//
// so a wave burns out once it has used up a pool of some weeks' usual counts. One pool length and one persistence
// serve all regions: those that would have forecast best.

import { systematicSample } from "../numeric/order-statistics.ts";
import { quantile } from "../numeric/statistics.ts";
import { type ByHorizon, changeBetween, type Examples, WEEKS_AHEAD } from "./examples.ts";
import { clip, type Signals } from "./signals.ts";

const STAGE_DAYS = 3;
const POOL_WEEKS = [8, 15, 30, 60, 120];
const PERSISTENCES = [0.5, 0.7, 0.85, 1];
const EXAMPLES_TO_TUNE_ON = 500;

interface Start {
  /** The size that changes are measured from. */
  size: number;
  /** The same without the part that looks like noise. */
  steadySize: number;
  weeklyGrowth: number;
  /** Weekly counts: the one that the pool is refilled at, and the one that it is measured in. */
  background: number;
  usual: number;
}

interface Parameters {
  poolWeeks: number;
  persistence: number;
}

/** What serves while there are too few weeks to tune on. */
const CAUTIOUS: Parameters = { poolWeeks: 15, persistence: 0.5 };

function simulate(start: Start, { poolWeeks, persistence }: Parameters): number[] {
  const dailyPersistence = persistence ** (1 / 7);
  const pool = poolWeeks * start.usual;
  let rate = start.weeklyGrowth / 7;
  // The week's mean belongs to its middle day, 3 days before its end.
  const lastOnsets = (start.steadySize / 7) * Math.exp(3 * rate);
  let exposed = STAGE_DAYS * lastOnsets;
  let infectious = lastOnsets / (1 / STAGE_DAYS + rate);
  let susceptible = 1;
  return WEEKS_AHEAD.map(() => {
    let weekOnsets = 0;
    for (let day = 0; day < 7; day++) {
      const reproduction = (1 + STAGE_DAYS * rate) ** 2;
      const infections = (reproduction * susceptible * infectious) / STAGE_DAYS;
      const onsets = exposed / STAGE_DAYS;
      exposed += infections - onsets;
      infectious += onsets - infectious / STAGE_DAYS;
      susceptible /= 1 + (infections - start.background / 7) / pool;
      rate *= dailyPersistence;
      weekOnsets += onsets;
    }
    return changeBetween(start.size, weekOnsets);
  });
}

/** Near 1 unless the growth is small beside the noise that is left after averaging over the regions. */
function believedShare({ grid, volatility, size, peers }: Signals, cell: number, growth: number): number {
  const signal = growth ** 2 + 0.003;
  const noise = (volatility[cell] ** 2 + 0.5 / size[cell]) / Math.max(peers[grid.weekOf(cell)], 1);
  return signal / (signal + noise);
}

function startsOf(signals: Signals): (cell: number) => Start {
  const { grid, size, own, common, noise } = signals;
  const recent = grid.smooth(size, 0.1);
  const longRun = grid.smooth(size, 0.01);
  const overall = grid.accumulate(size, (mean, value, cell) => mean + (value - mean) / (grid.weekOf(cell) + 1));
  return (cell) => {
    const before = grid.before(cell);
    const ownTrend = (1 - noise[cell]) * (0.5 * own[cell] + 0.35 * own[before]);
    const steadySize = size[cell] * Math.exp(-noise[cell] * (own[cell] + 0.4 * own[before]));
    const growth = clip(0.65 * common[cell] + 0.35 * common[before] + ownTrend, 0.7);
    return {
      size: size[cell],
      steadySize,
      // The size is the count + 1, and the added 1 does not grow.
      weeklyGrowth: growth * believedShare(signals, cell, growth) * (1 - 1 / size[cell]),
      background: Math.min(recent[cell], steadySize),
      usual: Math.max(longRun[cell], overall[cell]),
    };
  };
}

function bestParameters(signals: Signals, examples: Examples, starts: readonly Start[]): Parameters {
  if (starts.length === 0) return CAUTIOUS;
  // Large counts weigh more, but a national total must not outvote its states.
  const largest = quantile(
    starts.map(({ size }) => size),
    0.98,
  );
  const importance = examples.weights.map((weight, example) =>
    signals.grid.ageOf(examples.cells[example]) < 104 ? weight * Math.min(starts[example].size, largest) ** 0.5 : 0,
  );
  const sample = systematicSample(importance, Math.min(EXAMPLES_TO_TUNE_ON, 2 * starts.length), 0.5);
  const lossOf = (parameters: Parameters): number =>
    sample.reduce((total, example) => {
      const misses = simulate(starts[example], parameters).map(
        (change, horizon) => examples.changes[horizon][example] - change,
      );
      return misses.reduce((running, miss) => running + (Math.abs(miss) || 0), total);
    }, 0);
  return POOL_WEEKS.flatMap((poolWeeks) => PERSISTENCES.map((persistence) => ({ poolWeeks, persistence })))
    .map((parameters) => ({ parameters, loss: lossOf(parameters) }))
    .reduce((best, candidate) => (candidate.loss < best.loss ? candidate : best)).parameters;
}

export interface BaseForecast {
  /** The change that each region can expect from the last week. */
  readonly changes: ByHorizon;
  /** For each example, the change that followed less the one forecast; NaN where unknown. */
  readonly errors: ByHorizon;
}

export function seirBase(signals: Signals, examples: Examples): BaseForecast {
  const startAt = startsOf(signals);
  const pastStarts = Array.from(examples.cells, startAt);
  const parameters = bestParameters(signals, examples, pastStarts);
  const forecastFrom = (start: Start): number[] => {
    const tuned = simulate(start, parameters);
    if (examples.trust === 1) return tuned;
    const cautious = simulate({ ...start, weeklyGrowth: 0.8 * start.weeklyGrowth }, CAUTIOUS);
    return tuned.map((change, horizon) => examples.trust * change + (1 - examples.trust) * cautious[horizon]);
  };
  const past = pastStarts.map(forecastFrom);
  const now = Array.from(signals.grid.lastCells(), (cell) => forecastFrom(startAt(cell)));
  return {
    changes: WEEKS_AHEAD.map((_, horizon) => Float64Array.from(now, (changes) => changes[horizon])),
    errors: examples.changes.map((changes, horizon) =>
      changes.map((change, example) => change - past[example][horizon]),
    ),
  };
}
