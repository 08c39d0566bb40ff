// A backlog is one report far above both what came before it and what came after. An epidemic that really grew
// stays up, so the fewer the later reports, the further a count must stand out before it is touched.

import { median } from "../../numeric/statistics.ts";
import { addNote, type Draft, meanBetween } from "./draft.ts";
import { NOTES } from "./notes.ts";

/** How many times the expected count a report must be, by the number of later reports: none, one, two... */
const RATIOS_FOR_DAYS = [6, 4, 3, 3, 2.5, 1.7];
const RATIOS_FOR_WEEKS = [Number.POSITIVE_INFINITY, 4, 3];
/** A report that covers this many days is judged as a week's. */
const WEEK_LIKE_DAYS = 5;
const SMALLEST_EXCESS = 20;
/** In standard deviations of counting noise. */
const SMALLEST_SURPRISE = 5;
/** Where there was less than this a week, a burst is more likely an outbreak than paperwork. */
const SMALLEST_WEEKLY_LEVEL = 5;
/** Where reports are always lumpy, one more lump is no backlog: it must top the second highest nearby by this much. */
const MARGIN_OVER_PEERS = 1.25;
const PEER_DAYS = 21;

interface Report {
  readonly from: number;
  readonly last: number;
  readonly isWeekLike: boolean;
}

function medianBetween(counts: Float64Array, from: number, to: number): number {
  return median(counts.subarray(Math.max(0, from), Math.max(0, to))) || 0;
}

/** What the same weekday brought in the weeks around, which allows for a heavy day of the week. */
function usualForWeekday(counts: Float64Array, period: number): number {
  const [twoBefore, before, after] = [-14, -7, 7].map((offset) => counts[period + offset] ?? Number.NaN);
  return median([twoBefore, before, after]) || 0;
}

function expectedCount({ counts, periodsPerWeek }: Draft, { from, last, isWeekLike }: Report): number {
  const before = medianBetween(counts, from - periodsPerWeek, from);
  const after = medianBetween(counts, last + 1, last + 1 + periodsPerWeek);
  const usual = Math.max(before, after, isWeekLike ? 0 : usualForWeekday(counts, last));
  const lastWeek = meanBetween(counts, from - periodsPerWeek, from);
  if (last + periodsPerWeek < counts.length) return Math.max(usual, lastWeek);
  // With no full week after it to compare with, allow for the growth that was already under way.
  const growth = lastWeek / meanBetween(counts, from - 2 * periodsPerWeek, from - periodsPerWeek);
  return Math.max(usual, lastWeek) * Math.min(Math.max(growth || 1, 1), 4);
}

function secondHighestPeer({ counts, spans, stepDays }: Draft, { from, last }: Report): number {
  const reach = PEER_DAYS / stepDays;
  let highest = 0;
  let second = 0;
  for (let period = Math.max(0, from - reach); period <= last + reach && period < counts.length; period++) {
    if (period === last || spans[period] === 0 || !(counts[period] > second)) continue;
    second = Math.min(highest, counts[period]);
    highest = Math.max(highest, counts[period]);
  }
  return second;
}

function laterReports({ spans }: Draft, last: number, enough: number): number {
  let reports = 0;
  for (let period = last + 1; period < spans.length && reports < enough; period++) if (spans[period] > 0) reports++;
  return reports;
}

function judge(draft: Draft, report: Report): void {
  const { from, last } = report;
  const ratios = report.isWeekLike ? RATIOS_FOR_WEEKS : RATIOS_FOR_DAYS;
  const lowestRatio = ratios[ratios.length - 1];
  const count = draft.counts[last];
  const periods = last - from + 1;
  const expected = expectedCount(draft, report);
  const excess = (count - expected) * periods;
  if (count < lowestRatio * expected) return;
  if (excess < Math.max(SMALLEST_EXCESS, SMALLEST_SURPRISE * Math.sqrt(expected * periods))) return;
  if (count < MARGIN_OVER_PEERS * secondHighestPeer(draft, report)) return;

  if (count < ratios[laterReports(draft, last, ratios.length - 1)] * expected) {
    addNote(draft, last, "backlog", NOTES.possibleBacklog);
    return;
  }
  addNote(draft, last, "backlog", NOTES.backlog(excess));
  draft.counts.fill(expected, from, last + 1);
  draft.undated.push({ before: from, count: excess });
}

/** Cuts each backlog down to the expected count, and sets the excess aside as belonging to earlier periods. */
export function setAsideBacklogs(draft: Draft): void {
  const { counts, spans, periodsPerWeek } = draft;
  const lowestRatio = Math.min(...RATIOS_FOR_DAYS);
  for (let last = draft.start; last < counts.length; last++) {
    if (!(counts[last] * spans[last] > SMALLEST_EXCESS)) continue;
    const from = last - spans[last] + 1;
    if (from - periodsPerWeek < draft.start) continue;
    const before = meanBetween(counts, from - periodsPerWeek, from);
    if (!(before * periodsPerWeek >= SMALLEST_WEEKLY_LEVEL && counts[last] >= lowestRatio * before)) continue;
    judge(draft, { from, last, isWeekLike: spans[last] * draft.stepDays >= WEEK_LIKE_DAYS });
  }
}
