/** Moves the values below `limit` to the front of a range, and returns where the others start. */
function moveLowerFirst(values: Float64Array, from: number, to: number, limit: number): number {
  let boundary = from;
  for (let index = from; index < to; index++) {
    const value = values[index];
    values[index] = values[boundary];
    values[boundary] = value;
    boundary += +(value < limit);
  }
  return boundary;
}

/** The median in linear time, taking the upper of two middle values. Reorders `values`, which must be finite. */
export function middleValue(values: Float64Array): number {
  const middle = values.length >> 1;
  let from = 0;
  let to = values.length;
  while (to - from > 1) {
    const pivot = values[(from + to) >> 1];
    let boundary = moveLowerFirst(values, from, to, pivot);
    if (boundary === from) {
      // Nothing is below the pivot, so the values equal to it are set aside instead.
      boundary = moveLowerFirst(values, from, to, pivot + Math.abs(pivot) * Number.EPSILON + Number.MIN_VALUE);
      if (middle < boundary || boundary === from) return pivot;
    }
    if (middle < boundary) to = boundary;
    else from = boundary;
  }
  return values[middle];
}

/** For each of the increasing `levels`, the first value at which that share of the weight has been passed. */
export function weightedQuantiles(values: Float64Array, weights: Float64Array, levels: readonly number[]): number[] {
  const order = new Int32Array(values.length)
    .map((_, index) => index)
    .sort((left, right) => values[left] - values[right]);
  const total = weights.reduce((running, weight) => running + weight, 0);
  let position = 0;
  let passed = weights[order[0]];
  return levels.map((level) => {
    while (passed < level * total && position < order.length - 1) passed += weights[order[++position]];
    return values[order[position]];
  });
}

/**
 * `count` indices, each drawn in proportion to its weight. One sweep with evenly spaced marks, starting `offset`
 * (0 to 1) of a space in, covers the weights more evenly than independent draws.
 */
export function systematicSample(weights: Float64Array, count: number, offset: number): Int32Array {
  const spacing = weights.reduce((running, weight) => running + weight, 0) / count;
  let index = 0;
  let passed = weights[0];
  return new Int32Array(count).map((_, draw) => {
    while (passed <= (draw + offset) * spacing && index < weights.length - 1) passed += weights[++index];
    return index;
  });
}
