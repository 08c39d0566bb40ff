// Tarrataca, Dias, Haddad and Arruda (2021): lockdowns that start and end at thresholds of bed occupancy.

import type { PolicyName } from "../methods/seir/lockdown-policy.ts";
import { optimisePolicy } from "../methods/seir/optimise-policy.ts";
import { runScenario, type Scenario } from "../methods/seir/scenario.ts";
import { bedsPlot } from "./beds-plot.ts";
import { linePlot } from "./line-plot.ts";
import type { Figure, Study } from "./study.ts";

interface Published {
  readonly peak?: string;
  readonly total?: string;
}

const PUBLISHED_POLICIES: readonly [PolicyName, low: number, high: number, Published][] = [
  ["on-off", 25, 75, { peak: "above 2", total: "near 40, or 45" }],
  ["on-off", 50, 100, { peak: "above 3", total: "about 60" }],
  ["linear", 25, 75, { total: "about 30" }],
  ["linear", 60, 90, { total: "close to 50" }],
  ["exponential", 25, 75, { total: "like linear" }],
  ["exponential", 60, 90, { total: "like linear" }],
];

function nameOf({ settings: { policy, lowThreshold, highThreshold } }: Scenario): string {
  return policy === "none" ? "uncontrolled" : `${policy} ${lowThreshold}-${highThreshold}`;
}

function figuresOf(name: string, { outcome }: Scenario, published: Published = {}): Figure[] {
  return [
    { figure: `${name}: peak infected, %`, published: published.peak ?? null, reproduced: 100 * outcome.peakInfected },
    { figure: `${name}: ever infected, %`, published: published.total ?? null, reproduced: 100 * outcome.everInfected },
    { figure: `${name}: lockdowns`, published: null, reproduced: outcome.lockdowns },
    { figure: `${name}: days locked`, published: null, reproduced: outcome.lockdownDays },
    { figure: `${name}: days over capacity`, published: null, reproduced: outcome.daysOverCapacity },
  ];
}

function plotOf(title: string, scenarios: readonly Scenario[]): string {
  const occupancies = scenarios.map((scenario) => {
    return [nameOf(scenario), scenario.curves.bedsNeeded.map((beds) => beds / scenario.availableBeds)];
  });
  return linePlot(bedsPlot(title, Object.fromEntries(occupancies)));
}

export const lockdownStudy: Study = async ({ progress }) => {
  const uncontrolled = runScenario();
  const controlled = PUBLISHED_POLICIES.map(([policy, lowThreshold, highThreshold]) => {
    return runScenario({ policy, lowThreshold, highThreshold });
  });
  progress("Searching for a policy that stays within the beds");
  const best = optimisePolicy();
  const plots = [...new Set(PUBLISHED_POLICIES.map(([policy]) => policy))].map((policy) => {
    const scenarios = controlled.filter(({ settings }) => settings.policy === policy);
    return [`lockdown-${policy}.svg`, plotOf(`Lockdowns with ${policy} release`, scenarios)];
  });
  return {
    figures: [
      ...figuresOf(nameOf(uncontrolled), uncontrolled, { peak: "about 50" }),
      ...controlled.flatMap((scenario, row) => figuresOf(nameOf(scenario), scenario, PUBLISHED_POLICIES[row][3])),
      ...(best ? figuresOf(`optimised (${nameOf(best)})`, best) : []),
    ],
    plots: {
      "lockdown-uncontrolled.svg": plotOf("No lockdowns", [uncontrolled]),
      ...Object.fromEntries(plots),
      ...(best && { "lockdown-optimised.svg": plotOf("The fewest lockdown days within the beds", [best]) }),
    },
    notes: [
      "The publication states no β, lockdown strength or starting share. The preset's 0.6, 1 and one in a million were",
      "chosen to fit its outcomes, so agreement with them is not an independent check. The optimised policy is ours.",
    ],
  };
};
