import { DATASETS, type DatasetDefinition } from "../feeds/dataset-catalogue.ts";
import { FEED_IDS, type FeedId, SUPPORTING_FEEDS } from "../feeds/feed-catalogue.ts";
import { slugOf } from "../series/region.ts";
import type { Run } from "./run.ts";
import { listSources, OWN_PREFIX, type OwnTable, type SourceId, type SourceRecord } from "./sources.ts";
import type { Store } from "./store.ts";
import { digestOf } from "./stored-json.ts";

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

/** Names that the published JSON uses beside the datasets'. */
const RESERVED_IDS = ["index", "schemas"];

function idOfText(text: string, fallback: string): string {
  return slugOf(text) || `${fallback}-${digestOf(text).slice(0, 8)}`;
}

function unreserved(id: string): string {
  return RESERVED_IDS.includes(id) || DATASETS.some((dataset) => dataset.id === id) ? `own-${id}` : id;
}

/** A file's name without its folders and extensions. */
export function stemOf(fileName: string): string {
  return fileName.replace(/^.*[\\/]/, "").replace(/(\.(csv|tsv|txt|xlsx|gz|zip))+$/i, "");
}

export function ownSourceOf(fileName: string): SourceId {
  return OWN_PREFIX + unreserved(idOfText(stemOf(fileName), "table"));
}

/** "dengue" and "new cases" give "dengue new cases"; a word that both have is said once. */
function ownNoun(label: string, signal: string, isOnlySignal: boolean): string {
  if (isOnlySignal && !/case|death|admission/i.test(signal)) return label;
  const signalWords = signal.split(/[_ ]+/);
  const labelWords = label.split(" ");
  const isIn = (words: string[], word: string): boolean =>
    words.some((other) => slugOf(other) === slugOf(word) && slugOf(word) !== "");
  if (isOnlySignal && signalWords.every((word) => isIn(labelWords, word))) return label;
  const isAnotherMeasure = (word: string): boolean => /^(cases|deaths|admissions|and)$/i.test(word);
  return [...labelWords.filter((word) => !isIn(signalWords, word) && !isAnotherMeasure(word)), ...signalWords].join(
    " ",
  );
}

export function ownDatasets(source: SourceId, { label, signals }: OwnTable): Dataset[] {
  const table = source.slice(OWN_PREFIX.length);
  const isOnlySignal = signals.length === 1;
  const slugs = signals.map((signal) => idOfText(signal, "signal"));
  return signals.map((signal, index) => {
    const slug = slugs.indexOf(slugs[index]) === index ? slugs[index] : `${slugs[index]}-${index + 1}`;
    const id = isOnlySignal ? table : unreserved(`${table}-${slug}`);
    return {
      id,
      noun: ownNoun(label, signal, isOnlySignal),
      // The floors in cases per million were set for COVID, so another disease is judged by its own history.
      measure: "other",
      geography: "own",
      feeds: [],
      signal,
      staleAfterDays: 14,
      hubTarget: `wk inc ${id}`,
      unreliablePeriods: [],
      sources: [source],
      table,
    };
  });
}

function ownDatasetsAmong(sources: ReadonlyMap<SourceId, SourceRecord>): Dataset[] {
  return [...sources].flatMap(([source, { table }]) => (table ? ownDatasets(source, table) : []));
}

/** The datasets of the own tables that earlier runs have read. */
export async function storedOwnDatasets(state: Store): Promise<Dataset[]> {
  return ownDatasetsAmong(await listSources(state, { simulated: false }));
}

/** The run's datasets that have a source in the state, in the order in which they are offered. */
export async function datasetsOfRun(state: Store, run: Run): Promise<Dataset[]> {
  const sources = await listSources(state, run);
  return [...BUILT_IN_DATASETS, ...ownDatasetsAmong(sources)].filter(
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
