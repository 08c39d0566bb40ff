import { z } from "zod";
import { MOBILITY_CATEGORIES } from "../../series/mobility.ts";
import { count, isoDate, unavailable } from "./common.ts";

const category = z.enum(MOBILITY_CATEGORIES);

const fit = z.object({
  weights: z.record(category, z.number()),
  weeks: z.array(z.object({ end: isoDate, reported: count, fitted: count })),
  similar: z.array(z.object({ id: z.string(), name: z.string(), similarity: z.number() })),
});

export const mobilitySection = z.object({
  dataThrough: isoDate,
  weeks: z.array(z.object({ end: isoDate, percentChange: z.record(category, count) })),
  fit: z.union([fit, unavailable]),
});

export type MobilitySection = z.infer<typeof mobilitySection>;
