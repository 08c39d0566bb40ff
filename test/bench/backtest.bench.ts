import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { benchmarkFile } from "../support/benchmarks.ts";
import { REFERENCE_DATA, REFERENCE_ROOT } from "../support/prerequisites.ts";
import type { BenchRow } from "./bench-row.ts";
import { BUILT_COMMAND, inScratchFolder } from "./built-command.ts";

const MOST_CPU_SHARE = 0.5;
const LEAST_SPEED_UP = 1.6;

/** The shell's `time` counts the CPU of every thread. The output is hashed afterwards, so that this takes no core from it. */
function timed(command: string[]) {
  return inScratchFolder((folder) => {
    const env = { ...process.env, LC_ALL: "C", OUTPUT: join(folder, "output") };
    const script = 'TIMEFORMAT="%R %U %S"; time "$@" >"$OUTPUT"';
    const { status, stderr } = spawnSync("bash", ["-c", script, "bash", ...command], { env, encoding: "utf8" });
    const lines = stderr.trim().split("\n");
    const [wall, user, system] = (lines.at(-1) ?? "").split(" ").map(Number);
    const output = createHash("sha256").update(readFileSync(env.OUTPUT)).digest("hex");
    return { failure: status === 0 ? null : lines.at(-2), wall, cpu: user + system, output };
  });
}

async function timedBacktest(threads: number) {
  const file = (name: string) => benchmarkFile("us-cases", name);
  const flags = [
    "--rounds",
    file("rounds.csv"),
    "--population",
    file("locations.csv"),
    "--model",
    "all",
    "--threads",
    `${threads}`,
  ];
  const run = await timed([process.execPath, BUILT_COMMAND, "backtest", file("vintages.csv"), ...flags]);
  if (run.failure !== null) throw new Error(`The backtest failed: ${run.failure}`);
  return run;
}

/** Runs on a shared machine differ by a tenth or more. */
async function fasterOfTwo(run: () => ReturnType<typeof timed>) {
  const [first, second] = [await run(), await run()];
  return first.wall <= second.wall ? first : second;
}

const seconds = (value: number) => `${value.toFixed(1)} s`;
const unmeasured = (result: string) => ({ peer: "missing", result, met: null });

export async function measure(): Promise<BenchRow[]> {
  const cpuRow = {
    work: "`backtest --model all` on us-cases, against the NumPy reference",
    target: "at most half its CPU time",
  };
  const threadRow = {
    work: "The same with two threads, against one",
    target: `at least ${LEAST_SPEED_UP} times faster, identical output`,
  };
  const reference = join(REFERENCE_ROOT, "reference/forecaster.py");
  if (!existsSync(reference))
    return [cpuRow, threadRow].map((row) => ({ ...row, ours: "not run", ...unmeasured(REFERENCE_DATA.missing) }));

  const one = await fasterOfTwo(() => timedBacktest(1));
  const two = await fasterOfTwo(() => timedBacktest(2));
  const peer = await fasterOfTwo(() => timed(["/usr/bin/python3", reference, benchmarkFile("us-cases", "")]));
  const share = one.cpu / peer.cpu;
  const speedUp = one.wall / two.wall;
  const isIdentical = one.output === two.output;
  return [
    {
      ...cpuRow,
      ours: seconds(one.cpu),
      ...(peer.failure === null
        ? {
            peer: seconds(peer.cpu),
            result: `${share.toFixed(2)} of the peer's CPU time`,
            met: share <= MOST_CPU_SHARE,
          }
        : unmeasured(`needs python3-numpy, python3-scipy, python3-pandas and python3-sklearn (${peer.failure})`)),
    },
    {
      ...threadRow,
      ours: seconds(two.wall),
      ...(availableParallelism() > 1
        ? {
            peer: seconds(one.wall),
            result: `${speedUp.toFixed(2)} times faster, ${isIdentical ? "identical" : "different"} output`,
            met: speedUp >= LEAST_SPEED_UP && isIdentical,
          }
        : unmeasured("needs two cores")),
    },
  ];
}
