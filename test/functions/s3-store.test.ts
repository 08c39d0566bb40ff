import { afterAll, afterEach, describe, expect, it } from "vitest";
import { sendS3Error, startLocalS3 } from "../../scripts/cloud/local-s3.ts";
import { describeStoreContract } from "../support/store-contract.ts";

const freshBuckets = Array.from({ length: 40 }, (_, index) => `bucket-${index}`);
const s3 = await startLocalS3(freshBuckets);
const freshStore = () => s3.store(freshBuckets.pop());
const text = (object) => Buffer.from(object.body).toString();
afterEach(() => {
  s3.intercept = null;
});
afterAll(() => s3.close());

/** Answers the next `times` calls of an operation in S3's place. */
function failNext(operation, times, answer) {
  let left = times;
  s3.intercept = (call, response) => {
    if (call.operation !== operation || left-- <= 0) return false;
    return answer(response) !== false;
  };
}

/** Lets S3 do the work, and drops the connection in place of its answer. */
function loseAnswer(response) {
  response.end = () => response.destroy();
  return false;
}

describeStoreContract("the S3 store", freshStore);

describe("the S3 store", () => {
  it.each([
    ["us/ohio/index.html", "text/html; charset=utf-8", "public, max-age=300"],
    ["data/v1/index.json", "application/json", "public, max-age=300"],
    ["_astro/page.Bx3k9a.css", "text/css; charset=utf-8", "public, max-age=31536000, immutable"],
  ])("stores %s with its content type and caching", async (key, contentType, cacheControl) => {
    const bucket = freshBuckets.pop();
    await s3.store(bucket).put(key, Buffer.from("x"));
    const { headers } = await fetch(`${s3.url}/${bucket}/${key}`, { method: "HEAD" });
    expect([headers.get("content-type"), headers.get("cache-control")]).toEqual([contentType, cacheControl]);
  });

  it.each([
    ["throttling", (response) => sendS3Error(response, 503, "SlowDown")],
    ["an internal error", (response) => sendS3Error(response, 500, "InternalError")],
    ["a collision of conditional writes", (response) => sendS3Error(response, 409, "ConditionalRequestConflict")],
    ["a dropped connection", (response) => response.destroy()],
  ])("writes again after %s", async (_, answer) => {
    const store = freshStore();
    failNext("PUT", 2, answer);
    expect(await store.put("a", Buffer.from("one"), { version: null })).toBe(true);
    expect(text(await store.get("a"))).toBe("one");
  });

  it("carries an object as large as the counties' data", async () => {
    const store = freshStore();
    const body = Buffer.alloc(20_000_000, "county");
    await store.put("large", body);
    expect(body.equals((await store.get("large")).body)).toBe(true);
  });

  it("reads again when a body breaks off", async () => {
    const store = freshStore();
    await store.put("a", Buffer.from("the whole body"));
    failNext("GET", 2, (response) => {
      response.writeHead(200, { "content-length": 14, etag: '"x"' }).write("the wh", () => response.destroy());
    });
    expect(text(await store.get("a"))).toBe("the whole body");
  });

  it("knows its own conditional write when the answer was lost", async () => {
    const store = freshStore();
    failNext("PUT", 1, loseAnswer);
    expect(await store.put("a", Buffer.from("one"), { version: null })).toBe(true);
    failNext("PUT", 1, loseAnswer);
    expect(await store.put("a", Buffer.from("one"), { version: null })).toBe(false);
  });

  it("takes S3's 404 for If-Match on an absent key as a condition that did not hold", async () => {
    failNext("PUT", 1, (response) => sendS3Error(response, 404, "NoSuchKey"));
    expect(await freshStore().put("a", Buffer.from("one"), { version: '"gone"' })).toBe(false);
  });

  it("never takes a refusal or a missing bucket for an absent object", async () => {
    const store = freshStore();
    s3.intercept = (_, response) => !sendS3Error(response, 403, "AccessDenied");
    await expect(store.get("a")).rejects.toThrow("AccessDenied");
    await expect(store.versionOf("a")).rejects.toMatchObject({ $metadata: { httpStatusCode: 403 } });
    s3.intercept = null;
    await expect(s3.store("no-such-bucket").get("a")).rejects.toMatchObject({ name: "NoSuchBucket" });
  });

  it("gives up after five attempts", async () => {
    failNext("LIST", 99, (response) => sendS3Error(response, 500, "InternalError"));
    await expect(freshStore().list("")).rejects.toMatchObject({ $metadata: { attempts: 5 } });
  });
});
