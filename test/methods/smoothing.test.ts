import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { butterworth } from "../../shared/methods/smoothing/butterworth.ts";
import { scoreCutoffs, smoothCounts } from "../../shared/methods/smoothing/tuned-smoothing.ts";
import { sum } from "../../shared/numeric/statistics.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const largestDifference = (actual: ArrayLike<number>, expected: number[]) =>
  Math.max(...expected.map((value, index) => Math.abs(actual[index] - value) / Math.max(1, Math.abs(value))));

const wave = (length: number) => Float64Array.from({ length }, (_, day) => 100 + 80 * Math.sin(day / 15));

function weightedPowerByDefinition(values: Float64Array) {
  let total = 0;
  for (let term = 1; term <= values.length / 2; term++) {
    const angle = (2 * Math.PI * term) / values.length;
    const real = sum(values.map((value, time) => value * Math.cos(angle * time)));
    const imaginary = sum(values.map((value, time) => value * Math.sin(angle * time)));
    total += (term * (real ** 2 + imaginary ** 2)) / values.length;
  }
  return total;
}

describe("the two-way Butterworth filter", () => {
  it("leaves a peak on its day", () => {
    const bump = Float64Array.from({ length: 121 }, (_, day) => Math.exp(-(((day - 60) / 10) ** 2)));
    const smoothed = butterworth(bump, 0.03);
    expect(smoothed.indexOf(Math.max(...smoothed))).toBe(60);
  });

  it("follows a last-day spike with odd padding, and resists it with a mirror", () => {
    const counts = new Float64Array(60).fill(100).fill(400, 59);
    expect(butterworth(counts, 0.05, "odd")[59]).toBeGreaterThan(300);
    expect(butterworth(counts, 0.05, "mirror")[59]).toBeLessThan(150);
  });

  it("refuses too few values, a missing value and an impossible cutoff", () => {
    expect(() => butterworth(wave(6), 0.1)).toThrow("at least 7 values, but got 6");
    expect(() => butterworth(wave(20).fill(Number.NaN, 3, 4), 0.1)).toThrow("missing");
    expect(() => butterworth(wave(20), 0.5)).toThrow("between 0 and 0.5");
  });
});

describe("tuned smoothing", () => {
  it("scores the noise removed exactly as a transform of each filtered series would, at any length", () => {
    const series = fc.array(fc.nat(1000), { minLength: 7, maxLength: 70, size: "max" });
    const agrees = fc.property(series, fc.constantFrom("odd", "mirror"), (values, padding) => {
      const counts = Float64Array.from(values);
      const { cutoffs, removal } = scoreCutoffs(counts, { padding });
      const raw = weightedPowerByDefinition(counts);
      for (const index of [0, 20, 45]) {
        const expected = raw - weightedPowerByDefinition(butterworth(counts, cutoffs[index], padding));
        expect(Math.abs(removal[index] - expected)).toBeLessThan(1e-9 * raw + 1e-9);
      }
    });
    fc.assert(agrees, { seed: 1, numRuns: 40 });
  });

  it("takes out a weekday pattern and keeps the total", () => {
    const counts = wave(200).map((value, day) => value * (day % 7 < 2 ? 0.5 : 1.2));
    const { smoothed } = smoothCounts(counts, { padding: "mirror" });
    expect(sum(smoothed)).toBeCloseTo(sum(counts), 6);
    const jumps = (values: Float64Array) => sum(values.map((value, day) => Math.abs(value - values[day - 1])));
    expect(jumps(smoothed)).toBeLessThan(jumps(counts) / 5);
  });

  it("returns a constant series unchanged", () => {
    for (const level of [0, 3])
      expect([...smoothCounts(new Float64Array(9).fill(level)).smoothed]).toEqual(Array(9).fill(level));
  });
});

describeWith([REFERENCE_DATA], "smoothing against SciPy", () => {
  it("matches filtfilt with either padding", () => {
    const { x, cases } = readVector("butterworth_filtfilt.json");
    const firstOrder = cases.filter(({ order }) => order === 1);
    expect(firstOrder).toHaveLength(2);
    for (const { cutoff, output, outputEvenPad } of firstOrder) {
      expect(largestDifference(butterworth(Float64Array.from(x), cutoff), output)).toBeLessThan(1e-12);
      expect(largestDifference(butterworth(Float64Array.from(x), cutoff, "mirror"), outputEvenPad)).toBeLessThan(1e-12);
    }
  });

  it("matches both scores, the cutoff and the smoothed counts", () => {
    const { x, grid, JR, JPSD, cases } = readVector("optimal_cutoff.json");
    for (const { a, b, J, cutoff, smoothed } of cases) {
      const options = { fidelityWeight: a / b };
      const scores = scoreCutoffs(Float64Array.from(x), options);
      expect(scores.cutoffs).toEqual(grid);
      expect(largestDifference(scores.fidelity, JR)).toBeLessThan(1e-10);
      expect(largestDifference(scores.removal, JPSD)).toBeLessThan(1e-10);
      expect(largestDifference(scores.objective, J)).toBeLessThan(1e-9);
      const result = smoothCounts(Float64Array.from(x), options);
      expect(result.cutoff).toBe(cutoff);
      expect(largestDifference(result.smoothed, smoothed)).toBeLessThan(1e-10);
    }
  });
});
