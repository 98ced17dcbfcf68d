import assert from "node:assert/strict";
import { test } from "node:test";
import { projectOf } from "../../init/case.js";
import { buildWithMaven } from "../support/maven.js";

const OLD_PLUGIN = /<plugin>\s*<groupId>(?:io\.openapiprocessor|ru\.curs)[\s\S]*?<\/plugin>/;

/** Follows the steps that init prints, and compiles. */
function adopt(project) {
  const [snippet] = /<plugin>[\s\S]*<\/plugin>/.exec(project.succeed("init").stdout);
  project.succeed("generate");
  project.edit("pom.xml", OLD_PLUGIN, () => snippet);
  assert.doesNotMatch(project.read("pom.xml"), /openapi-processor|hurdy-gurdy/);
  buildWithMaven(project.root, ["compile"]);
  project.succeed("check");
}

test("after init, a project builds without openapi-processor's plugin", (t) => {
  const project = projectOf(t, "maven-processor");
  project.edit("src/api/mapping.yaml", /$/, "  base-path:\n    server-url: true\n");
  project.edit("src/api/openapi.yaml", /$/, "servers:\n  - url: /shop\n");
  adopt(project);
  assert.ok(project.exists("target/classes/com/example/shop/PetController.class"));
  assert.ok(project.exists("target/classes/com/example/shop/model/Pet.class"));
  assert.match(project.read("target/classes/api.properties"), /\/shop/);
});

test("after init, a project builds without hurdy-gurdy's plugin", (t) => {
  const project = projectOf(t, "maven-hurdy-gurdy");
  adopt(project);
  for (const name of ["Pets", "dto/Pet", "controller/PetClient"]) {
    assert.ok(project.exists(`target/classes/com/example/shop/${name}.class`), name);
  }
});
