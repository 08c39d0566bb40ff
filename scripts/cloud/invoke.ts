import { resolve } from "node:path";
import { Command } from "commander";
import { fileStemOf } from "../../cdk/function-limits.ts";
import { InputError } from "../../shared/input-error.ts";
import { assemblyToRun, type BundledFunction } from "./assembly.ts";
import { FunctionInstance } from "./function-instance.ts";
import { feedEnvironment, serveFeeds } from "./local-feeds.ts";
import { feedFilesFor, readEvent, sampleEvent } from "./sample-events.ts";
import { reportingInputErrors } from "./script-main.ts";

interface Flags {
  readonly out: string;
  readonly endpoint?: string;
  readonly assembly?: string;
}

function findFunction(functions: readonly BundledFunction[], wanted: string): BundledFunction {
  const found = functions.find(({ name }) => name === wanted || fileStemOf(name) === wanted);
  if (found) return found;
  throw new InputError(
    `There is no function "${wanted}". Choose from ${functions.map(({ name }) => name).join(", ")}.`,
  );
}

function storeEnvironment({ endpoint, out }: Flags): Record<string, string> {
  if (endpoint) return { EPITIDE_S3_ENDPOINT: endpoint };
  return { EPITIDE_STATE: resolve(out, "state"), EPITIDE_SITE: resolve(out, "site") };
}

async function invoke(name: string, eventPath: string | undefined, flags: Flags): Promise<void> {
  const bundled = findFunction((await assemblyToRun(flags.assembly)).functions, name);
  const event = eventPath === undefined ? sampleEvent(bundled.name) : readEvent(eventPath);
  const feeds = await serveFeeds(await feedFilesFor(event));
  const environment = { ...storeEnvironment(flags), ...feedEnvironment(feeds) };
  const instance = await FunctionInstance.start(bundled, { environment, log: (line) => console.error(line) });
  const { result, error } = await instance.invoke(event);
  await Promise.all([instance.stop(), feeds.close()]);
  console.log(JSON.stringify(error ?? result, null, 2));
  if (error) process.exitCode = error.errorType === "InputError" ? 2 : 1;
}

await reportingInputErrors(() =>
  new Command("npm run invoke --")
    .description("Runs one function's bundle with the template's handler and environment, against simulated feeds.")
    .argument("<function>", "Begin, Ingest, PlanAnalysis, Analyse, PlanPublishing, Publish or PublishIndex")
    .argument("[event]", "a JSON file, or - for standard input (default: its sample in functions/events/)")
    .option("--out <folder>", "holds state/ and site/ in place of the buckets", "out/invoke")
    .option("--endpoint <url>", "use a local S3 server with the buckets epitide-state and epitide-site instead")
    .option("--assembly <folder>", "use an earlier synth, such as cdk.out, instead of making one")
    .action(invoke)
    .parseAsync(),
);
