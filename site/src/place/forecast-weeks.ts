import type { ForecastSection } from "../../../shared/report/schemas/region-report.ts";
import { formatCount, roundToSpread, type Spread } from "../text/numbers.ts";

export interface ForecastWeek extends Spread {
  readonly end: string;
  readonly interval50: readonly [number, number];
}

/** The median and ranges of the combined forecast, or of the member whose weeks are given. */
export function forecastWeeks(forecast: ForecastSection | null, weeks = forecast?.weeks ?? []): ForecastWeek[] {
  const indexOf = (level: number): number =>
    forecast?.levels.findIndex((other) => Math.abs(other - level) < 1e-9) ?? -1;
  const [lowest, low, middle, high, highest] = [0.025, 0.25, 0.5, 0.75, 0.975].map(indexOf);
  return weeks.map(({ end, quantiles }) => ({
    end,
    median: quantiles[middle],
    interval50: [quantiles[low], quantiles[high]],
    interval95: [quantiles[lowest], quantiles[highest]],
  }));
}

export function formatMedian(week: Spread): string {
  return formatCount(roundToSpread(week.median, week));
}

export function formatRange(week: Spread, interval: readonly [number, number]): string {
  const [low, high] = interval.map((value) => formatCount(roundToSpread(value, week)));
  return low === high ? low : `${low} to ${high}`;
}
