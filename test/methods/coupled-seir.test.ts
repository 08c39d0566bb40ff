import { describe, expect, it } from "vitest";
import {
  contactsFromTravel,
  reproductionNumbers,
  simulateCoupled,
  startCoupledRun,
} from "../../shared/methods/seir/coupled-model.ts";
import { linkRegions, runCoupledScenario } from "../../shared/methods/seir/coupled-scenario.ts";
import { coupledVerdict } from "../../shared/methods/seir/coupled-verdict.ts";
import { leastVaccination } from "../../shared/methods/seir/least-vaccination.ts";
import { runScenario } from "../../shared/methods/seir/scenario.ts";
import { REPLICATION_PRESET } from "../../shared/methods/seir/settings.ts";
import { matrixFromRows } from "../../shared/numeric/matrix.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

describeWith([REFERENCE_DATA], "coupled regions against SciPy", () => {
  it("has the same R₀, peaks, final sizes and least vaccination", () => {
    const { A, beta, gamma, initialI, cap, expected } = readVector("mobility_seir.json");
    const disease = { beta, incubationDays: 7, infectiousDays: 1 / gamma, capacity: cap, population: 1e6 };
    const outbreaks = initialI.map((share) => ({ ...disease, start: [1 - share, 0, share, 0] }));
    const regions = { outbreaks, contacts: matrixFromRows(A) };
    const { infectious, finalSusceptible } = simulateCoupled(regions, 0, 1000);
    const peaks = infectious.map((curve) => Math.max(...curve));
    expect(reproductionNumbers(regions).basic).toBeCloseTo(expected.R0, 6);
    expect(peaks).toEqual(expected.peakI.map((peak) => expect.closeTo(peak, 6)));
    expect(infectious.map((curve, region) => curve.indexOf(peaks[region]))).toEqual(expected.peakDay);
    expect(finalSusceptible).toEqual(expected.finalS.map((share) => expect.closeTo(share, 6)));
    expect(leastVaccination(regions, 1000, 1e8).share).toBeCloseTo(expected.minimalU, 6);
  });
});

function pair(north = {}, south = {}) {
  const settings = { ...REPLICATION_PRESET, beta: 0.3, infectiousDays: 7, initialInfected: 1e-3 };
  return [
    { id: "N", name: "North", settings: { ...settings, ...north }, travel: { N: 90, S: 10, elsewhere: 500 } },
    { id: "S", name: "South", settings: { ...settings, initialInfected: 0, ...south }, travel: { N: 10, S: 90 } },
  ];
}
const peakOf = (regions, vaccinated) =>
  Math.max(...simulateCoupled(regions, vaccinated, 1000).infectious.flatMap((curve) => [...curve]));

describe("coupled regions", () => {
  it("scale each origin's trips to sum to one, and keep a region with none to itself", () => {
    expect([
      ...contactsFromTravel([
        [3, 1],
        [0, 0],
      ]).data,
    ]).toEqual([0.75, 0.25, 0, 1]);
  });

  it("each follow the single-region model when nobody travels", () => {
    const apart = pair({}, { beta: 0.5 }).map((region) => ({ ...region, travel: {} }));
    const { infectious } = simulateCoupled(linkRegions(apart), 0.2, 200);
    expect(infectious[0][100]).toBeCloseTo(
      runScenario({ ...apart[0].settings, vaccinated: 0.2 }).curves.infectious[100],
      6,
    );
    expect(Math.max(...infectious[1])).toBe(0);
    expect(reproductionNumbers(linkRegions(apart)).basic).toBeCloseTo(3.5, 6);
  });

  it("need just the vaccination that holds the beds", () => {
    const { leastVaccinated, basicReproductionNumber } = runCoupledScenario(pair(), 1000);
    expect(basicReproductionNumber).toBeCloseTo(2.1, 6);
    expect(peakOf(linkRegions(pair()), leastVaccinated)).toBeLessThanOrEqual(0.02);
    expect(peakOf(linkRegions(pair()), leastVaccinated - 0.001)).toBeGreaterThan(0.02);
  });

  it("overflow if vaccination ends a day sooner than stated", () => {
    const outcome = runCoupledScenario(pair({ beta: 0.22 }, { beta: 0.22 }), 1000);
    const peakAfterEndingOn = (lastDay) => {
      const run = startCoupledRun(linkRegions(pair({ beta: 0.22 }, { beta: 0.22 })), outcome.leastVaccinated);
      for (let day = 0; day < lastDay; day++) run.advanceOneDay();
      return peakOf(run.fromHere(), 0);
    };
    expect(peakAfterEndingOn(outcome.keptUpDays)).toBeLessThanOrEqual(0.02);
    expect(peakAfterEndingOn(outcome.keptUpDays - 1)).toBeGreaterThan(0.02);
    expect(coupledVerdict(outcome)).toContain(`kept up for ${outcome.keptUpDays} days`);
  });

  it("name the region with the fewest beds as the limit", () => {
    expect(runCoupledScenario(pair({}, { bedsPerThousand: 0.5 }), 1000).limitingRegion.name).toBe("South");
  });

  it("say so when no vaccination is enough, or none is needed", () => {
    const hopeless = runCoupledScenario(pair({ initialInfected: 0.03 }), 1000);
    expect(hopeless).toMatchObject({ leastVaccinated: null, keptUpDays: null });
    expect(coupledVerdict(hopeless)).toMatch(/^No vaccination keeps.*North/);
    const fading = runCoupledScenario(pair({ beta: 0.1 }, { beta: 0.1 }), 1000);
    expect(fading).toMatchObject({ leastVaccinated: 0, keptUpDays: 0, limitingRegion: null });
  });
});
