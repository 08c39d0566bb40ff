import { featureMatrix, historyFeatures } from "../features.ts";
import { regressErrors } from "./median-regression.ts";
import { errorLearner } from "./member.ts";

/** A median regression on recent growth, the height of the wave and the calendar. */
export const linear = errorLearner("linear", 3, (round) => {
  const { signals, examples } = round;
  const features = historyFeatures(signals);
  const penalty = 0.004 + 20 / examples.cells.length;
  return regressErrors(round, {
    past: featureMatrix(features, examples.cells),
    now: featureMatrix(features, signals.grid.lastCells()),
    penalty,
    calendarPenalty: penalty,
  });
});
