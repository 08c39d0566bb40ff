// Kumaresan, Senthil Kumar and Muthukumar (2022): with vaccination, five linked states are rid of the infection after
// about 400 days. Every run here starts from the same shares and beds; only the rates and the travel differ.

import {
  type CoupledRegions,
  contactsFromTravel,
  reproductionNumbers,
  simulateCoupled,
  startCoupledRun,
} from "../methods/seir/coupled-model.ts";
import { linkRegions } from "../methods/seir/coupled-scenario.ts";
import { COUPLED_DAYS, leastVaccination } from "../methods/seir/least-vaccination.ts";
import { bedsPlot } from "./beds-plot.ts";
import { linePlot } from "./line-plot.ts";
import type { Figure, Study } from "./study.ts";
import { readFiveStates, type StartingState } from "./vaccination/five-states.ts";

const PUBLISHED_EXTINCTION_DAY = 400;
/** Far past the horizon, so that a slow extinction still gets its day. */
const LONGEST_WAIT_DAYS = 200_000;

function extinctionDay(regions: CoupledRegions, vaccinated: number): number {
  const run = startCoupledRun(regions, vaccinated);
  for (let day = 0; day <= LONGEST_WAIT_DAYS; day++) {
    if (run.infectedPeople() < 1) return day;
    run.advanceOneDay();
  }
  return Number.NaN;
}

function variantsOf(states: readonly StartingState[]): Record<string, CoupledRegions> {
  const fromGrowth = linkRegions(states);
  const withRates = (ratesOf: (state: StartingState) => { beta: number; infectiousDays?: number }): CoupledRegions => ({
    ...fromGrowth,
    outbreaks: fromGrowth.outbreaks.map((outbreak, index) => ({ ...outbreak, ...ratesOf(states[index]) })),
  });
  const published = withRates((state) => ({ beta: state.publishedBeta, infectiousDays: 1 / state.publishedGamma }));
  return {
    "published rates": published,
    "published rates, no travel": { ...published, contacts: contactsFromTravel(states.map(() => states.map(() => 0))) },
    "our rates from mobility": withRates((state) => ({ beta: state.mobilityBeta })),
    "our rates from growth": fromGrowth,
  };
}

function figuresOf(variant: string, regions: CoupledRegions): Figure[] {
  const { basic, atStart } = reproductionNumbers(regions);
  const { infectious, infectedPeople } = simulateCoupled(regions, 0, COUPLED_DAYS);
  const { share, keptUpDays } = leastVaccination(regions, COUPLED_DAYS);
  const peakDays = infectious.map((curve) => curve.indexOf(Math.max(...curve)));
  const rows: [string, number | null, number | null][] = [
    ["R0", variant.startsWith("published") ? 2 : null, basic],
    ["reproduction number with day 0's immunity", null, atStart],
    ["earliest peak of a state up to day 1000", null, Math.min(...peakDays)],
    ["people infected on day 400, unvaccinated", null, infectedPeople[PUBLISHED_EXTINCTION_DAY]],
    ["people infected on day 1000, unvaccinated", null, infectedPeople[COUPLED_DAYS]],
    ["least vaccination within the beds, %", null, share && 100 * share],
    ["days to keep it up", null, keptUpDays],
    [
      "days to extinction, least vaccination",
      PUBLISHED_EXTINCTION_DAY,
      share === null ? null : extinctionDay(regions, share),
    ],
    ["days to extinction, all vaccinated", PUBLISHED_EXTINCTION_DAY, extinctionDay(regions, 1)],
  ];
  return rows.flatMap(([name, published, reproduced]) => {
    return reproduced === null || Number.isNaN(reproduced)
      ? []
      : [{ figure: `${variant}: ${name}`, published, reproduced }];
  });
}

function plotOf(variant: string, regions: CoupledRegions, states: readonly StartingState[]): string {
  const occupancies = simulateCoupled(regions, 0, COUPLED_DAYS).infectious.map((curve, index) => {
    return [states[index].name, curve.map((share) => share / regions.outbreaks[index].capacity)];
  });
  return linePlot(bedsPlot(`Five states with no more vaccination: ${variant}`, Object.fromEntries(occupancies)));
}

export const vaccinationStudy: Study = async (context) => {
  context.progress("Reading the feeds and fitting mobility");
  const states = await readFiveStates(context);
  const variants = Object.entries(variantsOf(states));
  const betas = states.map(({ name, publishedBeta, mobilityBeta }) => {
    return {
      figure: `${name}: transmission rate a day, from mobility`,
      published: publishedBeta,
      reproduced: mobilityBeta,
    };
  });
  return {
    figures: [...betas, ...variants.flatMap(([variant, regions]) => figuresOf(variant, regions))],
    plots: Object.fromEntries(
      variants.map(([variant, regions]) => [
        `vaccination-${variant.replace(/\W+/g, "-")}.svg`,
        plotOf(variant, regions, states),
      ]),
    ),
    notes: [
      "Extinction is fewer than one person infected in the five states; a run goes on past day 1,000 to find it.",
      "Where the days to keep vaccination up are left out, it is still needed on day 1,000.",
      "The authors give no contact matrix or starting shares. These are ours, from the data up to 2021-06-01.",
    ],
  };
};
