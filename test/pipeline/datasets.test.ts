import { expect, it } from "vitest";
import { feedsFor, ownDatasets, ownSourceOf } from "../../shared/pipeline/datasets.ts";

const datasetsOf = (file: string, label: string, signals: string[]) =>
  ownDatasets(ownSourceOf(file), { label, signals });

it.each([
  ["data/Dengue 2025.csv.gz", "dengue-2025"],
  ["Łódź.xlsx", "lodz"],
  ["index.csv", "own-index"],
  ["world-cases.csv", "own-world-cases"],
])("names the dataset of %s %s", (file, id) => {
  expect(datasetsOf(file, "", ["cases"])[0].id).toBe(id);
});

it("gives files and columns without Latin letters ids of their own", () => {
  const ids = ["麻疹.csv", "登革热.csv"].flatMap((file) => datasetsOf(file, "", ["病例", "死亡"]).map(({ id }) => id));
  expect(new Set(ids).size).toBe(4);
  expect(ids.join("")).toMatch(/^[a-z0-9-]+$/);
});

it.each([
  ["dengue", ["cases"], ["dengue cases"]],
  ["dengue", ["dengue cases"], ["dengue cases"]],
  ["Measles cases", ["count"], ["Measles cases"]],
  ["cholera cases", ["cases", "deaths"], ["cholera cases", "cholera deaths"]],
])("says what %j with the columns %j counts", (label, signals, nouns) => {
  expect(datasetsOf("a.csv", label, signals).map(({ noun }) => noun)).toEqual(nouns);
});

it("fetches the counties only when they are named, and the supporting feeds always", () => {
  expect(feedsFor(null)).not.toContain("nyt-counties");
  expect(feedsFor(["us-counties-cases"])).toEqual([
    "nyt-counties",
    "google-mobility",
    "populations",
    "beds",
    "travel",
    "indicators",
  ]);
});
