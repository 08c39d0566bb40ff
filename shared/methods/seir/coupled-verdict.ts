import type { CoupledOutcome } from "./coupled-scenario.ts";
import { asPercent } from "./settings.ts";

/** The answer in words, the same on a page and in a terminal. */
export function coupledVerdict({ leastVaccinated, keptUpDays, limitingRegion, days }: CoupledOutcome): string {
  if (leastVaccinated === null) {
    return `No vaccination keeps every state within its beds: those already infected fill ${limitingRegion?.name}'s.`;
  }
  if (leastVaccinated === 0) return `Every state stays within its beds for ${days} days with no more vaccination.`;
  const period = keptUpDays === null ? `for all ${days} days and beyond` : `for ${keptUpDays} days`;
  return (
    `The least vaccination that keeps every state within its beds is ${asPercent(leastVaccinated)}%, kept up ${period}. ` +
    `With less, ${limitingRegion?.name} overflows first.`
  );
}
