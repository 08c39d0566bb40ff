import { describe, expect, it } from "vitest";
import { closedFormWeights, localWeights, pooledWeights } from "../../shared/methods/multitask/comparators.ts";
import { fitMultitask, PUBLISHED_SCHEDULE } from "../../shared/methods/multitask/coordinator.ts";
import { choosePenalty } from "../../shared/methods/multitask/cross-validation.ts";
import { correlation, covarianceOfWeights, safetyFactor } from "../../shared/methods/multitask/relationships.ts";
import { connectSites } from "../../shared/methods/multitask/site.ts";
import { slow, sometimesAbsent } from "../../shared/methods/multitask/unreliable-links.ts";
import { dot, matrixFromRows } from "../../shared/numeric/matrix.ts";
import { createRandom } from "../../shared/numeric/random.ts";
import { largestDifference } from "../support/closeness.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const UNTIL_SOLVED = { relationshipUpdates: 0, roundLimit: 20_000, gapTolerance: 1e-22 };

describeWith([REFERENCE_DATA], "the multitask vector", () => {
  function problem() {
    const vector = readVector("multitask_mocha.json");
    const sites = vector.X.map((rows, site) => ({
      features: matrixFromRows(rows),
      targets: Float64Array.from(vector.y[site]),
    }));
    const settings = { ...UNTIL_SOLVED, featureCount: 4, penalty: vector.lambda, covariance: matrixFromRows(vector.C) };
    return { vector, sites, settings };
  }
  const distance = (matrix, rows) => largestDifference(matrix.data, rows.flat());

  it("gives the closed form, the next covariance and the comparators", () => {
    const { vector, sites, settings } = problem();
    const weights = closedFormWeights(sites, settings.covariance, vector.lambda);
    expect(distance(weights, vector.closedForm.W)).toBeLessThan(1e-12);
    expect(distance(covarianceOfWeights(weights), vector.closedForm.nextC)).toBeLessThan(1e-10);
    expect(safetyFactor(settings.covariance)).toBeCloseTo(vector.safety, 12);
    expect(distance(localWeights(sites, vector.lambda), vector.local)).toBeLessThan(1e-12);
    expect(distance(pooledWeights(sites, vector.lambda), Array(3).fill(vector.pooled))).toBeLessThan(1e-12);
  });

  it.each([
    ["exact", "exact"],
    ["coordinate", "sdca"],
  ])("gives the first round of %s steps, and the rounds that they need", (kind, name) => {
    const { vector, sites, settings } = problem();
    const expected = vector.firstRound[name];
    const after = (roundLimit) => fitMultitask(connectSites(sites, { kind })(null), { ...settings, roundLimit });
    const { weights, objective } = after(1);
    expect(distance(weights, expected.W)).toBeLessThan(1e-12);
    expect(objective.primal).toBeCloseTo(expected.primal, 11);
    expect(objective.primal - objective.gap).toBeCloseTo(expected.dual, 11);
    expect(distance(after(expected["roundsTo1e-9"] - 1).weights, vector.closedForm.W)).toBeGreaterThan(1e-9);
    expect(distance(after(expected["roundsTo1e-9"]).weights, vector.closedForm.W)).toBeLessThan(1e-9);
  });

  it("gives the weights and covariance that are learnt together", () => {
    const { vector, sites, settings } = problem();
    const fit = fitMultitask(connectSites(sites)(null), {
      ...settings,
      covariance: undefined,
      relationshipUpdates: 500,
    });
    expect(distance(fit.weights, vector.joint.W)).toBeLessThan(1e-8);
    expect(distance(fit.covariance, vector.joint.C)).toBeLessThan(1e-8);
    expect(fit.objective.primal).toBeCloseTo(vector.joint.objective, 5);
  });
});

function simulateSites(trueWeights, rowCount, noise) {
  const random = createRandom(3);
  return trueWeights.map((weights) => {
    const rows = Array.from({ length: rowCount }, () => weights.map(random.normal));
    const targets = Float64Array.from(rows, (row) => dot(row, weights) + noise * random.normal());
    return { features: matrixFromRows(rows), targets };
  });
}

describe("federated rounds", () => {
  const twoFamilies = Array.from({ length: 10 }, (_, site) => (site % 2 ? [2, -1, 0] : [0, 0.2, 2]));
  const sites = simulateSites(twoFamilies, 40, 0.5);
  const covariance = matrixFromRows(sites.map((_, site) => sites.map((_, other) => (site === other ? 0.1 : 0.05))));
  const settings = { ...UNTIL_SOLVED, featureCount: 3, penalty: 0.05, covariance };
  const closedForm = closedFormWeights(sites, covariance, 0.05);
  const random = createRandom(1);

  it.each([
    ["exact steps", { kind: "exact" }, (link) => link],
    ["coordinate steps", { kind: "coordinate" }, (link) => link],
    ["30% absent from each round", { kind: "exact" }, (link) => sometimesAbsent(link, 0.3, random)],
    ["slow sites", { kind: "exact" }, (link, site) => slow(link, 1 + (site % 4))],
    [
      "a few rows a round, 30% absent",
      { kind: "coordinate", rowsPerRound: 7 },
      (link) => sometimesAbsent(link, 0.3, random),
    ],
  ])("stop on the duality gap within 1e-8 of the closed form, with %s", (_, step, network) => {
    const fit = fitMultitask(connectSites(sites, step)(null).map(network), settings);
    expect(fit.rounds).toBeLessThan(settings.roundLimit);
    expect(largestDifference(fit.weights.data, closedForm.data)).toBeLessThan(1e-8);
  });

  it("have a gap that bounds how far the objective is from its minimum", () => {
    const objectiveAfter = (roundLimit) =>
      fitMultitask(connectSites(sites)(null), { ...settings, roundLimit }).objective;
    const minimum = objectiveAfter(1000).primal;
    for (const { primal, gap } of [1, 3, 10].map(objectiveAfter)) {
      expect(primal).toBeGreaterThan(minimum);
      expect(primal - gap).toBeLessThan(minimum);
    }
  });

  it("pass nothing longer than a weight vector either way, cross-validation included", () => {
    const messages = [];
    const connect = (fold) =>
      connectSites(sites)(fold).map((link) => (request) => {
        const reply = link(request);
        messages.push(`${Object.keys(request)}: ${request.kind} ${request.weights.length} → ${reply.length}`);
        return reply;
      });
    choosePenalty(
      connect,
      ({ links, penalty }) => fitMultitask(links, { ...settings, penalty, roundLimit: 5 }).weights,
      [1],
    );
    expect([...new Set(messages)]).toEqual([
      "kind,weights,caution: step 3 → 3",
      "kind,weights: objective 3 → 2",
      "kind,weights: validate 3 → 2",
    ]);
  });

  it("claim no convergence while a site never answers, and lend it the others' weights", () => {
    const links = connectSites(sites)(null).with(0, () => null);
    const fit = fitMultitask(links, { ...settings, roundLimit: 200 });
    expect(fit).toMatchObject({ rounds: 200, objective: null });
    expect(fit.weights.data[0]).toBeGreaterThan(0.5);
  });

  it("learn which sites are alike", () => {
    const fit = fitMultitask(connectSites(sites)(null), { ...PUBLISHED_SCHEDULE, featureCount: 3, penalty: 0.01 });
    expect(correlation(fit.covariance, 0, 2)).toBeGreaterThan(0.8);
    expect(Math.abs(correlation(fit.covariance, 0, 1))).toBeLessThan(0.3);
  });

  it("choose a small penalty for a clear signal and a large one for noise", () => {
    const fitFold = ({ links, penalty }) => fitMultitask(links, { ...settings, penalty, roundLimit: 300 }).weights;
    const noise = simulateSites(Array(10).fill([0, 0, 0]), 20, 1);
    expect(choosePenalty(connectSites(sites), fitFold, [0.001, 10])).toBe(0.001);
    expect(choosePenalty(connectSites(noise), fitFold, [0.001, 10])).toBe(10);
  });

  it("refuse a site that has no rows", () => {
    expect(() => connectSites(simulateSites([[1]], 0, 0))(null)).toThrow("Site 0 has no rows");
  });
});
