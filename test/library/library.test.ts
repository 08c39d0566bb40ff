import { join } from "node:path";
import { expect, it } from "vitest";
import { backtest, forecast, InputError, readTable, repair, score, smooth } from "../../shared/index.ts";
import { epitide } from "../support/command.ts";
import { PROJECT_ROOT } from "../support/prerequisites.ts";

const DENGUE = join(PROJECT_ROOT, "examples/dengue.csv");
const fromText = (content: string, options = {}) => readTable({ name: "table.csv", content }, options);

it("repairs a falling total, with null for what is unknown", async () => {
  const table = await fromText("date,cases\n2024-03-13,100\n2024-03-14,120\n2024-03-15,110\n2024-03-16,130\n", {
    counts: "cumulative",
  });
  const [{ dates, reported, repaired, anomalies }] = repair(table);
  expect([dates[0], reported]).toEqual(["2024-03-13", [null, 20, -10, 20]]);
  expect(repaired.reduce((total, count) => Number(total) + Number(count))).toBeCloseTo(30);
  expect(anomalies[0]).toMatchObject({ date: "2024-03-15", kind: "negative" });
});

it("smooths across a gap without taking it for zero", () => {
  expect(smooth([null, 10, 10, null, 10, 10, 10, 10, 10]).smoothed).toEqual([null, 10, 10, null, 10, 10, 10, 10, 10]);
  expect(() => smooth([1, 2, 3])).toThrow("at least 7");
});

it("forecasts what the command does, and a backtest's last round is that forecast", async () => {
  const table = await readTable(DENGUE);
  const forecasts = forecast(table);
  const printed = (await epitide(["forecast", DENGUE])).stdout.trim().split("\n").slice(1);
  expect(forecasts.flatMap(({ quantiles }) => quantiles)).toEqual(
    printed.map((line) => Number(line.split(",").at(-1))),
  );
  expect(backtest(table, { since: forecasts[0].referenceDate })).toEqual(forecasts);
});

it("scores a forecast that was exactly right as zero", async () => {
  const table = await readTable(DENGUE);
  const [{ location, dates, reported }] = repair(table);
  const [date, count] = [String(dates.at(-1)), Number(reported.at(-1))];
  const exact = {
    model: "oracle",
    location,
    referenceDate: date,
    horizon: 0,
    targetEndDate: date,
    levels: [0.25, 0.5, 0.75],
    quantiles: [count, count, count],
  };
  expect(score([exact], table).scores[0]).toMatchObject({ scored: 1, natural: { wis: 0, skill: 0 } });
});

it("caps forecasts at a population that is given", async () => {
  const table = await readTable(DENGUE, { populations: { "Port City": 50 } });
  const quantiles = forecast(table).flatMap((row) => (row.location === "Port City" ? row.quantiles : []));
  expect(Math.max(...quantiles)).toBeLessThanOrEqual(50);
});

it("throws an InputError that names the cause", async () => {
  await expect(readTable(DENGUE, { signal: "deaths" })).rejects.toThrow(/no signal "deaths"/);
  await expect(readTable("absent.csv")).rejects.toThrow(InputError);
  const table = await readTable(DENGUE);
  expect(() => forecast(table, { asOf: "2001-01-01" })).toThrow("no complete week");
  expect(() => forecast({ ...table })).toThrow("readTable");
});
