import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, it } from "vitest";
import { URL_RULES_CODE } from "../../cdk/url-rules.ts";
import { serveSite } from "../../cli/static-server.ts";
import { scratchFolder } from "../support/command.ts";

// The deployed text, in a context that holds nothing of Node's.
const handler = runInNewContext(`${URL_RULES_CODE}; handler`);
const ask = (uri, querystring = {}) => handler({ request: { method: "GET", uri, querystring, headers: {} } });

const KEYS = ["index.html", "404.html", "us/ohio/index.html", "us/ohio/embed/index.html", "data/v1/index.json"];
const root = scratchFolder();
for (const key of KEYS) {
  mkdirSync(dirname(join(root, key)), { recursive: true });
  writeFileSync(join(root, key), key);
}
const { url, server } = await serveSite(root, 0);
afterAll(() => server.close());

/** What a reader ends at, through the function, the bucket and the distribution's error page. */
function throughCdn(path) {
  const answer = ask(path);
  if (answer.statusCode === 301) return throughCdn(answer.headers.location.value);
  return KEYS.includes(answer.uri.slice(1)) ? [200, answer.uri.slice(1)] : [404, "404.html"];
}

describe("the CloudFront function", () => {
  it.each([
    ["/", 200, "index.html"],
    ["/us/ohio", 200, "us/ohio/index.html"],
    ["/us/ohio/", 200, "us/ohio/index.html"],
    ["/us/ohio/index.html", 200, "us/ohio/index.html"],
    ["/us/ohio/embed", 200, "us/ohio/embed/index.html"],
    ["/data/v1/index.json", 200, "data/v1/index.json"],
    ["/data/v1/", 404, "404.html"],
    ["/us/nowhere", 404, "404.html"],
    ["/us/ohio/nothing.csv", 404, "404.html"],
  ])("resolves %s as `epitide serve` does", async (path, status, key) => {
    const served = await fetch(url + path.slice(1));
    expect(throughCdn(path)).toEqual([status, key]);
    expect([served.status, await served.text()]).toEqual([status, key]);
  });

  it("keeps the query in a redirect, as it was encoded", () => {
    const query = { beds: { value: "a%20b" }, day: { value: "1", multiValue: [{ value: "1" }, { value: "2" }] } };
    expect(ask("/us/ohio", query).headers.location.value).toBe("/us/ohio/?beds=a%20b&day=1&day=2");
  });

  it("takes only a dot in the last segment for a file", () => {
    expect(ask("/v1.2/about").headers.location.value).toBe("/v1.2/about/");
  });

  it.each(["//us/ohio", "/\\us/ohio"])("redirects %s within the site", (path) => {
    expect(ask(path).headers.location.value).toBe("/us/ohio/");
  });

  it("keeps to the syntax and size that CloudFront's runtime takes", () => {
    const supported = { "const-and-let": true, arrow: true, "template-literal": true };
    const lowered = transformSync(URL_RULES_CODE, { target: "es5", supported }).code;
    expect(lowered).toBe(transformSync(URL_RULES_CODE).code);
    expect(Buffer.byteLength(URL_RULES_CODE)).toBeLessThan(10_000);
  });
});
