import { mean } from "../numeric/statistics.ts";

/** The geometric mean of error ÷ naive error, without the cases that have no error or an error of 0. */
export function errorRatio(errors: readonly ({ mae: number; naiveMae: number } | null)[]): number {
  const logRatios = errors.map((error) => (error ? Math.log(error.mae / error.naiveMae) : Number.NaN));
  return Math.exp(mean(logRatios.filter(Number.isFinite)));
}
