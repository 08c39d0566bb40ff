import { type Day, dayFromIso } from "../series/calendar.ts";
import type { FeedId } from "./feed-catalogue.ts";

export const MEASURES = ["cases", "deaths", "admissions", "other"] as const;
export type Measure = (typeof MEASURES)[number];

export const GEOGRAPHIES = ["us-states", "us-counties", "world", "own"] as const;
export type Geography = (typeof GEOGRAPHIES)[number];

/** Weeks that are shown but not learnt from, because reporting was incomplete. Both ends are included. */
export interface UnreliablePeriod {
  readonly from: string;
  readonly to: string;
  readonly reason: string;
}

/** One signal over one set of regions, forecast together. */
export interface DatasetDefinition {
  readonly id: string;
  /** What is counted, as it reads inside a sentence: "COVID admissions". */
  readonly noun: string;
  readonly measure: Measure;
  readonly geography: Geography;
  /** The feeds that can supply it. The one that reaches later is used, the first on a tie. Empty for an own table. */
  readonly feeds: readonly FeedId[];
  /** Its name among the feed's signals. */
  readonly signal: string;
  readonly staleAfterDays: number;
  readonly hubTarget: string;
  readonly unreliablePeriods: readonly UnreliablePeriod[];
  /** So large that it is downloaded only when asked for by name. */
  readonly onlyWhenNamed?: boolean;
}

const VOLUNTARY_REPORTING: UnreliablePeriod = {
  from: "2024-05-01",
  to: "2024-10-31",
  reason: "Hospitals did not have to report in these weeks, so the counts are too low.",
};

const RSV_UNDERCOUNTED: UnreliablePeriod = {
  from: "2020-01-01",
  to: "2024-10-31",
  reason: "Few hospitals reported RSV before November 2024, so the counts are far too low.",
};

function covidCounts(geography: Geography, measure: "cases" | "deaths", feeds: FeedId[]): DatasetDefinition {
  return {
    id: `${geography}-${measure}`,
    noun: `COVID ${measure}`,
    measure,
    geography,
    feeds,
    signal: measure,
    // WHO publishes about two weeks behind.
    staleAfterDays: geography === "world" ? 28 : 14,
    hubTarget: measure === "cases" ? "wk inc covid case" : "wk inc covid death",
    unreliablePeriods: [],
  };
}

function admissions(signal: string, disease: string, unreliable: UnreliablePeriod): DatasetDefinition {
  return {
    id: `us-${signal}-admissions`,
    noun: `${disease} admissions`,
    measure: "admissions",
    geography: "us-states",
    feeds: ["nhsn"],
    signal,
    staleAfterDays: 14,
    hubTarget: `wk inc ${signal} hosp`,
    unreliablePeriods: [unreliable],
  };
}

/** In the order in which a place's signals are offered. */
export const DATASETS: readonly DatasetDefinition[] = [
  covidCounts("us-states", "cases", ["nyt-states"]),
  admissions("covid", "COVID", VOLUNTARY_REPORTING),
  admissions("flu", "flu", VOLUNTARY_REPORTING),
  admissions("rsv", "RSV", RSV_UNDERCOUNTED),
  covidCounts("us-states", "deaths", ["nyt-states"]),
  { ...covidCounts("us-counties", "cases", ["nyt-counties"]), onlyWhenNamed: true },
  covidCounts("world", "cases", ["who-daily", "who-weekly"]),
  covidCounts("world", "deaths", ["who-daily", "who-weekly"]),
];

export function datasetOfSignal(feed: FeedId | null, signal: string): DatasetDefinition | undefined {
  return DATASETS.find((dataset) => feed !== null && dataset.feeds.includes(feed) && dataset.signal === signal);
}

/** An own table, which has no definition, has none. */
export function unreliableDays(dataset: DatasetDefinition | undefined): { from: Day; to: Day }[] {
  return dataset?.unreliablePeriods.map(({ from, to }) => ({ from: dayFromIso(from), to: dayFromIso(to) })) ?? [];
}
