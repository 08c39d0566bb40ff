import { z } from "zod";

/** What a step returned, or what the state machine caught when it crashed or timed out. */
export const stepOutcomeSchema = z.object({
  source: z.string().optional(),
  dataset: z.string().optional(),
  shard: z.number().optional(),
  failure: z.string().nullish(),
  crash: z.object({ Error: z.string(), Cause: z.string().nullish() }).optional(),
});

type StepOutcome = z.infer<typeof stepOutcomeSchema>;

/** Step Functions keeps 32,768 characters of a failure's cause. */
const LONGEST_LINE = 500;
const MOST_LINES = 60;

function lineOf({ source, dataset, shard, failure, crash }: StepOutcome): string[] {
  const problem = crash ? `${crash.Error} ${crash.Cause ?? ""}` : failure;
  return problem ? [`${source ?? dataset ?? `shard ${shard}`}: ${problem}`.slice(0, LONGEST_LINE)] : [];
}

/** One line for each thing that went wrong in a run; null when nothing did. */
export function describeFailure(outcomes: readonly StepOutcome[], datasetsPublished: number): string | null {
  const lines = outcomes.flatMap(lineOf).slice(0, MOST_LINES);
  if (datasetsPublished === 0) lines.push("There was nothing to publish, so the site was left as it was.");
  return lines.join("\n") || null;
}
