import type { TrendLabel } from "../../../shared/report/schemas/common.ts";
import type { DatasetInfo } from "../../../shared/report/schemas/dataset-report.ts";
import { capitalise } from "./markup.ts";

export const TREND_NAMES: Readonly<Record<TrendLabel, string>> = {
  rising: "Rising",
  "likely-rising": "Likely rising",
  steady: "Steady",
  "likely-falling": "Likely falling",
  falling: "Falling",
  "not-estimated": "Not estimated",
};

export const LEVELS = [1, 2, 3, 4] as const;

export function levelName(level: number): string {
  return ["Low", "Moderate", "High", "Very high"][level - 1];
}

const MODELS: Readonly<Record<string, { name: string; idea: string }>> = {
  ensemble: { name: "Combined forecast", idea: "the one that these pages show" },
  seir: { name: "Epidemic model", idea: "SEIR: infection spreads until it runs short of people" },
  linear: { name: "Regression", idea: "recent growth, here and elsewhere, and the season" },
  esn: { name: "Echo state network", idea: "a fixed random network with a fitted readout" },
  lstm: { name: "LSTM", idea: "a small neural network that reads the last weeks" },
  trees: { name: "Boosted trees", idea: "many small decision rules" },
  baseline: { name: "Naive baseline", idea: "no change from the last week: the one to beat" },
};

export function describeModel(id: string): { name: string; idea: string } {
  return Object.hasOwn(MODELS, id) ? MODELS[id] : { name: id, idea: "" };
}

/** The combined forecast first and the baseline last. */
export function compareModels(left: string, right: string): number {
  const rank = (id: string): number => (id === "ensemble" ? 0 : id === "baseline" ? 2 : 1);
  return rank(left) - rank(right);
}

export const GEOGRAPHY_NAMES: Readonly<Record<DatasetInfo["geography"], string>> = {
  "us-states": "US states",
  "us-counties": "US counties",
  world: "Countries",
  own: "Local data",
};

export function datasetTitle({ noun, geography }: DatasetInfo): string {
  const scope = { "us-states": "in US states", "us-counties": "in US counties", world: "by country", own: "by place" };
  return `${capitalise(noun)} ${scope[geography]}`;
}

/** A signal's name among others. Two that count the same thing are told apart by their ids. */
export function signalName(dataset: DatasetInfo, among: readonly DatasetInfo[]): string {
  const hasTwin = among.some(({ id, noun }) => id !== dataset.id && noun === dataset.noun);
  return capitalise(dataset.noun) + (hasTwin ? ` (${dataset.id})` : "");
}

export function creditLine({ credits }: DatasetInfo): string {
  if (credits.length === 0) return "this site's operator";
  return [...new Set(credits.map(({ publisher, licence }) => `${publisher} (${licence})`))].join("; ");
}

/** A simulation borrows a publisher's format, not its figures. */
export function sourceLine(dataset: DatasetInfo, simulated: boolean): string {
  return simulated ? "Source: a simulation. Forecast: Epitide." : `Data: ${creditLine(dataset)}. Forecast: Epitide.`;
}
