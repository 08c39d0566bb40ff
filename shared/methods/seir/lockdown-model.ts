// SEIR with threshold lockdowns (Tarrataca, Dias, Haddad and Arruda, 2021), and a vaccinated share u:
//
//   F = (1 − u) β (1 − c·g(t)) S I          bed occupancy = I / capacity
//
// c is the lockdown's strength and g its level. The integrator stops and restarts at each threshold, at the bed limit
// and at each turning point of I, so that none of them can hide inside a step.

import { InputError } from "../../input-error.ts";
import { createIntegrator, type Integrator, stepsPerUnitTime } from "../../numeric/ode.ts";
import { COMPARTMENTS, EXPOSED, fastestRate, INFECTIOUS, type Outbreak, SUSCEPTIBLE, writeFlows } from "./flows.ts";
import { callsForSwitch, endOfRelease, type Lockdown, type LockdownPolicy, lockdownLevel } from "./lockdown-policy.ts";

export interface Response extends LockdownPolicy {
  readonly vaccinated: number;
  readonly days: number;
}

/** One value for each whole day, from day 0. All but the level are shares of the population. */
export interface Curves {
  readonly susceptible: Float64Array;
  readonly exposed: Float64Array;
  readonly infectious: Float64Array;
  readonly removed: Float64Array;
  readonly lockdownLevel: Float64Array;
}

export interface Course {
  readonly curves: Curves;
  readonly lockdowns: readonly Lockdown[];
  readonly peakInfected: number;
  readonly peakDay: number;
  readonly daysOverCapacity: number;
  /** The integral of the lockdown level, so a gradual release counts in part. */
  readonly restrictionDays: number;
}

/** Thresholds that nearly touch can switch without end. */
const MOST_LOCKDOWNS = 500;
/** Keeps rounding noise on a flat curve from passing for turning points. */
const TURNING_MARGIN = 1e-9;

class Simulation implements Course {
  readonly curves: Curves;
  readonly lockdowns: Lockdown[] = [];
  peakInfected = 0;
  peakDay = 0;
  daysOverCapacity = 0;
  restrictionDays = 0;

  readonly #outbreak: Outbreak;
  readonly #response: Response;
  readonly #state: Float64Array;
  readonly #integrator: Integrator;
  #latest: Lockdown | undefined;
  #day = 0;
  #isRising = false;
  #isOverCapacity = false;

  constructor(outbreak: Outbreak, response: Response) {
    this.#outbreak = outbreak;
    this.#response = response;
    this.#state = Float64Array.from(outbreak.start);
    const [susceptible, exposed, infectious, removed, level] = Array.from(
      { length: COMPARTMENTS + 1 },
      () => new Float64Array(response.days + 1),
    );
    this.curves = { susceptible, exposed, infectious, removed, lockdownLevel: level };
    this.#integrator = createIntegrator((day, state, rates) => {
      const beta = (1 - response.vaccinated) * outbreak.beta * (1 - response.strength * this.#levelOn(day));
      writeFlows(outbreak, beta * state[SUSCEPTIBLE] * state[INFECTIOUS], state, rates);
    }, COMPARTMENTS);
    this.#takeStock();
  }

  advanceTo(target: number): void {
    while (this.#day < target) {
      const corner = endOfRelease(this.#response, this.#latest);
      const stop = corner > this.#day ? Math.min(corner, target) : target;
      const planned = stop - this.#day;
      const elapsed = this.#integrator.stepUntil(this.#state, this.#day, planned, this.#isEvent);
      if (this.#isOverCapacity) this.daysOverCapacity += elapsed;
      this.restrictionDays += elapsed * this.#levelOn(this.#day + elapsed / 2);
      this.#day = elapsed === planned ? stop : this.#day + elapsed;
      this.#takeStock();
    }
  }

  record(day: number): void {
    const { curves } = this;
    [curves.susceptible[day], curves.exposed[day], curves.infectious[day], curves.removed[day]] = this.#state;
    curves.lockdownLevel[day] = this.#levelOn(day);
  }

  #levelOn(day: number): number {
    return lockdownLevel(this.#response, this.#latest, day);
  }

  #hasTurned(state: Float64Array): boolean {
    const inflow = state[EXPOSED] / this.#outbreak.incubationDays;
    const outflow = state[INFECTIOUS] / this.#outbreak.infectiousDays;
    return this.#isRising ? inflow < outflow * (1 - TURNING_MARGIN) : inflow > outflow * (1 + TURNING_MARGIN);
  }

  #percentOfBeds(state: Float64Array): number {
    return (100 * state[INFECTIOUS]) / this.#outbreak.capacity;
  }

  readonly #isEvent = (state: Float64Array): boolean => {
    const percent = this.#percentOfBeds(state);
    const crossedCapacity = percent > 100 !== this.#isOverCapacity;
    return crossedCapacity || this.#hasTurned(state) || callsForSwitch(this.#response, this.#latest, percent);
  };

  #takeStock(): void {
    const percent = this.#percentOfBeds(this.#state);
    this.#isOverCapacity = percent > 100;
    if (this.#hasTurned(this.#state)) this.#isRising = !this.#isRising;
    if (callsForSwitch(this.#response, this.#latest, percent)) this.#switchLockdown();
    if (this.#state[INFECTIOUS] > this.peakInfected) {
      this.peakInfected = this.#state[INFECTIOUS];
      this.peakDay = this.#day;
    }
  }

  #switchLockdown(): void {
    if (this.#latest?.end === null) {
      this.#latest.end = this.#day;
      return;
    }
    this.#latest = { start: this.#day, end: null };
    if (this.lockdowns.push(this.#latest) > MOST_LOCKDOWNS) {
      throw new InputError(`These thresholds start more than ${MOST_LOCKDOWNS} lockdowns. Move them further apart.`);
    }
  }
}

/** Trusts its arguments: `runScenario` is the checked way in. */
export function simulateLockdowns(outbreak: Outbreak, response: Response): Course {
  const simulation = new Simulation(outbreak, response);
  const steps = stepsPerUnitTime(fastestRate(outbreak));
  simulation.record(0);
  for (let day = 0; day < response.days; day++) {
    for (let step = 1; step <= steps; step++) simulation.advanceTo(day + step / steps);
    simulation.record(day + 1);
  }
  return simulation;
}
