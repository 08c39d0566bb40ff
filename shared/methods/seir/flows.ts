// The flows that every SEIR variant shares, in shares of a population and days:
//
//   S' = −F      E' = F − E/incubation      I' = E/incubation − I/infectious      R' = I/infectious
//
// The variants differ only in F, the rate of new infections.

export const SUSCEPTIBLE = 0;
export const EXPOSED = 1;
export const INFECTIOUS = 2;
export const REMOVED = 3;
export const COMPARTMENTS = 4;

export type Shares = readonly [susceptible: number, exposed: number, infectious: number, removed: number];

/** One population and the disease in it. */
export interface Outbreak {
  readonly population: number;
  readonly start: Shares;
  /** The transmission rate β, a day. */
  readonly beta: number;
  readonly incubationDays: number;
  readonly infectiousDays: number;
  /** The infectious share that fills every bed. */
  readonly capacity: number;
}

/** Writes the four rates of change of the population whose compartments begin at `offset`. */
export function writeFlows(
  outbreak: Outbreak,
  newInfections: number,
  state: Float64Array,
  rates: Float64Array,
  offset = 0,
): void {
  const fallingIll = state[offset + EXPOSED] / outbreak.incubationDays;
  const recovering = state[offset + INFECTIOUS] / outbreak.infectiousDays;
  rates[offset + SUSCEPTIBLE] = -newInfections;
  rates[offset + EXPOSED] = newInfections - fallingIll;
  rates[offset + INFECTIOUS] = fallingIll - recovering;
  rates[offset + REMOVED] = recovering;
}

/** An upper bound on how fast any compartment changes, a day, which sets the step. */
export function fastestRate({ beta, incubationDays, infectiousDays }: Outbreak): number {
  return beta + 1 / incubationDays + 1 / infectiousDays;
}

/** The first day from which fewer than one person stays infected; null if that has not come by the last day. */
export function dayOfDyingOut(infectedPeople: Float64Array): number | null {
  const lastDay = infectedPeople.length - 1;
  const day = infectedPeople.findLastIndex((people) => people >= 1) + 1;
  const isGrowing = infectedPeople[lastDay] > infectedPeople[lastDay - 1];
  return day > lastDay || isGrowing ? null : day;
}
