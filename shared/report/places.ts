import { usStateOfRegion } from "../series/places.ts";
import { compareText, slugOf } from "../series/region.ts";
import type { PlaceLink, PlaceSignal } from "./renderer.ts";

/** Somewhere with a page, which all the datasets that cover it share. */
export interface Place extends PlaceLink {
  readonly id: string;
  readonly parent: PlaceLink | null;
}

interface NamedRegion {
  readonly id: string;
  readonly name: string;
}

export interface PlacedDataset {
  /** The id of a user's table, whose places are its own; null for a built-in dataset. */
  readonly table: string | null;
  readonly regions: readonly NamedRegion[];
}

interface Address {
  readonly folder: string;
  readonly slug: string;
  readonly parentId: string | null;
}

function addressOf(table: string | null, { id, name }: NamedRegion): Address {
  if (table !== null) return { folder: `/local/${table}/`, slug: slugOf(id), parentId: null };
  if (id === "US") return { folder: "/", slug: "us", parentId: null };
  const state = usStateOfRegion(id);
  if (state === undefined)
    return { folder: id.startsWith("US-") ? "/us/" : "/world/", slug: slugOf(name), parentId: null };
  if (id === state.id) return { folder: "/us/", slug: slugOf(state.name), parentId: "US" };
  return { folder: `/us/${slugOf(state.name)}/`, slug: slugOf(name), parentId: state.id };
}

const keyOf = (table: string | null, regionId: string): string => `${table ?? ""}/${regionId}`;

/** Gives every region a page of its own, and returns the way to look it up. */
export function assignPlaces(datasets: readonly PlacedDataset[]): (dataset: PlacedDataset, regionId: string) => Place {
  const regions = new Map<string, NamedRegion & Address>();
  for (const { table, regions: named } of datasets) {
    for (const region of named) {
      const key = keyOf(table, region.id);
      if (!regions.has(key)) regions.set(key, { ...region, ...addressOf(table, region) });
    }
  }
  const taken = new Set<string>();
  const links = new Map<string, PlaceLink>();
  for (const [key, { id, name, folder, slug }] of [...regions].sort(([left], [right]) => compareText(left, right))) {
    let page = `${folder}${slug || slugOf(id) || "place"}/`;
    while (taken.has(page)) page = `${page.slice(0, -1)}-${slugOf(id).slice(-5)}/`;
    taken.add(page);
    links.set(key, { name, page });
  }
  const places = new Map<string, Place>();
  for (const [key, link] of links) {
    const { id, parentId } = regions.get(key) as NamedRegion & Address;
    places.set(key, { id, ...link, parent: (parentId && links.get(keyOf(null, parentId))) || null });
  }
  return ({ table }, regionId) => places.get(keyOf(table, regionId)) as Place;
}

const STATUS_ORDER = ["current", "stale", "ended"];

/** Puts the freshest signal first, on the place's own page. Ties keep their order. */
export function placeSignals(place: PlaceLink, signals: readonly Omit<PlaceSignal, "page">[]): PlaceSignal[] {
  return signals
    .toSorted((left, right) => STATUS_ORDER.indexOf(left.report.status) - STATUS_ORDER.indexOf(right.report.status))
    .map((signal, rank) => ({ ...signal, page: rank === 0 ? place.page : `${place.page}${signal.dataset.id}/` }));
}
