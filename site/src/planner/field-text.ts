import {
  asPercent,
  type ScenarioSettings,
  SETTING_RULES,
  type SettingName,
} from "../../../shared/methods/seir/settings.ts";

/** Fields show shares as percentages. The address, like the JSON and the command line, has fractions. */
export function showsPercent(setting: SettingName): boolean {
  return setting !== "policy" && SETTING_RULES[setting].isShare === true;
}

export function fieldText(settings: ScenarioSettings, setting: SettingName): string {
  const value = settings[setting];
  return String(typeof value === "number" && showsPercent(setting) ? asPercent(value) : (value ?? ""));
}
