import type { PlaceInput, PlaceSignal } from "../../../shared/report/renderer.ts";
import type { DatasetInfo } from "../../../shared/report/schemas/dataset-report.ts";
import { usStateOfRegion } from "../../../shared/series/places.ts";

const TAKES_ARTICLE =
  /^(United |District of |Netherlands$|Philippines$|Bahamas$|Gambia$|Maldives$|Comoros$|Isle of )|Islands$|^[^,(]*Republic/;
const STATES_WITHOUT_COUNTIES = new Set(["AK", "DC", "PR", "VI", "GU", "MP", "AS"]);
/** Maryland, Missouri, Nevada and Virginia number their independent cities from 510. */
const INDEPENDENT_CITY = /^US-(24|29|32|51)[5-9]/;

/** Sources say "Harris" where people say "Harris County". */
export function everydayName(dataset: DatasetInfo, region: { id: string; name: string }): string {
  const isCounty =
    dataset.geography === "us-counties" && /^US-\d{5}$/.test(region.id) && !INDEPENDENT_CITY.test(region.id);
  const state = usStateOfRegion(region.id)?.postalCode ?? "";
  if (!isCounty || STATES_WITHOUT_COUNTIES.has(state) || / (County|Parish)\b/.test(region.name)) return region.name;
  return `${region.name} ${state === "LA" ? "Parish" : "County"}`;
}

export function placeName({ dataset, report }: PlaceSignal): string {
  return everydayName(dataset, report.region);
}

export function nameInSentence(signal: PlaceSignal): string {
  const name = placeName(signal);
  return signal.dataset.geography !== "own" && TAKES_ARTICLE.test(name) ? `the ${name}` : name;
}

/** Many counties share a name, so theirs goes with the state's. */
export function fullName({ parent }: PlaceInput, signal: PlaceSignal): string {
  const needsState = signal.dataset.geography === "us-counties" && parent !== null;
  return needsState ? `${placeName(signal)}, ${parent.name}` : placeName(signal);
}
