import { SUPPORTING_FEEDS } from "../feeds/feed-catalogue.ts";
import type { FeedContent } from "../feeds/feed-content.ts";
import type { Day } from "../series/calendar.ts";
import { type CountLog, snapshot } from "../series/count-log.ts";
import type { Mobility } from "../series/mobility.ts";
import { lastEnd } from "../series/panel.ts";
import type { Beds, Indicators, Populations, Travel } from "../series/supporting-tables.ts";
import type { Dataset } from "./datasets.ts";
import type { LedgerEntry } from "./ledger.ts";
import { asOfDay, type Run } from "./run.ts";
import type { SourceId } from "./sources.ts";
import type { Store } from "./store.ts";
import { mobilityThrough } from "./vintage-format.ts";
import { loadVintage, vintageInForce, withRevisionHistory } from "./vintages.ts";

export type Vintages = ReadonlyMap<SourceId, LedgerEntry>;

/** All that the analysis of one dataset reads. */
export interface DatasetInputs {
  /** The one of the dataset's sources that is used. */
  readonly source: SourceId;
  /** The sources that have data, supporting ones included. */
  readonly available: readonly SourceId[];
  /** The as-of date of the replay that stored the counts; null if a live run did. */
  readonly replayedOn: Day | null;
  readonly log: CountLog;
  /** The same counts with their earlier vintages, where the state has some. */
  readonly logWithRevisions: CountLog;
  /** The same source's deaths, beside its cases. */
  readonly deaths: CountLog | null;
  readonly mobility: Mobility | null;
  readonly beds: Beds | null;
  readonly travel: Travel | null;
  readonly indicators: Indicators | null;
}

export async function vintagesFor(state: Store, run: Run, dataset: Dataset): Promise<Vintages> {
  const vintages = new Map<SourceId, LedgerEntry>();
  for (const source of dataset.table ? dataset.sources : [...dataset.sources, ...SUPPORTING_FEEDS]) {
    const vintage = await vintageInForce(state, run, source);
    if (vintage) vintages.set(source, vintage);
  }
  return vintages;
}

/** Rows of "Unknown" places belong to no page, so they are not forecast either. */
function forPages(log: CountLog, populations: Populations): CountLog {
  const isPlace = log.regions.map(({ id }) => !/^(US-[A-Z]{2}-)?unknown$/.test(id));
  return {
    ...log,
    regions: log.regions.map((region) => ({
      ...region,
      population: region.population ?? (Object.hasOwn(populations, region.id) ? populations[region.id] : null),
    })),
    value: isPlace.includes(false)
      ? log.value.map((value, row) => (isPlace[log.regionIndex[row]] ? value : Number.NaN))
      : log.value,
  };
}

interface Candidate {
  readonly source: SourceId;
  readonly vintage: LedgerEntry;
  readonly log: CountLog;
  readonly deaths: CountLog | undefined;
  readonly lastDay: Day;
}

/** The source that reaches latest on the as-of date; the first on a tie. */
async function latestReaching(
  state: Store,
  asOf: Day,
  dataset: Dataset,
  vintages: Vintages,
): Promise<Candidate | null> {
  let best: Candidate | null = null;
  for (const source of dataset.sources) {
    const vintage = vintages.get(source);
    const content = vintage && (await loadVintage(state, vintage));
    const signals = content?.kind === "counts" ? content.signals : [];
    const [log, deaths] = [dataset.signal, "deaths"].map((wanted) => signals.find(({ name }) => name === wanted)?.log);
    const panel = log && snapshot(log, asOf);
    if (!vintage || !log || !panel?.periods || (best && lastEnd(panel) <= best.lastDay)) continue;
    best = { source, vintage, log, deaths, lastDay: lastEnd(panel) };
  }
  return best;
}

/** Null when the dataset has no data on the as-of date. */
export async function loadInputs(
  state: Store,
  run: Run,
  dataset: Dataset,
  vintages: Vintages,
): Promise<DatasetInputs | null> {
  const asOf = asOfDay(run);
  const chosen = await latestReaching(state, asOf, dataset, vintages);
  if (chosen === null) return null;
  const load = async <Kind extends FeedContent["kind"]>(
    source: SourceId,
    kind: Kind,
  ): Promise<Extract<FeedContent, { kind: Kind }> | undefined> => {
    const vintage = vintages.get(source);
    const content = vintage && (await loadVintage(state, vintage));
    return content?.kind === kind ? (content as Extract<FeedContent, { kind: Kind }>) : undefined;
  };
  const populations = (await load("populations", "populations"))?.table ?? {};
  const isCases = dataset.measure === "cases";
  const mobility =
    isCases && dataset.geography !== "us-counties" ? await load("google-mobility", "mobility") : undefined;
  const log = forPages(chosen.log, populations);
  const revised = await withRevisionHistory(state, chosen.vintage, dataset.signal, chosen.log);
  return {
    source: chosen.source,
    available: [...vintages.keys()],
    replayedOn: chosen.vintage.replayed ? chosen.vintage.day : null,
    log,
    logWithRevisions: revised === chosen.log ? log : forPages(revised, populations),
    deaths: isCases && chosen.deaths ? forPages(chosen.deaths, populations) : null,
    mobility: mobility ? mobilityThrough(mobility.mobility, asOf) : null,
    beds: (await load("beds", "beds"))?.table ?? null,
    travel: (await load("travel", "travel"))?.table ?? null,
    indicators: (await load("indicators", "indicators"))?.table ?? null,
  };
}
