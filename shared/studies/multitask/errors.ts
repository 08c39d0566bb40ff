import { mean } from "../../numeric/statistics.ts";
import type { Figure } from "../study.ts";
import type { StudyState } from "./states.ts";

/** By model: for each state, a count for each of its test days. */
export type Predictions = Readonly<Record<string, readonly ArrayLike<number>[]>>;

const MEASURES = {
  MAPE: (relativeErrors: number[]): number => 100 * mean(relativeErrors.map(Math.abs)),
  RMSPE: (relativeErrors: number[]): number => 100 * Math.sqrt(mean(relativeErrors.map((error) => error ** 2))),
};

/** The publication's errors, which only cumulative counts can reach. */
const PUBLISHED = {
  MAPE: { states: [3.23, 2.1, 3.13, 4.22, 2.68], overall: 4.4 },
  RMSPE: { states: [2.41, 1.83, 2.28, 12.28, 3.1], overall: 2.1 },
};

export function runningTotals(start: number, counts: ArrayLike<number>): number[] {
  let total = start;
  return Array.from(counts, (count) => {
    total += count;
    return total;
  });
}

function relativeErrors(
  { test, startingTotal }: StudyState,
  predicted: ArrayLike<number>,
  isCumulative: boolean,
): number[] {
  const [said, actual] = [predicted, test.targets].map((counts) =>
    isCumulative ? runningTotals(startingTotal, counts) : Array.from(counts),
  );
  return actual.map((count, day) => (said[day] - count) / count);
}

/** Every model's mean over the states, and the multitask and naive errors of each state too. */
export function errorFigures(
  states: readonly StudyState[],
  predictions: Predictions,
  scale: "cumulative" | "daily",
): Figure[] {
  return (["MAPE", "RMSPE"] as const).flatMap((measure) =>
    Object.entries(predictions).flatMap(([model, counts]) => {
      const errors = states.map((state, at) =>
        MEASURES[measure](relativeErrors(state, counts[at], scale === "cumulative")),
      );
      const published = model === "multitask" && scale === "cumulative" ? PUBLISHED[measure] : null;
      const byState = errors.map((reproduced, at) => ({
        figure: `${states[at].name}, ${scale} ${measure} %: ${model}`,
        published: published?.states[at] ?? null,
        reproduced,
      }));
      return [
        {
          figure: `Mean ${scale} ${measure} %: ${model}`,
          published: published?.overall ?? null,
          reproduced: mean(errors),
        },
        ...(["multitask", "naive"].includes(model) ? byState : []),
      ];
    }),
  );
}
