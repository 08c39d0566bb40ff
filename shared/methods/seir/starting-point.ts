// From what a region reports to the state of the model. With n reported a day, a share p of infections reported,
// N people, daily growth r, σ = 1/incubation and γ = 1/infectious, an outbreak that has been growing steadily has
//
//   σE = n/(pN)      I = σE/(γ + r)      β = (σ + r)(γ + r)/(σS)
//
// Past infections strike at random, so x of them for each person leave a share e^(−x) untouched.

import { InputError } from "../../input-error.ts";
import type { Outbreak, Shares } from "./flows.ts";
import { HIGHEST_BETA, type ScenarioSettings } from "./settings.ts";

function dailyGrowth({ weeklyGrowth, incubationDays, infectiousDays }: ScenarioSettings): number {
  const growth = Math.log1p(weeklyGrowth) / 7;
  const longestStage = Math.max(incubationDays, infectiousDays);
  if (growth > -1 / longestStage) return growth;
  throw new InputError(
    `Counts cannot fall that fast when a stage of the illness lasts ${longestStage} days. Shorten it, or raise the weekly growth.`,
  );
}

function infectedAtStart(settings: ScenarioSettings): [exposed: number, infectious: number] {
  if (settings.initialInfected !== null) return [0, settings.initialInfected];
  const fallingIll = settings.dailyCount / (settings.reported * settings.population);
  return [fallingIll * settings.incubationDays, fallingIll / (1 / settings.infectiousDays + dailyGrowth(settings))];
}

function startingShares(settings: ScenarioSettings): Shares {
  const [exposed, infectious] = infectedAtStart(settings);
  const others = 1 - exposed - infectious;
  if (others < 0) {
    throw new InputError(
      "These settings infect more people than there are. Lower the daily count, or raise the share reported.",
    );
  }
  const untouched = Math.exp(-settings.pastCount / (settings.reported * settings.population));
  const susceptible = others * untouched * (1 - settings.immune);
  return [susceptible, exposed, infectious, others - susceptible];
}

function betaFromGrowth(settings: ScenarioSettings, susceptible: number): number {
  const growth = dailyGrowth(settings);
  return ((1 + growth * settings.incubationDays) * (1 / settings.infectiousDays + growth)) / susceptible;
}

export function availableBeds({ population, bedsPerThousand, bedShare }: ScenarioSettings): number {
  return (population * bedsPerThousand * bedShare) / 1000;
}

/** Takes checked settings. Throws an InputError when they contradict one another. */
export function outbreakOf(settings: ScenarioSettings): Outbreak {
  const { population, incubationDays, infectiousDays } = settings;
  const start = startingShares(settings);
  const beta = settings.contacts * (settings.beta ?? betaFromGrowth(settings, start[0]));
  if (!(beta <= HIGHEST_BETA)) {
    throw new InputError(
      `These settings need a transmission rate above ${HIGHEST_BETA} a day. Lower the contacts, growth or immunity, or raise the share reported.`,
    );
  }
  const stayDays = settings.stayDays ?? infectiousDays;
  const inBedPerInfectious = (settings.reported * settings.hospitalised * stayDays) / infectiousDays;
  const capacity = availableBeds(settings) / population / inBedPerInfectious;
  return { population, start, beta, incubationDays, infectiousDays, capacity };
}

/** β from a model's predicted cases: new cases a day, for each infectious case, among the susceptible share. */
export function betaFromCases(predictedDailyCases: number, infectiousCases: number, susceptible: number): number {
  return predictedDailyCases / (susceptible * infectiousCases);
}
