import type { Scenario } from "../../shared/methods/seir/scenario.ts";
import { type NumericSetting, type ScenarioSettings, SETTING_RULES } from "../../shared/methods/seir/settings.ts";
import type { ScenarioInputs } from "../../shared/report/schemas/scenario.ts";
import type { PublishedRegion } from "./published-inputs.ts";
import { flagOf, SINGLE_FLAG_SETTINGS } from "./setting-options.ts";

export const WHAT_IF = "A what-if, not a forecast.";
export const PRESET_NOTICE =
  "Defaults are the replication preset (Tarrataca et al., 2021), whose R₀ of 12.6 is far above COVID's.\n" +
  "Use --region ID to start from a region's own data.";

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

function whole(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

/** Indented, with each column but the last padded to its widest cell. */
export function aligned(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd())
    .join("\n");
}

export function describeData({ dataset, inputs, simulated, status }: PublishedRegion): string {
  return `${simulated ? "SIMULATED " : ""}${dataset} to ${inputs.startDate}${status === "current" ? "" : ` (${status})`}`;
}

export function describePolicy({ policy, lowThreshold, highThreshold }: ScenarioSettings): string {
  if (policy === "none") return "no lockdowns";
  return `lock down at ${highThreshold}% of beds, ${policy} release at ${lowThreshold}%`;
}

export function outcomeTable({ settings, outcome, availableBeds, beta }: Scenario): string {
  const lockdownDays = `${whole(outcome.lockdownDays)} (${whole(outcome.restrictionDays)} counting gradual release)`;
  return aligned([
    ["Policy", describePolicy(settings)],
    ["Reproduction number", `${outcome.reproductionNumber.toFixed(2)} on day 0 (β = ${Number(beta.toPrecision(3))})`],
    ["Peak infectious", `${percent(outcome.peakInfected)} on day ${whole(outcome.peakDay)}`],
    ["Peak need for beds", `${percent(outcome.peakOccupancy)} of the ${whole(availableBeds)} available`],
    ["Days over capacity", whole(Math.ceil(outcome.daysOverCapacity))],
    ["Ever infected", `${percent(outcome.everInfected)} by day ${settings.days}`],
    ["Lockdowns", whole(outcome.lockdowns)],
    ["Days of lockdown", lockdownDays],
    ["Deaths", whole(outcome.deaths)],
    ["Dies out", outcome.diesOutDay === null ? `not within ${settings.days} days` : `on day ${outcome.diesOutDay}`],
  ]);
}

/** Every setting as a flag, with where its value came from. `inputs` is null for the preset. */
export function settingsTable(
  settings: ScenarioSettings,
  changes: Partial<ScenarioSettings>,
  inputs: ScenarioInputs | null,
): string {
  const sourceOf = (name: NumericSetting): string => {
    if (name in changes) return "given";
    if (settings[name] === null) return SETTING_RULES[name].whenEmpty ?? "";
    if (inputs === null) return "preset";
    if (name === "beta") return "data: the mobility regression's fitted cases";
    const listed = inputs.assumptions.find(({ setting }) => setting === name);
    return listed ? `${listed.basis}: ${listed.source}` : "default";
  };
  return aligned(SINGLE_FLAG_SETTINGS.map((name) => [flagOf(name), String(settings[name] ?? ""), sourceOf(name)]));
}

export function fatalityNote({ fatality }: ScenarioInputs): string[] {
  if (fatality === null) return [];
  return [
    `The committee's fatality rate is ${percent(fatality.rate)} of reported cases (upper bounds ${fatality.upperBounds.map(percent).join(" and ")}).\n` +
      `Over ${fatality.countries} countries its mean error is ${percent(fatality.error)}; a constant's is ${percent(fatality.constantError)}.`,
  ];
}
