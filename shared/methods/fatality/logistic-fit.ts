// ŷ = 1/(1 + exp(−w₀ − w·z)), fitted by least squares with damped Gauss–Newton steps from w₀ = −3, w = 0.

import { matrixFromRows } from "../../numeric/matrix.ts";
import { solveRidge } from "../../numeric/ridge.ts";
import { sum } from "../../numeric/statistics.ts";

export interface Example {
  readonly scores: readonly number[];
  readonly rate: number;
}

const MOST_STEPS = 100;
const SETTLED = 1e-8;
const FIRST_DAMPING = 1e-6;

export function startingWeights(components: number): number[] {
  return [-3, ...new Array<number>(components).fill(0)];
}

/** Reads as many of the scores as there are weights after w₀. */
export function predictRate(weights: readonly number[], scores: readonly number[]): number {
  let logit = weights[0];
  for (let index = 1; index < weights.length; index++) logit += weights[index] * scores[index - 1];
  return 1 / (1 + Math.exp(-logit));
}

function squaredError(weights: readonly number[], examples: readonly Example[]): number {
  return sum(examples.map(({ scores, rate }) => (predictRate(weights, scores) - rate) ** 2));
}

function gaussNewtonStep(weights: readonly number[], examples: readonly Example[], damping: number): Float64Array {
  const fitted = examples.map(({ scores }) => predictRate(weights, scores));
  const jacobian = examples.map(({ scores }, row) => {
    const slope = fitted[row] * (1 - fitted[row]);
    return weights.map((_, index) => (index === 0 ? slope : slope * scores[index - 1]));
  });
  const residuals = Float64Array.from(examples.map(({ rate }, row) => rate - fitted[row]));
  const targets = { rows: examples.length, columns: 1, data: residuals };
  return solveRidge(matrixFromRows(jacobian), targets, { penalty: damping }).data;
}

export function fitLogistic(examples: readonly Example[], start: readonly number[]): readonly number[] {
  let weights = start;
  let error = squaredError(weights, examples);
  let damping = FIRST_DAMPING;
  for (let round = 0; round < MOST_STEPS; round++) {
    const step = gaussNewtonStep(weights, examples, damping);
    const trial = weights.map((weight, index) => weight + step[index]);
    const trialError = squaredError(trial, examples);
    if (trialError <= error) {
      const hasSettled = error - trialError <= SETTLED * error;
      [weights, error] = [trial, trialError];
      if (hasSettled) break;
      damping = Math.max(FIRST_DAMPING, damping / 10);
    } else {
      damping *= 10;
    }
  }
  return weights;
}
