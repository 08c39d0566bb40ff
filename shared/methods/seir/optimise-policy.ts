// The fewest lockdown days that never overflow the beds. The first peak depends on the high threshold alone, so
// bisection finds the highest that can be safe. Below it the days jump as lockdowns come and go, which rules out
// following a slope: each release gets a grid of thresholds, refined around its best point.

import { InputError } from "../../input-error.ts";
import { leastSatisfying } from "./least-satisfying.ts";
import { type PolicyName, RELEASES } from "./lockdown-policy.ts";
import { runScenario, type Scenario } from "./scenario.ts";
import type { ScenarioSettings } from "./settings.ts";

/** Thresholds are searched in tenths of a percent, so that the printed answer is the exact one. */
const TICKS_PER_PERCENT = 10;
const FULL = 100 * TICKS_PER_PERCENT;
const COARSE_STEPS = 12;
const REFINEMENT = 3;

interface Thresholds {
  readonly low: number;
  readonly high: number;
}

function safeScenario(settings: ScenarioSettings, policy: PolicyName, { low, high }: Thresholds): Scenario | null {
  if (low < 0 || low >= high) return null;
  const thresholds = { lowThreshold: low / TICKS_PER_PERCENT, highThreshold: high / TICKS_PER_PERCENT };
  try {
    const scenario = runScenario({ ...settings, policy, ...thresholds });
    return scenario.outcome.peakOccupancy <= 1 ? scenario : null;
  } catch (error) {
    // The other settings have been checked, so these thresholds switch too often to be a policy.
    if (error instanceof InputError) return null;
    throw error;
  }
}

function isBetter(candidate: Scenario | null, best: Scenario | null): candidate is Scenario {
  return candidate !== null && (best === null || candidate.outcome.lockdownDays < best.outcome.lockdownDays);
}

function* gridAround(centre: Thresholds, spacing: number, reach: number, ceiling: number): Generator<Thresholds> {
  for (let row = -reach; row <= reach; row++) {
    const high = centre.high + row * spacing;
    if (high > ceiling) return;
    for (let column = -reach; column <= reach; column++) yield { high, low: centre.low + column * spacing };
  }
}

function bestOfRelease(settings: ScenarioSettings, policy: PolicyName, ceiling: number): Scenario | null {
  // One lockdown that never ends is safe at the ceiling, so there is always an answer to improve on.
  let best = safeScenario(settings, policy, { low: 0, high: ceiling });
  let centre = { low: ceiling - 1, high: ceiling };
  let spacing = Math.ceil(ceiling / COARSE_STEPS);
  for (let reach = COARSE_STEPS; ; reach = REFINEMENT) {
    for (const thresholds of gridAround(centre, spacing, reach, ceiling)) {
      const candidate = safeScenario(settings, policy, thresholds);
      if (isBetter(candidate, best)) [best, centre] = [candidate, thresholds];
    }
    if (spacing === 1) return best;
    spacing = Math.ceil(spacing / REFINEMENT);
  }
}

/** The best policy found, run with the other settings as given; null when no lockdown of this strength is enough. */
export function optimisePolicy(changes: Partial<ScenarioSettings> = {}): Scenario | null {
  const unrestricted = runScenario({ ...changes, policy: "none" });
  if (unrestricted.outcome.peakOccupancy <= 1) return unrestricted;
  const { settings } = unrestricted;
  const headroom = leastSatisfying(0, FULL - 1, (ticks) => {
    return safeScenario(settings, "on-off", { low: 0, high: FULL - ticks }) !== null;
  });
  if (headroom === null) return null;
  return RELEASES.map((policy) => bestOfRelease(settings, policy, FULL - headroom)).reduce((best, candidate) =>
    isBetter(candidate, best) ? candidate : best,
  );
}
