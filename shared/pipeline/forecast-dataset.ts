import { unreliableDays } from "../feeds/dataset-catalogue.ts";
import { forecastRound } from "../forecast/forecast-round.ts";
import type { RoundForecast } from "../forecast/round-forecast.ts";
import { archivedRound, publishableRound } from "../report/published-round.ts";
import { TrackRecorder } from "../report/track-record.ts";
import type { Day } from "../series/calendar.ts";
import { type CountLog, newestDay } from "../series/count-log.ts";
import { repairCounts } from "../series/repair/repair-counts.ts";
import type { RepairedCounts } from "../series/repaired-counts.ts";
import type { StateContext } from "./context.ts";
import type { DatasetInputs } from "./dataset-inputs.ts";
import type { Dataset } from "./datasets.ts";
import { ForecastArchive } from "./forecast-archive.ts";
import { asOfDay, assertLatest, type Run } from "./run.ts";

/** Rounds missing from the archive are replayed this far back, so that a new site has a record to show. */
const REPLAYED_ROUNDS = 12;

export interface DatasetJob {
  readonly run: Run;
  readonly dataset: Dataset;
  readonly inputs: DatasetInputs;
  /** As of the run's date. */
  readonly counts: RepairedCounts;
  readonly ended: boolean;
}

export interface DatasetForecast {
  readonly round: RoundForecast;
  readonly record: TrackRecorder;
}

function forecastOn(
  { run, dataset }: DatasetJob,
  log: CountLog,
  asOf: Day,
  counts: RepairedCounts,
): RoundForecast | null {
  const unreliablePeriods = unreliableDays(dataset);
  const round = forecastRound(log, { asOf, seed: run.seed, models: "all", unreliablePeriods, counts });
  return round && publishableRound(round, counts);
}

async function replayMissingRounds(
  context: StateContext,
  job: DatasetJob,
  archive: ForecastArchive,
  referenceDate: Day,
): Promise<void> {
  const { log } = job.inputs;
  const newest = Math.min(asOfDay(job.run), newestDay(log));
  const missing = Array.from({ length: REPLAYED_ROUNDS }, (_, index) => REPLAYED_ROUNDS - index).filter(
    (weeksAgo) => !archive.has(referenceDate - 7 * weeksAgo),
  );
  if (missing.length > 1) context.log.info(`${job.dataset.id}: replaying ${missing.length} past rounds`);
  for (const weeksAgo of missing) {
    const asOf = newest - 7 * weeksAgo;
    const round = forecastOn(job, log, asOf, repairCounts(log, asOf));
    if (round && !archive.has(round.referenceDate)) await archive.add(archivedRound(round), asOf, true);
  }
}

/** Makes and archives this round's forecast, and scores the earlier ones. Null when no week is complete. */
export async function forecastDataset(context: StateContext, job: DatasetJob): Promise<DatasetForecast | null> {
  const { run, dataset, inputs, counts, ended } = job;
  const round = forecastOn(job, inputs.logWithRevisions, asOfDay(run), counts);
  if (round === null) return null;
  await assertLatest(context.state, run);
  const archive = await ForecastArchive.open(context.state, run, dataset.id);
  // A forecast made after its source closed was never ahead of events.
  await archive.add(archivedRound(round), asOfDay(run), run.replayed || ended);
  await replayMissingRounds(context, job, archive, round.referenceDate);
  const record = new TrackRecorder(counts, dataset.unreliablePeriods);
  for await (const past of archive.roundsBefore(round.referenceDate)) record.add(past.round, past.replayed);
  return { round, record };
}
