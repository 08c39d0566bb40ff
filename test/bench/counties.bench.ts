import { join } from "node:path";
import { PROJECT_ROOT } from "../support/prerequisites.ts";
import type { BenchRow } from "./bench-row.ts";
import { inScratchFolder, timedNode, timedRun } from "./built-command.ts";

const ONLY = ["--only", "us-counties-cases"];
const DAYS = 1150;

function scalingRow(folder: string): BenchRow {
  const [few, many] = [330, 3300].map((counties) =>
    timedRun([...ONLY, "--simulate", `counties=${counties},days=${DAYS}`, "--out", join(folder, `${counties}`)]),
  );
  const ratio = many.seconds / few.seconds;
  return {
    work: "`run` on 3,300 simulated counties × 1,150 days, against 330",
    ours: `${many.seconds.toFixed(0)} s, ${many.megabytes.toFixed(0)} MB`,
    peer: `${few.seconds.toFixed(0)} s`,
    result: `${ratio.toFixed(1)} times the time`,
    target: "at most 12 times",
    met: ratio <= 12,
  };
}

function lambdaRow(folder: string): BenchRow {
  const script = join(PROJECT_ROOT, "scripts/cloud/run-local.ts");
  const { stdout } = timedNode([
    script,
    ...ONLY,
    "--counties",
    "3300",
    "--days",
    `${DAYS}`,
    "--out",
    join(folder, "cloud"),
  ]);
  // The usage that the monthly cost is worked out from.
  console.error(stdout);
  const steps = [...stdout.matchAll(/^(\w+).* (\d+)% of limit.* (\d+)% of limit/gm)];
  const highest = (column: number) =>
    steps.reduce((most, step) => (Number(step[column]) > Number(most[column]) ? step : most));
  const [slowest, largest] = [highest(2), highest(3)];
  return {
    work: "The same 3,300 through the Lambda bundles",
    ours: `${steps.length} invocations`,
    peer: "their limits",
    result: `${slowest[2]}% of the time (${slowest[1]}), ${largest[3]}% of the memory (${largest[1]})`,
    target: "each step within half",
    met: Number(slowest[2]) <= 50 && Number(largest[3]) <= 50,
  };
}

export function measure(): Promise<BenchRow[]> {
  return inScratchFolder((folder) => [scalingRow(folder), lambdaRow(folder)]);
}
