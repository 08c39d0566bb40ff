import { beforeAll, describe, expect, it } from "vitest";
import { type DailyLstm, forecastDaily, trainDailyLstm } from "../../../shared/methods/lstm/daily-forecaster.ts";
import {
  chooseOrigins,
  type InputWindow,
  latestWindow,
  trainingWindows,
} from "../../../shared/methods/lstm/daily-windows.ts";
import { densityWeights } from "../../../shared/methods/lstm/density-weights.ts";
import { createRandom } from "../../../shared/numeric/random.ts";
import { mean } from "../../../shared/numeric/statistics.ts";
import { expectClose } from "../../support/matrices.ts";

const SIMD = { engine: "simd", seed: 0 } as const;
const RAW = { smoothed: false, scaleBy: "window" } as const;

/** Waves about two months long, of a size and phase that differ by region. */
const waves = (region: number, length = 200) =>
  Float64Array.from(
    { length },
    (_, day) => 10 ** (1 + (region % 4)) * (1.2 + Math.sin(day / (9 + (region % 3)) + region)),
  );

describe("the daily LSTM", () => {
  let model: DailyLstm;
  beforeAll(async () => {
    const withGaps = (region: number) => waves(region).fill(Number.NaN, 0, 9).fill(Number.NaN, 100, 104);
    model = (await trainDailyLstm([0, 1, 2, 3, 4, 5].map(withGaps), { ...SIMD, steps: 400 })) as DailyLstm;
  });

  it("learns from series with gaps, and beats the naive forecast in a region that it never saw", async () => {
    const series = waves(7);
    const origins = [60, 75, 90, 105, 120];
    const forecasts = await forecastDaily(
      model,
      origins.map((origin) => series.subarray(0, origin)),
      SIMD,
    );
    const error = (forecastOf) =>
      mean(
        origins.flatMap((origin, index) =>
          [...series.subarray(origin, origin + 10)].map((count, day) => Math.abs(forecastOf(index, day) - count)),
        ),
      );
    const naiveError = error((index) => mean(series.subarray(origins[index] - 7, origins[index])));
    expect(error((index, day) => forecasts[index]?.[day])).toBeLessThan(naiveError / 2);
  });

  it("answers each history on its own, and gives null for a short, patchy or silent one", async () => {
    const good = waves(1, 50);
    const patchy = waves(1).map((count, day) => (day % 2 ? count : Number.NaN));
    const histories = [waves(1, 49), good, patchy, waves(1).fill(Number.NaN, -7), new Float64Array(), waves(2)];
    const [[first], [second]] = [
      await forecastDaily(model, [good], SIMD),
      await forecastDaily(model, [waves(2)], SIMD),
    ];
    expect(first).toHaveLength(10);
    expect(await forecastDaily(model, histories, SIMD)).toEqual([null, first, null, null, null, second]);
  });

  it("forecasts zeros after nothing but zeros", async () => {
    expect(await forecastDaily(model, [new Float64Array(60)], SIMD)).toEqual([new Float64Array(10)]);
  });

  it("is not trained on too few days, on zeros, or on nothing", async () => {
    for (const series of [[waves(0, 100)], [new Float64Array(400)], [new Float64Array(400).fill(Number.NaN)], []]) {
      expect(await trainDailyLstm(series, SIMD)).toBeNull();
    }
  });

  it("depends on the seed and the variant alone", async () => {
    const train = async (options) =>
      (await trainDailyLstm([waves(0)], { ...SIMD, steps: 3, ...options }))?.network.weights;
    const usual = await train({});
    expect(await train({})).toEqual(usual);
    expect(await train({ seed: 1 })).not.toEqual(usual);
    for (const change of [{ smoothed: true }, { densityWeighted: true }, { scaleBy: "history" }]) {
      expect(await train({ variant: { ...model.variant, ...change } })).not.toEqual(usual);
    }
  });
});

describe("the daily LSTM's windows", () => {
  it("lose their weekday pattern when smoothed, and keep their level", () => {
    const history = Float64Array.from({ length: 140 }, (_, day) => (day % 7 === 3 ? 30 : 100));
    const { inputs, scale } = latestWindow(history, { ...RAW, smoothed: true }) as InputWindow;
    expectClose(
      inputs.map((value) => value * scale),
      Array(50).fill(90),
      10,
    );
  });

  it("are scaled by the highest count so far, or by their own", () => {
    const history = new Float64Array(90).fill(4).with(3, 40);
    expect(latestWindow(history, { ...RAW, scaleBy: "history" })).toEqual({
      scale: 40,
      inputs: new Float64Array(50).fill(0.1),
    });
    expect(latestWindow(history, RAW)).toEqual({ scale: 4, inputs: new Float64Array(50).fill(1) });
  });

  it("fill a missing input with the level before it, and leave a missing target missing", () => {
    const series = new Float64Array(60).fill(8).fill(2, 20).with(40, Number.NaN).with(55, Number.NaN);
    const [{ inputs, targets }] = trainingWindows(series, [50], RAW);
    expect([inputs[40], targets[4], targets[5]]).toEqual([0.25, 0.25, Number.NaN]);
  });

  it("end on the last day, a stride apart", () => {
    const origins = chooseOrigins([waves(0, 85), waves(0, 59)], { strideDays: 10, mostWindows: 99 }, createRandom(0));
    expect(origins).toEqual([[75, 65, 55], []]);
  });

  it("are sampled from every region and weekday when there are too many", () => {
    const series = Array.from({ length: 50 }, () => new Float64Array(759));
    const origins = chooseOrigins(series, { strideDays: 1, mostWindows: 500 }, createRandom(0));
    expect(Math.abs(origins.flat().length - 500)).toBeLessThan(10);
    expect(Math.min(...origins.map(({ length }) => length))).toBeGreaterThan(7);
    expect(new Set(origins.flat().map((origin) => origin % 7)).size).toBe(7);
  });
});

describe("density weights", () => {
  it("are 1 / ln² of the bin's count, with a mean of 1 over the known targets", () => {
    const weights = densityWeights(Float32Array.of(...Array(8).fill(0.05), 0.55, 0.95, 1, 7, Number.NaN));
    const unscaled = [...Array(8).fill(8), 2, 3, 3, 3].map((count) => Math.log(count) ** -2);
    expectClose(weights, [...unscaled.map((weight) => weight / mean(unscaled)), 0], 1e-6);
  });
});
