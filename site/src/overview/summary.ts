import type { SiteIndex } from "../../../shared/report/schemas/site-index.ts";
import { type Notice, provenanceNotices } from "../text/notices.ts";
import { formatCount } from "../text/numbers.ts";
import { type Listing, lacksRecentData } from "./listing.ts";

export const NATION_ID = "US";

export function runNotices({ simulated, replayed, asOf }: SiteIndex): Notice[] {
  return provenanceNotices({ simulated, replayedAsOf: replayed ? asOf : null });
}

/** Such as "Rising or likely rising in 12 of 52 places, steady in 30, and falling or likely falling in 6." */
export function trendTally({ dataset, regions }: Listing): string {
  const parts = regions.filter(({ id }) => dataset.geography !== "us-states" || id !== NATION_ID);
  const reporting = parts.filter((region) => !lacksRecentData(dataset, region));
  const countOf = (ending: string): number => reporting.filter(({ trend }) => trend?.endsWith(ending)).length;
  const [rising, steady, falling] = ["rising", "steady", "falling"].map(countOf);
  const silent = parts.length - reporting.length;
  const silence =
    silent === 0 ? "" : ` Another ${formatCount(silent)} ${silent === 1 ? "has" : "have"} no recent data.`;
  if (rising + steady + falling === 0) return `No trend can be estimated here.${silence}`;
  const inPlaces = (count: number): string => `in ${count === 0 ? "none" : formatCount(count)}`;
  const all = `${formatCount(reporting.length)} ${reporting.length === 1 ? "place" : "places"}`;
  return `Rising or likely rising ${inPlaces(rising)} of ${all}, steady ${inPlaces(steady)}, and falling or likely falling ${inPlaces(falling)}.${silence}`;
}
