import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { API, CONFIG, OWNER, PET, SPEC, SPEC_WITH_AGE, SPEC_WITHOUT_OWNER } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const COMMIT = { "on-drift": "commit" };

test("one verified commit repairs the pushed branch, with generated paths only", async (t) => {
  const { push, run, checkOut, gitIn, assertInSync, repository, github } = await hostedProject(t, {
    "src/shop/model/Helper.java": "class Helper {}",
  });
  const event = push({ "api.yaml": SPEC_WITHOUT_OWNER }, { change: (it) => it.remove(API) });
  const workspace = checkOut(event.sha);
  writeFileSync(join(workspace, "src/build.log"), "left by an earlier step");
  const result = await run(event, { ...COMMIT, "commit-message": "chore: regenerate" }, { workspace });

  assertEnded(result, 0, "committed");
  assert.deepEqual(assertInSync("main", event.sha), { [API]: "A", [OWNER]: "D", [PET]: "M" });
  assert.equal(repository.git(["log", "--format=%B", `${event.sha}..main`]), "chore: regenerate");
  assert.deepEqual([github.verified, result.outputs["commit-sha"]], [[repository.tip("main")], repository.tip("main")]);
  assert.equal(gitIn(workspace, "status", "--porcelain"), "?? src/build.log");
  assert.equal(result.errors, "");

  const again = await run(event, COMMIT, { workspace });
  assertEnded(again, 0);
  assert.deepEqual(again.writes, []);
});

test("a pull request's head gets what its own inputs generate, and nothing of the base's", async (t) => {
  const { push, pullRequest, run, assertInSync, repository } = await hostedProject(t);
  const { sha } = push({ "api.yaml": SPEC_WITH_AGE }, { branch: "feature/#1" });
  push({ "api.yaml": SPEC.replace("phone:", "mobile:").replace("getPet", "findPet") });
  const result = await run(pullRequest("feature/#1"), COMMIT);
  assertEnded(result, 0, "committed");
  assert.deepEqual(JSON.parse(result.outputs.files), [API, OWNER, PET]);
  assert.deepEqual(assertInSync("feature/#1", sha), { [PET]: "M" });
  assert.equal(repository.resolve("feature/#1^"), sha);
  assert.match(result.warnings, /leaves out 2 files.*from the base/);
});

test("drift that comes from the base alone is not committed to the head", async (t) => {
  const { push, pullRequest, run } = await hostedProject(t);
  push({ "README.md": "Hello" }, { branch: "feature" });
  push({ "api.yaml": SPEC_WITH_AGE });
  const result = await run(pullRequest("feature"), COMMIT);
  assertEnded(result, 1);
  assert.match(result.errors, /feature is in sync by itself.*Repair the base/);
  assert.deepEqual(result.writes, []);
});

test("a push during the repair is kept, and the repair is made from it", async (t) => {
  const { push, run, assertInSync, github } = await hostedProject(t);
  let rival;
  github.intercept = ({ id }) => {
    if (id === "git/update-ref") rival ??= push({ "api.yaml": SPEC_WITHOUT_OWNER });
  };
  assertEnded(await run(push({ "api.yaml": SPEC_WITH_AGE }), COMMIT), 0, "committed");
  assert.deepEqual(assertInSync("main", rival.sha), { [OWNER]: "D", [PET]: "M" });
  assert.equal(github.repository.resolve("main^"), rival.sha);
});

test("the line endings of a Windows checkout stay out of the commit", async (t) => {
  const { push, run, checkOut, repository } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC_WITH_AGE });
  const workspace = checkOut(event.sha, { config: [["core.autocrlf", "true"]] });
  assertEnded(await run(event, COMMIT, { workspace }), 0, "committed");
  assert.doesNotMatch(repository.git(["show", `main:${PET}`]), /\r/);
});

test("a sparse checkout is repaired, and the folders that it lacks stay", async (t) => {
  const { push, run, checkOut, assertInSync } = await hostedProject(t);
  const event = { ...push({ "api.yaml": SPEC_WITH_AGE, "deploy/values.yaml": "a: 1" }), name: "schedule" };
  const workspace = checkOut(event.sha, { fetch: ["--depth=1", "--filter=blob:none"], sparse: "src" });
  assertEnded(await run(event, COMMIT, { workspace }), 0, "committed");
  assert.deepEqual(assertInSync("main", event.sha), { [PET]: "M" });
});

test("a spec that an earlier step changed is not generated from", async (t) => {
  const { push, run, checkOut } = await hostedProject(t);
  const event = push({});
  const workspace = checkOut(event.sha);
  writeFileSync(join(workspace, "api.yaml"), SPEC_WITH_AGE);
  const result = await run(event, COMMIT, { workspace });
  assertEnded(result, 1);
  assert.match(result.errors, /an earlier step changed/);
});

test("a file with no stamp is overwritten only with force", async (t) => {
  const { push, run, assertInSync } = await hostedProject(t);
  const event = push({ [PET]: "package shop.model;\nclass Pet { /* mine */ }\n" });
  const refused = await run(event, COMMIT);
  assertEnded(refused, 2);
  assert.match(refused.errors, /hand-written.*`force: true`/);
  assert.deepEqual(refused.writes, []);
  assertEnded(await run(event, { ...COMMIT, force: true }, refused), 0, "committed");
  assert.deepEqual(assertInSync("main", event.sha), { [PET]: "M" });
});

test("a checkout with no .git is repaired in its working directory", async (t) => {
  const { push, run, checkOut, assertInSync } = await hostedProject(t, { "service/api.yaml": SPEC });
  const event = push({});
  const workspace = checkOut(event.sha);
  rmSync(join(workspace, ".git"), { recursive: true });
  const target = { "working-directory": "service", spec: "api.yaml", output: "gen", option: "package-name=a" };
  const result = await run(event, { ...COMMIT, ...target }, { workspace });
  assertEnded(result, 0, "committed");
  const changed = assertInSync(
    "main",
    event.sha,
    "check --spec service/api.yaml --output service/gen --option package-name=a",
  );
  assert.deepEqual(Object.keys(changed), JSON.parse(result.outputs.files));
});

test("a scheduled run repairs the branch that was checked out, and not the event's", async (t) => {
  const { push, run, checkOut, gitIn, assertInSync, repository } = await hostedProject(t);
  const event = { name: "schedule", ref: "refs/heads/main", sha: repository.tip("main") };
  const { sha } = push({ "api.yaml": SPEC_WITH_AGE }, { branch: "develop" });
  const workspace = checkOut(sha);
  const detached = await run(event, COMMIT, { workspace });
  assertEnded(detached, 1);
  assert.match(detached.errors, /its branch is unknown/);

  gitIn(workspace, "update-ref", "refs/remotes/origin/develop", sha);
  gitIn(workspace, "checkout", "--quiet", "-B", "develop");
  assertEnded(await run(event, COMMIT, { workspace }), 0, "committed");
  assert.deepEqual([assertInSync("develop", sha), repository.tip("main")], [{ [PET]: "M" }, event.sha]);
});

test("what a former output left behind is deleted, by the commit and by the command that the report gives", async (t) => {
  const { push, pullRequest, run, assertInSync } = await hostedProject(t);
  const { sha } = push({ "specdrift.yaml": CONFIG.replace("output: src", "output: gen") }, { branch: "feature" });
  const base = push({ "README.md": "Hello" });
  const event = pullRequest("feature");
  assert.match((await run(event)).errors, new RegExp(`generate --base ${base.sha}`));
  assertEnded(await run(event, COMMIT), 0, "committed");
  const changed = assertInSync("feature", sha);
  assert.deepEqual([changed[PET], changed[PET.replace("src", "gen")]], ["D", "A"]);
});
