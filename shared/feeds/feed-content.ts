import type { CountLog } from "../series/count-log.ts";
import type { Mobility } from "../series/mobility.ts";
import type { Beds, Indicators, Populations, Travel } from "../series/supporting-tables.ts";
import type { FeedId } from "./feed-catalogue.ts";

/** Bytes to read, from a file, standard input, a download or memory. */
export interface InputFile {
  /** Names the input in messages. */
  readonly name: string;
  /** Called once. */
  open(): AsyncIterable<Uint8Array>;
  /** Set for a file on disk, which lets a zip be read without holding it in memory. */
  readonly path?: string;
}

export interface CountSignal {
  /** As `--signal` takes it: `cases`, `deaths`, `covid`, `flu`, `rsv`, or a column of an own table. */
  readonly name: string;
  readonly log: CountLog;
}

export type FeedContent =
  | { readonly kind: "counts"; readonly signals: readonly CountSignal[] }
  | { readonly kind: "mobility"; readonly mobility: Mobility }
  | { readonly kind: "populations"; readonly table: Populations }
  | { readonly kind: "beds"; readonly table: Beds }
  | { readonly kind: "travel"; readonly table: Travel }
  | { readonly kind: "indicators"; readonly table: Indicators };

export interface FeedFile {
  /** Null for a user's own table. */
  readonly feed: FeedId | null;
  readonly content: FeedContent;
  /** What was detected or left out, as sentences for standard error. */
  readonly notices: readonly string[];
}
