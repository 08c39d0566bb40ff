import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "./build/when-stale.ts";
import { importFaults } from "./import-rules.ts";

const files = globSync("{shared,cli,functions,cdk,site/src}/**/*.{ts,astro}", { cwd: PROJECT_ROOT });
const faults = files.flatMap((file) =>
  importFaults(file.replaceAll("\\", "/"), readFileSync(join(PROJECT_ROOT, file), "utf8")),
);
for (const fault of faults) console.error(fault);
console.error(`Checked the imports of ${files.length} files: ${faults.length} run the wrong way.`);
process.exitCode = faults.length === 0 && files.length > 0 ? 0 : 1;
