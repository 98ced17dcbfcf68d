import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { API, CONFIG, OWNER, PET, SPEC, SPEC_WITH_AGE, SPEC_WITHOUT_OWNER } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const nightly = (event) => ({ ...event, name: "schedule", payload: {} });

test("sources in sync pass, with no annotation and no request", async (t) => {
  const { push, run } = await hostedProject(t);
  const result = await run(push({ "README.md": "Hello" }), { validate: "" });
  assertEnded(result, 0);
  assert.deepEqual([result.outputs.drift, result.outputs.files, result.outputs.patch], ["false", "[]", ""]);
  assert.deepEqual([result.annotations, result.requests], [[], []]);
  assert.match(result.summary, /in sync/);
});

test("drift fails with annotations, a summary, the outputs, and a patch that repairs it", async (t) => {
  const { push, run, gitIn, project } = await hostedProject(t);
  const result = await run(nightly(push({ "api.yaml": SPEC_WITHOUT_OWNER }, { change: (it) => it.remove(API) })));
  assertEnded(result, 1);
  assert.equal(result.outputs.drift, "true");
  assert.deepEqual(JSON.parse(result.outputs.files), [API, OWNER, PET]);
  assert.deepEqual(
    result.annotations.map((it) => it.file),
    [undefined, API, OWNER, PET],
  );
  assert.match(result.errors, /1 changed, 1 missing, 1 stale[\s\S]*specdrift generate/);
  assert.match(project.read(PET).split("\n")[result.annotations[3].line - 1], /owner/i);
  assert.match(result.log, /^-.*Owner owner/m);
  assert.match(result.summary, /\| `src\/shop\/model\/Owner.java` \| stale \|[\s\S]*<details>[\s\S]*^-.*Owner owner/m);
  assert.equal(JSON.parse(readFileSync(result.outputs.report, "utf8")).targets[0].files.length, 3);

  assert.equal(gitIn(result.workspace, "status", "--porcelain"), "");
  gitIn(result.workspace, "apply", result.outputs.patch);
  assertEnded(await run(nightly(push({})), {}, result), 0);
});

test("warn reports drift and passes", async (t) => {
  const { push, run } = await hostedProject(t);
  const result = await run(push({ "api.yaml": SPEC_WITH_AGE }), { "on-drift": "warn" });
  assertEnded(result, 0);
  assert.equal(result.outputs.drift, "true");
  assert.deepEqual(new Set(result.annotations.map((it) => it.level)), new Set(["warning"]));
});

test("a broken spec is an error at its line, and nothing is written", async (t) => {
  const { push, run } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC.replace("schemas/Owner", "schemas/Nobody") });
  const result = await run(event, { "on-drift": "pull-request" });
  assertEnded(result, 2);
  assert.deepEqual([result.annotations[0].file, result.annotations[0].line], ["api.yaml", "20"]);
  assert.match(result.summary, /the check failed[\s\S]*api.yaml:20/);
  assert.doesNotMatch(result.log, /In sync/);
  assert.deepEqual(result.requests, []);
});

test("every wrong input is reported in one run", async (t) => {
  const { push, run } = await hostedProject(t);
  const result = await run(push({}), { "on-drift": "pullrequest", draft: "maybe", branch: "a..b" });
  assertEnded(result, 2);
  assert.match(result.errors, /"on-drift".*Did you mean "pull-request"\?\n.*"draft".*\n.*"branch"/);
});

test("a missing working directory is an error", async (t) => {
  const { push, run } = await hostedProject(t);
  const result = await run(push({}), { "working-directory": "nowhere" });
  assertEnded(result, 2);
  assert.match(result.errors, /nowhere/);
});

test("the spec is validated with warnings by default, and with errors on request", async (t) => {
  const { push, run } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC.replace(', version: "1"', "") });
  const lenient = await run(event, { validate: "" });
  assertEnded(lenient, 0);
  assert.match(lenient.warnings, /version/);
  assertEnded(await run(event, { validate: "error" }, lenient), 2);
});

test("inputs can describe a target in a working directory, with paths reported from the root", async (t) => {
  const { push, run } = await hostedProject(t, { "service/api.yaml": SPEC });
  const target = { spec: "api.yaml", output: "gen", option: "package-name=a.b\n", options: "model-name-suffix=Dto" };
  const result = await run(push({}), { "working-directory": "service", ...target });
  assertEnded(result, 1);
  assert.ok(JSON.parse(result.outputs.files).includes("service/gen/a/b/model/PetDto.java"));
  assert.match(
    result.errors,
    /cd service && specdrift generate --spec api.yaml --output gen --option package-name=a.b/,
  );
});

test("config and target choose what is checked", async (t) => {
  const config = `${CONFIG}  other: { spec: api.yaml, output: other, options: { package-name: other } }\n`;
  const { push, run } = await hostedProject(t, { "both.yaml": config });
  const event = push({});
  assertEnded(await run(event, { config: "both.yaml", target: "pets" }), 0);
  assertEnded(await run(event, { config: "both.yaml", target: "pets, other" }), 1);
});

test("CRLF in the checkout is no drift, and output that git ignores does not pass", async (t) => {
  const { push, run, checkOut } = await hostedProject(t);
  const event = push({});
  const workspace = checkOut(event.sha, { config: [["core.autocrlf", "true"]] });
  assert.match(readFileSync(join(workspace, PET), "utf8"), /\r\n/);
  assertEnded(await run(event, {}, { workspace }), 0);

  const hidden = await run(push({ ".gitignore": "src/\n" }, { change: (it) => it.remove("src") }), {
    "on-drift": "commit",
  });
  assertEnded(hidden, 2);
  assert.ok(hidden.annotations.some((it) => it.file === ".gitignore"));
});

test("a checkout with no .git is checked, with a warning about the base", async (t) => {
  const { push, run, checkOut } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC_WITH_AGE });
  const workspace = checkOut(event.sha);
  rmSync(join(workspace, ".git"), { recursive: true });
  const result = await run(event, {}, { workspace, env: { PATH: "" } });
  assertEnded(result, 1);
  assert.match(result.warnings, /Causes and API changes are unknown.*no `.git`/);
});

test("a checkout that git takes for another user's is read all the same", async (t) => {
  const { push, run } = await hostedProject(t);
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };
  const result = await run(push({ "api.yaml": SPEC_WITH_AGE }), { "on-drift": "commit" }, { env });
  assertEnded(result, 0, "committed");
  assert.match(result.summary, /Its inputs changed/);
  assert.deepEqual(
    readdirSync(result.temporary).filter((name) => name.includes("history")),
    [],
  );
});

test("an argument means the command line, whatever inputs a hook inherits", async (t) => {
  const { project, github } = await hostedProject(t);
  const hosts = { GITHUB_API_URL: github.apiUrl, GITHUB_SERVER_URL: github.serverUrl };
  const env = { ...hosts, GITHUB_ACTIONS: "true", "INPUT_ON-DRIFT": "commit", INPUT_SPEC: "other.yaml" };
  assert.match(project.succeed("check", { env }).stdout, /^In sync/);
});

test("text in a generated file issues no workflow command", async (t) => {
  const { push, run } = await hostedProject(t);
  const text = "::add-mask::a\n  ::error::forged\nx ##[error]forged\r::warning::forged\n";
  const result = await run(push({}, { change: (it) => it.edit(PET, "package", `/*\n${text}*/\npackage`) }));
  assertEnded(result, 1);
  assert.match(result.log, /forged/);
  assert.ok(result.annotations.every((it) => !it.message.includes("forged")));
});
