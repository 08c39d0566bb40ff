import type { ScoreSummary } from "../../../shared/report/schemas/track-record.ts";
import { formatCount, formatPercent } from "./numbers.ts";

/** How an error compares with the naive one, given their ratio. A loss is told as plainly as a win. */
export function compareWithNaive(ratio: number | null): string {
  if (ratio === null || !Number.isFinite(ratio)) return "not comparable";
  if (Math.abs(ratio - 1) < 0.025) return "about the same";
  if (ratio >= 3) return `${formatCount(ratio)} times as large`;
  return ratio < 1 ? `${formatPercent(Math.min(0.99, 1 - ratio))} smaller` : `${formatPercent(ratio - 1)} larger`;
}

export function skillSentence({ skill }: ScoreSummary): string {
  if (skill === null) return "Assuming no change made no error here, so there was nothing to beat.";
  const comparison = compareWithNaive(skill);
  return `The forecasts' errors were ${comparison} ${/(smaller|larger)$/.test(comparison) ? "than" : "as"} those of assuming no change.`;
}

export function replayCaveat({ scored, replayed }: ScoreSummary): string {
  if (replayed === 0) return "All were published before the outcome was known.";
  const share = replayed === scored ? "All" : `${formatCount(replayed)} of them`;
  return `${share} were replayed afterwards on revised data, which can flatter them.`;
}
