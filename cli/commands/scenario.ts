import { writeFile } from "node:fs/promises";
import { type Command, Option } from "commander";
import { InputError, messageOf } from "../../shared/input-error.ts";
import { REPLICATION_PRESET, type ScenarioSettings, withChanges } from "../../shared/methods/seir/settings.ts";
import { linePlot } from "../../shared/studies/line-plot.ts";
import type { Answer } from "../scenario/answer.ts";
import { coupledAnswer } from "../scenario/coupled-answer.ts";
import { type PublishedRegion, readCoupledStates, readRegion } from "../scenario/published-inputs.ts";
import { addSettingOptions, changesFrom, type SettingFlags } from "../scenario/setting-options.ts";
import { singleAnswer } from "../scenario/single-answer.ts";
import { PRESET_NOTICE } from "../scenario/summary.ts";

interface Flags extends SettingFlags {
  region?: string;
  coupled?: boolean;
  dataset?: string;
  out?: string;
  mobility?: boolean;
  optimise?: boolean;
  json?: boolean;
  csv?: string;
  svg?: string;
}

const DEFAULT_OUT = "out";
const LOCKDOWN_FLAGS = ["optimise", "policy", "thresholds", "strength", "releaseDays", "halfLifeDays"];

const EXAMPLES = `
${PRESET_NOTICE}

Examples:
  epitide scenario --policy linear --thresholds 25,75 --svg beds.svg
  epitide scenario --optimise
  epitide scenario --region US-CO --contacts 1.5 --vaccinated 20%
  epitide scenario --coupled --dataset us-flu-admissions`;

function regionSettings({ inputs }: PublishedRegion, flags: Flags): ScenarioSettings {
  const beta = flags.mobility ? inputs.mobility?.beta : undefined;
  return withChanges(withChanges(inputs.settings, { beta }), changesFrom(flags));
}

function requireMobility(regions: readonly PublishedRegion[], flags: Flags): void {
  if (!flags.mobility) return;
  const without = regions.filter(({ inputs }) => inputs.mobility === null).map(({ id }) => id);
  if (without.length === regions.length) {
    throw new InputError(
      `No recent mobility fit gives a transmission rate in ${regions[0].dataset} here. Leave out --mobility.`,
    );
  }
  if (without.length > 0) console.error(`With no mobility fit, these keep their own growth: ${without.join(", ")}.`);
}

async function answerTo(flags: Flags): Promise<Answer> {
  const { out = DEFAULT_OUT, dataset, optimise = false } = flags;
  const changes = changesFrom(flags);
  if (flags.coupled) {
    const states = await readCoupledStates(out, dataset);
    requireMobility(states, flags);
    return coupledAnswer(
      states.map((state) => ({ ...state, settings: regionSettings(state, flags) })),
      changes,
    );
  }
  if (flags.region !== undefined) {
    const region = await readRegion(out, flags.region, dataset);
    requireMobility([region], flags);
    return singleAnswer({ region, settings: regionSettings(region, flags), changes, optimise });
  }
  if (flags.out || dataset || flags.mobility) {
    throw new InputError(
      "--out, --dataset and --mobility say what to read for --region ID or --coupled. Add one of those.",
    );
  }
  return singleAnswer({ region: null, settings: withChanges(REPLICATION_PRESET, changes), changes, optimise });
}

async function save(path: string, text: string): Promise<void> {
  try {
    await writeFile(path, text);
  } catch (error) {
    throw new InputError(`Cannot write ${path} (${messageOf(error)}). Name a file in a folder that exists.`);
  }
  console.error(`Wrote ${path}`);
}

async function scenario(flags: Flags): Promise<void> {
  const answer = await answerTo(flags);
  if (flags.svg) await save(flags.svg, linePlot(answer.plot()));
  if (flags.csv === "-") {
    process.stdout.write(answer.csv());
    return;
  }
  if (flags.csv) await save(flags.csv, answer.csv());
  console.log(flags.json ? JSON.stringify(answer.json, null, 2) : answer.paragraphs.join("\n\n"));
}

export function configure(command: Command): void {
  command
    .description(
      "Explore what lockdowns and vaccination would do to beds and deaths. These are what-ifs, not forecasts.",
    )
    .option("--region <id>", "start from this region's report in an earlier run")
    .addOption(
      new Option(
        "--coupled",
        "link the states by travel, and find the least vaccination that keeps all within their beds",
      ).conflicts(["region", ...LOCKDOWN_FLAGS]),
    )
    .option("--out <dir>", `the folder of that run (default: ${DEFAULT_OUT})`)
    .option("--dataset <id>", "the signal to start from (default: the first that has a scenario, live ones first)")
    .addOption(
      new Option("--mobility", "take transmission from the mobility regression, not from growth").conflicts([
        "beta",
        "weeklyGrowth",
      ]),
    )
    .addOption(
      new Option("--optimise", "search thresholds and release for the fewest lockdown days within the beds").conflicts([
        "policy",
        "thresholds",
      ]),
    )
    .option("--json", "print JSON instead of the summary")
    .option("--csv <file>", "write the daily curves; - prints them instead of the summary")
    .option("--svg <file>", "draw the beds needed against capacity");
  addSettingOptions(command);
  command.addHelpText("after", EXAMPLES).action(scenario);
}
