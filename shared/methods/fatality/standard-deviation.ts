import { countPresent, mean, sum } from "../../numeric/statistics.ts";

/** With the divisor n − 1, over the values that are present. */
export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (countPresent(values) - 1));
}
