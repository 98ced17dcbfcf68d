import assert from "node:assert/strict";
import { test } from "node:test";
import { emptyProject, SPEC, SPEC_WITHOUT_OWNER } from "../../support/project.js";
import { classPathOf, SHORT_RUN } from "../support/maven.js";

const MODELS = "gen/src/main/java/org/openapitools/model";

test("the real openapi-generator is in sync on a second run, and drifts when the spec changes", (t) => {
  const [jar] = classPathOf(import.meta.dirname);
  const target = {
    generator: "command",
    spec: "api.yaml",
    output: "gen",
    run: [
      "java",
      ...SHORT_RUN,
      "-jar",
      jar,
      ..."generate -g spring -i {spec} -o {output} -p interfaceOnly=true".split(" "),
    ],
    ignore: [".openapi-generator/**", ".openapi-generator-ignore", "pom.xml", "README.md"],
    "ignore-lines": ["^@Generated\\("],
    "owns-output": true,
  };
  const project = emptyProject(t, {
    "api.yaml": SPEC,
    "specdrift.yaml": JSON.stringify({ targets: { pets: target } }),
  });

  project.succeed("generate");
  assert.match(project.read(`${MODELS}/Pet.java`), /^@Generated\(.*date = "\d{4}/m);
  assert.ok(!project.exists("gen/pom.xml"));
  project.succeed("check");

  project.write({ "api.yaml": SPEC_WITHOUT_OWNER });
  const { status, files } = project.json("check");
  assert.equal(status, 1);
  assert.deepEqual([files[`${MODELS}/Owner.java`], files[`${MODELS}/Pet.java`]], ["stale", "changed"]);
});
