import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Argument, type Command } from "commander";
import { InputError, messageOf } from "../../shared/input-error.ts";
import type { Study, StudyResult } from "../../shared/studies/study.ts";

const STUDIES: Readonly<Record<string, { summary: string; load(): Promise<Study> }>> = {
  smoothing: {
    summary: "alert spikes and lag, raw and smoothed",
    load: async () => (await import("../../shared/studies/smoothing.ts")).smoothingStudy,
  },
  lstm: {
    summary: "ten-day LSTM forecasts for regions it never saw",
    load: async () => (await import("../../shared/studies/lstm.ts")).lstmStudy,
  },
  esn: {
    summary: "echo state network nowcasts and forecasts",
    load: async () => (await import("../../shared/studies/esn.ts")).esnStudy,
  },
  multitask: {
    summary: "federated regression of cases on mobility",
    load: async () => (await import("../../shared/studies/multitask.ts")).multitaskStudy,
  },
  lockdown: {
    summary: "SEIR with lockdowns set off by bed occupancy",
    load: async () => (await import("../../shared/studies/lockdown.ts")).lockdownStudy,
  },
  fatality: {
    summary: "fatality rates from country indicators",
    load: async () => (await import("../../shared/studies/fatality.ts")).fatalityStudy,
  },
  vaccination: {
    summary: "vaccination in five states linked by travel",
    load: async () => (await import("../../shared/studies/vaccination.ts")).vaccinationStudy,
  },
  anomalies: {
    summary: "repair against the anomalies that The New York Times labelled",
    load: async () => (await import("../../shared/studies/anomalies.ts")).anomaliesStudy,
  },
};

interface Flags {
  data?: string;
  json?: boolean;
  plots: string;
}

function spell(value: number): string {
  if (Number.isNaN(value)) return "-";
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

function readable({ figures, notes }: StudyResult): string {
  const rows = [
    ["Figure", "Published", "Reproduced"],
    ...figures.map(({ figure, published, reproduced }) => [figure, String(published ?? "-"), spell(reproduced)]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join("  "),
  );
  return [...lines, "", ...notes].join("\n").trimEnd();
}

async function writePlots(plots: StudyResult["plots"], folder: string): Promise<void> {
  for (const [name, svg] of Object.entries(plots)) {
    const path = join(folder, name);
    try {
      await mkdir(folder, { recursive: true });
      await writeFile(path, svg);
    } catch (error) {
      throw new InputError(`Cannot write ${path}: ${messageOf(error)}. Name another folder with --plots.`);
    }
    console.error(`Wrote ${path}`);
  }
}

async function reproduce(name: string, flags: Flags): Promise<void> {
  const study = await STUDIES[name].load();
  const result = await study({ dataFolder: flags.data ?? null, progress: (message) => console.error(message) });
  // The figures go first, so that a folder that cannot be written does not lose them.
  console.log(flags.json ? JSON.stringify(result.figures, null, 2) : readable(result));
  await writePlots(result.plots, flags.plots);
}

export function configure(command: Command): void {
  const list = Object.entries(STUDIES).map(([name, { summary }]) => `  ${name.padEnd(13)}${summary}`);
  command
    .description("Reruns a published experiment, prints its figures beside the published ones, and draws its plots.")
    .addArgument(new Argument("<study>", "the experiment").choices(Object.keys(STUDIES)))
    .option("--data <dir>", "the folder whose feeds/ and studies/ hold the study's tables")
    .option("--json", "print an array of { figure, published, reproduced }")
    .option("--plots <dir>", "where to write the plots, as SVG", join("out", "studies"))
    .addHelpText("after", `\nStudies:\n${list.join("\n")}\n\nExample:\n  epitide reproduce smoothing --data data`)
    .action(reproduce);
}
