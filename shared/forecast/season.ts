// What the time of year says. A week's seasonal growth is the mean growth at that time of other years:
//
//   season(t) = Σᵤ K(t − u) · growth(u) / (Σᵤ K(t − u) + shrinkage),   over the weeks u more than half a year from t
//
// where K is a narrow bell around each whole number of years.

import { type Day, partsOfDay } from "../series/calendar.ts";
import { type Cells, WeekGrid } from "../series/week-grid.ts";
import { HORIZON_COUNT } from "./round-forecast.ts";
import { clip, type Signals } from "./signals.ts";

const WEEKS_PER_YEAR = 52.18;

/** Weeks in which reporting often dips, by their last day as MMDD. Whether it does is learnt from each dataset. */
const HOLIDAY_WEEKS = [
  [1124, 1130],
  [1225, 1231],
  [101, 107],
] as const;

/** Cells that run on through the weeks to be forecast. */
export interface Season {
  readonly common: Cells;
  readonly own: Cells;
  /** For each holiday, 1 in its week and otherwise 0. */
  readonly holidays: readonly Cells[];
}

function seasonalMean(year: WeekGrid, values: Cells, weights: Cells, bellWeeks: number, shrinkage: number): Cells {
  const totals = new Float64Array(year.size);
  const totalWeights = new Float64Array(year.size);
  for (let apart = -year.weeks; apart < year.weeks; apart++) {
    const years = Math.round(apart / WEEKS_PER_YEAR);
    const bell = Math.exp(-0.5 * ((apart - years * WEEKS_PER_YEAR) / bellWeeks) ** 2) * 1 ** Math.abs(years);
    if (years === 0 || bell < 0.02) continue;
    const shift = year.after(0, apart);
    for (let cell = Math.max(0, -shift); cell < Math.min(values.length, year.size - shift); cell++) {
      totals[cell + shift] += bell * weights[cell] * values[cell];
      totalWeights[cell + shift] += bell * weights[cell];
    }
  }
  return totals.map((total, cell) => total / (totalWeights[cell] + shrinkage));
}

export function seasonOf(signals: Signals, trusted: Cells, firstEnd: Day): Season {
  const { grid } = signals;
  const extended = new WeekGrid(grid.weeks + HORIZON_COUNT, grid.regions);
  const byWeek = (valueIn: (week: number) => number): Cells =>
    Float64Array.from({ length: grid.weeks }, (_, week) => valueIn(week));
  const trustedCounts = byWeek((week) => grid.week(trusted, week).reduce((count, flag) => count + flag, 0));
  const mostTrusted = Math.max(1, ...trustedCounts);
  const common = seasonalMean(
    new WeekGrid(extended.weeks, 1),
    byWeek((week) => clip(signals.common[grid.cell(week, 0)], 0.3)),
    trustedCounts.map((count) => count / mostTrusted),
    1.2,
    3,
  );
  const monthDays = Array.from({ length: extended.weeks }, (_, week) => {
    const { month, dayOfMonth } = partsOfDay(firstEnd + 7 * week);
    return 100 * month + dayOfMonth;
  });
  return {
    common: extended.fromWeeks(common),
    own: seasonalMean(
      extended,
      signals.own.map((own) => clip(own, 0.5)),
      trusted,
      2.5,
      6,
    ),
    holidays: HOLIDAY_WEEKS.map(([from, to]) =>
      extended.fromWeeks(monthDays.map((day) => Number(from <= day && day <= to))),
    ),
  };
}
