// The least vaccinated share u that keeps every coupled region within its beds on each whole day, and the fewest days
// after which u can return to 0 without an overflow in as many days again as were simulated. Both by bisection.

import { type CoupledRegions, type CoupledRun, startCoupledRun } from "./coupled-model.ts";
import { INFECTIOUS } from "./flows.ts";
import { leastSatisfying } from "./least-satisfying.ts";

/** The horizon of the published experiment. A short one would reward merely putting the peak off. */
export const COUPLED_DAYS = 1000;

export interface VaccinationNeed {
  /** Null when no share is enough, because those already infected overflow the beds. */
  readonly share: number | null;
  /** Null when no share is enough, or when it cannot be ended within the days simulated. */
  readonly keptUpDays: number | null;
  /** The region that overflows first with any less; null when none does even without vaccination. */
  readonly limitingRegion: number | null;
}

function hasDiedOut(run: CoupledRun): boolean {
  return run.infectedPeople() < 1;
}

function firstToOverflow(regions: CoupledRegions, vaccinated: number, days: number): number | null {
  const run = startCoupledRun(regions, vaccinated);
  for (let day = 0; day <= days; day++) {
    const full = regions.outbreaks.findIndex(({ capacity }, region) => run.share(region, INFECTIOUS) > capacity);
    if (full >= 0) return full;
    if (run.isWaning()) break;
    run.advanceOneDay();
  }
  return null;
}

function daysToKeepUp(regions: CoupledRegions, vaccinated: number, days: number): number | null {
  const run = startCoupledRun(regions, vaccinated);
  const onDay = [regions];
  do {
    run.advanceOneDay();
    onDay.push(run.fromHere());
  } while (onDay.length <= days && !hasDiedOut(run));
  const lastDay = onDay.length - 1;
  // The equations would regrow an outbreak from a fraction of a person.
  const canEndOn = (day: number): boolean =>
    (day === lastDay && hasDiedOut(run)) || firstToOverflow(onDay[day], 0, days) === null;
  return leastSatisfying(1, lastDay, canEndOn);
}

/** The share is rounded up to a whole number of 1/`resolution`. */
export function leastVaccination(regions: CoupledRegions, days: number, resolution = 1000): VaccinationNeed {
  const overflowAt = (ticks: number): number | null => firstToOverflow(regions, ticks / resolution, days);
  const ticks = leastSatisfying(0, resolution, (candidate) => overflowAt(candidate) === null);
  if (ticks === null) return { share: null, keptUpDays: null, limitingRegion: overflowAt(resolution) };
  if (ticks === 0) return { share: 0, keptUpDays: 0, limitingRegion: null };
  const share = ticks / resolution;
  return { share, keptUpDays: daysToKeepUp(regions, share, days), limitingRegion: overflowAt(ticks - 1) };
}
