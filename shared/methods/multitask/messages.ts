/** All that the coordinator ever sends to a site. */
export type SiteRequest =
  /** One round. The reply is Δv, the change in the site's shared vector: one number for each feature. */
  | { readonly kind: "step"; readonly weights: Float64Array; readonly caution: number }
  /** The reply is the site's loss at these weights, and its share of the duality gap. */
  | { readonly kind: "objective"; readonly weights: Float64Array }
  /** The reply is the sum of squared errors on the rows that the site held out, and their number. */
  | { readonly kind: "validate"; readonly weights: Float64Array };

/** The boundary between the coordinator and one site. Null means that the site was absent, and did no work. */
export type SiteLink = (request: SiteRequest) => Float64Array | null;

/** Starts a fresh fit at every site, each keeping one fold of its rows aside, or none. */
export type Connect = (heldOutFold: number | null) => SiteLink[];

const ATTEMPTS = 8;

/** For the questions that need an answer from everyone. They change nothing at the site, so they can be repeated. */
export function askUntilAnswered(link: SiteLink, request: SiteRequest): Float64Array | null {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const reply = link(request);
    if (reply) return reply;
  }
  return null;
}
