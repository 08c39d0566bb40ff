import { readFileSync } from "node:fs";
import { join } from "node:path";
import { placeSignals } from "../../shared/report/places.ts";
import type { OverviewInput, PlaceInput } from "../../shared/report/renderer.ts";
import type { SiteIndex } from "../../shared/report/schemas/site-index.ts";
import { datasetJson, regionJson } from "../src/plan/addresses.ts";

function readJson<Content>(siteFolder: string, path: string): Content {
  return JSON.parse(readFileSync(join(siteFolder, path), "utf8"));
}

/** The renderer's input, put back together from the JSON that a run published. */
export function readOverview(siteFolder: string): OverviewInput {
  const index = readJson<SiteIndex>(siteFolder, "/data/v1/index.json");
  return {
    settings: { basePath: "/", origin: null },
    builtAt: new Date().toISOString(),
    index,
    datasets: index.datasets.map(({ id }) => readJson(siteFolder, datasetJson(id))),
  };
}

/** The innermost place whose folder holds `path`; null if there is none. */
export function readPlace(
  siteFolder: string,
  { settings, builtAt, index }: OverviewInput,
  path: string,
): PlaceInput | null {
  const [place, parent] = index.datasets
    .flatMap(({ regions }) => regions.filter(({ page }) => path.startsWith(page)))
    .filter(({ page }, position, all) => all.findIndex((other) => other.page === page) === position)
    .sort((left, right) => right.page.length - left.page.length);
  if (!place) return null;
  const signals = index.datasets
    .filter(({ regions }) => regions.some(({ page }) => page === place.page))
    .map((dataset) => ({
      dataset,
      report: readJson<PlaceInput["signals"][number]["report"]>(siteFolder, regionJson(dataset.id, place.id)),
    }));
  return { settings, builtAt, place, parent: parent ?? null, signals: placeSignals(place, signals) };
}
