// Low counts are far commoner than peaks, so a plain loss neglects the peaks. With N targets in a target's bin:
//
//   weight = 1 / ln²(max(N, 2)),   then scaled to a mean of 1
import { dot } from "../../numeric/matrix.ts";
import { sum } from "../../numeric/statistics.ts";

const BINS = 10;

/** A weight for each scaled target, and 0 for a missing one. The bins divide 0 to 1; higher targets join the last. */
export function densityWeights(targets: Float32Array): Float32Array {
  const binOf = (target: number): number => Math.max(0, Math.min(Math.floor(target * BINS), BINS - 1));
  const counts = new Float64Array(BINS);
  for (const target of targets) if (!Number.isNaN(target)) counts[binOf(target)]++;
  const weights = counts.map((count) => 1 / Math.log(Math.max(count, 2)) ** 2);
  const meanWeight = dot(counts, weights) / sum(counts);
  return targets.map((target) => (Number.isNaN(target) ? 0 : weights[binOf(target)] / meanWeight));
}
