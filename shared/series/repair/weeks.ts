import { clamp, lastPresentIndex } from "../../numeric/statistics.ts";
import { meanBetween } from "./draft.ts";

export interface SeriesViews {
  readonly reported: Float64Array;
  readonly repaired: Float64Array;
  readonly modelled: Float64Array;
}

/** The share of last week's growth, on the log scale, that is taken to go on through days not yet reported. */
const GROWTH_PERSISTENCE = 0.5;
const LARGEST_WEEKLY_GROWTH = 2;

/** Estimates the last days of a place whose next report is not yet due; NaN for any other day. */
function awaitedDayEstimator(modelled: Float64Array): (day: number) => number {
  const end = lastPresentIndex(modelled) + 1;
  if (modelled.length - end >= 7) return () => Number.NaN;
  const level = meanBetween(modelled, end - 7, end);
  const ratio = level / meanBetween(modelled, end - 14, end - 7) || 1;
  const growth = clamp(ratio, 1 / LARGEST_WEEKLY_GROWTH, LARGEST_WEEKLY_GROWTH) ** GROWTH_PERSISTENCE;
  const middleOfLastWeek = end - 4;
  return (day) => (day < end ? Number.NaN : level * growth ** ((day - middleOfLastWeek) / 7));
}

/** Sums days to weeks. A week with an unknown day is unknown, unless that day is in a short gap or still awaited. */
export function sumToWeeks(daily: SeriesViews, firstDay: number, weeks: number): SeriesViews {
  const reported = new Float64Array(weeks);
  const repaired = new Float64Array(weeks);
  const modelled = new Float64Array(weeks);
  const awaited = awaitedDayEstimator(daily.modelled);
  for (let week = 0; week < weeks; week++) {
    let reports = 0;
    for (let day = firstDay + 7 * week; day < firstDay + 7 * (week + 1); day++) {
      const estimate = Number.isNaN(daily.modelled[day]) ? awaited(day) : daily.modelled[day];
      const isKnown = !Number.isNaN(daily.repaired[day]);
      modelled[week] += estimate;
      repaired[week] += isKnown ? daily.repaired[day] : estimate;
      if (!Number.isNaN(daily.reported[day])) reports++;
      // A blank whose count came with a later report takes nothing from the sum; any other makes it unknown.
      reported[week] += isKnown ? daily.reported[day] || 0 : daily.reported[day];
    }
    if (reports === 0) reported[week] = Number.NaN;
  }
  return { reported, repaired, modelled };
}
