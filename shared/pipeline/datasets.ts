import { DATASETS, type DatasetDefinition } from "../feeds/dataset-catalogue.ts";
import { FEED_IDS, type FeedId, SUPPORTING_FEEDS } from "../feeds/feed-catalogue.ts";
import { ownNoun } from "./own-tables.ts";
import type { Run } from "./run.ts";
import { listSources, OWN_PREFIX, type OwnTable, type SourceId } from "./sources.ts";
import type { Store } from "./store.ts";

export interface Dataset extends DatasetDefinition {
  readonly sources: readonly SourceId[];
  /** The id of the user's table that it comes from; null for a built-in dataset. */
  readonly table: string | null;
}

export const BUILT_IN_DATASETS: readonly Dataset[] = DATASETS.map((dataset) => ({
  ...dataset,
  sources: dataset.feeds,
  table: null,
}));

function ownDatasets(source: SourceId, { label, signals }: OwnTable): Dataset[] {
  return signals.map(({ name, dataset: id }) => ({
    id,
    noun: ownNoun(label, name, signals.length === 1),
    // The floors in cases per million were set for COVID, so another disease is judged by its own history.
    measure: "other",
    geography: "own",
    feeds: [],
    signal: name,
    staleAfterDays: 14,
    hubTarget: `wk inc ${id}`,
    unreliablePeriods: [],
    sources: [source],
    table: source.slice(OWN_PREFIX.length),
  }));
}

/** The run's datasets that have a source in the state, in the order in which they are offered. */
export async function datasetsOfRun(state: Store, run: Run): Promise<Dataset[]> {
  const sources = await listSources(state, run);
  const own = [...sources].flatMap(([source, { table }]) => (table ? ownDatasets(source, table) : []));
  return [...BUILT_IN_DATASETS, ...own].filter(
    (dataset) =>
      (run.only?.includes(dataset.id) ?? true) &&
      !dataset.feeds.some((feed) => run.without.includes(feed)) &&
      dataset.sources.some((source) => sources.has(source)),
  );
}

/** The feeds that a live run downloads for these datasets; by default, for all but the very large ones. */
export function feedsFor(only: readonly string[] | null): FeedId[] {
  const datasets = DATASETS.filter((dataset) => (only ? only.includes(dataset.id) : !dataset.onlyWhenNamed));
  return FEED_IDS.filter(
    (feed) => SUPPORTING_FEEDS.includes(feed) || datasets.some(({ feeds }) => feeds.includes(feed)),
  );
}
