import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

export const readJson = (out: string, path: string) =>
  JSON.parse(readFileSync(join(out, "site/data/v1", path), "utf8"));

export const readPage = (out: string, page: string) => readFileSync(join(out, "site", page, "index.html"), "utf8");

/** Every file under a folder, by relative path, with the build time masked. */
export function filesUnder(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const masked = (path: string) => readFileSync(path, "latin1").replace(/<time[^>]*data-built.*?<\/time>/g, "<time>");
  return Object.fromEntries(paths.sort().map((path) => [relative(folder, path), masked(path)]));
}

/** The paths whose content differs, or that only one side has: far easier to read than a diff of two sites. */
export function differingPaths(left: Record<string, string>, right: Record<string, string>): string[] {
  return Object.keys({ ...left, ...right }).filter((path) => left[path] !== right[path]);
}
