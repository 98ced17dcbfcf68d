import assert from "node:assert/strict";
import { test } from "node:test";
import { BUNDLE } from "../support/bundle.js";
import { CONFIG, committedProject, SPEC } from "../support/project.js";

/** A text that only the code of each feature has. */
const MARKS = {
  "the full YAML parser": "deficient indentation",
  "Swagger 2.0": '"basic"',
  shapes: "unmentioned",
  "the repair": "unwritable-file",
  "the index": "cat-file",
  "the wire's comparison": "base-path-changed",
  Micronaut: "io.micronaut",
};

const PROBE = `const fs = require("node:fs");
const read = fs.readFileSync;
let code = "";
fs.readFileSync = (path, ...rest) => {
  const content = read(path, ...rest);
  if (String(path).endsWith(".js")) code += content;
  return content;
};
process.on("exit", () => fs.writeFileSync("../loaded.txt", code));`;

function featuresLoadedBy(project, words) {
  project.write({ "../probe.cjs": PROBE });
  project.spawn(process.execPath, ["--require", "../probe.cjs", BUNDLE, ...words.split(" "), "--no-cache"]);
  const code = project.read("../loaded.txt");
  return Object.keys(MARKS).filter((name) => code.includes(MARKS[name]));
}

test("a plain check loads no code of a feature that it does not use", (t) => {
  assert.deepEqual(featuresLoadedBy(committedProject(t), "check"), []);
});

test("a target without a generator loads the wire's comparison only with a base", (t) => {
  const project = committedProject(t, { "specdrift.yaml": "targets:\n  api: { generator: none, spec: api.yaml }\n" });
  project.edit("api.yaml", "/pets", "/animals");
  const loads = (words) => featuresLoadedBy(project, words).includes("the wire's comparison");
  assert.deepEqual([loads("check"), loads("check --base HEAD")], [false, true]);
});

for (const [feature, words, files] of [
  ["the full YAML parser", "check", { "api.yaml": `${SPEC}x-anchored: &a 1\n` }],
  ["Swagger 2.0", "check", { "api.yaml": 'swagger: "2.0"\npaths: {}\n' }],
  ["shapes", "check", { "specdrift.yaml": CONFIG.replace("shop", "shop, exact: true") }],
  ["the repair", "generate", {}],
  ["the index", "check --staged", {}],
  ["the wire's comparison", "check --base HEAD", { "api.yaml": SPEC.replace("/pets", "/animals") }],
  ["Micronaut", "check", { "specdrift.yaml": CONFIG.replace("spec:", "generator: micronaut, spec:") }],
]) {
  test(`a run that needs ${feature} loads it`, (t) => {
    const project = committedProject(t);
    project.write(files);
    assert.ok(featuresLoadedBy(project, words).includes(feature));
  });
}
