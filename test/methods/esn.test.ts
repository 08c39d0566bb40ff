import { describe, expect, it } from "vitest";
import { createNetwork, nowcast, shiftedForecast } from "../../shared/methods/esn/across-locations.ts";
import { gompertzForecast } from "../../shared/methods/esn/gompertz.ts";
import { ANCHORED_LOG, PUBLISHED, withoutReservoir } from "../../shared/methods/esn/recipes.ts";
import { runReservoir } from "../../shared/methods/esn/reservoir.ts";
import { savitzkyGolay } from "../../shared/methods/esn/savitzky-golay.ts";
import { matrixFromRows, transpose } from "../../shared/numeric/matrix.ts";
import { createOperator } from "../../shared/numeric/operator.ts";
import { spectralRadius } from "../../shared/numeric/spectral-radius.ts";
import { mean } from "../../shared/numeric/statistics.ts";
import { largestDifference } from "../support/closeness.ts";
import { describeWith, REFERENCE_DATA, readVector } from "../support/prerequisites.ts";

const series = (days, valueOn) => Float64Array.from({ length: days }, (_, day) => valueOn(day));
const wave = (delay, size, days = 200) => series(days, (day) => size * Math.exp(Math.sin((day - delay) / 12)));
const small = (recipe) => ({ ...recipe, reservoirCount: 2, reservoir: { ...recipe.reservoir, units: 100 } });
const inputs = [0, 7, 14, 21, 28, 35].map((delay) => wave(delay, 100 + delay));

describeWith([REFERENCE_DATA], "the published vectors", () => {
  it("give the network's states, nowcast and shifted forecast", () => {
    const vector = readVector("esn_small.json");
    const recurrent = createOperator(matrixFromRows(vector.Wraw));
    const reservoir = {
      recurrent,
      recurrentScale: 0.9 / spectralRadius(recurrent.apply, 6),
      inputWeights: transpose(matrixFromRows(vector.Win.map((row) => row.slice(1)))),
      bias: Float64Array.from(vector.Win, (row) => row[0]),
      leak: new Float64Array(6).fill(0.5),
    };
    const states = runReservoir(reservoir, matrixFromRows(vector.U));
    expect(largestDifference(states.data, vector.states.flat())).toBeLessThan(1e-10);

    // The vector does not clip at 0, so its values are lifted clear of that.
    const recipe = {
      ...PUBLISHED,
      prepare: (same) => same,
      restore: (value) => value + 100,
      scaled: false,
      penalty: 0.01,
    };
    const network = { recipe, reservoirs: [reservoir] };
    const columns = [0, 1, 2].map((column) => Float64Array.from(vector.U, (row) => row[column]));
    const target = Float64Array.from(vector.y);
    const lifted = (values) => values.map((value) => value + 100);
    const [estimates] = nowcast(network, { inputs: columns, targets: [target.subarray(0, 25)] });
    const [forecast] = shiftedForecast(network, { inputs: columns, targets: [target] }, 5);
    expect(largestDifference(estimates, lifted(vector.nowcast))).toBeLessThan(1e-9);
    expect(largestDifference(forecast, lifted(vector.shifted))).toBeLessThan(1e-9);
  });

  it("give the Savitzky–Golay filter, edges included", () => {
    const vector = readVector("savitzky_golay.json");
    expect(vector.cases).toHaveLength(2);
    for (const { window, degree, output } of vector.cases) {
      expect(largestDifference(savitzkyGolay(Float64Array.from(vector.x), window, degree), output)).toBeLessThan(1e-9);
    }
  });
});

describe("the network across locations", () => {
  const truth = wave(25, 5000, 214);
  const naiveError = (origin) =>
    largestDifference(
      new Float64Array(14).fill(mean(truth.subarray(origin - 7, origin))),
      truth.subarray(origin, origin + 14),
    );

  it.each([
    ["the anchored log recipe", ANCHORED_LOG],
    ["the published recipe", PUBLISHED],
    ["no reservoir", withoutReservoir(PUBLISHED)],
  ])("beats naive on a wave that others lead, with %s", (_, recipe) => {
    const network = createNetwork(6, 1, { ...small(recipe), reservoirCount: Math.min(2, recipe.reservoirCount) });
    const [forecast] = shiftedForecast(network, { inputs, targets: [truth.subarray(0, 200)] }, 14);
    const [estimates] = nowcast(network, { inputs, targets: [truth.subarray(0, 186)] });
    expect(largestDifference(forecast, truth.subarray(200))).toBeLessThan(0.6 * naiveError(200));
    expect(largestDifference(estimates, truth.subarray(186, 200))).toBeLessThan(0.6 * naiveError(186));
  });

  it("anchors each late target at its own last day", () => {
    const network = createNetwork(6, 1, small(ANCHORED_LOG));
    const doubled = truth.slice(0, 197).map((count, day) => (day < 190 ? count : 2 * count));
    const [early, late] = nowcast(network, { inputs, targets: [truth.subarray(0, 190), doubled] });
    expect([early.length, late.length]).toEqual([10, 3]);
    expect(late[0] / early[7]).toBeCloseTo(2, 0);
  });

  it("does not let an input's later days change a nowcast's earlier ones", () => {
    const network = createNetwork(6, 1, small(ANCHORED_LOG));
    const targets = [truth.subarray(0, 186)];
    const surged = inputs.map((counts) => counts.map((count, day) => (day < 193 ? count : 50 * count)));
    const [[before], [after]] = [inputs, surged].map((counts) => nowcast(network, { inputs: counts, targets }));
    expect(after.subarray(0, 7)).toEqual(before.subarray(0, 7));
    expect(after[7]).not.toBe(before[7]);
  });

  it("forecasts zero for a place that has had nothing, even beside an empty input", () => {
    const none = new Float64Array(200);
    const network = createNetwork(7, 1, small(ANCHORED_LOG));
    expect(shiftedForecast(network, { inputs: [...inputs, none], targets: [none] }, 14)).toEqual([
      new Float64Array(14),
    ]);
  });

  it("says why it cannot learn from too few days or no inputs", () => {
    const network = createNetwork(6, 1, withoutReservoir(ANCHORED_LOG));
    expect(() => shiftedForecast(network, { inputs, targets: [truth.subarray(0, 14)] }, 14)).toThrow("too few");
    expect(() => nowcast(network, { inputs: [], targets: [truth] })).toThrow("at least one input");
  });
});

describe("Savitzky–Golay smoothing", () => {
  it("leaves a cubic as it is", () => {
    const cubic = series(30, (day) => 0.01 * day ** 3 - day ** 2 + 4);
    expect(largestDifference(savitzkyGolay(cubic, 15, 3), cubic)).toBeLessThan(1e-9);
  });

  it("refuses an even window and a series shorter than the window", () => {
    expect(() => savitzkyGolay(new Float64Array(30), 14, 3)).toThrow("odd");
    expect(() => savitzkyGolay(new Float64Array(14), 15, 3)).toThrow("there are 14");
  });
});

describe("the Gompertz comparator", () => {
  it("carries on an exact Gompertz curve", () => {
    const [slowing, finalSize, startingTotal] = [0.04, 50_000, 2000];
    const logRatio = Math.log(finalSize / startingTotal);
    const curve = series(43, (day) =>
      day === 0
        ? startingTotal
        : slowing * finalSize * logRatio * Math.exp(-slowing * day - logRatio * Math.exp(-slowing * day)),
    );
    expect(largestDifference(gompertzForecast(curve.subarray(0, 29), 14), curve.subarray(29))).toBeLessThan(0.01);
  });

  it("refuses a series with no days before the 28 that it fits", () => {
    expect(() => gompertzForecast(new Float64Array(28), 14)).toThrow("more than 28 days");
  });
});
