// Case-fatality rates from country indicators (Tarrataca, Dias, Haddad and Arruda, 2021). One logistic fit for each
// number m of principal components; the m are ranked by 10-fold cross-validated mean absolute error, and the estimate
// is the median of the best three. Its upper bounds add one and two standard deviations of the cross-validation error.

import { InputError } from "../../input-error.ts";
import { mean, median } from "../../numeric/statistics.ts";
import { type Example, fitLogistic, predictRate, startingWeights } from "./logistic-fit.ts";
import { type IndicatorRow, principalComponents } from "./principal-components.ts";
import { standardDeviation } from "./standard-deviation.ts";

const FOLDS = 10;
const MEMBERS = 3;
export const FEWEST_COUNTRIES = 2 * FOLDS;
/** With fewer cases, deaths over cases is mostly noise. */
export const FEWEST_CASES = 200;

export interface FatalityEstimate {
  readonly rate: number;
  readonly upperBounds: [oneDeviation: number, twoDeviations: number];
}

export interface FatalityCommittee {
  readonly eigenvalues: readonly number[];
  /** Cross-validated mean absolute error with 1, 2, … components. */
  readonly errorByComponents: readonly number[];
  /** How many components each member uses, the best first. */
  readonly members: readonly number[];
  /** The same error for the committee, and for always answering the other folds' mean or median. */
  readonly errors: { readonly committee: number; readonly mean: number; readonly median: number };
  /** For a place that is among the fitted rows, pass its index as `leftOut`, and the members are refitted without it. */
  estimate(indicators: IndicatorRow, leftOut?: number): FatalityEstimate;
}

type Learner = (training: readonly Example[]) => (example: Example) => number;

/** Each example's prediction from the folds that it is not in. Row i is in fold i mod 10. */
function heldOutPredictions(examples: readonly Example[], learn: Learner): number[] {
  const predictors = Array.from({ length: FOLDS }, (_, fold) =>
    learn(examples.filter((_, row) => row % FOLDS !== fold)),
  );
  return examples.map((example, row) => predictors[row % FOLDS](example));
}

function logisticLearner(components: number): Learner {
  return (training) => {
    const weights = fitLogistic(training, startingWeights(components));
    return ({ scores }) => predictRate(weights, scores);
  };
}

function constantLearner(summarise: (rates: number[]) => number): Learner {
  return (training) => {
    const constant = summarise(training.map(({ rate }) => rate));
    return () => constant;
  };
}

export function fitFatalityCommittee(rows: readonly IndicatorRow[], rates: readonly number[]): FatalityCommittee {
  if (rows.length < FEWEST_COUNTRIES || rows[0].length === 0) {
    throw new InputError(`The fatality committee needs indicators for ${FEWEST_COUNTRIES} countries or more.`);
  }
  const { eigenvalues, scoresOf } = principalComponents(rows);
  const examples = rows.map((row, index) => ({ scores: scoresOf(row), rate: rates[index] }));
  const errorOf = (predictions: number[]): number => mean(predictions.map((rate, row) => Math.abs(rate - rates[row])));

  const sizes = eigenvalues.map((_, index) => index + 1);
  const heldOut = sizes.map((size) => heldOutPredictions(examples, logisticLearner(size)));
  const errorByComponents = heldOut.map(errorOf);
  const members = sizes
    .sort((left, right) => errorByComponents[left - 1] - errorByComponents[right - 1])
    .slice(0, MEMBERS);
  const heldOutMedians = rates.map((_, row) => median(members.map((size) => heldOut[size - 1][row])));
  const deviation = standardDeviation(heldOutMedians.map((rate, row) => rate - rates[row]));
  const fitted = members.map((size) => fitLogistic(examples, startingWeights(size)));

  return {
    eigenvalues,
    errorByComponents,
    members,
    errors: {
      committee: errorOf(heldOutMedians),
      mean: errorOf(heldOutPredictions(examples, constantLearner(mean))),
      median: errorOf(heldOutPredictions(examples, constantLearner(median))),
    },
    estimate: (indicators, leftOut) => {
      const others = examples.filter((_, row) => row !== leftOut);
      const fits = leftOut === undefined ? fitted : fitted.map((weights) => fitLogistic(others, weights));
      const scores = scoresOf(indicators);
      const rate = median(fits.map((weights) => predictRate(weights, scores)));
      return { rate, upperBounds: [Math.min(1, rate + deviation), Math.min(1, rate + 2 * deviation)] };
    },
  };
}
