import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import module from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { BUNDLE } from "../support/bundle.js";
import { CONFIG, ENVIRONMENT, SPEC } from "../support/project.js";

const skip = !module.getCompileCacheDir && "Node has had a compile cache since 22.8";

function project(t) {
  const cwd = mkdtempSync(join(tmpdir(), "specdrift-code-cache-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "specdrift.yaml"), CONFIG);
  // A spec of this size tunes V8, which has to be undone before the cache is written.
  writeFileSync(join(cwd, "api.yaml"), `${SPEC}# ${"-".repeat(40_000)}\n`);
  const run = (word, more) => {
    const env = { ...ENVIRONMENT, NODE_COMPILE_CACHE: join(cwd, "cache"), ...more };
    return spawnSync(process.execPath, [BUNDLE, word], { cwd, env }).status;
  };
  const caches = () =>
    readdirSync(cwd, { recursive: true })
      .filter((path) => /^cache.*specdrift-/.test(path))
      .map((path) => join(cwd, path));
  return { cwd, run, caches };
}

test("the compiled code of one run serves the next, which does not write it again", { skip }, (t) => {
  const { run, caches } = project(t);
  assert.equal(run("check"), 1);
  const [file] = caches();
  const { ino } = statSync(file);
  assert.equal(run("check"), 1);
  assert.deepEqual(caches(), [file]);
  assert.equal(statSync(file).ino, ino);
});

test("a cache that V8 refuses is replaced", { skip }, (t) => {
  const { run, caches } = project(t);
  run("check");
  writeFileSync(caches()[0], "no code");
  assert.equal(run("check"), 1);
  assert.ok(statSync(caches()[0]).size > 1000);
});

test("no code is kept of a run that fails, or where Node's cache is turned off", { skip }, (t) => {
  const { cwd, run, caches } = project(t);
  assert.equal(run("check", { NODE_DISABLE_COMPILE_CACHE: "1" }), 1);
  writeFileSync(join(cwd, "api.yaml"), "{");
  assert.equal(run("check"), 2);
  assert.deepEqual(caches(), []);
});
