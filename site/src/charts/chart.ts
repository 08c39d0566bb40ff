/** Colours for files that have no stylesheet. On a page, the theme's `--ink-*` take their place. */
export const INKS = {
  reported: "#b4c0ce",
  smoothed: "#17283b",
  forecast: "#1a6fc4",
  naive: "#66758a",
  warm: "#c2501f",
  green: "#1d8268",
  violet: "#7a4bb5",
} as const;
export type Ink = keyof typeof INKS;

/** A null value breaks a line and leaves out a bar. */
export type Point = readonly [x: number, y: number | null];
export type Range = readonly [x: number, low: number, high: number];

type Mark =
  | { kind: "line"; points: readonly Point[]; dashed?: boolean; thin?: boolean }
  | { kind: "dots"; points: readonly Point[]; hollow?: boolean }
  | { kind: "bars"; points: readonly Point[]; width: number }
  | { kind: "band"; ranges: readonly Range[]; opacity: number }
  | { kind: "flags"; positions: readonly number[] }
  | { kind: "span"; from: number; to: number; opacity: number; caption?: string };

/** A layer with a name appears in the legend. */
export type Layer = Mark & { ink: Ink; name?: string };

export interface Tick {
  value: number;
  label: string;
}

/** What a reader is told on pointing at one position: a heading, then lines. */
export type Reading = [x: number, heading: string, ...lines: string[]];

export interface Chart {
  /** Stands in for the picture. */
  description: string;
  xDomain: readonly [number, number];
  yDomain: readonly [number, number];
  /** On a narrow screen every second label is hidden when there are more than five. */
  xTicks: readonly Tick[];
  yTicks: readonly Tick[];
  layers: readonly Layer[];
  readings?: readonly Reading[];
}

/** Where a value lies in a domain, from 0 to 1. */
export function shareOf(value: number, [start, end]: readonly [number, number]): number {
  return end === start ? 0.5 : (value - start) / (end - start);
}
