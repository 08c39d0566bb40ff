import { describe, expect, it } from "vitest";
import { InputError } from "../../shared/input-error.ts";
import { fitFatalityCommittee } from "../../shared/methods/fatality/committee.ts";
import { fitLogistic, predictRate, startingWeights } from "../../shared/methods/fatality/logistic-fit.ts";
import { principalComponents } from "../../shared/methods/fatality/principal-components.ts";
import { createRandom } from "../../shared/numeric/random.ts";
import { median } from "../../shared/numeric/statistics.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describeWith([REFERENCE_DATA], "the fatality regressor against scikit-learn and SciPy", () => {
  it("has the same components, weights and median", () => {
    const vector = readVector("pca_logistic.json");
    const { eigenvalues, components, scoresOf } = principalComponents(vector.X);
    expect(eigenvalues).toEqual(near(vector.eigenvalues, 9));
    expect(components.map((component) => [...component])).toEqual(vector.components.map((row) => near(row, 8)));
    const examples = vector.X.map((row, index) => ({ scores: scoresOf(row), rate: vector.y[index] }));
    const predictions = vector.neurons.map((neuron) => {
      const weights = fitLogistic(examples, startingWeights(neuron.components));
      expect(weights).toEqual(near(neuron.weights, 5));
      return predictRate(weights, scoresOf(vector.query));
    });
    expect(median(predictions)).toBeCloseTo(vector.committee, 6);
  });
});

const trueRate = (age) => 1 / (1 + Math.exp(3.5 - 0.6 * age));
function countries() {
  const random = createRandom(1);
  const rows = Array.from({ length: 60 }, () => [random.normal(), 1000 * random.normal()]).map(([age, noise]) => [
    age,
    2 * age + 0.1 * random.normal(),
    noise,
  ]);
  return { rows, rates: rows.map(([age]) => trueRate(age) + 0.001 * random.normal()) };
}

describe("the fatality committee", () => {
  it("learns a real relation, and then beats a constant", () => {
    const { rows, rates } = countries();
    const committee = fitFatalityCommittee(rows, rates);
    const { rate, upperBounds } = committee.estimate([1, 2, 0]);
    expect(rate).toBeCloseTo(trueRate(1), 2);
    expect(committee.errors.committee).toBeLessThan(committee.errors.median / 5);
    expect(upperBounds[1] - rate).toBeCloseTo(2 * (upperBounds[0] - rate), 12);
    expect(upperBounds[0]).toBeGreaterThan(rate);
  });

  it("shows no gain over a constant when the indicators are noise", () => {
    const { rows, rates } = countries();
    const { errors } = fitFatalityCommittee(rows, rates.toReversed());
    expect(errors.committee).toBeGreaterThan(errors.median);
  });

  it("estimates a country without its own rate", () => {
    const { rows, rates } = countries();
    const committee = fitFatalityCommittee(rows, rates.with(0, 0.6));
    expect(committee.estimate(rows[0], 0).rate).toBeCloseTo(
      fitFatalityCommittee(rows, rates).estimate(rows[0], 0).rate,
      6,
    );
    expect(committee.estimate(rows[0]).rate).toBeGreaterThan(committee.estimate(rows[0], 0).rate + 0.005);
  });

  it("bears gaps, and columns that are constant, empty or repeated", () => {
    const { rows, rates } = countries();
    const untidy = rows.map(([age, , noise], index) => [age, age, index % 3 ? noise : Number.NaN, 0.1, Number.NaN]);
    expect(fitFatalityCommittee(untidy, rates).estimate([1, 1, Number.NaN, 0.1, 5]).rate).toBeCloseTo(trueRate(1), 2);
  });

  it("refuses too few countries for ten folds", () => {
    const { rows, rates } = countries();
    expect(() => fitFatalityCommittee(rows.slice(0, 9), rates.slice(0, 9))).toThrow(InputError);
  });
});
