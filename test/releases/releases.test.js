/** Each folder here is a project as that release generated it. Never regenerate one. */
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { parse, stringify } from "yaml";
import { emptyProject } from "../support/project.js";

/** A target that had `exact` gains `equals`, the list of its libraries, and the classes that read JSON without a loss. */
const EXACT = [
  "exact/parcels/api/ParcelApi.java",
  "exact/parcels/model/Parcel.java",
  ...["Json", "JsonBodies", "SpringMvc", "SpringSupport", "package-info"].map(
    (name) => `exact/parcels/support/${name}.java`,
  ),
];

/** By release, the files that a later one corrects. The changelog must list the correction of each. */
const CORRECTED = { "0.1.0": EXACT, "0.2.0": EXACT };

/** The changelog's step for the defaults of the built-in generators, which were those of their originals. */
function keepFormerDefaults(project) {
  const config = parse(project.read("specdrift.yaml"));
  for (const target of Object.values(config.targets)) {
    if (["celesta", "command", "none"].includes(target.generator)) continue;
    const validation = target.generator === "hurdy-gurdy" ? "beanValidation" : "bean-validation";
    const former = target.options?.exact ? { integers: "int", [validation]: false } : { exact: false };
    target.options = { ...former, ...target.options };
  }
  project.write({ "specdrift.yaml": stringify(config) });
}

const releases = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());

for (const { name } of releases) {
  test(`a project that ${name} generated is in sync, and a repair rewrites only what was corrected`, (t) => {
    const project = emptyProject(t);
    cpSync(join(import.meta.dirname, name), project.root, { recursive: true });
    keepFormerDefaults(project);
    project.git("init", "--quiet");
    project.commit();
    const corrected = CORRECTED[name];
    for (const command of ["check", "check --staged", "generate"]) {
      const { status, files, targets } = project.json(command);
      assert.deepEqual(Object.keys(files).sort(), corrected, command);
      assert.equal(status, command === "generate" || corrected.length === 0 ? 0 : 1);
      assert.equal(targets.length, project.read("specdrift.yaml").match(/^ {2}\w+:/gm).length);
    }
    assert.deepEqual(project.git("status", "--short").match(/(?<=^...).+/gm) ?? [], corrected);
  });
}
