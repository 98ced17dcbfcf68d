import assert from "node:assert/strict";
import { test } from "node:test";
import { secondsToWait } from "../../src/action/github/client.ts";
import { ApiFailure } from "../../src/action/github/failure.ts";

const NOW = 1_000_000;
const wait = (status, headers = {}, { tries = 1, message = "No" } = {}) =>
  secondsToWait(new ApiFailure({}, message, status, headers), tries, NOW * 1000);
const spent = (seconds) => ({ "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(NOW + seconds) });

test("a rate limit obeys retry-after, else the reset when none remain, else a minute", () => {
  for (const status of [403, 429]) {
    assert.equal(wait(status, { "retry-after": "7", ...spent(100) }), 7);
    assert.equal(wait(status, spent(100)), 101);
    assert.equal(wait(status, spent(-100)), 0);
    const some = { ...spent(100), "x-ratelimit-remaining": "5" };
    assert.equal(wait(status, some, { message: "You have exceeded a secondary rate limit" }), 60);
  }
  assert.equal(wait(429), 60);
});

test("a 5xx and a dropped connection back off, and the tries are capped", () => {
  for (const status of [500, 503, undefined]) {
    const waits = [1, 2, 3, 4].map((tries) => wait(status, {}, { tries }));
    assert.deepEqual(waits, [0.5, 2, 8, undefined]);
  }
  assert.equal(wait(429, { "retry-after": "1" }, { tries: 4 }), undefined);
});

test("a refusal is not tried again, nor is a limit that lasts over five minutes", () => {
  for (const status of [400, 401, 403, 404, 422]) assert.equal(wait(status), undefined);
  assert.equal(wait(403, spent(301)), undefined);
});
