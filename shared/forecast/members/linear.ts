import { featureMatrix, historyFeatures } from "../features.ts";
import { regressErrors } from "./median-regression.ts";
import { errorLearner } from "./member.ts";

/** A median regression on recent growth, the height of the wave and the calendar. */
export const linear = errorLearner("linear", 1, (round) => {
  const { signals, examples } = round;
  const features = historyFeatures(signals);
  const penalty = 0.01 + 20 / examples.cells.length + 0 / examples.weeks;
  return regressErrors(round, {
    past: featureMatrix(features, examples.cells),
    now: featureMatrix(features, signals.grid.lastCells()),
    penalty,
    calendarPenalty: penalty * 1,
    passes: 3,
  });
});
