/** The input `run`, in a project without a config. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "js-yaml";
import { blocksOf } from "../support/guide.js";
import { posixOnly } from "../support/platform.js";
import { SPEC, SPEC_WITH_AGE } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const TOOL = `const fs = require("node:fs");
const spec = fs.readFileSync("api.yaml", "utf8");
const date = new Date().toISOString() + process.hrtime.bigint();
fs.mkdirSync("gen", { recursive: true });
fs.writeFileSync("gen/Api.java", '@Generated(value = "org.openapitools.codegen.languages.JavaClientCodegen", date = "' + date + '")\\n' + spec);
if (spec.includes("x-extras")) {
  fs.writeFileSync("gen/run.sh", "echo\\n", { mode: 0o755 });
  fs.rmSync("gen/latest", { force: true });
  fs.symlinkSync("Api.java", "gen/latest");
}`;
const RUN = { run: "node tool.cjs" };
const GATED = { ...RUN, "fail-on-wire-break": true, "fail-on-breaking": true };
const MOVED = SPEC.replace("/pets:", "/animals:");
const regenerate = (project) => project.succeed("generate -- node tool.cjs");

async function withoutConfig(t) {
  const config = "targets: { tool: { run: node tool.cjs } }";
  const hosted = await hostedProject(t, { "tool.cjs": TOOL, "specdrift.yaml": config });
  hosted.push({}, { change: (project) => project.remove("specdrift.yaml") });
  return hosted;
}

test("it fails with the cause and the breaks, and is repaired by a commit or a pull request", async (t) => {
  const { push, pullRequest, run, assertInSync, github } = await withoutConfig(t);
  const { sha } = push({ "api.yaml": MOVED }, { branch: "feature" });
  const event = pullRequest("feature");
  const failed = await run(event, GATED);
  assertEnded(failed, 1);
  assert.match(
    failed.summary,
    /generate -- 'node tool.cjs'[\s\S]*\*\*Breaking\*\* \| `GET \/pets`[\s\S]*Its inputs changed/,
  );
  assert.match(failed.errors, /accept --base origin\/main --reason TEXT \w{8}.* -- 'node tool.cjs'/);
  assert.deepEqual([failed.outputs["wire-verdict"], failed.outputs.files], ["breaking", '["gen/Api.java"]']);

  assertEnded(await run(event, { ...RUN, "on-drift": "pull-request" }), 1, "created");
  assert.match(github.pulls[1].body, /Its inputs changed/);
  // A repair does not lift a gate.
  assertEnded(await run(event, { ...GATED, "on-drift": "commit" }), 1, "committed");
  assert.deepEqual(assertInSync("feature", sha, "check -- node tool.cjs"), { "gen/Api.java": "M" });
});

test("the reference's workflow passes in sync, and fails on a break", posixOnly, async (t) => {
  const workflow = load(blocksOf("docs/action.md")[0].body);
  const { push, pullRequest, run, github } = await withoutConfig(t);
  github.permissions = workflow.permissions;
  const check = () => run(pullRequest("feature"), workflow.jobs.check.steps.at(-1).with);
  push({ Makefile: "generate:\n\tnode tool.cjs\n" });
  push({ "api.yaml": SPEC_WITH_AGE }, { branch: "feature", change: regenerate });
  assertEnded(await check(), 0);
  push({ "api.yaml": MOVED }, { branch: "feature", change: regenerate });
  assertEnded(await check(), 1);
});

test("a removed operationId breaks the generated API, and passes once it is accepted", async (t) => {
  const { push, pullRequest, run, repository } = await withoutConfig(t);
  push({ "api.yaml": SPEC.replace(/ +operationId.*\n/, "") }, { branch: "feature", change: regenerate });
  const refused = await run(pullRequest("feature"), GATED);
  assertEnded(refused, 1);
  assert.deepEqual([refused.outputs.breaking, refused.outputs.drift], ["true", "false"]);

  const [, id] = /--reason TEXT (\w{8})/.exec(refused.errors);
  const words = `accept --base ${repository.tip("main")} --reason Unused ${id} -- node tool.cjs`;
  push({}, { branch: "feature", change: (project) => project.succeed(words) });
  const accepted = await run(pullRequest("feature"), GATED);
  assertEnded(accepted, 0);
  assert.match(accepted.summary, /Accepted: Unused/);
});

test("a link and a run bit are in the patch and in the commit", posixOnly, async (t) => {
  const { push, run, gitIn, repository } = await withoutConfig(t);
  const result = await run(push({ "api.yaml": `${SPEC}x-extras: true\n` }), { ...RUN, "on-drift": "commit" });
  assertEnded(result, 0, "committed");
  gitIn(result.workspace, "apply", "--index", result.outputs.patch);
  for (const listing of [repository.git(["ls-tree", "-r", "main"]), gitIn(result.workspace, "ls-files", "--stage")]) {
    assert.match(listing, /^120000 .*gen\/latest\n100755 .*gen\/run.sh$/m);
  }
  assert.equal(repository.git(["show", "main:gen/latest"]), "Api.java");
});

test("a dated @Generated neither rewrites the pull request nor draws the annotation", async (t) => {
  const { push, run } = await withoutConfig(t);
  const event = { ...push({ "api.yaml": SPEC_WITH_AGE }), name: "schedule" };
  const first = await run(event, { ...RUN, "on-drift": "pull-request" });
  assertEnded(first, 0, "created");
  const line = SPEC_WITH_AGE.split("\n").findIndex((it) => it.includes("age:")) + 2;
  assert.equal(first.annotations.find((it) => it.file === "gen/Api.java").line, String(line));
  const second = await run(event, { ...RUN, "on-drift": "pull-request" });
  assertEnded(second, 0);
  assert.deepEqual(second.writes, []);
});
