import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { load } from "js-yaml";
import { runInit } from "../../src/init/init.ts";
import { ROOT } from "../support/bundle.js";
import { runs } from "../support/mutation.js";
import { emptyProject, SPEC } from "../support/project.js";
import { CASES } from "./case.js";
import { gitInit, init, snippetFor } from "./run.js";

const MAPPING = "openapi-processor-mapping: v15\noptions:\n  package-name: shop\n";
const plugin = (artifactId, configuration) =>
  `<build><plugins><plugin><artifactId>${artifactId}</artifactId><configuration>${configuration}</configuration></plugin></plugins></build>`;
const hurdyGurdy = (spec) => plugin("hurdy-gurdy", `<rootPackage>shop</rootPackage><spec>${spec}</spec>`);
const pom = (body) => `<project>${body}</project>`;
const property = (name) => `\${${name}}`;

test("the workflow and the hook use the action's inputs and a hook that exists", async (t) => {
  const { output } = await init(t, { "shop/api.yaml": SPEC }, { folder: "shop", prepare: gitInit });
  const own = (name) => load(readFileSync(join(ROOT, name), "utf8"));
  const [checkout, action] = snippetFor(output, "workflows/specdrift.yml").jobs.check.steps;
  assert.equal(checkout.with["persist-credentials"], false);
  assert.deepEqual(action.with, { config: "shop/specdrift.yaml" });
  assert.ok("config" in own("action.yml").inputs);
  const [{ rev, hooks }] = snippetFor(output, ".pre-commit-config.yaml").repos;
  assert.deepEqual(hooks, [{ id: own(".pre-commit-hooks.yaml")[0].id, args: ["--config", "shop/specdrift.yaml"] }]);
  assert.equal(rev, `v${own("package.json").version}`);
  assert.equal(action.uses, `OWNER/specdrift@${rev}`);
});

test("a spec with no code beside it gets no generator", async (t) => {
  assert.deepEqual((await init(t, { "api.yaml": SPEC })).targets, { api: { generator: "none", spec: "api.yaml" } });
});

test("a part of a spec is no spec, although it names a version and has braces in its name", async (t) => {
  const files = {
    "api.yaml": `${SPEC}x-part: { $ref: "parts/books_{id}.yaml" }\n`,
    "parts/books_{id}.yaml": "openapi: 3.0.3\ncomponents: {}\n",
  };
  assert.deepEqual((await init(t, files)).targets, { api: { generator: "none", spec: "api.yaml" } });
});

test("paths are relative to the config, wherever it is", async (t) => {
  const { targets, output } = await init(t, { "api.yaml": SPEC, "App.java": "" }, { config: "tools/drift.yaml" });
  assert.deepEqual([targets.api.spec, targets.api.output], ["../api.yaml", "../src/generated/java"]);
  assert.match(output, / generate --config tools\/drift\.yaml\n/);
  assert.match(output, /Make src\/generated\/java a source folder/);
});

test("nothing is overwritten, under either name or through a link", async (t) => {
  for (const name of ["specdrift.yaml", "specdrift.yml"]) {
    const project = emptyProject(t, { "api.yaml": SPEC, [name]: "# mine\n" });
    const before = project.snapshot();
    const { status, stderr } = project.run("init");
    assert.equal(status, 2);
    assert.match(stderr, /overwrites nothing/);
    assert.deepEqual(project.snapshot(), before);
  }
  const { project, said } = await init(
    t,
    { "api.yaml": SPEC },
    { prepare: (it) => it.link("specdrift.yaml", "other") },
  );
  assert.match(said, /^error specdrift\.yaml:1 This file exists/m);
  assert.ok(!project.exists("other"));
});

test("with nothing to go on, or a config that cannot be written, there is an error", async (t) => {
  const empty = await init(t, {
    "pom.xml": pom(""),
    "a.yaml": "a: 1",
    "target/api.yaml": SPEC,
    "node_modules/a/api.yaml": SPEC,
  });
  assert.match(empty.said, /^error specdrift\.yaml:1 Found no generator/);
  assert.equal(empty.targets, undefined);
  assert.match(
    (await init(t, { "api.yaml": SPEC }, { config: "api.yaml/a.yaml" })).said,
    /^error api\.yaml\/a\.yaml:1/m,
  );
});

test("a property that is unknown, circular or endless is reported where it is used", async (t) => {
  const doubling = Array.from({ length: 60 }, (_, at) => `<p${at}>${property(`p${at + 1}`).repeat(2)}</p${at}>`).join(
    "",
  );
  const properties = `<properties><a>${property("b")}</a><b>${property("a")}</b>${doubling}<p60>x</p60></properties>`;
  for (const name of ["env.SPEC", "a", "p0"]) {
    const { said, targets, output } = await init(t, { "pom.xml": pom(`${properties}\n${hurdyGurdy(property(name))}`) });
    assert.match(said, /^warning pom\.xml:2 Only running the build would tell "spec".*\nerror .* nothing was written/);
    assert.equal(targets, undefined);
    assert.match(output, /#\s+rootPackage: shop/);
  }
});

test("a very long chain of properties gets an error that says so", async (t) => {
  const chain = Array.from({ length: 20_000 }, (_, at) => `<p${at}>${property(`p${at + 1}`)}</p${at}>`).join("");
  const { said } = await init(t, { "pom.xml": pom(`<properties>${chain}</properties>${hurdyGurdy(property("p0"))}`) });
  assert.match(said, /^error pom\.xml:1 .* a chain of more than 200 properties/);
});

test("a spec outside the project is not taken", async (t) => {
  const prepare = (project) => project.write({ "../api.yaml": SPEC });
  assert.match(
    (await init(t, { "pom.xml": pom(hurdyGurdy("../api.yaml")) }, { prepare })).said,
    /This project has no file/,
  );
});

test("a spec at a URL becomes the source of a committed copy", async (t) => {
  const { targets, output } = await init(t, { "pom.xml": pom(hurdyGurdy("http://127.0.0.1:1/a.json")) });
  assert.deepEqual([targets.api.spec, targets.api.source], ["src/main/openapi/api.json", "http://127.0.0.1:1/a.json"]);
  assert.match(output, /1\. Download a copy[^\n]*\n\n.* update\n/);
});

test("a team that switches keeps its classes, and is told what they lose", async (t) => {
  const spec = `openapi: 3.0.3
info: { title: a, version: a }
paths: { /a: { get: { operationId: a, responses: { 200: { description: a, content: { application/json: { schema: { $ref: "#/components/schemas/Price" } } } } } } } }
components: { schemas: { Price: { type: object, properties: { level: { type: integer, enum: [1, 2] }, tags: { type: object, properties: { a: { type: string } }, additionalProperties: true } } } } }
`;
  const processor = 'openapiProcessor { apiPath("api.yaml"); process("spring") { prop("packageName", "shop") } }';
  for (const build of [{ "pom.xml": pom(hurdyGurdy("api.yaml")) }, { "build.gradle.kts": processor }]) {
    const { project, output } = await init(t, { ...build, "api.yaml": spec });
    assert.match(project.read("specdrift.yaml"), /^ {6}exact: false # Keeps the original's classes/m);
    assert.match(output, /remove "exact: false".*losses remain:\n\n {4}api\.yaml:4 {2}\S/);
  }
});

test("a plugin that a parent gives to all its modules counts only where there is a spec", async (t) => {
  const child = pom("<parent><artifactId>top</artifactId></parent>");
  const { targets, said } = await init(t, {
    "pom.xml": pom(`<artifactId>top</artifactId><packaging>pom</packaging>${hurdyGurdy("api.yaml")}`),
    "shop/pom.xml": child,
    "shop/api.yaml": SPEC,
    "web/pom.xml": child,
  });
  assert.deepEqual([Object.keys(targets), said], [["shop"], ""]);
});

test("so does a block under subprojects", async (t) => {
  const { targets, said } = await init(t, {
    "settings.gradle": "",
    "build.gradle": `subprojects { hurdyGurdy { api { spec = file("api.yaml"); rootPackage = "com.$project.name" } } }`,
    "api.yaml": SPEC,
    "shop/build.gradle": "hurdyGurdy { api { javaDtoStyle = JavaDtoStyle.POJO } }",
    "shop/api.yaml": SPEC,
    "web/build.gradle": "",
  });
  assert.deepEqual([Object.keys(targets), said], [["shop"], ""]);
  assert.deepEqual(targets.shop.options, { rootPackage: "com.shop", javaDtoStyle: "pojo", exact: false });
});

test("settings count in any of a plugin's blocks, outside them, and under a condition", async (t) => {
  const run = 'process("spring") { prop("mapping", "mapping.yaml") }';
  for (const script of [
    `openapiProcessor { ${run} }\nopenapiProcessor { apiPath("a.yaml") }`,
    `openapiProcessor.apiPath("a.yaml")\nopenapiProcessor.${run}`,
    `openapiProcessor { apiPath("a.yaml"); if (ready) { ${run} } else { } }`,
  ]) {
    const files = { "build.gradle.kts": script, "a.yaml": SPEC, "b.yaml": SPEC, "mapping.yaml": MAPPING };
    const { targets, said } = await init(t, files);
    assert.deepEqual([Object.keys(targets), targets.a.mapping, said], [["a"], "mapping.yaml", ""], script);
  }
});

test("what a loop or an addition to a set decides is left for the user to fill in", async (t) => {
  const settings = 'rootPackage = "shop"; spec = file("api.yaml")';
  for (const [block, name] of [
    [`names.forEach { name -> create(name) { ${settings}; spec = file("$it.yaml") } }`, "spec"],
    [`create("api") { ${settings}; generate.add(Role.CLIENT) }`, "generate"],
  ]) {
    const { targets, said } = await init(t, { "build.gradle.kts": `hurdyGurdy { ${block} }`, "api.yaml": SPEC });
    assert.match(said, new RegExp(`^warning build.gradle.kts:1 Only running the build would tell "${name}"`));
    assert.equal(targets, undefined);
  }
});

test("a pom and a script that say the same give one target, and a step for each", async (t) => {
  const { targets, output } = await init(t, {
    "pom.xml": pom(hurdyGurdy("api.yaml")),
    "build.gradle": 'hurdyGurdy { api { spec = file("api.yaml"); rootPackage = "shop" } }',
    "api.yaml": SPEC,
  });
  assert.deepEqual(Object.keys(targets), ["api"]);
  assert.match(output, /<plugins> in pom\.xml[\s\S]*Add to the end of build\.gradle/);
});

test("a pom with Windows paths and an odd file name is read, and the name survives YAML", async (t) => {
  const text = `\r\n<?xml version="1.0"?>\r\n${pom(`<name>&copy;</name>${hurdyGurdy("api\\café #1: a&amp;b.yaml")}`)}`;
  const { targets } = await init(t, { "pom.xml": `\ufeff${text}`, "api/café #1: a&b.yaml": SPEC });
  assert.equal(Object.values(targets)[0].spec, "api/café #1: a&b.yaml");
});

test("an output in a build folder of another name is moved too", async (t) => {
  const { targets } = await init(t, {
    "build.gradle.kts": `layout.buildDirectory.set(file("made"))
      hurdyGurdy { "api" { spec = file("api.yaml"); rootPackage = "shop"; outputDir = file("made/api") } }`,
    "api.yaml": SPEC,
  });
  assert.equal(targets.api.output, "src/generated/java");
});

test("an output that git ignores is reported at the pattern, and an ignored spec is not found", async (t) => {
  const files = { "api.yaml": SPEC, "App.java": "", "tmp/copy.yaml": SPEC, ".gitignore": "tmp/\ngenerated/\n" };
  const { said, targets } = await init(t, files, { prepare: gitInit });
  assert.match(said, /^warning \.gitignore:2 "generated\/" makes git ignore src\/generated\/java/m);
  assert.deepEqual(Object.keys(targets), ["api"]);
});

test("a mapping beside a spec shows an earlier generator, so exact stays off", async (t) => {
  const build = 'plugins { id "io.micronaut.application" }\napply plugin: "company.openapi-processor"';
  const { targets, said } = await init(t, { "build.gradle": build, "a/openapi.yaml": SPEC, "a/mapping.yaml": MAPPING });
  assert.deepEqual(Object.values(targets), [
    {
      generator: "micronaut",
      spec: "a/openapi.yaml",
      mapping: "a/mapping.yaml",
      output: "src/generated/java",
      options: { exact: false },
    },
  ]);
  assert.match(said, /^warning build\.gradle:2 This build names a generator/);
});

test("no damage to a build file makes init throw", async (t) => {
  const project = emptyProject(t, { "api.yaml": SPEC });
  const builds = readdirSync(CASES, { recursive: true }).filter((path) =>
    /(?:pom\.xml|\.gradle(?:\.kts)?)$/.test(path),
  );
  const scrap = fc.constantFrom(
    "",
    "(",
    "{",
    "}",
    "[",
    '"',
    "'",
    "$",
    "=",
    ".",
    ":",
    "<",
    "\n",
    "{".repeat(5000),
    ".a".repeat(5000),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...builds), fc.nat(), fc.nat(30), scrap, async (path, place, length, inserted) => {
      const text = readFileSync(join(CASES, path), "utf8");
      const at = place % text.length;
      const name = path.endsWith(".xml") ? "pom.xml" : path.replace(/.*\.gradle/, "build.gradle");
      project.write({ [name]: text.slice(0, at) + inserted + text.slice(at + length) });
      const { diagnostics } = await runInit(project.root, {});
      assert.equal(project.exists("specdrift.yaml"), !diagnostics.some((it) => it.severity === "error"));
      for (const file of [name, "specdrift.yaml"]) rmSync(project.path(file), { force: true });
    }),
    runs(200),
  );
});
