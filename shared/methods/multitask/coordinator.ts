// Federated multitask regression (Kumaresan et al., 2022, with the solver of Smith et al., 2017).
//
//   P(W) = Σ_t |y_t − X_t w_t|² / (2 n_t) + (λ/2) tr(Wᵀ C⁻¹ W)
//
// Site t keeps its rows and a dual vector α_t, and shares only v_t = X_tᵀ α_t / n_t. The coordinator holds V and the
// covariance C of the sites, and sets W = C V / λ. It never needs C⁻¹, as tr(Wᵀ C⁻¹ W) = tr(Vᵀ W) / λ.

import { multiply } from "../../numeric/linear-algebra.ts";
import { diagonalMatrix, dot, type Matrix, rowOf, zeroMatrix } from "../../numeric/matrix.ts";
import { askUntilAnswered, type SiteLink } from "./messages.ts";
import { covarianceOfWeights, safetyFactor } from "./relationships.ts";

export interface Schedule {
  /** How many times C is learnt anew from W. Rounds are run before each update, and after the last. */
  readonly relationshipUpdates: number;
  /** The most rounds for one C. */
  readonly roundLimit: number;
  /** Rounds stop once the duality gap is at most this share of the objective. */
  readonly gapTolerance: number;
}

export const PUBLISHED_SCHEDULE: Schedule = { relationshipUpdates: 20, roundLimit: 100, gapTolerance: 1e-14 };

export interface MultitaskSettings extends Schedule {
  readonly featureCount: number;
  /** λ */
  readonly penalty: number;
  /** The first C; by default, that of unrelated sites. */
  readonly covariance?: Matrix;
}

export interface Objective {
  readonly primal: number;
  /** P − D, which bounds how far the primal lies above its minimum for this C. */
  readonly gap: number;
}

export interface MultitaskFit {
  /** W: a row for each site. */
  readonly weights: Matrix;
  readonly covariance: Matrix;
  readonly rounds: number;
  /** Null if a site could not be reached to give its share. */
  readonly objective: Objective | null;
}

/** A check costs as many messages as a round does. */
const ROUNDS_BETWEEN_CHECKS = 10;

function weightsFrom(covariance: Matrix, shared: Matrix, penalty: number): Matrix {
  const weights = multiply(covariance, shared);
  for (let index = 0; index < weights.data.length; index++) weights.data[index] /= penalty;
  return weights;
}

/** Adds each Δv to V. An absent site's v stays as it was. */
function runRound(links: readonly SiteLink[], weights: Matrix, cautions: readonly number[], shared: Matrix): void {
  links.forEach((link, site) => {
    const change = link({ kind: "step", weights: rowOf(weights, site), caution: cautions[site] });
    if (!change) return;
    const vector = rowOf(shared, site);
    for (let feature = 0; feature < vector.length; feature++) vector[feature] += change[feature];
  });
}

function askObjective(links: readonly SiteLink[], weights: Matrix, shared: Matrix): Objective | null {
  let primal = dot(shared.data, weights.data) / 2;
  let gap = 0;
  for (const [site, link] of links.entries()) {
    const reply = askUntilAnswered(link, { kind: "objective", weights: rowOf(weights, site) });
    if (!reply) return null;
    primal += reply[0];
    gap += reply[1];
  }
  return { primal, gap };
}

/** Runs rounds for one C, carrying on from the V that it is given and updating it. */
function solveForCovariance(
  links: readonly SiteLink[],
  covariance: Matrix,
  shared: Matrix,
  { penalty, roundLimit, gapTolerance }: MultitaskSettings,
): MultitaskFit {
  const safety = safetyFactor(covariance);
  const cautions = links.map((_, site) => (safety * rowOf(covariance, site)[site]) / penalty);
  let weights = weightsFrom(covariance, shared, penalty);
  let objective: Objective | null = null;
  let rounds = 0;
  while (rounds < roundLimit) {
    runRound(links, weights, cautions, shared);
    weights = weightsFrom(covariance, shared, penalty);
    rounds++;
    if (rounds % ROUNDS_BETWEEN_CHECKS !== 0 && rounds < roundLimit) continue;
    objective = askObjective(links, weights, shared);
    if (objective && objective.gap <= gapTolerance * objective.primal) break;
  }
  return { weights, covariance, rounds, objective };
}

/** Alternates between W and C. The links must be fresh: the sites start from α = 0. */
export function fitMultitask(links: readonly SiteLink[], settings: MultitaskSettings): MultitaskFit {
  const shared = zeroMatrix(links.length, settings.featureCount);
  const unrelated = diagonalMatrix(links.length, 1 / links.length);
  let fit = solveForCovariance(links, settings.covariance ?? unrelated, shared, settings);
  for (let update = 0; update < settings.relationshipUpdates; update++) {
    const next = solveForCovariance(links, covarianceOfWeights(fit.weights), shared, settings);
    fit = { ...next, rounds: fit.rounds + next.rounds };
  }
  return fit;
}
