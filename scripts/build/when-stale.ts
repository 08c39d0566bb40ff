import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";

export const PROJECT_ROOT: string = resolve(import.meta.dirname, "../..");

interface Stamp {
  files: string[];
  digest: string;
}

function digestOf(files: readonly string[]): string {
  const hash = createHash("sha256");
  for (const file of files) {
    const path = join(PROJECT_ROOT, file);
    hash.update(existsSync(path) ? readFileSync(path) : "absent");
  }
  return hash.digest("hex");
}

/** Runs `build` unless every file that it named last time, sources and outputs alike, is unchanged. */
export async function buildWhenStale(name: string, build: () => Promise<string[]>): Promise<void> {
  const stampPath = join(PROJECT_ROOT, "build", `${name}.stamp.json`);
  if (existsSync(stampPath)) {
    const stamp: Stamp = JSON.parse(readFileSync(stampPath, "utf8"));
    if (stamp.digest === digestOf(stamp.files)) return;
  }
  console.error(`Building the ${name}`);
  const files = (await build()).map((file) => relative(PROJECT_ROOT, resolve(PROJECT_ROOT, file))).sort();
  mkdirSync(join(PROJECT_ROOT, "build"), { recursive: true });
  writeFileSync(stampPath, JSON.stringify({ files, digest: digestOf(files) } satisfies Stamp));
}
