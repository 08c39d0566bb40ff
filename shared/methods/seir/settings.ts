import { InputError } from "../../input-error.ts";
import type { Response } from "./lockdown-model.ts";
import { POLICIES } from "./lockdown-policy.ts";

/** All that a scenario depends on. Shares are fractions; only the two thresholds are percentages. */
export interface ScenarioSettings extends Response {
  readonly population: number;
  readonly bedsPerThousand: number;
  /** The share of beds that these patients can have. */
  readonly bedShare: number;
  /** Reported cases (or admissions) a day, at the start. */
  readonly dailyCount: number;
  /** Their change a week: 0.1 is 10% up. */
  readonly weeklyGrowth: number;
  /** Reported in the past year. The infections behind them give immunity. */
  readonly pastCount: number;
  /** The share of infections that get counted. */
  readonly reported: number;
  /** The share that is immune for other reasons. */
  readonly immune: number;
  /** The infectious share at the start, with nobody exposed. Null takes both from `dailyCount`. */
  readonly initialInfected: number | null;
  /** The transmission rate, a day. Null takes the rate that gives `weeklyGrowth`. */
  readonly beta: number | null;
  /** Multiplies the transmission rate. */
  readonly contacts: number;
  readonly incubationDays: number;
  readonly infectiousDays: number;
  /** The share of reported cases that need a bed. */
  readonly hospitalised: number;
  /** Null is as long as they are infectious. */
  readonly stayDays: number | null;
  /** Deaths for each reported case. */
  readonly fatality: number;
}

export type SettingName = keyof ScenarioSettings;
export type NumericSetting = Exclude<SettingName, "policy">;

/** The published experiment. Its R₀ of 12.6 is far above COVID's, so it serves for replication only. */
export const REPLICATION_PRESET: ScenarioSettings = {
  population: 1_000_000,
  bedsPerThousand: 2,
  bedShare: 1,
  dailyCount: 0,
  weeklyGrowth: 0,
  pastCount: 0,
  reported: 1,
  immune: 0,
  initialInfected: 1e-6,
  beta: 0.6,
  contacts: 1,
  incubationDays: 7,
  infectiousDays: 21,
  hospitalised: 0.1,
  stayDays: null,
  fatality: 0.029,
  vaccinated: 0,
  policy: "none",
  lowThreshold: 25,
  highThreshold: 75,
  strength: 1,
  releaseDays: 90,
  halfLifeDays: 30,
  days: 730,
};

export interface SettingRule {
  readonly label: string;
  readonly least: number;
  readonly most: number;
  /** A fraction that people read as a percentage. */
  readonly isShare?: boolean;
  /** What stands in when it is left empty; without this, a value is required. */
  readonly whenEmpty?: string;
}

/** With the limits on days and durations, this bounds the work of any scenario. */
export const HIGHEST_BETA = 20;

function share(label: string, least = 0): SettingRule {
  return { label, least, most: 1, isShare: true };
}

function duration(label: string): SettingRule {
  return { label, least: 0.5, most: 3650 };
}

export const SETTING_RULES: Readonly<Record<NumericSetting, SettingRule>> = {
  population: { label: "Population", least: 1, most: 1e10 },
  bedsPerThousand: { label: "Beds per 1,000 people", least: 0.001, most: 1000 },
  bedShare: share("Share of beds free for these patients", 0.001),
  dailyCount: { label: "Reported a day at the start", least: 0, most: 1e10 },
  weeklyGrowth: { label: "Weekly growth", least: -0.99, most: 100, isShare: true },
  pastCount: { label: "Reported in the past year", least: 0, most: 1e10 },
  reported: share("Share of infections reported", 0.0001),
  immune: share("Share otherwise immune"),
  initialInfected: { ...share("Share infectious at the start"), whenEmpty: "from the daily count" },
  beta: { label: "Transmission rate β", least: 0, most: HIGHEST_BETA, whenEmpty: "from the growth" },
  contacts: { label: "Contact level", least: 0, most: 10, isShare: true },
  incubationDays: duration("Days before becoming infectious"),
  infectiousDays: duration("Days infectious"),
  hospitalised: share("Share of reported cases hospitalised"),
  stayDays: { ...duration("Days in hospital"), whenEmpty: "the days infectious" },
  fatality: share("Share of reported cases who die"),
  vaccinated: share("Vaccinated share"),
  lowThreshold: { label: "Low threshold", least: 0, most: 1000 },
  highThreshold: { label: "High threshold", least: 0, most: 1000 },
  strength: share("Lockdown strength"),
  releaseDays: duration("Days of a linear release"),
  halfLifeDays: duration("Half-life of an exponential release"),
  days: { label: "Days to simulate", least: 1, most: 3650 },
};

export const NUMERIC_SETTINGS = Object.keys(SETTING_RULES) as NumericSetting[];

export function isSettingName(name: string): name is SettingName {
  return name === "policy" || Object.hasOwn(SETTING_RULES, name);
}

/** A share as a percentage, without the noise that multiplying leaves in the last digits. */
export function asPercent(fraction: number): number {
  return Number((100 * fraction).toPrecision(12));
}

function checkRange({ label, least, most, isShare, whenEmpty }: SettingRule, value: number | null): void {
  if (value === null && whenEmpty) return;
  if (typeof value !== "number" || Number.isNaN(value)) throw new InputError(`${label} must be a number.`);
  if (value >= least && value <= most) return;
  const spell = (number: number): string => (isShare ? `${number} (${asPercent(number)}%)` : `${number}`);
  throw new InputError(`${label} must be from ${spell(least)} to ${spell(most)}, not ${spell(value)}.`);
}

/** Throws an InputError that names the first impossible setting. */
export function checkSettings(settings: ScenarioSettings): void {
  const unknown = Object.keys(settings).find((name) => !isSettingName(name));
  if (unknown !== undefined) throw new InputError(`"${unknown}" is not a scenario setting.`);
  for (const name of NUMERIC_SETTINGS) checkRange(SETTING_RULES[name], settings[name]);
  const { policy, days, lowThreshold, highThreshold } = settings;
  if (!POLICIES.includes(policy)) {
    throw new InputError(`The policy must be one of ${POLICIES.join(", ")}, not "${policy}".`);
  }
  if (!Number.isInteger(days)) throw new InputError(`Days to simulate must be a whole number, not ${days}.`);
  if (lowThreshold >= highThreshold) {
    throw new InputError(
      `The low threshold (${lowThreshold}% of beds), where a lockdown ends, must be below the high one (${highThreshold}%), where it starts.`,
    );
  }
}

/** Reads a setting as typed in a flag, an address or a form. A share may be `0.3` or `30%`. Ranges are checked later. */
export function parseSetting(name: NumericSetting, text: string): number | null {
  const { label, isShare, whenEmpty } = SETTING_RULES[name];
  if (text === "" && whenEmpty) return null;
  const isPercent = text.endsWith("%") && (isShare || name.endsWith("Threshold"));
  const digits = isPercent ? text.slice(0, -1) : text;
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits)) {
    throw new InputError(`${label} must be a number, not "${text.slice(0, 40)}".`);
  }
  return isPercent && isShare ? Number((Number(digits) / 100).toPrecision(12)) : Number(digits);
}

/** A given growth or daily count would have no effect beside the base's fixed β or start, so it replaces them. */
export function withChanges(base: ScenarioSettings, changes: Partial<ScenarioSettings>): ScenarioSettings {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return {
    ...base,
    ...(changes.weeklyGrowth !== undefined && { beta: null }),
    ...(changes.dailyCount !== undefined && { initialInfected: null }),
    ...Object.fromEntries(given),
  };
}

/** The settings in which two responses to one outbreak differ. */
export const PLAN_SETTINGS = ["policy", "lowThreshold", "highThreshold", "strength", "vaccinated"] as const;
export type Plan = Pick<ScenarioSettings, (typeof PLAN_SETTINGS)[number]>;
