import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { type ServedSite, serveSite } from "../../cli/static-server.ts";
import {
  accessibilityViolations,
  DESKTOP,
  launchBrowser,
  openPage,
  PHONE,
  scrollsSideways,
  unfoldAll,
} from "../support/browser.ts";
import { BROWSER, describeWith, REFERENCE_DATA } from "../support/prerequisites.ts";
import { realSite } from "../support/real-site.ts";
import { brokenLinks } from "./links.ts";

describeWith([BROWSER, REFERENCE_DATA], "the site built from real data", () => {
  let browser: Browser;
  const sites: Record<string, ServedSite & { root: string }> = {};
  const opened: { page: Page; problems: string[] }[] = [];

  beforeAll(async () => {
    for (const asOf of ["2021-06-01", "2026-07-22"] as const) {
      const root = join(await realSite(asOf), "site");
      // The earlier site is served from a folder that it was not built for, as a static host might.
      sites[asOf.slice(0, 4)] = { root, ...(await serveSite(root, 0, asOf < "2022" ? "/health/" : "/")) };
    }
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    for (const { server } of Object.values(sites)) server.close();
  });

  afterEach(async () => {
    const visits = opened.splice(0);
    for (const { page } of visits) await page.close();
    expect(visits.flatMap(({ problems }) => problems)).toEqual([]);
  });

  async function visit(year, path, options = {}) {
    opened.push(await openPage(browser, sites[year].url + path, options));
    return opened[opened.length - 1].page;
  }

  const textOf = (page, selector) => page.locator(selector).first().innerText();

  describe.each([
    { viewport: PHONE, hasTouch: true },
    { viewport: DESKTOP, hasTouch: false },
  ])("at $viewport.width px", (device) => {
    it("finds a place by a name typed without its accents", async () => {
      const page = await visit(2021, "", device);
      await page.getByRole("combobox").pressSequentially("cote d");
      await page.getByRole("option", { name: "Côte d'Ivoire" })[device.hasTouch ? "tap" : "click"]();
      await page.waitForURL("**/health/world/cote-divoire/");
      await page.getByRole("combobox").fill("harris");
      await page.getByRole("option", { name: "Harris County" }).waitFor();
      await page.keyboard.press("ArrowDown");
      await page.keyboard.press("Enter");
      await page.waitForURL("**/health/us/texas/harrison/");
    });

    it("colours the map by trend or level, for a chosen signal, and opens a state from it", async () => {
      const page = await visit(2026, "", device);
      const colorado = page.locator('.map a[aria-label^="Colorado"]');
      const fill = () =>
        colorado
          .locator("path")
          .first()
          .evaluate((path) => getComputedStyle(path).fill);
      const trendFill = await fill();
      await page.locator("label", { hasText: "Level" }).first().click();
      expect(await fill()).not.toBe(trendFill);
      expect(await colorado.locator(".digit").isVisible()).toBe(true);
      if (!device.hasTouch) expect(await accessibilityViolations(page)).toEqual([]);
      await page.getByRole("link", { name: "Flu admissions" }).click();
      await page.waitForURL("**/signals/us-flu-admissions/");
      await colorado.click();
      await page.waitForURL("**/us/colorado/us-flu-admissions/");
    });

    it("sorts the table, with missing values last", async () => {
      const page = await visit(2026, "signals/world-cases/", device);
      await page.getByRole("button", { name: "Place" }).click();
      expect(await textOf(page, ".regions tbody th")).toBe("Afghanistan");
      for (const sign of [-1, 1]) {
        await page.getByRole("button", { name: "Week to" }).click();
        const cells = await page.locator(".regions td:nth-child(5)").allTextContents();
        const counts = cells.filter((cell) => cell !== "–").map((cell) => Number(cell.replaceAll(",", "")));
        expect(counts.length).toBeGreaterThan(20);
        expect(counts).toEqual(counts.toSorted((left, right) => sign * (left - right)));
        expect(new Set(cells.slice(counts.length))).toEqual(new Set(["–"]));
      }
    });

    it("reads the chart by pointer and keyboard, and shows all history", async () => {
      const page = await visit(2021, "us/colorado/", device);
      const plot = page.locator(".recent-chart .plot");
      await plot[device.hasTouch ? "tap" : "hover"]({ position: { x: (await plot.boundingBox()).width - 3, y: 50 } });
      expect(await textOf(plot, ".tip")).toMatch(/26 Jun 2021\s+Forecast: about/);
      for (let step = 0; step < 4; step++) await plot.press("ArrowLeft");
      expect(await textOf(plot, ".tip")).toMatch(/29 May 2021\s+Reported: 5,475/);
      await page.getByText("All history").click();
      await page.locator(".all-chart .plot").press("Home");
      expect(await textOf(page, ".all-chart .tip")).toContain("Mar 2020");
      expect(await plot.isVisible()).toBe(false);
    });

    it("downloads the CSV, the JSON and the picture", async () => {
      const page = await visit(2021, "us/colorado/", device);
      const expected = {
        CSV: "Colorado,2021-05-29,history,5475,",
        JSON: '"reported":5475',
        SVG: "Weekly COVID cases: Colorado",
      };
      for (const [name, content] of Object.entries(expected)) {
        const [download] = await Promise.all([
          page.waitForEvent("download"),
          page.getByRole("link", { name, exact: true }).click(),
        ]);
        expect(readFileSync(await download.path(), "utf8")).toContain(content);
      }
    });

    it("keeps the planner's settings in the address, also through a signal's forwarding page", async () => {
      const page = await visit(2021, "us/colorado/#planner", device);
      const before = await textOf(page, "#planner .figures");
      await page.locator("#planner").getByRole("slider").first().press("End");
      await expect.poll(() => page.url()).toContain("=");
      const after = await textOf(page, "#planner .figures");
      expect(after).not.toBe(before);
      const again = await visit(2021, page.url().replace(/.*colorado\//, "us/colorado/us-states-cases/"), device);
      await again.waitForURL(page.url());
      await expect.poll(() => textOf(again, "#planner .figures")).toBe(after);
    });
  });

  it.each([
    [2021, "us/colorado/"],
    [2021, "signals/us-counties-cases/"],
    [2021, "us/texas/loving/us-counties-cases/embed/"],
    [2026, ""],
    [2026, "us/world-cases/"],
    [2026, "us/california/us-states-cases/"],
    ...["accuracy/", "methods/", "sources/", "api/", "404.html"].map((path) => [2026, path]),
  ])("passes axe and fits the screen, dark on a phone and light on a desktop: %s /%s", async (year, path) => {
    const page = await visit(year, path);
    await unfoldAll(page);
    for (const [colorScheme, viewport] of [
      ["light", DESKTOP],
      ["dark", PHONE],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize(viewport);
      expect(await accessibilityViolations(page)).toEqual([]);
      expect(await scrollsSideways(page)).toBe(false);
    }
  });

  it.each(["", "us/colorado/", "us/colorado/us-covid-admissions/embed/"])(
    "works out that /%s has grown old",
    async (path) => {
      const warning = (page) => page.getByText("These data end on 18 July 2026");
      expect(await warning(await visit(2026, path, { now: "2026-08-01T12:00:00Z" })).isVisible()).toBe(false);
      const later = await visit(2026, path, { now: "2026-08-02T12:00:00Z" });
      expect(await warning(later).isVisible()).toBe(true);
      expect(await warning(later).innerText()).toContain("15 days ago");
    },
  );

  it("reads without JavaScript", async () => {
    const page = await visit(2021, "us/colorado/", { javaScriptEnabled: false });
    expect(await textOf(page, ".headline")).toMatch(/^COVID cases in Colorado are .* Data to 1 June 2021\.$/);
    await page.getByText("All history").click();
    expect(await page.locator(".all-chart .plot").isVisible()).toBe(true);
    expect(await page.locator(".search").isVisible()).toBe(false);
    const front = await visit(2021, "", { javaScriptEnabled: false });
    expect(await front.locator(".regions").getByRole("link", { name: "Wyoming" }).isVisible()).toBe(true);
  });

  it("prints dark on white, with its warnings and folded sections, and without its controls", async () => {
    const page = await visit(2021, "us/colorado/", { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(255, 255, 255)");
    const visible = await Promise.all(
      [".notice.replayed", "#daily .chart", ".search"].map((part) => page.locator(part).isVisible()),
    );
    expect(visible).toEqual([true, true, false]);
  });

  function readFiles(year, pattern) {
    const paths = readdirSync(sites[year].root, { recursive: true }).map((path) => path.replaceAll("\\", "/"));
    return new Map(
      paths
        .filter((path) => pattern.test(path))
        .map((path) => [path, readFileSync(join(sites[year].root, path), "utf8")]),
    );
  }

  it.each([2021, 2026])("has no broken link, no NaN and no page over its weight in %i", (year) => {
    const files = readFiles(year, /\.(html|xml|svg)$/);
    expect(files.size).toBeGreaterThan(1000);
    const known = new Map<string, boolean>();
    const exists = (path) => known.get(path) ?? known.set(path, existsSync(join(sites[year].root, path))).get(path);
    expect(brokenLinks(files, exists)).toEqual([]);
    expect([...files.keys()].filter((path) => /NaN|undefined|Infinity/.test(files.get(path)))).toEqual([]);

    // Every asset is counted, whether or not the page loads it.
    const assetBytes = [...readFiles(year, /^_astro\/.|^favicon/).values()].reduce(
      (sum, body) => sum + gzipSync(body).length,
      0,
    );
    const budgetOf = (path) => (/^(us|world)\//.test(path) ? 60_000 : 150_000) - assetBytes;
    const heavy = [...files].filter(
      ([path, body]) => body.length > budgetOf(path) && gzipSync(body).length > budgetOf(path),
    );
    expect(heavy.map(([path]) => path)).toEqual([]);
  });
});
