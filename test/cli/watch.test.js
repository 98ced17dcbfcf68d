import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { BUNDLE } from "../support/bundle.js";
import { committedProject, ENVIRONMENT, PET, SPEC, SPEC_WITH_AGE } from "../support/project.js";

test("--watch follows the inputs, through an error and into a new file", async (t) => {
  const project = committedProject(t);
  const child = spawn(process.execPath, [BUNDLE, "generate", "--watch"], { cwd: project.root, env: ENVIRONMENT });
  t.after(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  const until = async (pattern) => {
    for (let tries = 0; tries < 1200 && !pattern.test(output); tries++) await sleep(50);
    assert.match(output, pattern);
    output = "";
  };

  await until(/Watching/);
  project.write({ "api.yaml": SPEC_WITH_AGE });
  await until(/Generated:/);
  assert.match(project.read(PET), /getAge/);
  project.write({ "api.yaml": SPEC.replace("#/components/schemas/Owner", "Keeper.yaml") });
  await until(/There is no file Keeper.yaml/);
  project.write({ "Keeper.yaml": "type: object" });
  await until(/Generated:/);
  assert.match(project.read(PET), /Keeper getOwner/);
});
