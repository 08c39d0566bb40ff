import { z } from "zod";

const WEEKDAYS = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"] as const;
const HOURS_PER_WEEK = 168;
/** A CloudWatch alarm can look back a week at most, and must allow a run some lateness. */
const LONGEST_GAP_HOURS = 144;

export interface RefreshSchedule {
  readonly hoursUtc: readonly number[];
  readonly weekdays: readonly (typeof WEEKDAYS)[number][];
}

export function longestGapHours({ hoursUtc, weekdays }: RefreshSchedule): number {
  const starts = weekdays
    .flatMap((weekday) => hoursUtc.map((hour) => 24 * WEEKDAYS.indexOf(weekday) + hour))
    .sort((left, right) => left - right);
  return Math.max(...starts.map((start, index) => (starts[index + 1] ?? starts[0] + HOURS_PER_WEEK) - start));
}

/** In EventBridge's dialect. */
export function cronExpression({ hoursUtc, weekdays }: RefreshSchedule): string {
  return `cron(0 ${[...new Set(hoursUtc)].join(",")} ? * ${[...new Set(weekdays)].join(",")} *)`;
}

export const scheduleSchema = z
  .strictObject({
    hoursUtc: z.array(z.int().min(0).max(23)).min(1).default([20]),
    weekdays: z
      .array(z.enum(WEEKDAYS))
      .min(1)
      .default([...WEEKDAYS]),
  })
  .refine((schedule) => longestGapHours(schedule) <= LONGEST_GAP_HOURS, {
    error: "Refresh on at least two weekdays: the alarm for a missed run cannot wait a whole week",
  });
