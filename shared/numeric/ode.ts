/** Writes the rates of change of `state` at `time` into `rates`. */
export type Derivative = (time: number, state: Float64Array, rates: Float64Array) => void;

export interface Integrator {
  /** Moves `state` on by one classical Runge–Kutta step. */
  step(state: Float64Array, time: number, duration: number): void;
  /**
   * The same, but it stops at the moment when `hasHappened` first holds, and returns how long it ran.
   * Once true, `hasHappened` must stay true for the rest of the step.
   */
  stepUntil(state: Float64Array, time: number, duration: number, hasHappened: (state: Float64Array) => boolean): number;
}

const BISECTIONS = 36;
/** Arithmetic on subnormal numbers is many times slower, and a long decay would otherwise end among them. */
const NEGLIGIBLE = 1e-200;
/** With steps this short, the error is about one part in a million and no compartment overshoots zero. */
const STEPS_PER_TIME_CONSTANT = 3;

/** How many steps to take in one unit of time, when no rate in the system exceeds `fastestRate`. */
export function stepsPerUnitTime(fastestRate: number): number {
  return Math.max(1, Math.ceil(STEPS_PER_TIME_CONSTANT * fastestRate));
}

export function createIntegrator(derivative: Derivative, size: number): Integrator {
  const [first, second, third, fourth, trial, before] = Array.from({ length: 6 }, () => new Float64Array(size));

  function trialAlong(state: Float64Array, slope: Float64Array, duration: number): Float64Array {
    for (let index = 0; index < size; index++) trial[index] = state[index] + duration * slope[index];
    return trial;
  }

  function step(state: Float64Array, time: number, duration: number): void {
    const half = duration / 2;
    derivative(time, state, first);
    derivative(time + half, trialAlong(state, first, half), second);
    derivative(time + half, trialAlong(state, second, half), third);
    derivative(time + duration, trialAlong(state, third, duration), fourth);
    for (let index = 0; index < size; index++) {
      const value = state[index] + (duration / 6) * (first[index] + 2 * (second[index] + third[index]) + fourth[index]);
      state[index] = Math.abs(value) < NEGLIGIBLE ? 0 : value;
    }
  }

  const stepUntil: Integrator["stepUntil"] = (state, time, duration, hasHappened) => {
    before.set(state);
    const happensWithin = (span: number): boolean => {
      state.set(before);
      step(state, time, span);
      return hasHappened(state);
    };
    if (!happensWithin(duration)) return duration;
    let tooEarly = 0;
    let lateEnough = duration;
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (tooEarly + lateEnough) / 2;
      if (happensWithin(middle)) lateEnough = middle;
      else tooEarly = middle;
    }
    happensWithin(lateEnough);
    return lateEnough;
  };

  return { step, stepUntil };
}
