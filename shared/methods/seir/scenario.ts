import { dayOfDyingOut, REMOVED, SUSCEPTIBLE } from "./flows.ts";
import { type Curves, simulateLockdowns } from "./lockdown-model.ts";
import type { Lockdown } from "./lockdown-policy.ts";
import { checkSettings, REPLICATION_PRESET, type ScenarioSettings, withChanges } from "./settings.ts";
import { availableBeds, outbreakOf } from "./starting-point.ts";

export interface ScenarioOutcome {
  /** How many people each case infects on day 0, with vaccination but before any lockdown. */
  readonly reproductionNumber: number;
  /** The highest infectious share. */
  readonly peakInfected: number;
  readonly peakDay: number;
  /** Beds needed at the peak, as a share of those available. */
  readonly peakOccupancy: number;
  /** The share infected on day 0 or later. */
  readonly everInfected: number;
  readonly daysOverCapacity: number;
  readonly lockdowns: number;
  /** Days of full lockdown. */
  readonly lockdownDays: number;
  /** The same, plus each day of a gradual release at its level. */
  readonly restrictionDays: number;
  /** People, among the ever infected. */
  readonly deaths: number;
  /** The day from which fewer than one person is infected; null if it does not come. */
  readonly diesOutDay: number | null;
}

export interface Scenario {
  readonly settings: ScenarioSettings;
  /** The transmission rate in force, a day, before vaccination and lockdowns. */
  readonly beta: number;
  readonly availableBeds: number;
  readonly outcome: ScenarioOutcome;
  readonly curves: Curves & { readonly bedsNeeded: Float64Array };
  readonly lockdownPeriods: readonly Lockdown[];
}

/** Runs a what-if. Settings that are left out come from the replication preset; impossible ones throw an InputError. */
export function runScenario(changes: Partial<ScenarioSettings> = {}): Scenario {
  const settings = withChanges(REPLICATION_PRESET, changes);
  checkSettings(settings);
  const { days, population } = settings;
  const outbreak = outbreakOf(settings);
  const { start, beta, capacity } = outbreak;
  const course = simulateLockdowns(outbreak, settings);
  const { curves, lockdowns, peakInfected } = course;
  const beds = availableBeds(settings);
  const everInfected = Math.max(0, 1 - start[REMOVED] - curves.susceptible[days]);
  return {
    settings,
    beta,
    availableBeds: beds,
    outcome: {
      reproductionNumber: (1 - settings.vaccinated) * beta * start[SUSCEPTIBLE] * settings.infectiousDays,
      peakInfected,
      peakDay: course.peakDay,
      peakOccupancy: peakInfected / capacity,
      everInfected,
      daysOverCapacity: course.daysOverCapacity,
      lockdowns: lockdowns.length,
      lockdownDays: lockdowns.reduce((total, lockdown) => total + (lockdown.end ?? days) - lockdown.start, 0),
      restrictionDays: course.restrictionDays,
      // A case-fatality rate holds for reported cases; over all infections it would overstate deaths.
      deaths: everInfected * population * settings.reported * settings.fatality,
      diesOutDay: dayOfDyingOut(curves.infectious.map((share, day) => (share + curves.exposed[day]) * population)),
    },
    curves: { ...curves, bedsNeeded: curves.infectious.map((share) => (beds * share) / capacity) },
    lockdownPeriods: lockdowns,
  };
}
