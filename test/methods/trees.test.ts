import { describe, expect, it } from "vitest";
import { fitBoostedTrees, predictBoostedTrees } from "../../shared/methods/trees.ts";
import { matrixFromRows } from "../../shared/numeric/matrix.ts";
import { createRandom } from "../../shared/numeric/random.ts";

function trained(targetOf: (row: number[], chance: number) => number, leastLeafSize = 30) {
  const random = createRandom(1);
  const rows = Array.from({ length: 2000 }, () => [
    random.uniform(-1, 1),
    random.uniform(-1, 1),
    7,
    Number(random.next() < 0.025),
    Number(random.next() > 0.025),
  ]);
  const targets = Float64Array.from(rows, (row) => targetOf(row, random.next()));
  const model = fitBoostedTrees(matrixFromRows(rows), targets, {
    trees: 60,
    rate: 0.2,
    leaves: 6,
    leastLeafSize,
    featureShare: 1,
    random,
  });
  return (...row: number[]) => predictBoostedTrees(model, row);
}

describe("boosted trees", () => {
  it("learn an interaction that no sum of single features gives", () => {
    const predict = trained(([first, second], chance) => (first > 0 && second > 0 ? 3 : 0) + 0.2 * (chance - 0.5));
    expect(predict(0.5, 0.5, 7, 0, 1)).toBeCloseTo(3, 0);
    for (const [first, second] of [
      [0.5, -0.5],
      [-0.5, 0.5],
      [-0.5, -0.5],
    ])
      expect(Math.abs(predict(first, second, 7, 0, 1))).toBeLessThan(0.15);
  });

  it("estimate the median, whatever a tenth of the targets do", () => {
    const predict = trained(([first], chance) => (chance < 0.1 ? 1e9 : first));
    for (const first of [-0.6, 0, 0.6]) expect(Math.abs(predict(first, 0, 7, 0, 1) - first)).toBeLessThan(0.1);
  });

  it("split on flags that are rarely set or rarely clear", () => {
    const predict = trained((row, chance) => 5 * row[3] - 5 * (1 - row[4]) + chance - 0.5);
    expect(predict(0, 0, 7, 1, 1)).toBeGreaterThan(4);
    expect(predict(0, 0, 7, 0, 0)).toBeLessThan(-4);
  });

  it("make no leaf smaller than asked", () => {
    const predict = trained(([first]) => first, 1001);
    expect(predict(-0.9, 0, 7, 0, 1)).toBe(predict(0.9, 0, 7, 0, 1));
  });
});
