// The Gompertz curve that Ghosh et al. (2021) compare their network with, fitted to one location's last 28 days:
//
//   daily cases = k K L exp(−kt − L e^(−kt)),   L = ln(K / N₀)
//
// N₀ is the cumulative count before those days, K the final size and k the rate at which growth slows.

import { sum } from "../../numeric/statistics.ts";

const FITTED_DAYS = 28;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const SEARCH_STEPS = 40;

/** Golden-section search on a log scale. */
function minimiser(loss: (value: number) => number, lowest: number, highest: number): number {
  let low = Math.log(lowest);
  let high = Math.log(highest);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const reach = GOLDEN_RATIO * (high - low);
    if (loss(Math.exp(high - reach)) <= loss(Math.exp(low + reach))) high = low + reach;
    else low = high - reach;
  }
  return Math.exp((low + high) / 2);
}

/** The curve in terms of k and the first day's growth rate kL, which the data pin down far better than K. */
function dailyCases(startingTotal: number, growth: number, slowing: number, day: number): number {
  return startingTotal * growth * Math.exp(-slowing * day - (growth / slowing) * Math.expm1(-slowing * day));
}

/** The next `horizon` days of a series of daily counts that starts with the epidemic. */
export function gompertzForecast(daily: Float64Array, horizon: number): Float64Array {
  if (daily.length <= FITTED_DAYS) {
    throw new RangeError(`A Gompertz fit needs more than ${FITTED_DAYS} days, but there are ${daily.length}`);
  }
  const startingTotal = Math.max(1, sum(daily.subarray(0, -FITTED_DAYS)));
  const observed = daily.subarray(-FITTED_DAYS);
  const squaredError = (growth: number, slowing: number): number =>
    sum(observed.map((count, index) => (count - dailyCases(startingTotal, growth, slowing, index + 1)) ** 2));
  const bestGrowth = (slowing: number): number => minimiser((growth) => squaredError(growth, slowing), 1e-7, 2);
  const slowing = minimiser((candidate) => squaredError(bestGrowth(candidate), candidate), 1e-5, 1);
  const growth = bestGrowth(slowing);
  return new Float64Array(horizon).map((_, ahead) =>
    dailyCases(startingTotal, growth, slowing, FITTED_DAYS + ahead + 1),
  );
}
