// The synthetic experiment: 1,000 independent SIR epidemics, of which 50 are nowcast from the other 950.
//
//   S' = −β S I      I' = β S I − I/14

import { createNetwork, nowcast } from "../../methods/esn/across-locations.ts";
import { PUBLISHED, type Recipe, withoutReservoir } from "../../methods/esn/recipes.ts";
import { createIntegrator } from "../../numeric/ode.ts";
import { createRandom } from "../../numeric/random.ts";
import { mean } from "../../numeric/statistics.ts";
import { linePlot } from "../line-plot.ts";
import type { Figure, StudyResult } from "../study.ts";

const EPIDEMICS = 1000;
const TARGETS = 50;
const INFECTIOUS_DAYS = 14;
const STEPS_PER_DAY = 100;
const LAST_TRAINING_DAY = 100;
const DAYS_AHEAD = [7, 14, 35];
const DAYS = LAST_TRAINING_DAY + Math.max(...DAYS_AHEAD) + 1;
const TOLERANCE = 0.01;
/** The publication shows plots and no numbers. */
const PUBLISHED_TRACKED: Readonly<Record<number, string>> = { 7: "all", 14: "all", 35: "most" };

const UNSMOOTHED: Recipe = { ...PUBLISHED, prepare: (shares) => shares, scaled: false, penalty: 1e-10 };

/** The infectious share of each epidemic, once a day. */
function simulateEpidemics(seed: number): Float64Array[] {
  const random = createRandom(seed, "synthetic epidemics");
  return Array.from({ length: EPIDEMICS }, () => {
    const transmission = random.uniform(0, 0.25);
    const start = random.uniform(1e-7, 1e-4);
    const state = Float64Array.of(1 - start, start);
    const integrator = createIntegrator((_, shares, rates) => {
      const infections = transmission * shares[0] * shares[1];
      rates[0] = -infections;
      rates[1] = infections - shares[1] / INFECTIOUS_DAYS;
    }, state.length);
    return new Float64Array(DAYS).map(() => {
      const infectious = state[1];
      for (let step = 0; step < STEPS_PER_DAY; step++) integrator.step(state, 0, 1 / STEPS_PER_DAY);
      return infectious;
    });
  });
}

function figuresOf(model: string, estimates: readonly Float64Array[], truths: readonly Float64Array[]): Figure[] {
  return DAYS_AHEAD.flatMap((ahead) => {
    const errors = truths.map((truth, at) => Math.abs(estimates[at][ahead - 1] - truth[LAST_TRAINING_DAY + ahead]));
    return [
      {
        figure: `Synthetic, ${model}: targets of ${TARGETS} within ${TOLERANCE} at day +${ahead}`,
        published: model === "ESN" ? PUBLISHED_TRACKED[ahead] : null,
        reproduced: errors.filter((error) => error <= TOLERANCE).length,
      },
      { figure: `Synthetic, ${model}: MAE at day +${ahead}`, published: null, reproduced: mean(errors) },
    ];
  });
}

function plotOf(estimates: readonly Float64Array[], truths: readonly Float64Array[]): string {
  const days = [...truths[0].keys()];
  return linePlot({
    title: `The first three synthetic targets that take off, nowcast after day ${LAST_TRAINING_DAY}`,
    xLabel: "Day",
    yLabel: "Infectious share",
    lines: [...truths.keys()]
      .filter((target) => Math.max(...truths[target]) > TOLERANCE)
      .slice(0, 3)
      .flatMap((target) => [
        { name: `Epidemic ${target + 1}`, x: days, y: truths[target] },
        { name: "Its nowcast", x: days.slice(LAST_TRAINING_DAY + 1), y: estimates[target], dashed: true },
      ]),
  });
}

export function syntheticExperiment(reservoirCount: number, seed: number): StudyResult {
  const epidemics = simulateEpidemics(seed);
  const truths = epidemics.slice(0, TARGETS);
  const locations = {
    inputs: epidemics.slice(TARGETS),
    targets: truths.map((truth) => truth.subarray(0, LAST_TRAINING_DAY + 1)),
  };
  const estimate = (recipe: Recipe): Float64Array[] =>
    nowcast(createNetwork(locations.inputs.length, seed, recipe), locations);
  const estimates = estimate({ ...UNSMOOTHED, reservoirCount });
  const lastValues = truths.map((truth) => new Float64Array(DAYS).fill(truth[LAST_TRAINING_DAY]));
  return {
    figures: [
      ...figuresOf("ESN", estimates, truths),
      ...figuresOf("no reservoir", estimate(withoutReservoir(UNSMOOTHED)), truths),
      ...figuresOf("last value", lastValues, truths),
    ],
    plots: { "esn-synthetic.svg": plotOf(estimates, truths) },
    notes: [`The synthetic ESN is the mean of ${reservoirCount} dense reservoirs. The publication gives only plots.`],
  };
}
