import type { ArchivedRound } from "../report/published-round.ts";
import { type Day, dayFromIso } from "../series/calendar.ts";
import { appendEntry, type LedgerEntry, listEntries, readEntry } from "./ledger.ts";
import { asOfDay, dataKey, type Run } from "./run.ts";
import type { Store } from "./store.ts";

/** The track record covers the last year. */
const RECORD_WEEKS = 52;

const referenceDateOf = (entry: LedgerEntry): Day => dayFromIso(entry.folder.slice(-"YYYY-MM-DD/".length, -1));

/** One dataset's forecasts: a ledger for each reference date. */
export class ForecastArchive {
  readonly #state: Store;
  readonly #prefix: string;
  readonly #asOf: Day;
  readonly #entries: LedgerEntry[];

  private constructor(state: Store, prefix: string, asOf: Day, entries: LedgerEntry[]) {
    this.#state = state;
    this.#prefix = prefix;
    this.#asOf = asOf;
    this.#entries = entries;
  }

  static async open(state: Store, run: Run, datasetId: string): Promise<ForecastArchive> {
    const prefix = dataKey(run, `forecasts/${datasetId}/`);
    return new ForecastArchive(state, prefix, asOfDay(run), await listEntries(state, prefix));
  }

  /** The first forecast issued for a round is the one that is held to account; failing that, its newest replay. */
  #entryOfRecord(referenceDate: Day): LedgerEntry | undefined {
    const visible = this.#entries.filter(
      (entry) => entry.day <= this.#asOf && referenceDateOf(entry) === referenceDate,
    );
    return visible.find((entry) => !entry.replayed) ?? visible.at(-1);
  }

  has(referenceDate: Day): boolean {
    return this.#entryOfRecord(referenceDate) !== undefined;
  }

  async add(round: ArchivedRound, madeOn: Day, replayed: boolean): Promise<void> {
    const folder = `${this.#prefix}${round.referenceDate}/`;
    const siblings = this.#entries.filter((entry) => entry.folder === folder);
    const entry = await appendEntry(this.#state, siblings, { folder, day: madeOn, replayed, value: round });
    if (!siblings.includes(entry)) this.#entries.push(entry);
  }

  /** Oldest first and one at a time, since a year of rounds for every county is too much to hold. */
  async *roundsBefore(referenceDate: Day): AsyncGenerator<{ round: ArchivedRound; replayed: boolean }> {
    for (let weeksAgo = RECORD_WEEKS; weeksAgo > 0; weeksAgo--) {
      const entry = this.#entryOfRecord(referenceDate - 7 * weeksAgo);
      if (entry) yield { round: await readEntry<ArchivedRound>(this.#state, entry), replayed: entry.replayed };
    }
  }
}
