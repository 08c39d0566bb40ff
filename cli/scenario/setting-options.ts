import { type Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../../shared/input-error.ts";
import { POLICIES } from "../../shared/methods/seir/lockdown-policy.ts";
import {
  isSettingName,
  NUMERIC_SETTINGS,
  type NumericSetting,
  parseSetting,
  REPLICATION_PRESET,
  type ScenarioSettings,
  SETTING_RULES,
} from "../../shared/methods/seir/settings.ts";

type Thresholds = Pick<ScenarioSettings, "lowThreshold" | "highThreshold">;
export type SettingFlags = Partial<ScenarioSettings> & { thresholds?: Thresholds };

export const SINGLE_FLAG_SETTINGS = NUMERIC_SETTINGS.filter((name) => !name.endsWith("Threshold"));

export function flagOf(name: NumericSetting): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

function settingValue(name: NumericSetting, text: string): number {
  try {
    const value = parseSetting(name, text.trim());
    if (value !== null) return value;
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  throw new InvalidArgumentError("Give a number, or leave the flag out.");
}

function thresholdsValue(text: string): Thresholds {
  const parts = text.split(",");
  if (parts.length !== 2) throw new InvalidArgumentError("Give two percentages of beds, such as 25,75.");
  return {
    lowThreshold: settingValue("lowThreshold", parts[0]),
    highThreshold: settingValue("highThreshold", parts[1]),
  };
}

export function addSettingOptions(command: Command): void {
  command
    .optionsGroup("Settings (a share is 0.3 or 30%; the replication preset's value is in brackets):")
    .addOption(
      new Option("--policy <name>", "How lockdowns are released [none; on-off if --thresholds is given]").choices(
        POLICIES,
      ),
    )
    .option("--thresholds <low,high>", "Percent of beds at which a lockdown ends, and starts [25,75]", thresholdsValue);
  for (const name of SINGLE_FLAG_SETTINGS) {
    const { label, isShare, whenEmpty } = SETTING_RULES[name];
    const description = `${label} [${REPLICATION_PRESET[name] ?? whenEmpty}]`;
    command.option(`${flagOf(name)} <${isShare ? "share" : "number"}>`, description, (text) =>
      settingValue(name, text),
    );
  }
}

export function changesFrom(flags: SettingFlags): Partial<ScenarioSettings> {
  const given = Object.fromEntries(Object.entries(flags).filter(([name]) => isSettingName(name)));
  // Thresholds would do nothing without a policy.
  return { ...(flags.thresholds && { policy: "on-off", ...flags.thresholds }), ...given };
}
