import { describe, expect, it } from "vitest";
import { alertLevels, countChanges, countSpikes, FAST_RULE, SLOW_RULE } from "../../shared/methods/alerts.ts";
import { smoothCounts } from "../../shared/methods/smoothing/tuned-smoothing.ts";
import { sum } from "../../shared/numeric/statistics.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const levels = (values: number[], rule = FAST_RULE) => [...alertLevels(Float64Array.from(values), rule)];
const days = (count: number, value: number) => Array(count).fill(value);

describe("alert rules", () => {
  it("moves the fast level one step a day at most, and counts a floor as reached", () => {
    expect(levels([500, 500, 500, 500, 0, 20, 19.9, 0, 0])).toEqual([2, 3, 4, 4, 3, 3, 2, 1, 1]);
  });

  it("raises the slow level on the 7th day in a row and lowers it on the 14th", () => {
    expect(levels([...days(7, 15), ...days(14, 0)], SLOW_RULE)).toEqual([...days(6, 1), ...days(14, 2), 1]);
    expect(levels([...days(6, 15), 0, ...days(6, 15)], SLOW_RULE)).toEqual(days(13, 1));
  });

  it("holds the level through missing days", () => {
    expect(levels([15, Number.NaN, Number.NaN, 15])).toEqual([2, 2, 2, 2]);
  });

  it("counts overlapping spikes", () => {
    expect(countSpikes(Uint8Array.of(1, 2, 1, 2, 1, 1))).toBe(3);
  });
});

describeWith([REFERENCE_DATA], "alerts in Sri Lanka's districts", () => {
  it("has 676 spikes from raw counts and 4 from smoothed ones", () => {
    const { districts, population, dailyCases, expected } = readVector("alert_levels_sri_lanka.json");
    const raw = dailyCases.map((cases) => Float64Array.from(cases));
    const smoothings = raw.map((cases) => smoothCounts(cases));
    const smoothed = smoothings.map((result) => result.smoothed);
    const run = (series, rule) =>
      series.map((cases, index) =>
        alertLevels(
          cases.map((count) => (count * 1e6) / population[index]),
          rule,
        ),
      );
    const kurunegala = districts.indexOf("KURUNEGALA");

    expect(smoothings.map(({ cutoff }) => cutoff)).toEqual(expected.cutoffs);
    expect(run(raw, FAST_RULE).map(countSpikes)).toEqual(expected.spikesRawByDistrict);
    expect(sum(run(raw, FAST_RULE).map(countSpikes))).toBe(676);
    expect(sum(run(smoothed, FAST_RULE).map(countSpikes))).toBe(4);
    expect(sum(run(raw, SLOW_RULE).map(countChanges))).toBe(expected.slowChangesRaw);
    expect(sum(run(smoothed, SLOW_RULE).map(countChanges))).toBe(expected.slowChangesSmoothed);
    expect([...run(raw, FAST_RULE)[kurunegala]]).toEqual(expected.kurunegala.fastRaw);
    expect([...run(smoothed, SLOW_RULE)[kurunegala]]).toEqual(expected.kurunegala.slowSmoothed);
  });
});
