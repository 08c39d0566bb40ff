import { execFileSync } from "node:child_process";
import { copyFileSync, globSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { ensureBuilt } from "./checkout.ts";
import { PROJECT_ROOT } from "./when-stale.ts";

// Builds dist/: the command, the library with its types, and the renderer. It needs no development tool to run.

const DIST = join(PROJECT_ROOT, "dist");

await ensureBuilt();
rmSync(DIST, { recursive: true, force: true });

const workers = globSync("workers/*.ts", { cwd: join(PROJECT_ROOT, "cli") });
await build({
  absWorkingDir: PROJECT_ROOT,
  entryPoints: [
    { in: "cli/main.ts", out: "main" },
    { in: "shared/index.ts", out: "index" },
    ...workers.map((worker) => ({ in: join("cli", worker), out: worker.replace(/\.ts$/, "") })),
  ],
  outdir: DIST,
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
});
copyFileSync(join(PROJECT_ROOT, "build/renderer/renderer.mjs"), join(DIST, "renderer.mjs"));

const compiler = join(PROJECT_ROOT, "node_modules/typescript/bin/tsc");
execFileSync(process.execPath, [compiler, "--project", join(PROJECT_ROOT, "tsconfig.types.json")], {
  stdio: "inherit",
});
