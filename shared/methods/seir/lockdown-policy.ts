// The lockdown level g is 0 until occupancy rises to the high threshold, and 1 from then until it falls to the low one.
// At s days after that release:
//
//   on-off: g = 0      linear: g = max(0, 1 − s/releaseDays)      exponential: g = 2^(−s/halfLifeDays)

export const RELEASES = ["on-off", "linear", "exponential"] as const;
export const POLICIES = ["none", ...RELEASES] as const;
export type PolicyName = (typeof POLICIES)[number];

export interface LockdownPolicy {
  readonly policy: PolicyName;
  /** Percent of beds at which a lockdown ends. */
  readonly lowThreshold: number;
  /** Percent of beds at which a lockdown starts. */
  readonly highThreshold: number;
  /** The share of transmission that a full lockdown stops. */
  readonly strength: number;
  readonly releaseDays: number;
  readonly halfLifeDays: number;
}

export interface Lockdown {
  readonly start: number;
  /** Null while it lasts. */
  end: number | null;
}

/** The level g on `day`, given the latest lockdown so far. */
export function lockdownLevel(rules: LockdownPolicy, latest: Lockdown | undefined, day: number): number {
  if (latest === undefined) return 0;
  if (latest.end === null) return 1;
  const daysSinceRelease = day - latest.end;
  if (rules.policy === "linear") return Math.max(0, 1 - daysSinceRelease / rules.releaseDays);
  if (rules.policy === "exponential") return 2 ** (-daysSinceRelease / rules.halfLifeDays);
  return 0;
}

/** Whether this occupancy starts a lockdown or, during one, ends it. */
export function callsForSwitch(rules: LockdownPolicy, latest: Lockdown | undefined, percentOfBeds: number): boolean {
  if (rules.policy === "none") return false;
  return latest?.end === null ? percentOfBeds < rules.lowThreshold : percentOfBeds >= rules.highThreshold;
}

/** The day on which a linear release runs out, where the level has a corner; otherwise never. */
export function endOfRelease(rules: LockdownPolicy, latest: Lockdown | undefined): number {
  const released = latest?.end ?? Number.POSITIVE_INFINITY;
  return rules.policy === "linear" ? released + rules.releaseDays : Number.POSITIVE_INFINITY;
}
