import { buildWhenStale } from "./when-stale.ts";

export async function ensureKernelsBuilt(): Promise<void> {
  await buildWhenStale("kernels", async () => (await import("./kernels.ts")).buildKernels());
}

/** Brings the generated parts of a checkout up to date, so that nobody runs a build step by hand. */
export async function ensureBuilt(): Promise<void> {
  await ensureKernelsBuilt();
  await buildWhenStale("renderer", async () => (await import("./renderer.ts")).buildRenderer());
}

if (import.meta.main) await ensureBuilt();
