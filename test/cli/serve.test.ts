import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { type ServedSite, serveSite } from "../../cli/static-server.ts";
import { epitide, scratchFolder } from "../support/command.ts";

const out = scratchFolder();
let site: ServedSite;
const get = (path: string) => fetch(site.url + path, { redirect: "manual" });

beforeAll(async () => {
  for (const path of [
    "site/us/ohio/index.html",
    "site/us/ohio/flu/embed/index.html",
    "site/404.html",
    "site/data/a.json",
    "state/secret.json",
  ]) {
    mkdirSync(dirname(join(out, path)), { recursive: true });
    writeFileSync(join(out, path), path);
  }
  site = await serveSite(join(out, "site"), 0);
});
afterAll(() => site.server.close());

it("resolves a page with or without its slash", async () => {
  expect(await (await get("us/ohio/")).text()).toBe("site/us/ohio/index.html");
  expect((await get("us/ohio?beta=1")).headers.get("location")).toBe("/us/ohio/?beta=1");
});

it.each(["us/iowa/", "us/", "..%2fstate/secret.json", "%E0%A4%A"])(
  "answers %s with the site's own 404",
  async (path) => {
    const response = await get(path);
    expect([response.status, await response.text()]).toEqual([404, "site/404.html"]);
  },
);

it("opens only the data to other origins, and only embeds to frames", async () => {
  const [page, embed, data] = await Promise.all(["us/ohio/", "us/ohio/flu/embed/", "data/a.json"].map(get));
  expect([page, data].map(({ headers }) => headers.get("access-control-allow-origin"))).toEqual([null, "*"]);
  expect(page.headers.get("content-security-policy")).toContain("frame-ancestors 'self'");
  expect(embed.headers.get("content-security-policy")).not.toContain("frame-ancestors 'self'");
});

it("says what to do when there is no site, or the port is taken", async () => {
  expect(await epitide(["serve", join(out, "nowhere")])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("epitide run"),
  });
  const taken = await epitide(["serve", out, "--port", new URL(site.url).port]);
  expect(taken).toMatchObject({ code: 2, stderr: expect.stringContaining("--port") });
});
