import { z } from "zod";
import { count, isoDate, unavailable } from "./common.ts";

export const recentError = z
  .object({ days: z.number().int(), mae: z.number(), naiveMae: z.number() })
  .describe("Mean absolute error against reported counts on recent days held out, beside the naive forecast's");

const outlook = z.object({
  days: z
    .array(z.object({ date: isoDate, value: z.number() }))
    .describe("From the day after the dataset's last, so after any nowcast"),
  recentError: recentError.nullable(),
});

export const dailySection = z.object({
  origin: isoDate.describe("The last day that this region reported"),
  recent: z.array(z.object({ date: isoDate, reported: count })),
  naive: z.number().nullable().describe("The mean of the last 7 days, repeated"),
  esn: z.union([outlook, unavailable]).describe("14 days of the trailing 7-day mean, by an echo state network"),
  lstm: z.union([outlook, unavailable]).describe("10 days of counts, by an LSTM"),
  nowcast: z
    .array(z.object({ date: isoDate, estimate: z.number() }))
    .describe("Estimates of the trailing 7-day mean, not reports, for the latest days of a late reporter"),
  nowcastError: recentError.nullable(),
  noNowcastReason: z.string().nullable().describe("Why a late reporter has no nowcast; null for any other region"),
});

export type RecentError = z.infer<typeof recentError>;
export type DailySection = z.infer<typeof dailySection>;
