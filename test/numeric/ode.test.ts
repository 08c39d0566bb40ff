import { describe, expect, it } from "vitest";
import { createIntegrator } from "../../shared/numeric/ode.ts";

const decay = () => createIntegrator((_, state, rates) => rates.set([-state[0]]), 1);

describe("the Runge–Kutta integrator", () => {
  it("cuts its error sixteenfold when the step is halved", () => {
    const errorWith = (steps) => {
      const integrator = createIntegrator((time, state, rates) => rates.set([Math.cos(time) * state[0]]), 1);
      const state = Float64Array.of(1);
      for (let step = 0; step < steps; step++) integrator.step(state, step / steps, 1 / steps);
      return Math.abs(state[0] - Math.exp(Math.sin(1)));
    };
    expect(Math.log2(errorWith(20) / errorWith(40))).toBeCloseTo(4, 0);
  });

  it("stops inside a step, just after the event", () => {
    const state = Float64Array.of(1);
    const elapsed = decay().stepUntil(state, 0, 0.1, ([value]) => value <= 0.95);
    expect(elapsed).toBeCloseTo(-Math.log(0.95), 7);
    expect(state[0]).toBeLessThanOrEqual(0.95);
  });

  it("takes the whole step when nothing happens", () => {
    const state = Float64Array.of(1);
    expect(decay().stepUntil(state, 0, 0.1, ([value]) => value <= 0.5)).toBe(0.1);
    expect(state[0]).toBeCloseTo(Math.exp(-0.1), 6);
  });
});
