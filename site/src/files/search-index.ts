import type { SiteIndex } from "../../../shared/report/schemas/site-index.ts";
import { usStateOfRegion } from "../../../shared/series/places.ts";
import type { SearchEntry } from "../browser/match-places.ts";
import { capitalise } from "../text/markup.ts";
import { everydayName } from "../text/place-names.ts";

function contextOf({ geography, noun }: SiteIndex["datasets"][number], regionId: string): string {
  if (geography === "own") return capitalise(noun);
  if (geography === "us-counties") return usStateOfRegion(regionId)?.name ?? "United States";
  return regionId.startsWith("US-") ? "United States" : "Country or territory";
}

/** Each place once. The browser fetches this when someone starts to search. */
export function searchIndex({ datasets }: SiteIndex): string {
  const entries = new Map<string, SearchEntry>();
  // Among equal matches the earlier entry wins, and a state or country is the likelier meaning.
  const countiesLast = datasets.toSorted(
    (left, right) => Number(left.geography === "us-counties") - Number(right.geography === "us-counties"),
  );
  for (const dataset of countiesLast) {
    for (const { id, name, page } of dataset.regions) {
      if (!entries.has(page)) entries.set(page, [everydayName(dataset, { id, name }), contextOf(dataset, id), page]);
    }
  }
  return JSON.stringify([...entries.values()]);
}
