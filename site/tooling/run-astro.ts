import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { OFFLINE_ENVIRONMENT } from "../../scripts/offline-environment.ts";

const require = createRequire(import.meta.url);
const astro = join(dirname(require.resolve("astro/package.json")), require("astro/package.json").bin.astro);
const { status } = spawnSync(process.execPath, [astro, ...process.argv.slice(2), "--root", "site"], {
  stdio: "inherit",
  env: { ...process.env, ...OFFLINE_ENVIRONMENT },
});
process.exitCode = status ?? 1;
