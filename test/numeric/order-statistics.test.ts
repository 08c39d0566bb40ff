import * as fc from "fast-check";
import { expect, it } from "vitest";
import { middleValue, systematicSample, weightedQuantiles } from "../../shared/numeric/order-statistics.ts";

it("finds the middle value that sorting does", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 60 }), (values) => {
      expect(middleValue(Float64Array.from(values))).toBe(Float64Array.from(values).sort()[values.length >> 1]);
    }),
    { seed: 1 },
  );
});

it("weighs values in their quantiles, and passes over those of no weight", () => {
  expect(
    weightedQuantiles(Float64Array.of(30, -99, 10, 20), Float64Array.of(1, 0, 7, 2), [0.01, 0.5, 0.8, 0.95]),
  ).toEqual([10, 10, 20, 30]);
});

it("samples exactly in proportion when the weights allow it", () => {
  for (const offset of [0, 0.5, 0.99])
    expect([...systematicSample(Float64Array.of(0, 3, 0, 1, 0), 4, offset)]).toEqual([1, 1, 1, 3]);
});
