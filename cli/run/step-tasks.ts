import {
  type AnalysisOutcome,
  analyseDataset,
  publishShard,
  type Run,
  type ShardOutcome,
} from "../../shared/pipeline/steps.ts";
import { loadRenderer } from "../installation.ts";
import { localContext } from "./local-context.ts";

export interface LocalRun {
  readonly out: string;
  readonly run: Run;
  readonly codeVersion: string;
}

export type StepTask = { readonly dataset: string } | { readonly shard: number };
export type StepOutcome = AnalysisOutcome | ShardOutcome;

/** The steps that can go side by side, in threads or not. */
export async function performStep({ out, run, codeVersion }: LocalRun, task: StepTask): Promise<StepOutcome> {
  const context = localContext(out);
  if ("dataset" in task) return analyseDataset({ ...context, codeVersion }, run, task.dataset);
  return publishShard({ ...context, renderer: await loadRenderer() }, run, task.shard);
}
