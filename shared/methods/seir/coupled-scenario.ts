import { type CoupledRegions, contactsFromTravel, reproductionNumbers } from "./coupled-model.ts";
import { leastVaccination } from "./least-vaccination.ts";
import { checkSettings, type ScenarioSettings } from "./settings.ts";
import { outbreakOf } from "./starting-point.ts";

export interface LinkedRegion {
  readonly id: string;
  readonly name: string;
  readonly settings: ScenarioSettings;
  /** Trips from here, by the destination's id, those within the region included. An absent one is 0. */
  readonly travel: Readonly<Record<string, number>>;
}

export interface CoupledOutcome {
  readonly regions: number;
  readonly days: number;
  /** R₀: with everyone susceptible, and no vaccination. */
  readonly basicReproductionNumber: number;
  /** The same with the immunity of day 0. */
  readonly reproductionNumber: number;
  /** Null when no share keeps every region within its beds. */
  readonly leastVaccinated: number | null;
  /** Null when no share is enough, or when it is still needed on the last day. */
  readonly keptUpDays: number | null;
  /** The region that overflows first with any less vaccination. */
  readonly limitingRegion: { readonly id: string; readonly name: string } | null;
}

/** Trips to places outside the list are left out before the rows are scaled. Lockdowns play no part. */
export function linkRegions(regions: readonly LinkedRegion[]): CoupledRegions {
  for (const { settings } of regions) checkSettings(settings);
  return {
    outbreaks: regions.map(({ settings }) => outbreakOf(settings)),
    contacts: contactsFromTravel(regions.map(({ travel }) => regions.map(({ id }) => travel[id] ?? 0))),
  };
}

export function runCoupledScenario(regions: readonly LinkedRegion[], days: number): CoupledOutcome {
  const linked = linkRegions(regions);
  const { basic, atStart } = reproductionNumbers(linked);
  const { share, keptUpDays, limitingRegion } = leastVaccination(linked, days);
  const limiting = limitingRegion === null ? null : regions[limitingRegion];
  return {
    regions: regions.length,
    days,
    basicReproductionNumber: basic,
    reproductionNumber: atStart,
    leastVaccinated: share,
    keptUpDays,
    limitingRegion: limiting && { id: limiting.id, name: limiting.name },
  };
}
