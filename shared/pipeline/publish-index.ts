import pLimit from "p-limit";
import { FEED_IDS, FEEDS, SUPPORTING_FEEDS } from "../feeds/feed-catalogue.ts";
import { buildSiteIndex, datasetJsonFiles, INDEX_JSON_PATH } from "../report/json-files.ts";
import type { Status } from "../report/schemas/common.ts";
import type { DatasetReport } from "../report/schemas/dataset-report.ts";
import type { SourceStatus } from "../report/schemas/site-index.ts";
import { aged } from "../report/status.ts";
import { compareText } from "../series/region.ts";
import { type Analysis, analysesToPublish, readFiles, SHARD_COUNT } from "./analysis-store.ts";
import type { PublishContext } from "./context.ts";
import { datasetsOfRun } from "./datasets.ts";
import { assertLatest, type Run } from "./run.ts";
import {
  type PublishedPlace,
  readOverviewManifest,
  readShardManifest,
  writeOverviewManifest,
} from "./site-manifest.ts";
import { CONCURRENT_REQUESTS, writeSiteFiles } from "./site-writer.ts";
import { listSources } from "./sources.ts";
import type { Store } from "./store.ts";
import { digestOf } from "./stored-json.ts";

export interface PublishedDataset {
  readonly id: string;
  readonly status: Status;
  readonly dataThrough: string;
  readonly regions: number;
}

export interface IndexOutcome {
  /** Empty when there was nothing to publish, in which case the site was left as it was. */
  readonly datasets: readonly PublishedDataset[];
  readonly filesWritten: number;
  readonly filesRemoved: number;
}

/** A shard whose step failed keeps its earlier pages, unless they are of other data or of a later day. */
async function publishedPlaces(state: Store, run: Run): Promise<PublishedPlace[]> {
  const manifests = await Promise.all(
    Array.from({ length: SHARD_COUNT }, (_, shard) => readShardManifest(state, shard)),
  );
  return manifests.flatMap((manifest) =>
    manifest?.simulated === run.simulated && manifest.asOf <= run.asOf ? manifest.places : [],
  );
}

function datasetReportOf({ report }: Analysis, places: readonly PublishedPlace[], asOf: string): DatasetReport {
  const regions = places
    .flatMap(({ signals }) => signals.filter(({ dataset }) => dataset === report.id))
    .map(({ summary }) => aged(summary, report.staleAfterDays, asOf))
    .sort((left, right) => compareText(left.id, right.id));
  return { ...aged(report, report.staleAfterDays, asOf), regions };
}

async function sourceStatuses(state: Store, run: Run): Promise<SourceStatus[]> {
  const datasets = await datasetsOfRun(state, run);
  const used = new Set(datasets.flatMap(({ table, sources }) => (table ? sources : [...sources, ...SUPPORTING_FEEDS])));
  return [...(await listSources(state, run))]
    .filter(([id]) => used.has(id))
    .map(([id, { dataThrough, failure }]) => {
      const feedId = FEED_IDS.find((feed) => feed === id);
      const feed = feedId && !run.simulated ? FEEDS[feedId] : undefined;
      return {
        id,
        credit: feed?.credit ?? null,
        dataThrough: dataThrough !== null && dataThrough > run.asOf ? run.asOf : dataThrough,
        closedOn: feed?.closedOn !== undefined && feed.closedOn < run.asOf ? feed.closedOn : null,
        failed: failure !== null,
      };
    });
}

async function removeFiles({ state, site }: PublishContext, run: Run, paths: readonly string[]): Promise<void> {
  const BATCH = 100;
  for (let from = 0; from < paths.length; from += BATCH) {
    await assertLatest(state, run);
    await pLimit(CONCURRENT_REQUESTS).map(paths.slice(from, from + BATCH), (path) => site.remove(path));
  }
}

/** Publishes the overview pages and, last, the index. Only then does it remove the files that nothing names any more. */
export async function publishIndex(context: PublishContext, run: Run): Promise<IndexOutcome> {
  const { state, renderer } = context;
  await assertLatest(state, run);
  const analyses = await analysesToPublish(state, run);
  const places = await publishedPlaces(state, run);
  const datasets = analyses
    .map((analysis) => datasetReportOf(analysis, places, run.asOf))
    .filter(({ regions }) => regions.length > 0);
  if (datasets.length === 0) return { datasets: [], filesWritten: 0, filesRemoved: 0 };

  const index = buildSiteIndex(run, datasets, await sourceStatuses(state, run));
  const fingerprint = digestOf(JSON.stringify([renderer.version, run.site, index, datasets]));
  const before = await readOverviewManifest(state);
  const builtAt = before?.fingerprint === fingerprint ? before.builtAt : context.now().toISOString();
  const files = [
    ...datasetJsonFiles(datasets),
    ...(await Promise.all(analyses.map((analysis) => readFiles(state, run, analysis)))).flat(),
    ...(await renderer.renderOverview({ settings: run.site, builtAt, index, datasets })),
  ];
  const paths = new Set([...files.map(({ path }) => path), ...places.flatMap((place) => place.paths)]);
  // Files are listed before they are written, so that a later run can remove them even if this one dies.
  await writeOverviewManifest(state, run, {
    fingerprint,
    builtAt,
    paths: [...new Set([...paths, ...(before?.paths ?? [])])],
  });
  const filesWritten =
    (await writeSiteFiles(context, run, files)) +
    (await writeSiteFiles(context, run, [{ path: INDEX_JSON_PATH, body: JSON.stringify(index) }]));

  const obsolete = before?.paths.filter((path) => !paths.has(path)) ?? [];
  await removeFiles(context, run, obsolete);
  await writeOverviewManifest(state, run, { fingerprint, builtAt, paths: [...paths] });
  return {
    datasets: datasets.map(({ id, status, dataThrough, regions }) => ({
      id,
      status,
      dataThrough,
      regions: regions.length,
    })),
    filesWritten,
    filesRemoved: obsolete.length,
  };
}
