// A gate passes only what it has judged, and a team can accept a break.
import assert from "node:assert/strict";
import { test } from "node:test";
import { codes, MARK, TOOL, teamProject } from "../command/team-project.js";
import { CONFIG, committedProject, emptyProject, SPEC, SPEC_WITHOUT_OWNER } from "../support/project.js";

const WITHOUT_PATH = SPEC.replace("/pets:", "/animals:");
const BOTH = "check --base HEAD --fail-on-wire-break --fail-on-breaking";
const COPY = 'write("gen/a.ts", MARK + read("api.yaml"));';

/** Runs the command that a failed gate prints, which is refused until it has a reason. */
function acceptAsAdvised(project, output, options) {
  const [, words] = / (accept .*)/.exec(output);
  assert.match(project.run(words, options).stderr, /Replace TEXT with the reason/);
  return project.succeed(words.replace(/--reason \S+/, "--reason agreed"), options);
}

test("accept records the breaks of both gates, and excuses no other change", (t) => {
  const project = committedProject(t, { "specdrift.yaml": `# Ours\n${CONFIG}` });
  const broken = SPEC_WITHOUT_OWNER.replace("/pets:", "/animals:");
  project.write({ "api.yaml": broken });
  project.succeed("generate");
  const failed = project.run(BOTH);
  assert.equal(failed.status, 1);
  acceptAsAdvised(project, failed.stdout);
  assert.match(project.read("specdrift.yaml"), /^# Ours\n[\s\S]*GET \/pets[\s\S]*reason: "agreed"/);
  project.write({ "api.yaml": `# A moved line\n${broken}` });
  const { status, wire, changes } = project.json(BOTH);
  assert.deepEqual([status, wire[0].verdict, wire[0].accepted], [0, "breaking", "agreed"]);
  assert.ok(changes.filter((it) => it.breaking).every((it) => it.accepted === "agreed"));
  project.edit("api.yaml", "name: { type: string }", "name: { type: integer }");
  project.succeed("generate");
  assert.equal(project.run(BOTH).status, 1);
});

test("accept serves diff and a command without a config, and takes only the ids that it is given", (t) => {
  const project = teamProject(t, { hasConfig: false, script: COPY, files: { "api.yaml": SPEC } });
  const options = { env: project.env };
  project.write({ "api.yaml": WITHOUT_PATH.replace("getPet", "findPet") });
  project.report(`generate ${TOOL}`);
  acceptAsAdvised(project, project.run("diff --base HEAD api.yaml").stdout);
  project.succeed("diff --base HEAD api.yaml");
  project.succeed(`check --base HEAD --fail-on-wire-break ${TOOL}`, options);
  const failed = project.run(`${BOTH} ${TOOL}`, options);
  assert.equal(failed.status, 1);
  acceptAsAdvised(project, failed.stdout, options);
  project.succeed(`${BOTH} ${TOOL}`, options);
  const before = project.read("specdrift.yaml");
  assert.match(
    project.run("accept --base HEAD --reason why 0000aaaa").stderr,
    /No break since HEAD has the id "0000aaaa"/,
  );
  assert.match(project.run("accept --base HEAD").stderr, /needs a base and a reason/);
  assert.equal(project.read("specdrift.yaml"), before);
});

test("check obeys allow, forbid and unstable, and refuses a change's code under silence", (t) => {
  const project = committedProject(t, { "specdrift.yaml": "targets:\n  api: { generator: none, spec: api.yaml }\n" });
  const statusWith = (spec, more) => {
    project.write({
      "api.yaml": spec,
      "specdrift.yaml": `targets:\n  api: { generator: none, spec: api.yaml }\n${more}\n`,
    });
    return project.run("check --base HEAD --fail-on-wire-break").status;
  };
  assert.equal(statusWith(WITHOUT_PATH, ""), 1);
  assert.equal(statusWith(WITHOUT_PATH, "breaks: { allow: [operation-removed] }"), 0);
  assert.equal(statusWith(WITHOUT_PATH, 'breaks: { unstable: ["tag:pet"] }'), 0);
  assert.equal(statusWith(SPEC_WITHOUT_OWNER, ""), 0);
  assert.equal(statusWith(SPEC_WITHOUT_OWNER, "breaks: { forbid: [response-property-removed] }"), 1);
  assert.equal(statusWith(SPEC, "breaks: { allow: [operation-gone] }"), 2);
  assert.equal(statusWith(SPEC, "  b: { generator: none, spec: api.yaml, silence: [operation-removed] }"), 2);
});

test("a gate fails on a spec from a package, and where there is no spec to judge", (t) => {
  const files = { ".gitignore": "node_modules\n", "node_modules/pets/api.yaml": SPEC };
  const fromPackage = teamProject(t, { keys: { spec: "node_modules/pets/api.yaml" }, files });
  assert.deepEqual([fromPackage.report("check --base HEAD").status, fromPackage.report(BOTH).status], [0, 2]);
  assert.match(fromPackage.report(BOTH).diagnostics[0].message, /Commit a copy/);
  const withoutSpec = teamProject(t);
  assert.deepEqual(withoutSpec.report("check --base HEAD").diagnostics, []);
  assert.match(withoutSpec.report(BOTH).diagnostics[0].message, /No target has an OpenAPI spec/);
});

test("a break in a file whose name has braces is found, and is listed once for a spec and its bundle", (t) => {
  const item = (type) =>
    `get:\n  parameters: [{ name: id, in: path, required: true, schema: { type: ${type} } }]\n  responses: { "204": { description: Done } }\n`;
  const spec =
    'openapi: 3.0.3\ninfo: { title: Books, version: "1" }\npaths:\n  /books/{id}:\n    $ref: paths/books_{id}.yaml\n';
  const script =
    'write("gen/bundle.yaml", read("api.yaml").replace(/ +\\$ref: (.*)\\n/, (_, file) => read(file).replace(/^(?=.)/gm, "    ")));';
  for (const keys of [{ spec: "api.yaml" }, { spec: undefined }]) {
    const project = teamProject(t, {
      script,
      keys,
      files: { "api.yaml": spec, "paths/books_{id}.yaml": item("string") },
    });
    project.write({ "paths/books_{id}.yaml": item("integer") });
    project.report("generate");
    const { status, wire } = project.report("check --base HEAD --fail-on-wire-break");
    assert.deepEqual([status, wire.map((it) => it.file)], [1, ["paths/books_{id}.yaml"]]);
  }
});

test("a change is not blamed for a break that the base had not yet exported", (t) => {
  const project = teamProject(t, {
    hasConfig: false,
    script: 'write("api.yaml", read("app.txt"));',
    files: { "app.txt": SPEC },
  });
  project.write({ "app.txt": WITHOUT_PATH });
  project.commit();
  project.report(`generate ${TOOL}`);
  const { status, wire } = project.report(`${BOTH} ${TOOL}`);
  assert.deepEqual([status, wire], [0, []]);
});

test("a spec that a command no longer reads, and that is gone, is a break", (t) => {
  const script = 'write("gen/a.ts", fs.readdirSync("specs").map((name) => read("specs/" + name)).join());';
  const project = teamProject(t, {
    hasConfig: false,
    script,
    files: { "specs/a.yaml": SPEC, "specs/b.yaml": WITHOUT_PATH },
  });
  project.remove("specs/b.yaml");
  project.report(`generate ${TOOL}`);
  assert.deepEqual(
    project.report(`${BOTH} ${TOOL}`).wire.map((it) => it.operations),
    [["GET /animals"]],
  );
});

test("a further OAuth scope breaks old clients", (t) => {
  const withScopes = (
    scopes,
  ) => `${SPEC.replace("paths:", `security: [{ auth: [${scopes}] }]\npaths:`)}  securitySchemes:
    auth: { type: oauth2, flows: { implicit: { authorizationUrl: "https://example.com", scopes: { read: "", write: "" } } } }\n`;
  const project = emptyProject(t, { "old.yaml": withScopes("read"), "new.yaml": withScopes("read, write") });
  assert.deepEqual(
    [project.run("diff old.yaml new.yaml").status, project.run("diff new.yaml old.yaml").status],
    [1, 0],
  );
});

test("a changed script in package.json is no new version of the generator, and a changed range is", (t) => {
  const manifest = (word, range) =>
    JSON.stringify({ scripts: { generate: `node tool.cjs ${word}` }, devDependencies: { acme: range } });
  const project = teamProject(t, {
    script: 'write("gen/a.ts", MARK + read("package.json"));',
    files: { "package.json": manifest("one", "^1") },
  });
  const causeWith = (...parts) => {
    project.write({ "package.json": manifest(...parts) });
    return project.report("check --base HEAD").targets[0].files[0].cause;
  };
  assert.deepEqual([causeWith("two", "^1"), causeWith("one", "^2")], ["inputs", "generator"]);
});

test("drift from a new version of the generator has that as its cause", (t) => {
  const project = teamProject(t, {
    script: `write("gen/a.ts", MARK.replace("1.2.0", process.env.VERSION ?? "1.2.0"));`,
  });
  const report = project.report("check --base HEAD", { VERSION: "1.3.0" });
  assert.deepEqual(
    [report.targets[0].files[0].cause, codes(report), project.read("gen/a.ts")],
    ["generator", ["other-tool-version"], MARK],
  );
});
