import assert from "node:assert/strict";
import { generateScore } from "../../celesta/scores.js";
import { apiDifference } from "../support/jvm.js";
import { compile } from "./plugin.js";

export async function apiOf(sources) {
  const { errors, api } = await compile(sources, { describe: true });
  assert.deepEqual(errors, []);
  return api;
}

export async function ourSources(score, options) {
  const { errors, files } = await generateScore(score, options);
  assert.deepEqual(errors, []);
  return files;
}

export async function assertSameApi(theirs, ours) {
  assert.deepEqual(Object.keys(ours).sort(), Object.keys(theirs).sort());
  const expected = await apiOf(theirs);
  assert.ok(expected.length > 0);
  assert.deepEqual(apiDifference(expected, await apiOf(ours)), { missing: [], extra: [] });
}
