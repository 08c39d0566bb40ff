// NaN means missing throughout: these skip it, and give NaN when nothing is left to summarise.

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** The total of the values that are present; 0 when there are none. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) if (!Number.isNaN(values[index])) total += values[index];
  return total;
}

export function countPresent(values: ArrayLike<number>): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) if (!Number.isNaN(values[index])) count++;
  return count;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / countPresent(values);
}

/** Interpolates linearly between order statistics. */
export function quantile(values: ArrayLike<number>, level: number): number {
  const present = countPresent(values);
  if (present === 0) return Number.NaN;
  const sorted = Float64Array.from(values).sort(); // NaN sorts last
  const position = level * (present - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** Each entry is the mean of the `window` values that end there, so it never reads the future. */
export function trailingMean(values: Float64Array, window: number): Float64Array {
  const means = new Float64Array(values.length);
  for (let end = 0; end < values.length; end++) {
    let total = 0;
    let count = 0;
    for (let index = Math.max(0, end - window + 1); index <= end; index++) {
      if (Number.isNaN(values[index])) continue;
      total += values[index];
      count++;
    }
    means[end] = total / count;
  }
  return means;
}

/** The index of the last value that is present, or −1. */
export function lastPresentIndex(values: ArrayLike<number>): number {
  let index = values.length - 1;
  while (index >= 0 && Number.isNaN(values[index])) index--;
  return index;
}

/** Missing as JSON spells it. */
export function knownOrNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}
