// A first-order Butterworth low-pass filter with cutoff f, in cycles per step:
//
//   K = tan(π f)      y[t] = K/(1+K) · (x[t] + x[t−1]) + (1−K)/(1+K) · y[t−1]
//
// It runs forwards and then backwards, which cancels its lag and means that it reads the future.

const PADDING_STEPS = 6;
export const SHORTEST_SERIES = PADDING_STEPS + 1;

/**
 * How the series is continued past its ends. "odd" turns it about its end point, so the result ends near the last raw
 * value. "mirror" reflects it, so the end is an average of the last few values: the choice for a causal use.
 */
export type Padding = "odd" | "mirror";

export interface TwoWayPass {
  /** K/(1+K). */
  readonly gain: number;
  /** (1−K)/(1+K). */
  readonly feedback: number;
  /** The result of the forward pass alone. */
  readonly forward: Float64Array;
  readonly smoothed: Float64Array;
}

function padded(values: Float64Array, padding: Padding): Float64Array {
  if (values.length < SHORTEST_SERIES) {
    throw new RangeError(`The filter needs at least ${SHORTEST_SERIES} values, but got ${values.length}.`);
  }
  if (!values.every(Number.isFinite)) throw new RangeError("The filter cannot take missing values: fill them first.");
  const last = values.length - 1;
  const beyond = (end: number, inner: number): number => (padding === "odd" ? 2 * end - inner : inner);
  const result = new Float64Array(values.length + 2 * PADDING_STEPS);
  result.set(values, PADDING_STEPS);
  for (let step = 1; step <= PADDING_STEPS; step++) {
    result[PADDING_STEPS - step] = beyond(values[0], values[step]);
    result[PADDING_STEPS + last + step] = beyond(values[last], values[last - step]);
  }
  return result;
}

function runOneWay(input: Float64Array, output: Float64Array, gain: number, feedback: number, step: 1 | -1): void {
  const first = step === 1 ? 0 : input.length - 1;
  let previousInput = input[first];
  let previousOutput = input[first];
  for (let time = first; time >= 0 && time < input.length; time += step) {
    previousOutput = gain * (input[time] + previousInput) + feedback * previousOutput;
    previousInput = input[time];
    output[time] = previousOutput;
  }
}

/** Filters one series at any number of cutoffs. Each call overwrites the arrays that the one before returned. */
export function twoWayFilter(values: Float64Array, padding: Padding): (cutoff: number) => TwoWayPass {
  const input = padded(values, padding);
  const paddedForward = new Float64Array(input.length);
  const paddedSmoothed = new Float64Array(input.length);
  const forward = paddedForward.subarray(PADDING_STEPS, -PADDING_STEPS);
  const smoothed = paddedSmoothed.subarray(PADDING_STEPS, -PADDING_STEPS);
  return (cutoff) => {
    if (!(cutoff > 0 && cutoff < 0.5)) throw new RangeError(`The cutoff must be between 0 and 0.5, but is ${cutoff}.`);
    const warped = Math.tan(Math.PI * cutoff);
    const gain = warped / (1 + warped);
    const feedback = (1 - warped) / (1 + warped);
    runOneWay(input, paddedForward, gain, feedback, 1);
    runOneWay(paddedForward, paddedSmoothed, gain, feedback, -1);
    return { gain, feedback, forward, smoothed };
  };
}

export function butterworth(values: Float64Array, cutoff: number, padding: Padding = "odd"): Float64Array {
  return twoWayFilter(values, padding)(cutoff).smoothed.slice();
}
