import type { TrendLabel } from "../../../shared/report/schemas/common.ts";
import type { RegionSummary } from "../../../shared/report/schemas/dataset-report.ts";
import type { SiteIndex } from "../../../shared/report/schemas/site-index.ts";
import { TRENDS } from "../text/labels.ts";
import { type Notice, provenanceNotices } from "../text/notices.ts";
import { formatCount, plural } from "../text/numbers.ts";
import { isNation, type Listing, lacksRecentData } from "./listing.ts";

export function runNotices({ simulated, replayed, asOf }: SiteIndex): Notice[] {
  return provenanceNotices({ simulated, replayedAsOf: replayed ? asOf : null });
}

function placesOf({ dataset, regions }: Listing): RegionSummary[] {
  return regions.filter((region) => !isNation(dataset, region));
}

/** Among the places with recent data, from rising to falling. */
export function countByTrend(listing: Listing): Map<TrendLabel, number> {
  const reporting = placesOf(listing).filter((region) => !lacksRecentData(listing.dataset, region));
  const countOf = (label: TrendLabel): number =>
    reporting.filter(({ trend }) => (trend ?? "not-estimated") === label).length;
  return new Map(TRENDS.map((label) => [label, countOf(label)]));
}

export function trendSummary(listing: Listing): string {
  const counts = [...countByTrend(listing)];
  const total = (ending: string): number =>
    counts.reduce((sum, [label, count]) => sum + (label.endsWith(ending) ? count : 0), 0);
  const [rising, falling, unknown, reporting] = ["rising", "falling", "not-estimated", ""].map(total);
  const silent = placesOf(listing).length - reporting;
  const silence = silent === 0 ? "" : ` ${plural(silent, "other has", "others have")} no recent data.`;
  if (unknown === reporting) return `No trend can be estimated here.${silence}`;
  const [one, many] = listing.dataset.status === "stale" ? ["was", "were"] : ["is", "are"];
  const clauses = Object.entries({ rising, falling })
    .filter(([, count]) => count > 0)
    .map(
      ([direction, count]) => `${formatCount(count)} ${count === 1 ? one : many} ${direction} or likely ${direction}`,
    );
  const finding = clauses.join(", and ") || `none ${one} clearly rising or falling`;
  return `Of ${plural(reporting, "place")}, ${finding}.${silence}`;
}
