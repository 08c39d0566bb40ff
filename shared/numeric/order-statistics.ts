/** The median in linear time, taking the upper of two middle values. Reorders `values`, which must hold no NaN. */
export function middleValue(values: Float64Array): number {
  const middle = values.length >> 1;
  let first = 0;
  let last = values.length - 1;
  while (first < last) {
    const pivot = values[middle];
    let low = first;
    let high = last;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (values[high] > pivot) high--;
      if (low > high) break;
      const swapped = values[low];
      values[low++] = values[high];
      values[high--] = swapped;
    }
    if (high < middle) first = low;
    if (low > middle) last = high;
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
