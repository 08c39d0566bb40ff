/** One line of `npm run bench`: our side and its peer, measured in the same run. */
export interface BenchRow {
  work: string;
  /** With units, such as "1.2 s". */
  ours: string;
  peer: string;
  /** The comparison that the target is about, such as "0.41 of the peer's CPU time". */
  result: string;
  target: string;
  /** Null when it could not be measured, such as for a missing peer; `result` then says why. */
  met: boolean | null;
}
