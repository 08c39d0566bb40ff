import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PROJECT_ROOT } from "../support/prerequisites.ts";

/** What users install, which `npm run bench` builds first. */
export const BUILT_COMMAND = join(PROJECT_ROOT, "dist/main.js");

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak kB",process.resourceUsage().maxRSS))';

export function timedNode(args: string[]) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`node ${args.join(" ")} exited with ${status}:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

/** Wall time, and the peak memory of all threads together. */
export function timedRun(args: string[]) {
  const { seconds, stderr } = timedNode(["--import", REPORT_MEMORY, BUILT_COMMAND, "run", ...args]);
  const peaks = [...stderr.matchAll(/peak kB (\d+)/g)].map((match) => Number(match[1]));
  return { seconds, megabytes: (Math.max(...peaks) * 1024) / 1e6 };
}

export async function inScratchFolder<Result>(work: (folder: string) => Result | Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), "epitide-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
