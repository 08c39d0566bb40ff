import { type IndexOutcome, planAnalysis, planPublishing, publishIndex } from "../../shared/pipeline/steps.ts";
import { loadRenderer } from "../installation.ts";
import { mapInWorkers } from "../worker-pool.ts";
import { localContext } from "./local-context.ts";
import { type LocalRun, performStep, type StepOutcome, type StepTask } from "./step-tasks.ts";

export interface SiteOutcome extends IndexOutcome {
  /** The datasets and shards that had trouble. */
  readonly failed: readonly string[];
}

async function performSteps(local: LocalRun, tasks: readonly StepTask[], threads: number): Promise<StepOutcome[]> {
  if (Math.min(threads, tasks.length) > 1)
    return mapInWorkers(tasks, { worker: "pipeline-step", shared: local, threads });
  const outcomes: StepOutcome[] = [];
  for (const task of tasks) outcomes.push(await performStep(local, task));
  return outcomes;
}

/** Counties and countries take longest, so starting them first lets the threads finish together. */
function largestFirst(datasets: readonly string[]): string[] {
  const isLarge = (id: string): number => Number(/^(us-counties|world)-/.test(id));
  return datasets.toSorted((left, right) => isLarge(right) - isLarge(left));
}

/** All the steps that follow ingestion. */
export async function analyseAndPublish(local: LocalRun, threads: number): Promise<SiteOutcome> {
  const context = { ...localContext(local.out), renderer: await loadRenderer() };
  const datasets = largestFirst(await planAnalysis(context, local.run));
  const analyses = await performSteps(
    local,
    datasets.map((dataset) => ({ dataset })),
    threads,
  );
  const shards = await planPublishing(context, local.run);
  if (shards.length > 0) context.log.info("Writing the pages");
  const publications = await performSteps(
    local,
    shards.map((shard) => ({ shard })),
    threads,
  );
  const index = await publishIndex(context, local.run);
  const outcomes = [...analyses, ...publications];
  return {
    ...index,
    filesWritten: outcomes.reduce(
      (total, outcome) => total + ("shard" in outcome ? outcome.filesWritten : 0),
      index.filesWritten,
    ),
    failed: outcomes
      .filter(({ failure }) => failure !== null)
      .map((outcome) => ("shard" in outcome ? "pages" : outcome.dataset)),
  };
}
