import type { Matrix } from "./matrix.ts";

const BINS = 32;
const MOST_VALUES_SORTED = 1024;

/** Each feature cut at its quantiles. A value is in bin b when it is above threshold b − 1 and at most threshold b. */
export interface BinnedFeatures {
  readonly thresholds: readonly Float64Array[];
  /** `[feature][example]`. */
  readonly bins: readonly Uint8Array[];
}

/** Sends the bins up to `bin` one way and the rest the other. */
export interface Split {
  readonly feature: number;
  readonly bin: number;
  /** The fall in squared error. */
  readonly gain: number;
}

function thresholdsOf({ rows, columns, data }: Matrix, feature: number): Float64Array {
  const count = Math.min(rows, MOST_VALUES_SORTED);
  const sorted = new Float64Array(count);
  for (let index = 0; index < count; index++)
    sorted[index] = data[Math.floor((index * rows) / count) * columns + feature];
  sorted.sort();
  const cuts = Array.from({ length: BINS - 1 }, (_, bin) => sorted[Math.floor(((bin + 1) * count) / BINS)]);
  // A flag that is rarely set has all its quantiles at 0, so the value just below them is a cut too.
  const below = sorted.findLast((value) => value < cuts[0]);
  const distinct = [...new Set(cuts)];
  return Float64Array.from(below !== undefined && distinct.length < cuts.length ? [below, ...distinct] : distinct);
}

export function binFeatures(features: Matrix): BinnedFeatures {
  const { rows, columns, data } = features;
  const thresholds = Array.from({ length: columns }, (_, feature) => thresholdsOf(features, feature));
  const bins = thresholds.map((cuts, feature) => {
    const padded = new Float64Array(BINS).fill(Number.POSITIVE_INFINITY);
    padded.set(cuts);
    const column = new Uint8Array(rows);
    for (let row = 0; row < rows; row++) {
      const value = data[row * columns + feature];
      let bin = 0;
      for (let step = BINS / 2; step > 0; step >>= 1) bin += step * Number(value > padded[bin + step - 1]);
      column[row] = bin;
    }
    return column;
  });
  return { thresholds, bins };
}

// One addition keeps both tallies of a bin: its examples in the low 16 bits, and the sum of their signs above them.
const MOST_EXAMPLES = 2 ** 15 - 1;
const FEATURES_AT_ONCE = 4;
const scratch = new Int32Array(FEATURES_AT_ONCE * BINS);

/** Tallies four features in one pass, which shares the look-up of each example. Returns the tally of all examples. */
function tally(tallies: Int32Array, columns: readonly Uint8Array[], examples: Int32Array, signs: Int8Array): number {
  const [first, second = first, third = first, fourth = first] = columns;
  let total = 0;
  tallies.fill(0);
  for (let index = 0; index < examples.length; index++) {
    const example = examples[index];
    const increment = (signs[example] << 16) | 1;
    total = (total + increment) | 0;
    tallies[first[example]] += increment;
    tallies[BINS + second[example]] += increment;
    tallies[2 * BINS + third[example]] += increment;
    tallies[3 * BINS + fourth[example]] += increment;
  }
  return total;
}

/** The least-squares split of the examples' signs, or null when none leaves both sides `leastSize` examples. */
export function bestSplit(
  binned: BinnedFeatures,
  features: readonly number[],
  examples: Int32Array,
  signs: Int8Array,
  leastSize: number,
): Split | null {
  const size = examples.length;
  if (size > MOST_EXAMPLES) throw new RangeError(`A tree takes at most ${MOST_EXAMPLES} examples, not ${size}`);
  if (size < 2 * leastSize) return null;
  const tallies = scratch;
  const best = { feature: -1, bin: 0, gain: 1e-9 };
  for (let start = 0; start < features.length; start += FEATURES_AT_ONCE) {
    const group = features.slice(start, start + FEATURES_AT_ONCE);
    const total =
      tally(
        tallies,
        group.map((feature) => binned.bins[feature]),
        examples,
        signs,
      ) >> 16;
    const unsplit = (total * total) / size;
    for (let slot = 0; slot < group.length; slot++) {
      const cuts = binned.thresholds[group[slot]].length;
      for (let bin = 0, running = 0; bin < cuts; bin++) {
        running = (running + tallies[slot * BINS + bin]) | 0;
        const sizeBelow = running & 0xffff;
        if (size - sizeBelow < leastSize) break;
        if (sizeBelow < leastSize) continue;
        const below = running >> 16;
        const gain = (below * below) / sizeBelow + ((total - below) * (total - below)) / (size - sizeBelow) - unsplit;
        if (gain <= best.gain) continue;
        best.feature = group[slot];
        best.bin = bin;
        best.gain = gain;
      }
    }
  }
  return best.feature < 0 ? null : best;
}

// Nothing follows the loop: V8 compiles a long loop while it runs, and would give up each time at code it has not seen.
function moveLowBinsFirst(examples: Int32Array, column: Uint8Array, lastBin: number): number {
  let boundary = 0;
  for (let index = 0; index < examples.length; index++) {
    const example = examples[index];
    examples[index] = examples[boundary];
    examples[boundary] = example;
    // 1 when the bin is low, without a branch that would often be guessed wrong.
    boundary += (column[example] - lastBin - 1) >>> 31;
  }
  return boundary;
}

/** Reorders the examples in place, and returns views of the two sides. */
export function partition(binned: BinnedFeatures, examples: Int32Array, split: Split): [Int32Array, Int32Array] {
  const boundary = moveLowBinsFirst(examples, binned.bins[split.feature], split.bin);
  return [examples.subarray(0, boundary), examples.subarray(boundary)];
}
