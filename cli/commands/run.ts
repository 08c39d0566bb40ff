import { join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../shared/input-error.ts";
import { SupersededError } from "../../shared/pipeline/steps.ts";
import { type BuildOutcome, buildSite } from "../run/build-site.ts";
import { addRunFlags, type RunFlags } from "../run/run-flags.ts";
import { serveSite } from "../static-server.ts";

const EXAMPLES = `
Examples:
  epitide run                                    simulated data, offline
  epitide run --live --only us-flu-admissions    today's public data
  epitide run --from feeds/ --as-of 2021-06-01   replay a past day
  epitide run --from dengue.xlsx                 your own table`;

function printSummary({ datasets, filesWritten, filesRemoved }: BuildOutcome, root: string): void {
  const width = Math.max(...datasets.map(({ id }) => id.length));
  for (const { id, status, dataThrough, regions } of datasets) {
    console.log(
      `${id.padEnd(width)}  ${status.padEnd(7)}  data to ${dataThrough}  ${regions} region${regions === 1 ? "" : "s"}`,
    );
  }
  console.log(`The site is in ${root}: ${filesWritten} files written, ${filesRemoved} removed.`);
}

/** The site is published even so, but a scheduler should still hear that something went wrong. */
function reportFailures({ failedSources, failed }: BuildOutcome, flags: RunFlags): void {
  const names = [...new Set([...failedSources, ...failed])];
  if (names.length === 0) return;
  console.error(`epitide: not refreshed in full: ${names.join(", ")}. The warnings above give the causes.`);
  process.exitCode = flags.from && failed.length === 0 ? 2 : 1;
}

async function serveInTerminal(root: string, { port, basePath }: RunFlags): Promise<void> {
  const { url } = await serveSite(root, port, basePath).catch(() => serveSite(root, 0, basePath));
  console.log(`Open ${url} (press Ctrl+C to stop)`);
}

async function run(flags: RunFlags): Promise<void> {
  const outcome = await buildSite(flags);
  reportFailures(outcome, flags);
  if (outcome.datasets.length === 0) {
    if (process.exitCode) return;
    throw new InputError(
      "There is nothing to publish: no dataset has counts by that date. Check --from, --only and --as-of.",
    );
  }
  const root = join(flags.out, "site");
  printSummary(outcome, root);
  if (flags.serve && process.stdout.isTTY && !process.env.CI) await serveInTerminal(root, flags);
}

export function configure(command: Command): void {
  addRunFlags(command)
    .description(
      "Ingest feeds or your own tables, forecast every region, and write the site. In a terminal, then serve it.",
    )
    .addHelpText("after", EXAMPLES)
    .action((flags: RunFlags) =>
      run(flags).catch((error: Error) => {
        // An error from a worker thread has lost its class, but not its message.
        if (error.message !== new SupersededError().message) throw error;
        console.error(error.message);
      }),
    );
}
