import { expect, it } from "vitest";
import { assignPlaces } from "../../shared/report/places.ts";

function pagesOf(table: string | null, names: Record<string, string>) {
  const dataset = { table, regions: Object.entries(names).map(([id, name]) => ({ id, name })) };
  const placeOf = assignPlaces([dataset]);
  return dataset.regions.map(({ id }) => placeOf(dataset, id));
}

it("keeps the two Georgias, a county and the nation apart", () => {
  const places = pagesOf(null, { GE: "Georgia", "US-GA": "Georgia", "US-13121": "Fulton", US: "United States" });
  expect(places.map(({ page }) => page)).toEqual(["/world/georgia/", "/us/georgia/", "/us/georgia/fulton/", "/us/"]);
  expect(places.map(({ parent }) => parent?.page)).toEqual([undefined, "/us/", "/us/georgia/", undefined]);
});

it("gives places of the same name different pages, whatever their order", () => {
  const pages = (names: Record<string, string>) => pagesOf(null, names).map(({ page }) => page);
  expect(pages({ "US-24005": "Baltimore", "US-24510": "Baltimore" })).toEqual([
    "/us/maryland/baltimore/",
    "/us/maryland/baltimore-24510/",
  ]);
  expect(pages({ "US-24510": "Baltimore", "US-24005": "Baltimore" })[1]).toBe("/us/maryland/baltimore/");
});

it("keeps any name inside its own folder", () => {
  const pages = pagesOf(null, { XA: "../../x", XB: "東京" }).map(({ page }) => page);
  expect(pages).toEqual(["/world/x/", "/world/xb/"]);
  expect(pagesOf("dengue", { us: "US" })[0].page).toBe("/local/dengue/us/");
});
