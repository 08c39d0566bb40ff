// Builds AWS's Lambda runtime client for the tests. It needs Linux with cmake, make, g++, python3 and xz.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

const { status } = spawnSync("npm", ["ci", "--no-audit", "--no-fund"], {
  cwd: join(import.meta.dirname, "../../tools/lambda-runtime"),
  // This Node's own headers, which node-gyp would otherwise download.
  env: { ...process.env, npm_config_nodedir: dirname(dirname(process.execPath)) },
  stdio: "inherit",
});
process.exitCode = status ?? 1;
