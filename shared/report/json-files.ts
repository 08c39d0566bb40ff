import { z } from "zod";
import type { SiteFile } from "./renderer.ts";
import { SCHEMA_VERSION } from "./schemas/common.ts";
import { type DatasetReport, datasetInfo, datasetReport, regionLink } from "./schemas/dataset-report.ts";
import { type RegionReport, regionReport } from "./schemas/region-report.ts";
import { type SiteIndex, type SourceStatus, siteIndex } from "./schemas/site-index.ts";

const JSON_ROOT = `data/v${SCHEMA_VERSION}/`;

export const INDEX_JSON_PATH = `${JSON_ROOT}index.json`;

export function regionJsonPath({ dataset, region }: RegionReport): string {
  return `${JSON_ROOT}${dataset}/${region.id}.json`;
}

export function buildSiteIndex(
  { asOf, simulated, replayed }: Pick<SiteIndex, "asOf" | "simulated" | "replayed">,
  datasets: readonly DatasetReport[],
  sources: SourceStatus[],
): SiteIndex {
  return {
    schemaVersion: SCHEMA_VERSION,
    asOf,
    simulated,
    replayed,
    // Parsing keeps only the fields that the index offers.
    datasets: datasets.map((dataset) => ({
      ...datasetInfo.parse(dataset),
      regions: dataset.regions.map((region) => regionLink.parse(region)),
    })),
    sources,
  };
}

/** Each dataset's summary, and the JSON Schema of each kind of file. */
export function datasetJsonFiles(datasets: readonly DatasetReport[]): SiteFile[] {
  const schemas = Object.entries({ index: siteIndex, dataset: datasetReport, region: regionReport });
  return [
    ...datasets.map((dataset) => ({ path: `${JSON_ROOT}${dataset.id}.json`, body: JSON.stringify(dataset) })),
    // As "input", objects stay open to more fields, so a copy of today's schema accepts later releases' files.
    ...schemas.map(([name, schema]) => ({
      path: `${JSON_ROOT}schemas/${name}.json`,
      body: JSON.stringify(z.toJSONSchema(schema, { io: "input" }), null, 2),
    })),
  ];
}
