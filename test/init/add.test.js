import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "js-yaml";
import { emptyProject, SPEC } from "../support/project.js";
import { init } from "./run.js";

const FILES = {
  "api.yaml": SPEC,
  "package.json": JSON.stringify({ scripts: { types: "openapi-typescript api.yaml -o api/types.ts" } }),
  Makefile: "models:\n\tdatamodel-codegen --input api.yaml --output api/models.py\n",
};
const TYPES = "{ generator: command, spec: api.yaml, run: [my, way], output: api/types.ts }";

test("the missing target is added, and every character of the file stays", (t) => {
  for (const [head, tail] of [
    [`# Ours\ntargets:\n    api:   ${TYPES}  # by hand\n`, "\n# The end\nx-note: 'a'\n"],
    [
      `targets:\r\n  api:\r\n    generator: command\r\n    spec: api.yaml\r\n    run: [a]\r\n    output: api/types.ts # here\r\n`,
      "",
    ],
    [`targets:\n  api: ${TYPES}`, ""],
  ]) {
    const project = emptyProject(t, { ...FILES, "specdrift.yaml": head + tail });
    assert.match(project.succeed("init --add").stdout, /^Added 1 target to specdrift\.yaml/);
    const text = project.read("specdrift.yaml");
    assert.ok(text.startsWith(head) && text.endsWith(tail), text);
    assert.deepEqual(
      Object.entries(load(text).targets).map(([name, it]) => [name, it.output]),
      [
        ["api", "api/types.ts"],
        ["api-2", "api/models.py"],
      ],
    );
    assert.match(project.succeed("init --add").stdout, /has every target/);
    assert.equal(project.read("specdrift.yaml"), text);
  }
});

test("a config without targets, or in braces, keeps its comments too", async (t) => {
  for (const text of ["# Ours\n", "# Ours\ntargets:\n", `# Ours\ntargets: { api: ${TYPES} }\n`]) {
    const { project, targets } = await init(t, { ...FILES, "specdrift.yaml": text }, { add: true });
    assert.equal(Object.keys(targets).length, 2);
    assert.match(project.read("specdrift.yaml"), /^# Ours\n/);
  }
});

test("a built-in target whose output was moved is not added again", async (t) => {
  const config = "targets:\n  mine: { generator: hurdy-gurdy, spec: api.yaml, output: elsewhere }\n";
  for (const build of ["", 'hurdyGurdy { api { spec = file("api.yaml"); rootPackage = "shop" } }']) {
    const { project } = await init(
      t,
      { "api.yaml": SPEC, "build.gradle": build, "specdrift.yaml": config },
      { add: true },
    );
    assert.equal(project.read("specdrift.yaml"), config);
  }
});

test("a config that cannot be read is left as it is", (t) => {
  for (const text of ["targets:\n  a: [\n", "targets: [a]\n", "targets: *a\n", Buffer.from([0x23, 0xe9])]) {
    const project = emptyProject(t, { ...FILES, "specdrift.yaml": text });
    const before = project.snapshot();
    const { status, stderr } = project.run("init --add");
    assert.equal(status, 2);
    assert.match(stderr, /^specdrift\.yaml:\d+:\d+: error: /);
    assert.deepEqual(project.snapshot(), before);
  }
});
