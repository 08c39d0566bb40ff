/** X[k] = Σ x[t]·e^(−iωt) at ω = 2πk/n, for k = 0 to ⌊n/2⌋, with the cosine and sine of each ω. */
export interface Spectrum {
  readonly length: number;
  readonly real: Float64Array;
  readonly imaginary: Float64Array;
  readonly cosine: Float64Array;
  readonly sine: Float64Array;
}

/** The discrete Fourier transform of a series of any length less its mean, by Goertzel's recursion. */
export function spectrumOf(values: Float64Array): Spectrum {
  const { length } = values;
  const mean = values.reduce((total, value) => total + value, 0) / length;
  const terms = Math.floor(length / 2) + 1;
  const cosine = new Float64Array(terms).map((_, term) => Math.cos((2 * Math.PI * term) / length));
  const sine = cosine.map((_, term) => Math.sin((2 * Math.PI * term) / length));
  let newer = new Float64Array(terms);
  let older = new Float64Array(terms);
  for (const value of values) {
    for (let term = 0; term < terms; term++) older[term] = value - mean + 2 * cosine[term] * newer[term] - older[term];
    [newer, older] = [older, newer];
  }
  const real = newer.map((state, term) => state * cosine[term] - older[term]);
  const imaginary = newer.map((state, term) => state * sine[term]);
  return { length, real, imaginary, cosine, sine };
}

/** Σ k·|X[k]|²/n: power, counted more the higher its frequency. */
export function weightedPower({ length, real, imaginary }: Spectrum): number {
  return real.reduce((total, part, term) => total + term * (part ** 2 + imaginary[term] ** 2), 0) / length;
}

interface FilteredSeries {
  readonly gain: number;
  readonly feedback: number;
  readonly forward: Float64Array;
  readonly smoothed: Float64Array;
}

/**
 * `weightedPower` of a series after u[t] = g(x[t] + x[t−1]) + p·u[t−1] has run forwards and then backwards, exactly
 * and with no further transform. Around a circle each pass would hold at every step but one, so with z = e^(−iω)
 *
 *   U·(1 − pz) = g(1 + z)·X + α        Y·(1 − p/z) = g(1 + 1/z)·U + β/z
 *
 * where α and β are what the two passes miss by at that step. Hence
 *
 *   Y·|1 − pz|² = g²|1 + z|²·X + αg(1 + 1/z) + β(1/z − p)
 */
export function weightedPowerAfterFilter(values: Float64Array, spectrum: Spectrum, filtered: FilteredSeries): number {
  const { length, real, imaginary, cosine, sine } = spectrum;
  const { gain, feedback, forward, smoothed } = filtered;
  const last = length - 1;
  const forwardMiss = forward[0] - gain * (values[0] + values[last]) - feedback * forward[last];
  const backwardMiss = smoothed[last] - gain * (forward[last] + forward[0]) - feedback * smoothed[0];
  const turning = forwardMiss * gain + backwardMiss;
  const fixed = forwardMiss * gain - backwardMiss * feedback;
  let total = 0;
  for (let term = 1; term < real.length; term++) {
    const passed = 2 * gain * gain * (1 + cosine[term]);
    const divisor = 1 + feedback * feedback - 2 * feedback * cosine[term];
    const realPart = passed * real[term] + turning * cosine[term] + fixed;
    const imaginaryPart = passed * imaginary[term] + turning * sine[term];
    total += (term * (realPart * realPart + imaginaryPart * imaginaryPart)) / (divisor * divisor);
  }
  return total / length;
}

/** Pearson's correlation of two series with no missing values; 0 when either is constant. */
export function correlation(left: Float64Array, right: Float64Array): number {
  let leftMean = 0;
  let rightMean = 0;
  for (let index = 0; index < left.length; index++) {
    leftMean += left[index];
    rightMean += right[index];
  }
  leftMean /= left.length;
  rightMean /= left.length;
  let shared = 0;
  let leftSpread = 0;
  let rightSpread = 0;
  for (let index = 0; index < left.length; index++) {
    const leftOffset = left[index] - leftMean;
    const rightOffset = right[index] - rightMean;
    shared += leftOffset * rightOffset;
    leftSpread += leftOffset * leftOffset;
    rightSpread += rightOffset * rightOffset;
  }
  return shared / Math.sqrt(leftSpread * rightSpread) || 0;
}
