import { QUANTILE_LEVELS, type QuantileTable, type RoundForecast } from "../forecast/round-forecast.ts";
import { isoFromDay } from "../series/calendar.ts";
import type { RepairedCounts } from "../series/repaired-counts.ts";
import { silentRegionIds } from "./status.ts";

/** A round as it was published. It is stored, so every later release must still open this shape. */
export interface ArchivedRound {
  readonly referenceDate: string;
  readonly levels: readonly number[];
  readonly regions: readonly { readonly id: string; readonly models: Readonly<Record<string, QuantileTable>> }[];
}

/** It never reverses two values' order, so quantiles cannot cross. */
function roundCount(value: number): number {
  return value < 100 ? Math.round(value * 100) / 100 : Math.round(value);
}

/** The round without regions that have fallen silent, rounded once for the pages, the archive and the hubs alike. */
export function publishableRound(round: RoundForecast, counts: RepairedCounts): RoundForecast {
  const silent = silentRegionIds(counts);
  const regions = round.regions
    .filter(({ region }) => !silent.has(region.id))
    .map((forecast) => {
      const models = Object.entries(forecast.models).map(([name, table]) => [
        name,
        table.map((week) => week.map(roundCount)),
      ]);
      return { ...forecast, models: Object.fromEntries(models) };
    });
  return { ...round, regions };
}

function withoutWithheld(round: RoundForecast): RoundForecast {
  return { ...round, regions: round.regions.filter(({ withheld }) => withheld === null) };
}

export function archivedRound(round: RoundForecast): ArchivedRound {
  return {
    referenceDate: isoFromDay(round.referenceDate),
    levels: QUANTILE_LEVELS,
    regions: withoutWithheld(round).regions.map(({ region, models }) => ({ id: region.id, models })),
  };
}
