import assert from "node:assert/strict";
import { test } from "node:test";
import { expectedFiles, goldenTargets } from "../golden/projects.js";
import { openJvm } from "./support/jvm.js";

const jvm = openJvm();

for (const target of goldenTargets()) {
  test(`the expected files compile: ${target.title}`, async () => {
    const files = expectedFiles(target);
    assert.ok(Object.keys(files).some((path) => /\.(java|kt)$/.test(path)));
    assert.deepEqual((await jvm.compile(files)).errors, []);
  });
}
