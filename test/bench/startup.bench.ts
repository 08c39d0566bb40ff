import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../../shared/numeric/statistics.ts";
import { PROJECT_ROOT } from "../support/prerequisites.ts";
import type { BenchRow } from "./bench-row.ts";
import { BUILT_COMMAND, inScratchFolder, timedNode } from "./built-command.ts";

const MOST_EXTRA_SECONDS = 0.3;

const medianSeconds = (args: string[]) => median(Array.from({ length: 15 }, () => timedNode(args).seconds));

export function measure(): Promise<BenchRow[]> {
  return inScratchFolder((folder) => {
    const example = join(PROJECT_ROOT, "examples/dengue.csv");
    const [header, ...rows] = readFileSync(example, "utf8").trim().split("\n");
    const onePlace = join(folder, "one-place.csv");
    writeFileSync(onePlace, `${[header, ...rows.filter((row) => row.includes("Port City")).slice(-104)].join("\n")}\n`);
    const bare = medianSeconds(["-e", "0"]);
    const tables = {
      "one place and two years": onePlace,
      "`examples/dengue.csv`, which also trains the learners": example,
    };
    return Object.entries(tables).map(([name, table]) => {
      const ours = medianSeconds([BUILT_COMMAND, "forecast", table]);
      return {
        work: `\`forecast\` on ${name}, against \`node -e 0\``,
        ours: `${ours.toFixed(2)} s`,
        peer: `${bare.toFixed(2)} s`,
        result: `${(ours - bare).toFixed(2)} s more`,
        target: `at most ${MOST_EXTRA_SECONDS} s more`,
        met: ours - bare <= MOST_EXTRA_SECONDS,
      };
    });
  });
}
