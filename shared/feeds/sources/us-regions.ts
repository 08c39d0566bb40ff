import type { UsState } from "../../series/places.ts";
import { type Region, slugOf } from "../../series/region.ts";

export function stateRegion({ id, name, fips }: UsState): Region {
  return { id, name, code: fips, population: null };
}

/** For a place such as New York City, which is no single county. */
export function idWithoutFips(state: UsState, name: string): string {
  return `${state.id}-${slugOf(name)}`;
}
