import { globSync, statSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_DATA, referenceData } from "../support/prerequisites.ts";
import type { BenchRow } from "./bench-row.ts";
import { inScratchFolder, timedRun } from "./built-command.ts";

const FIRST = {
  work: "`run` on the real feeds as of 2021-06-01, from an empty state",
  target: "about 120 s, under 1.5 GB",
};
const LATER = { work: "The same a week later, on that state", target: "a third of the first" };
const AGAIN = {
  work: "The same again, with nothing changed",
  target: "a tenth of the first, rewriting no region's files",
};

function filesWrittenSince(folder: string, instant: number) {
  return globSync("**/*.*", { cwd: folder }).filter((path) => statSync(join(folder, path)).mtimeMs > instant).length;
}

export async function measure(): Promise<BenchRow[]> {
  if (!REFERENCE_DATA.present) {
    return [FIRST, LATER, AGAIN].map((row) => ({
      ...row,
      ours: "not run",
      peer: "",
      result: REFERENCE_DATA.missing,
      met: null,
    }));
  }
  return inScratchFolder((out) => {
    const runAsOf = (asOf: string) => timedRun(["--from", referenceData("feeds"), "--as-of", asOf, "--out", out]);
    const first = runAsOf("2021-06-01");
    const later = runAsOf("2021-06-08");
    const before = Date.now();
    const again = runAsOf("2021-06-08");
    const rewritten = filesWrittenSince(join(out, "site"), before);
    const peer = `${first.seconds.toFixed(1)} s`;
    const [laterShare, againShare] = [later, again].map(({ seconds }) => seconds / first.seconds);
    return [
      {
        ...FIRST,
        ours: peer,
        peer: "",
        result: `${first.megabytes.toFixed(0)} MB at the peak`,
        met: first.seconds <= 120 && first.megabytes < 1500,
      },
      {
        ...LATER,
        ours: `${later.seconds.toFixed(1)} s`,
        peer,
        result: `${laterShare.toFixed(2)} of it`,
        met: laterShare <= 1 / 3,
      },
      {
        ...AGAIN,
        ours: `${again.seconds.toFixed(1)} s`,
        peer,
        result: `${againShare.toFixed(2)} of it, ${rewritten} files written`,
        met: againShare <= 0.1 && rewritten === 0,
      },
    ];
  });
}
