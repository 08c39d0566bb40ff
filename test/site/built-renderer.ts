import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildWhenStale, PROJECT_ROOT } from "../../scripts/build/when-stale.ts";
import type { Renderer } from "../../shared/report/renderer.ts";

await buildWhenStale("renderer", async () => (await import("../../scripts/build/renderer.ts")).buildRenderer());

export const RENDERER_FILE = join(PROJECT_ROOT, "build/renderer/renderer.mjs");
export const renderer: Renderer = (await import(pathToFileURL(RENDERER_FILE).href)).renderer;

export const byPath = (files) => new Map<string, string>(files.map(({ path, body }) => [path, String(body)]));
