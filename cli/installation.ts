import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Renderer } from "../shared/report/renderer.ts";

// This file is cli/installation.ts in a checkout, and part of a chunk in dist/ once built.
const IS_CHECKOUT = extname(import.meta.url) === ".ts";

export async function loadRenderer(): Promise<Renderer> {
  const location = new URL(IS_CHECKOUT ? "../build/renderer/renderer.mjs" : "./renderer.mjs", import.meta.url);
  return (await import(location.href)).renderer;
}

/** A digest of the code that computes, since the version number does not change with every commit. */
export function codeVersion(): string {
  const folder = fileURLToPath(new URL(IS_CHECKOUT ? "../shared" : ".", import.meta.url));
  const hash = createHash("sha256");
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (extname(name) === extname(import.meta.url)) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest("hex");
}
