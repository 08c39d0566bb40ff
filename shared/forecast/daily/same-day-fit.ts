// Each region's daily counts against the same day's six mobility categories, over its last year.

import { mean, sum } from "../../numeric/statistics.ts";
import { type Day, weekEndOnOrBefore } from "../../series/calendar.ts";
import { lastEnd, type Panel, valueOn } from "../../series/panel.ts";
import type { CountViews } from "../../series/repaired-counts.ts";
import { type DayRange, dailyWithin, daysEnding, daysOf, seriesBetween } from "./day-range.ts";
import { isComplete, learnModels, predictWith, type SiteExamples, type SiteModel } from "./federation.ts";
import { type HeldOutError, heldOutError } from "./held-out-error.ts";
import { naiveForecast } from "./histories.ts";
import { isUsable, type Refusal } from "./refusal.ts";
import { type MobilityById, mapWithMobility, type RegionMobility } from "./region-mobility.ts";

const FITTED_DAYS = 52 * 7;
const FEWEST_DAYS = 56;
const HELD_OUT_DAYS = 28;
const RECENT_DAYS = 14;

export interface SameDayFit extends SiteModel {
  /** NaN where unknown. */
  readonly weeks: readonly { end: Day; reported: number; fitted: number }[];
  readonly recent: { through: Day; fittedPerDay: number; reportedPerDay: number };
  readonly error: HeldOutError | null;
}

interface DatedSite extends SiteExamples {
  readonly days: readonly Day[];
  readonly naive: number;
}

function siteOf(modelled: Panel, index: number, mobility: RegionMobility, range: DayRange): DatedSite | Refusal {
  const examples = daysOf(range)
    .map((day) => ({ day, features: mobility.on(day), target: valueOn(modelled, index, day) }))
    .filter(isComplete);
  if (examples.length < FEWEST_DAYS) {
    return {
      reason: `The series is too short: a fit needs ${FEWEST_DAYS} days with a count and all six categories, and there are ${examples.length}.`,
    };
  }
  if (mean(examples.map(({ target }) => target)) < 1) return { reason: "The counts are too small: under one a day." };
  const naive = naiveForecast(seriesBetween(modelled, index, range));
  return { region: modelled.regions[index], examples, days: examples.map(({ day }) => day), naive };
}

function sitesOf(modelled: Panel, mobility: MobilityById, range: DayRange): Map<string, DatedSite | Refusal> {
  return mapWithMobility(modelled, mobility, (panel, index, own) => siteOf(panel, index, own, range));
}

function fittedOn(model: SiteModel, mobility: RegionMobility, days: readonly Day[]): number[] {
  return days.map((day) => Math.max(0, predictWith(model, mobility.on(day))));
}

/** A week's fitted total is scaled up from the days that have all six categories. */
function weeksOf(
  model: SiteModel,
  site: DatedSite,
  mobility: RegionMobility,
  reportedOn: (day: Day) => number,
): SameDayFit["weeks"] {
  const weeks = [];
  for (let end = weekEndOnOrBefore(site.days[0] + 12); end <= site.days[site.days.length - 1]; end += 7) {
    const days = daysOf(daysEnding(end, 7));
    const reported = days.map(reportedOn);
    weeks.push({
      end,
      reported: reported.every(Number.isNaN) ? Number.NaN : sum(reported),
      fitted: 7 * mean(fittedOn(model, mobility, days)),
    });
  }
  return weeks;
}

/** By region id, for each region that has mobility. The error is that of a fit made four weeks earlier. */
export function fitSameDay(
  daily: CountViews,
  reportedThrough: readonly Day[],
  mobility: MobilityById,
): Map<string, SameDayFit | Refusal> {
  const lastMobility = [...mobility.values()].reduce((latest, { lastDay }) => Math.max(latest, lastDay), 0);
  const range = daysEnding(Math.min(lastEnd(daily.modelled), lastMobility), FITTED_DAYS);
  const pastRange = daysEnding(range.to - HELD_OUT_DAYS, FITTED_DAYS);
  const pastSites = sitesOf(dailyWithin(daily.reported, pastRange), mobility, pastRange);
  const sites = sitesOf(daily.modelled, mobility, range);
  const past = learnModels([...pastSites.values()].filter(isUsable));
  const { models } = learnModels([...sites.values()].filter(isUsable), past.penalty);

  const errorOf = (id: string, own: RegionMobility, reportedOn: (day: Day) => number): HeldOutError | null => {
    const [model, site] = [past.models.get(id), pastSites.get(id)];
    if (!model || !isUsable(site)) return null;
    const days = daysOf(daysEnding(range.to, HELD_OUT_DAYS));
    return heldOutError(
      fittedOn(model, own, days).map((predicted, at) => ({
        end: days[at],
        predicted,
        naive: site.naive,
        reported: reportedOn(days[at]),
      })),
    );
  };
  return mapWithMobility(daily.reported, mobility, (reported, index, own) => {
    const { id } = reported.regions[index];
    const [site, model] = [sites.get(id), models.get(id)];
    if (!isUsable(site) || !model) return site as Refusal;
    const reportedOn = (day: Day): number =>
      day <= reportedThrough[index] ? valueOn(reported, index, day) : Number.NaN;
    const recent = {
      through: site.days[site.days.length - 1],
      fittedPerDay: mean(fittedOn(model, own, site.days.slice(-RECENT_DAYS))),
      reportedPerDay: mean(site.examples.slice(-RECENT_DAYS).map(({ target }) => target)),
    };
    return { ...model, weeks: weeksOf(model, site, own, reportedOn), recent, error: errorOf(id, own, reportedOn) };
  });
}
