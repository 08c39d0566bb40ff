import type { FeedId } from "../feed-catalogue.ts";
import type { FeedContent } from "../feed-content.ts";
import type { Table } from "../table/table.ts";

/** A publisher's file format. */
export interface Source {
  /** A header that has all these columns is this source's, whatever else it has. */
  readonly columns: readonly string[];
  /** A header with these columns but not all of `columns` is refused under this title, not read as an own table. */
  readonly telltale?: { readonly title: string; readonly columns: readonly string[] };
  read(table: Table): Promise<{ feed: FeedId; content: FeedContent }>;
}
