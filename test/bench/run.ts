import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import type { BenchRow } from "./bench-row.ts";

// `npm run bench` runs every benchmark; `npm run bench -- lstm startup` runs those that are named.

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".bench.ts"))
  .map((file) => file.replace(".bench.ts", ""));
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = names.find((name) => !all.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${all.join(", ")}.`);
  process.exit(2);
}

const verdict = ({ met }: BenchRow) => (met === null ? "NOT MEASURED" : met ? "yes" : "NO");

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
console.log("| Work | Ours | Peer | Result | Target | Met |\n|---|---|---|---|---|---|");
for (const name of names) {
  console.error(`Measuring ${name}`);
  for (const row of (await (await import(`./${name}.bench.ts`)).measure()) as BenchRow[]) {
    console.log(`| ${[row.work, row.ours, row.peer, row.result, row.target, verdict(row)].join(" | ")} |`);
    if (!row.met) process.exitCode = 1;
  }
}
