import assert from "node:assert/strict";
import { test } from "node:test";
import { idleServer } from "../support/idle-server.js";
import { CONFIG, committedProject, emptyProject, PET, SPEC, SPEC_WITH_AGE } from "../support/project.js";

const WITH_MAPPING = CONFIG.replace("output", "mapping: mapping.yaml, output");

const BROKEN = {
  "a spec that is no YAML": [{ "api.yaml": SPEC.replace("[pet]", "[pet]]") }, /^api.yaml:6:\d+: error: Invalid YAML/],
  "a $ref to nothing": [
    { "api.yaml": SPEC.replace("schemas/Owner", "schemas/Ownr") },
    /^api.yaml:20:24: error: .*Did you mean "Owner"/,
  ],
  "a missing spec": [
    { "specdrift.yaml": CONFIG.replace("api.yaml", "apy.yaml") },
    /^specdrift.yaml:2:17: error: There is no file apy.yaml/,
  ],
  "a malformed mapping": [
    { "specdrift.yaml": WITH_MAPPING, "mapping.yaml": "map:\n  types:\n    - type: array =>\n" },
    /^mapping.yaml:3:\d+: error: /m,
  ],
  "a mistyped key": [
    { "specdrift.yaml": CONFIG.replace("options", "optoins") },
    /^specdrift.yaml:2:40: error: .*Did you mean "options"/,
  ],
  "an error in another target": [
    {
      "api.yaml": SPEC_WITH_AGE,
      "old.yaml": "swagger: '1.2'",
      "specdrift.yaml": `${CONFIG}  old: { spec: old.yaml, output: old, options: { package-name: old } }`,
    },
    /^old.yaml:1:10: error: The Swagger version/,
  ],
};

for (const [name, [files, message]] of Object.entries(BROKEN)) {
  test(`${name} exits 2 with its place, and changes no file`, (t) => {
    const project = committedProject(t);
    project.write(files);
    const before = project.snapshot();
    for (const command of ["check", "generate", "hook"]) {
      const { status, stdout, stderr } = project.run(command);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    }
    assert.deepEqual(project.snapshot(), before);
  });
}

test("mistakes on the command line are named, with the likely word", (t) => {
  const project = emptyProject(t, { "api.yaml": SPEC, "specdrift.yaml": CONFIG });
  for (const [words, message] of [
    ["chek", /Did you mean "check"/],
    ["check --ouptut x", /^specdrift: error: Unknown flag --ouptut. Did you mean --output\? \[invalid-argument\]\n$/],
    ["hook --staged", /Did you mean --stage\?/],
    ["check --spec", /--spec needs a value/],
    ["check --spec api.yaml", /needs both --spec and --output/],
    ["check --target pest", /Did you mean "pets"/],
    ["check --compare token", /Did you mean "tokens"/],
    ["check --spec api.yaml --output x --generator sprung", /Did you mean "spring"/],
    ["check --spec api.yaml --output x --option javadoc", /Write KEY=VALUE/],
    ["check --fail-on-breaking", /Add --base/],
    ["check --staged", /not in a git repository/],
  ]) {
    const { status, stderr } = project.run(words);
    assert.equal(status, 2, words);
    assert.match(stderr, message);
  }
  assert.deepEqual(Object.keys(project.json("check --nope").diagnostics[0]), [
    "severity",
    "code",
    "file",
    "line",
    "column",
    "message",
  ]);
});

test("--help and --version answer without a project, and no command is an error", (t) => {
  const project = emptyProject(t);
  assert.match(project.succeed("--help").stdout, /Commands:\n {2}check/);
  assert.doesNotMatch(project.succeed("hook --help").stdout, /--watch/);
  assert.match(project.succeed("--version").stdout, /^\d+\.\d+\.\d+\n$/);
  assert.equal(project.run([]).status, 2);
  assert.match(project.run("check").stderr, /specdrift init/);
});

test("without arguments, any input means the action, and the other inputs have their defaults", async (t) => {
  const project = committedProject(t);
  project.remove(PET);
  const { status, stdout } = project.run([], { env: { INPUT_TARGET: "pets", GITHUB_API_URL: await idleServer(t) } });
  assert.equal(status, 1);
  assert.match(stdout, /^::error .*Pet.java/m);
});

test("arguments mean the command line, even with an action's environment", async (t) => {
  const env = { GITHUB_ACTIONS: "true", "INPUT_ON-DRIFT": "commit", GITHUB_API_URL: await idleServer(t) };
  assert.match(committedProject(t).succeed("check", { env }).stdout, /^In sync/);
});

for (const version of ["3.0.3", "3.1.0"]) {
  test(`validation of ${version} accepts shared parameters and described server variables`, (t) => {
    const references = (...names) => names.map((name) => `{ $ref: "#/components/parameters/${name}" }`).join(", ");
    const spec = (parameters) =>
      `${SPEC.replace("3.0.3", version).replace("tags:", `parameters: [${parameters}]\n      tags:`)}  parameters:
    page: { name: page, in: query, schema: { type: integer } }
    size: { name: size, in: query, schema: { type: integer } }
servers: [{ url: "https://{host}", variables: { host: { default: example.com, description: The host } } }]
`;
    const project = committedProject(t, { "api.yaml": spec(references("page", "size")) });
    assert.equal(project.succeed("check --validate error").stderr, "");
    if (version !== "3.0.3") return;
    project.write({ "api.yaml": spec(references("page", "page")) });
    assert.match(project.run("check --validate error").stderr, /^api.yaml:6:7: error: .*duplicate items/);
  });
}

test("validation is off unless asked for, and gives places in every file", (t) => {
  const project = committedProject(t, {
    "api.yaml": SPEC.replace("#/components/schemas/Owner", "owner.yaml"),
    "owner.yaml": "type: object\nproperties:\n  phone: { type: string, maxLength: -3 }\n",
  });
  assert.deepEqual(project.json("check").diagnostics, []);
  const { status, diagnostics } = project.json("check --validate warn");
  assert.deepEqual(
    [status, ...diagnostics.map((it) => `${it.severity} ${it.file}:${it.line}:${it.column}`)],
    [0, "warning owner.yaml:3:26"],
  );
  assert.equal(project.run("check --validate error").status, 2);
  project.edit("api.yaml", "3.0.3", "3.2.0");
  assert.match(project.succeed("check --validate error").stderr, /note: OpenAPI 3.2.0 is not validated/);
});

test("a misspelt key gets one warning under validation, and stays an error where that is asked for", (t) => {
  const project = committedProject(t);
  project.edit("api.yaml", "phone: { type: string }", "phone: { type: string, maxLenght: 3 }");
  const codes = (level) => project.json(`check --validate ${level}`).diagnostics.map((it) => it.code);
  assert.deepEqual(codes("warn"), ["unknown-key"]);
  assert.deepEqual(codes("error"), ["unknown-key", "schema-violation"]);
});
