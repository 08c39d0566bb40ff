import { z } from "zod";
import { credit, isoDate, SCHEMA_VERSION } from "./common.ts";
import { datasetInfo, regionLink } from "./dataset-report.ts";

const source = z.object({
  id: z.string(),
  credit: credit.nullable().describe("Null for simulated data and for an operator's own table"),
  dataThrough: isoDate.nullable().describe("Null for an undated table, or a feed that has never been read"),
  closedOn: isoDate.nullable(),
  failed: z.boolean().describe("The last attempt to read it failed, so its last good data stand"),
});

export const siteIndex = z.object({
  schemaVersion: z.literal(SCHEMA_VERSION),
  asOf: isoDate,
  simulated: z.boolean(),
  replayed: z.boolean(),
  datasets: z.array(datasetInfo.extend({ regions: z.array(regionLink) })),
  sources: z.array(source),
});

export type SiteIndex = z.infer<typeof siteIndex>;
export type SourceStatus = z.infer<typeof source>;
