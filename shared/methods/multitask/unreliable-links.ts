import type { Random } from "../../numeric/random.ts";
import type { SiteLink } from "./messages.ts";

/** A site that misses each message with this probability. */
export function sometimesAbsent(link: SiteLink, probability: number, random: Random): SiteLink {
  return (request) => (random.next() < probability ? null : link(request));
}

/** A site so slow that it takes part in only one round of every few. The others do not wait for it. */
export function slow(link: SiteLink, roundsPerStep: number): SiteLink {
  let rounds = 0;
  return (request) => (request.kind === "step" && ++rounds % roundsPerStep !== 0 ? null : link(request));
}
