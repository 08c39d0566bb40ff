import type { DatasetDefinition } from "../feeds/dataset-catalogue.ts";
import { FEEDS, type FeedId } from "../feeds/feed-catalogue.ts";
import { isoFromDay } from "../series/calendar.ts";
import type { RepairedCounts } from "../series/repaired-counts.ts";
import type { DatasetInfo } from "./schemas/dataset-report.ts";
import { lastReportedDay } from "./status.ts";

/** The supporting feeds that a dataset's pages draw on. */
function supportingFeedsOf({ geography, measure }: DatasetDefinition): FeedId[] {
  if (geography === "us-counties" || measure === "deaths") return ["populations"];
  const mobility: FeedId[] = measure === "cases" ? ["google-mobility"] : [];
  return geography === "world"
    ? ["populations", ...mobility, "indicators"]
    : ["populations", ...mobility, "beds", "travel"];
}

export interface Provenance {
  /** The feed that supplied the counts; null for an own table. */
  readonly feed: FeedId | null;
  /** The supporting feeds that the run has. */
  readonly available: readonly string[];
  readonly asOf: string;
  readonly simulated: boolean;
}

export function buildDatasetInfo(
  dataset: DatasetDefinition,
  counts: RepairedCounts,
  provenance: Provenance,
): DatasetInfo {
  const { id, noun, measure, geography, staleAfterDays } = dataset;
  const { available, asOf } = provenance;
  // Invented numbers are credited to no publisher, and their source never closes.
  const feed = provenance.simulated ? null : provenance.feed;
  const closedOn = feed && FEEDS[feed].closedOn;
  const credited = feed ? [feed, ...supportingFeedsOf(dataset).filter((other) => available.includes(other))] : [];
  const dataThrough = isoFromDay(lastReportedDay(counts));
  return {
    id,
    noun,
    measure,
    geography,
    status: closedOn && closedOn < asOf && dataThrough <= closedOn ? "ended" : "current",
    dataThrough,
    staleAfterDays,
    credits: credited.map((other) => FEEDS[other].credit),
    unreliablePeriods: dataset.unreliablePeriods.filter(({ from }) => from <= dataThrough),
  };
}
