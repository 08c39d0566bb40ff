import { expect } from "vitest";
import { regionReport } from "../../shared/report/schemas/region-report.ts";

/** Every object under some prefixes of a store, as a map from key to bytes. */
export async function contentsOf(store, prefixes = [""]) {
  const keys = (await Promise.all(prefixes.map((prefix) => store.list(prefix)))).flat();
  return new Map(await Promise.all(keys.map(async (key) => [key, Buffer.from((await store.get(key)).body)])));
}

/** The vintages and issued forecasts of a state. */
export const permanentRecord = (state) => contentsOf(state, ["vintages/", "forecasts/"]);

export async function expectRecordKept(state, earlier) {
  const now = await permanentRecord(state);
  expect(earlier.size).toBeGreaterThan(0);
  expect([...earlier].filter(([key, body]) => !now.get(key)?.equals(body)).map(([key]) => key)).toEqual([]);
}

/** Checks that each page and report that the index names is whole, with its scripts and styles. Returns the index. */
export async function expectEveryPageToLoad(site) {
  const files = await contentsOf(site);
  const index = JSON.parse(files.get("data/v1/index.json"));
  expect(index.datasets.length).toBeGreaterThan(0);
  const pages = new Set(["/", ...index.datasets.flatMap(({ regions }) => regions.map(({ page }) => page))]);
  for (const page of pages) {
    const html = String(files.get(`${page.slice(1)}index.html`));
    expect(html.slice(-200), page).toContain("</html>");
    for (const [asset] of html.matchAll(/_astro\/[\w.-]+/g)) expect(files.has(asset), `${asset} of ${page}`).toBe(true);
  }
  for (const { id, regions } of index.datasets) {
    for (const region of regions) regionReport.parse(JSON.parse(files.get(`data/v1/${id}/${region.id}.json`)));
  }
  return index;
}

const BUILD_TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;

/** The paths at which two sites differ in anything but their build times. */
export function differingPaths(left, right) {
  const timeless = (body) => body?.toString("latin1").replace(BUILD_TIME, "");
  return [...new Set([...left.keys(), ...right.keys()])].filter(
    (key) => timeless(left.get(key)) !== timeless(right.get(key)),
  );
}
