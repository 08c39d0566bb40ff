// The planner's whole state is the query of the page's address: one parameter for each field that differs from the
// report. A plan's own settings carry its letter (`b.vaccinated=0.3`); the rest apply to both plans (`contacts=1.5`).

import { InputError } from "../../../shared/input-error.ts";
import { runScenario, type Scenario } from "../../../shared/methods/seir/scenario.ts";
import {
  isSettingName,
  PLAN_SETTINGS,
  parseSetting,
  type ScenarioSettings,
  type SettingName,
} from "../../../shared/methods/seir/settings.ts";
import type { ScenarioInputs } from "../../../shared/report/schemas/scenario.ts";

export const PLANS = ["a", "b"] as const;
export type PlanLetter = (typeof PLANS)[number];
export type Comparison = Record<PlanLetter, Scenario>;
export type PlannerDefaults = Pick<ScenarioInputs, "settings" | "alternative" | "startDate">;

export interface Field {
  readonly setting: SettingName;
  /** Null when it applies to both. */
  readonly plan: PlanLetter | null;
}

export function planName(plan: PlanLetter): string {
  return `Plan ${plan.toUpperCase()}`;
}

/** Null for a parameter that is someone else's, such as a link's tracking tag. */
export function fieldOf(name: string): Field | null {
  const plan = PLANS.find((letter) => name.startsWith(`${letter}.`)) ?? null;
  if (plan === null) return isSettingName(name) ? { setting: name, plan } : null;
  const setting = PLAN_SETTINGS.find((known) => known === name.slice(2));
  if (setting === undefined) throw new InputError(`"${name.slice(0, 40)}" is not a setting of a plan.`);
  return { setting, plan };
}

export function settingsOf(defaults: PlannerDefaults, query: URLSearchParams, plan: PlanLetter): ScenarioSettings {
  const changes = [...query].flatMap(([name, text]) => {
    const field = fieldOf(name);
    if (field === null || (field.plan ?? plan) !== plan) return [];
    return [[field.setting, field.setting === "policy" ? text.slice(0, 40) : parseSetting(field.setting, text)]];
  });
  return { ...defaults.settings, ...(plan === "b" && defaults.alternative), ...Object.fromEntries(changes) };
}

/** Throws an InputError when the query is garbled or asks for the impossible. */
export function compare(defaults: PlannerDefaults, query: URLSearchParams): Comparison {
  return { a: runScenario(settingsOf(defaults, query, "a")), b: runScenario(settingsOf(defaults, query, "b")) };
}
