import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../shared/input-error.ts";
import { curvesCsv } from "../../shared/methods/seir/curves-csv.ts";
import { POLICIES, RELEASES } from "../../shared/methods/seir/lockdown-policy.ts";
import { optimisePolicy } from "../../shared/methods/seir/optimise-policy.ts";
import { runScenario } from "../../shared/methods/seir/scenario.ts";
import { NUMERIC_SETTINGS, parseSetting, SETTING_RULES } from "../../shared/methods/seir/settings.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const SEEDED = { seed: 2021, numRuns: 150 };
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
const disease = {
  beta: between(0, 3),
  incubationDays: between(0.5, 14),
  infectiousDays: between(0.5, 30),
  initialInfected: between(1e-6, 0.05),
};
const sharesOn = ({ curves }, day) =>
  [curves.susceptible, curves.exposed, curves.infectious, curves.removed].map((curve) => curve[day]);

describeWith([REFERENCE_DATA], "lockdowns against SciPy", () => {
  it("matches every scenario whose crossings are located exactly", () => {
    const exact = readVector("seir_scenarios.json").scenarios.filter(({ trigger }) => trigger === "continuous");
    expect(exact).toHaveLength(7);
    for (const { release, lower, upper, expected } of exact) {
      const policy = release === "onoff" ? "on-off" : release;
      const scenario = runScenario(policy ? { policy, lowThreshold: lower / 2e-4, highThreshold: upper / 2e-4 } : {});
      const { outcome, lockdownPeriods } = scenario;
      expect(outcome.peakInfected).toBeCloseTo(expected.peakI, 5);
      expect(outcome.peakDay).toBeCloseTo(expected.peakDay, 2);
      expect(outcome.everInfected).toBeCloseTo(expected.everInfected, 5);
      expect(outcome.lockdownDays).toBeCloseTo(expected.daysLocked, 2);
      expect(lockdownPeriods.map(({ start }) => start)).toEqual(expected.starts.map((day) => expect.closeTo(day, 2)));
      for (const [day, shares] of Object.entries(expected.stateSEIR)) {
        expect(sharesOn(scenario, day)).toEqual(shares.map((share) => expect.closeTo(share, 5)));
      }
    }
  });
});

describe("the replication preset", () => {
  it.each([
    ["none", 25, 75, 49.3, 100, 0],
    ["on-off", 25, 75, 2.426, 43.78, 12],
    ["on-off", 50, 100, 3.222, 64.25, 15],
    ["linear", 25, 75, 2.426, 30.56, 8],
    ["linear", 60, 90, 2.904, 45.47, 11],
    ["exponential", 25, 75, 2.426, 33.91, 9],
    ["exponential", 60, 90, 2.904, 50.55, 14],
  ])("under %s %i–%i peaks at %f and infects %f percent", (policy, lowThreshold, highThreshold, peak, ever, count) => {
    const { outcome } = runScenario({ policy, lowThreshold, highThreshold });
    expect(100 * outcome.peakInfected).toBeCloseTo(peak, 2);
    expect(100 * outcome.everInfected).toBeCloseTo(ever, 1);
    expect(outcome.lockdowns).toBe(count);
    expect(outcome.daysOverCapacity).toBeGreaterThan(0);
  });
});

describe("any scenario", () => {
  it("keeps the compartments non-negative and summing to one", () => {
    const response = { policy: fc.constantFrom(...POLICIES), strength: between(0, 1), vaccinated: between(0, 1) };
    const property = fc.property(fc.record({ ...disease, ...response, immune: between(0, 1) }), (settings) => {
      const scenario = runScenario({ ...settings, days: 300 });
      const days = Array.from(scenario.curves.removed, (_, day) => sharesOn(scenario, day));
      expect(Math.min(...days.flat())).toBeGreaterThanOrEqual(0);
      expect(Math.max(...days.map(([s, e, i, r]) => Math.abs(s + e + i + r - 1)))).toBeLessThan(1e-12);
    });
    fc.assert(property, SEEDED);
  });

  it("dies out when R₀ is below 1, having infected at most 1/(1 − R₀) for each first case", () => {
    const property = fc.property(fc.record(disease), between(0, 0.8), (settings, basic) => {
      const { outcome } = runScenario({ ...settings, beta: basic / settings.infectiousDays, days: 3650 });
      expect(outcome.diesOutDay).not.toBeNull();
      expect(outcome.everInfected).toBeLessThanOrEqual(settings.initialInfected / (1 - basic) + 1e-9);
    });
    fc.assert(property, SEEDED);
  });

  it("never peaks higher with more vaccination, without lockdowns", () => {
    const property = fc.property(fc.record(disease), between(0, 1), between(0, 1), (settings, one, other) => {
      const peakWith = (vaccinated) => runScenario({ ...settings, vaccinated }).outcome.peakInfected;
      expect(peakWith(Math.max(one, other))).toBeLessThanOrEqual(peakWith(Math.min(one, other)) + 1e-12);
    });
    fc.assert(property, SEEDED);
  });

  it("gives finite figures or a clear refusal at the very limits of every setting", () => {
    const extremes = NUMERIC_SETTINGS.map((name) => [
      name,
      fc.constantFrom(SETTING_RULES[name].least, SETTING_RULES[name].most),
    ]);
    const settings = fc.record(
      { ...Object.fromEntries(extremes), policy: fc.constantFrom(...POLICIES) },
      { requiredKeys: [] },
    );
    let answered = 0;
    const property = fc.property(settings, (chosen) => {
      const { lowThreshold: _, ...changes } = chosen;
      try {
        const { outcome, curves } = runScenario(changes);
        expect([...Object.values(outcome), ...curves.bedsNeeded].every((value) => Number.isFinite(value ?? 0))).toBe(
          true,
        );
        answered++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 300 });
    expect(answered).toBeGreaterThan(30);
  });
});

describe("a scenario's outcome", () => {
  it("starts a lockdown when a peak only grazes the threshold between two steps", () => {
    const { peakOccupancy } = runScenario({ bedsPerThousand: 100 }).outcome;
    const highThreshold = 100 * peakOccupancy * (1 - 1e-9);
    expect(runScenario({ bedsPerThousand: 100, policy: "on-off", highThreshold }).outcome.lockdowns).toBe(1);
  });

  it("locks down on day 0 when the beds are already past the threshold", () => {
    expect(runScenario({ initialInfected: 0.03, policy: "linear" }).lockdownPeriods[0].start).toBe(0);
  });

  it("finds the days over capacity and of dying out that a plain decay has", () => {
    const { outcome } = runScenario({ beta: 0, initialInfected: 0.04 });
    expect(outcome.daysOverCapacity).toBeCloseTo(21 * Math.LN2, 4);
    expect(outcome.diesOutDay).toBe(Math.ceil(21 * Math.log(40_000)));
  });

  it("does not call a growing outbreak over for being below one person", () => {
    expect(runScenario({ initialInfected: 1e-12, days: 20 }).outcome.diesOutDay).toBeNull();
  });

  it("counts half of a finished linear release as restriction", () => {
    const { outcome } = runScenario({ beta: 0, initialInfected: 0.04, policy: "linear" });
    expect(outcome.restrictionDays - outcome.lockdownDays).toBeCloseTo(45, 6);
  });

  it("applies the fatality rate to reported cases only", () => {
    const { outcome } = runScenario({ reported: 0.25, fatality: 0.02 });
    expect(outcome.deaths).toBeCloseTo(outcome.everInfected * 1e6 * 0.005, 6);
  });

  it("is written as CSV, with a row for each scenario and day", () => {
    const lines = curvesCsv({ A: runScenario({ days: 2 }), B: runScenario({ days: 2 }) }).split("\n");
    expect(lines).toHaveLength(8);
    expect(lines[4]).toBe("B,0,0.999999,0,0.000001,0,0,0.1,2000");
  });
});

describe("a start from reported counts", () => {
  const region = { population: 1e9, dailyCount: 100, incubationDays: 3, infectiousDays: 5, pastCount: 5e7, days: 28 };

  it.each([-0.3, 0, 0.4])("carries on a weekly growth of %f, whatever share is reported", (weeklyGrowth) => {
    for (const reported of [0.1, 1]) {
      const { exposed } = runScenario({ ...region, weeklyGrowth, reported, immune: 0.3 }).curves;
      const reportedOn = (day) => (exposed[day] / 3) * 1e9 * reported;
      expect(reportedOn(0)).toBeCloseTo(100, 6);
      expect(reportedOn(7) / 100).toBeCloseTo(1 + weeklyGrowth, 3);
    }
  });

  it("fills as many beds as admissions times their stay, when counts are steady", () => {
    const { curves } = runScenario({ ...region, weeklyGrowth: 0, reported: 0.5, hospitalised: 0.2, stayDays: 8 });
    expect(curves.bedsNeeded[0]).toBeCloseTo(100 * 0.2 * 8, 6);
  });
});

describe("impossible settings", () => {
  it.each([
    [{ lowThreshold: 80, highThreshold: 20 }, /low threshold \(80% of beds\).*below the high one \(20%\)/],
    [{ lowThreshold: 50, highThreshold: 50 }, /must be below/],
    [{ beta: -1 }, /β must be from 0 to 20, not -1/],
    [{ beta: 1e300 }, /β must be from/],
    [{ beta: 20, contacts: 10 }, /transmission rate above 20/],
    [{ vaccinated: 1.5 }, /Vaccinated share must be from 0 \(0%\) to 1 \(100%\), not 1.5 \(150%\)/],
    [{ strength: Number.NaN }, /must be a number/],
    [{ vaccinated: "0.5" }, /must be a number/],
    [{ incubationDays: 0 }, /from 0.5/],
    [{ days: 1e9 }, /from 1 to 3650/],
    [{ days: 1.5 }, /whole number/],
    [{ policy: "curfew" }, /one of none, on-off, linear, exponential, not "curfew"/],
    [{ vacinated: 0.5 }, /"vacinated" is not a scenario setting/],
    [{ dailyCount: 1e6 }, /more people than there are/],
    [{ weeklyGrowth: -0.5 }, /cannot fall that fast/],
    [{ weeklyGrowth: 0, immune: 1 }, /transmission rate above/],
    [
      { policy: "on-off", lowThreshold: 1, highThreshold: 1.000001, incubationDays: 0.5, days: 3650 },
      /more than 500 lockdowns/,
    ],
  ])("such as %o are refused by name", (settings, message) => {
    expect(() => runScenario(settings)).toThrow(InputError);
    expect(() => runScenario(settings)).toThrow(message);
  });

  it("are told from ordinary spellings", () => {
    expect(["0.07", "7%", ".07", "7e-2"].map((text) => parseSetting("vaccinated", text))).toEqual(Array(4).fill(0.07));
    expect([parseSetting("lowThreshold", "25%"), parseSetting("beta", "")]).toEqual([25, null]);
    for (const text of ["", "0x10", "1,5", "Infinity", "5%"])
      expect(() => parseSetting("days", text)).toThrow(InputError);
  });
});

describe("the optimiser", () => {
  it("stays within the beds, with no more lockdown days than any safe policy on a grid of its own", () => {
    const best = optimisePolicy();
    expect(best.outcome.daysOverCapacity).toBe(0);
    expect(runScenario(best.settings).outcome).toEqual(best.outcome);
    const safe = RELEASES.flatMap((policy) =>
      [30, 45, 55, 60, 65].flatMap((highThreshold) =>
        [1, 10, 25].map((gap) => runScenario({ policy, highThreshold, lowThreshold: highThreshold - gap }).outcome),
      ),
    ).filter(({ daysOverCapacity }) => daysOverCapacity === 0);
    expect(safe.length).toBeGreaterThan(20);
    expect(best.outcome.lockdownDays).toBeLessThanOrEqual(Math.min(...safe.map(({ lockdownDays }) => lockdownDays)));
  });

  it("orders no lockdown when none is needed", () => {
    expect(optimisePolicy({ vaccinated: 0.95, policy: "linear" }).settings.policy).toBe("none");
  });

  it("finds nothing when a lockdown is too weak to hold", () => {
    expect(optimisePolicy({ strength: 0.5 })).toBeNull();
  });
});
