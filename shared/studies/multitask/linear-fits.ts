import { closedFormWeights, localWeights, pooledWeights } from "../../methods/multitask/comparators.ts";
import { fitMultitask, type MultitaskFit, PUBLISHED_SCHEDULE } from "../../methods/multitask/coordinator.ts";
import { choosePenalty, PUBLISHED_PENALTIES } from "../../methods/multitask/cross-validation.ts";
import type { SiteLink } from "../../methods/multitask/messages.ts";
import { connectSites } from "../../methods/multitask/site.ts";
import { type SiteRows, splitFold } from "../../methods/multitask/site-rows.ts";
import { slow, sometimesAbsent } from "../../methods/multitask/unreliable-links.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { createRandom } from "../../numeric/random.ts";
import type { Figure } from "../study.ts";

export interface LinearFit {
  readonly penalty: number;
  readonly weights: Matrix;
}

export interface LinearFits {
  readonly multitask: LinearFit & MultitaskFit;
  readonly local: LinearFit;
  readonly pooled: LinearFit;
}

/** Each with its own cross-validated λ. */
export function linearFits(sites: readonly SiteRows[]): LinearFits {
  const connect = connectSites(sites);
  const federate = (links: SiteLink[], penalty: number): MultitaskFit =>
    fitMultitask(links, { ...PUBLISHED_SCHEDULE, featureCount: sites[0].features.columns, penalty });
  const ridge = (weightsOf: typeof localWeights): LinearFit => {
    const without = (fold: number): SiteRows[] => sites.map((rows) => splitFold(rows, fold).training);
    const penalty = choosePenalty(connect, (fold) => weightsOf(without(fold.index), fold.penalty), PUBLISHED_PENALTIES);
    return { penalty, weights: weightsOf(sites, penalty) };
  };
  const penalty = choosePenalty(connect, (fold) => federate(fold.links, fold.penalty).weights, PUBLISHED_PENALTIES);
  return {
    multitask: { penalty, ...federate(connect(null), penalty) },
    local: ridge(localWeights),
    pooled: ridge(pooledWeights),
  };
}

/** Solves again for the learnt C, stopping on the duality gap, over links that are more and less reliable. */
export function convergenceFigures(
  sites: readonly SiteRows[],
  { covariance, penalty }: LinearFits["multitask"],
): Figure[] {
  const closedForm = closedFormWeights(sites, covariance, penalty);
  const random = createRandom(0, "absences");
  const conditions: Record<string, (link: SiteLink, site: number) => SiteLink> = {
    "every site present": (link) => link,
    "30% absent from each round": (link) => sometimesAbsent(link, 0.3, random),
    "one site five times slower": (link, site) => (site === 0 ? slow(link, 5) : link),
  };
  const schedule = { relationshipUpdates: 0, roundLimit: 200_000, gapTolerance: 1e-24 };
  return Object.entries(conditions).flatMap(([condition, impair]) => {
    const links = connectSites(sites)(null).map(impair);
    const { weights, rounds } = fitMultitask(links, {
      ...schedule,
      featureCount: closedForm.columns,
      penalty,
      covariance,
    });
    const distance = Math.max(...weights.data.map((weight, cell) => Math.abs(weight - closedForm.data[cell])));
    return [
      { figure: `Rounds to close the duality gap, ${condition}`, published: null, reproduced: rounds },
      { figure: `Largest distance from the closed form, ${condition}`, published: null, reproduced: distance },
    ];
  });
}
