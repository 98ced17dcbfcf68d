import assert from "node:assert/strict";
import { test } from "node:test";
import { CONFIG, OWNER, PET, SPEC, SPEC_WITH_AGE, SPEC_WITHOUT_OWNER } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const PROPOSE = { "on-drift": "pull-request" };

/** A project with an open repair pull request. */
async function proposed(t, inputs = PROPOSE) {
  const hosted = await hostedProject(t);
  const event = hosted.push({ "api.yaml": SPEC_WITH_AGE });
  const first = await hosted.run(event, inputs);
  assertEnded(first, 0, "created");
  const [pull] = hosted.github.pulls;
  return { ...hosted, event, first, pull, branch: pull.head.ref };
}

test("drift, the same again, other drift, none: created, none, updated, closed", async (t) => {
  const inputs = {
    ...PROPOSE,
    title: "Regenerate",
    labels: "bot, generated code",
    reviewers: "@dev\nacme/api",
    draft: true,
  };
  const { push, run, assertInSync, github, repository, event, first, pull, branch } = await proposed(t, inputs);
  assert.match(branch, /^specdrift\/main-\w+$/);
  assert.deepEqual([first.outputs["pull-request-number"], first.outputs["pull-request-url"]], ["1", pull.html_url]);
  assert.deepEqual([pull.title, pull.draft, pull.base.ref], ["Regenerate", true, "main"]);
  assert.deepEqual(pull.labels, [{ name: "bot" }, { name: "generated code" }]);
  assert.deepEqual(assertInSync(branch, "main"), { [PET]: "M" });
  assert.equal(repository.tip("main"), event.sha);

  for (const same of [() => event, () => push({ "README.md": "Unrelated" })]) {
    const result = await run(same(), inputs);
    assertEnded(result, 0, "none");
    assert.deepEqual([result.writes, result.outputs["pull-request-number"]], [[], "1"]);
  }

  const updated = await run(push({ "api.yaml": SPEC_WITH_AGE.replace("phone", "mobile") }), inputs);
  assertEnded(updated, 0, "updated");
  assert.deepEqual(updated.writes, ["git/create-tree", "git/create-commit", "git/update-ref", "pulls/update"]);
  assert.deepEqual(assertInSync(branch, "main"), { [OWNER]: "M", [PET]: "M" });
  assert.deepEqual([pull.state, repository.ahead("main", branch)], ["open", 1]);
  assert.ok(github.verified.includes(repository.tip(branch)));
  const [changes, files] = pull.body.split("### 2 files");
  assert.match(changes, /age/i, "The API changes of both pushes add up");
  assert.match(changes, /mobile/i);
  assert.match(files, /Pet.java` \| changed \| Its inputs changed[\s\S]*<details>/);

  assertEnded(await run(push({ "api.yaml": SPEC }), inputs), 0, "closed");
  assert.deepEqual([github.pulls.length, pull.state, repository.branches()], [1, "closed", ["main"]]);
  assert.deepEqual(pull.reviews, [{ reviewers: ["dev"], team_reviewers: ["api"] }]);

  const quiet = await run(push({}), inputs);
  assertEnded(quiet, 0, "none");
  assert.equal(quiet.requests.length, 1);
});

test("on a pull request it targets the head, and fails until the repair is merged", async (t) => {
  const { push, pullRequest, run, assertInSync, github, repository } = await hostedProject(t);
  push({ "api.yaml": SPEC_WITH_AGE }, { branch: "feature" });
  push({ "api.yaml": SPEC.replace("phone", "mobile") });
  assertEnded(await run(pullRequest("feature"), PROPOSE), 1, "created");
  const { head, base, body } = github.pulls[1];
  assert.deepEqual([base.ref, assertInSync(head.ref, "feature")], ["feature", { [PET]: "M" }]);
  assert.match(body, /API change[\s\S]*### 1 file[\s\S]*Its inputs changed/);
  assertEnded(await run(pullRequest("feature"), PROPOSE), 1, "none");

  push({}, { branch: "feature", amend: true, change: (it) => it.write({ "README.md": "Rewritten" }) });
  assertEnded(await run(pullRequest("feature"), PROPOSE), 1, "updated");
  assert.equal(repository.resolve(`${head.ref}^`), repository.tip("feature"));
});

for (const amend of [false, true]) {
  test(`someone's ${amend ? "amendment" : "commit"} on the branch is never overwritten or deleted`, async (t) => {
    const { push, run, repository, pull, branch } = await proposed(t);
    const { sha } = push({ "src/Fix.java": "class Fix {}" }, { branch, amend });
    const drifted = await run(push({ "api.yaml": SPEC_WITHOUT_OWNER }), PROPOSE);
    assertEnded(drifted, 1);
    assert.match(drifted.errors, /commit by someone else.*delete the branch/);

    const ended = await run(push({ "api.yaml": SPEC }), PROPOSE);
    assertEnded(ended, 0);
    assert.match(ended.warnings, /stays open/);
    assert.deepEqual([drifted.writes, ended.writes, repository.tip(branch), pull.state], [[], [], sha, "open"]);
  });
}

test("a commit that arrives while the repair is built survives, as does one during a wait", async (t) => {
  const { push, run, github, repository, branch } = await proposed(t);
  const [ours, event] = [repository.tip(branch), push({ "api.yaml": SPEC_WITHOUT_OWNER })];
  for (const [moment, fault] of [
    ["git/create-commit"],
    ["git/update-ref", { status: 429, headers: { "retry-after": 0 } }],
  ]) {
    repository.git(["update-ref", `refs/heads/${branch}`, ours]);
    let rival;
    github.intercept = ({ id }) => {
      if (id !== moment || rival) return undefined;
      rival = push({ "src/Fix.java": "class Fix {}" }, { branch });
      return fault;
    };
    const result = await run(event, PROPOSE);
    assertEnded(result, 1);
    assert.match(result.errors, /changed the branch .* meanwhile/);
    assert.equal(repository.tip(branch), rival.sha);
  }
});

test("a branch that was merged and kept is used again, with whatever was added to it", async (t) => {
  const { push, merge, run, assertInSync, github, pull, branch } = await proposed(t);
  push({ "src/Fix.java": "class Fix {}" }, { branch });
  merge(branch);
  pull.state = "closed";
  assertEnded(await run(push({ "api.yaml": SPEC }), PROPOSE), 0, "created");
  assert.deepEqual([github.pulls[1].head.ref, assertInSync(branch, "main")], [branch, { [PET]: "M" }]);
});

test("a run for an older commit neither closes nor reverts the newer repair", async (t) => {
  const { push, run, pull } = await proposed(t);
  const older = [push({ "api.yaml": SPEC }), push({ "api.yaml": SPEC_WITHOUT_OWNER })];
  push({ "api.yaml": SPEC_WITH_AGE });
  for (const event of older) assert.deepEqual((await run(event, PROPOSE)).writes, []);
  assert.equal(pull.state, "open");
});

test("each base and set of targets has its own pull request", async (t) => {
  const config = `${CONFIG}  other: { spec: api.yaml, output: other, options: { package-name: other } }\n`;
  const { push, run, github } = await hostedProject(t, { "specdrift.yaml": config });
  const event = push({ "api.yaml": SPEC_WITH_AGE });
  assertEnded(await run(event, { ...PROPOSE, target: "pets" }), 0, "created");
  assertEnded(await run(event, { ...PROPOSE, target: "pets,other" }), 0, "created");
  assertEnded(await run(event, { ...PROPOSE, target: "other\npets" }), 0, "none");
  assertEnded(await run(push({}, { branch: "release/1" }), { ...PROPOSE, target: "pets" }), 0, "created");
  assert.equal(new Set(github.pulls.map((it) => it.head.ref)).size, 3);
});

test("a named branch is not taken from another base, and cannot be the base", async (t) => {
  const inputs = { ...PROPOSE, branch: "regenerate" };
  const { push, run, event, branch } = await proposed(t, inputs);
  assert.equal(branch, "regenerate");
  const taken = await run(push({}, { branch: "release" }), inputs);
  assertEnded(taken, 1);
  assert.match(taken.errors, /another base or other targets/);
  const inSync = await run(push({}, { branch: "release", generate: true }), inputs);
  assertEnded(inSync, 0);
  const itself = await run(event, { ...PROPOSE, branch: "main" });
  assertEnded(itself, 1);
  assert.deepEqual([taken.writes, inSync.writes, itself.writes], [[], [], []]);
});

test("a 422 on labelling is tried again, and a reviewer who is refused is a warning", async (t) => {
  const { push, run, github } = await hostedProject(t);
  const faults = [{ status: 422, message: "Validation Failed" }];
  github.intercept = ({ id }) => (id === "issues/add-labels" ? faults.pop() : undefined);
  const result = await run(push({ "api.yaml": SPEC_WITH_AGE }), { ...PROPOSE, labels: "bot", reviewers: "stranger" });
  assertEnded(result, 0, "created");
  assert.deepEqual(github.pulls[0].labels, [{ name: "bot" }]);
  assert.match(result.warnings, /only be requested from collaborators/);
});

test("2,000 changed files take fewer than 40 requests, and the reports say what was cut", async (t) => {
  const names = Array.from({ length: 2000 }, (_, index) => `Type${index}`);
  const references = names.map((name) => `        of${name}: { $ref: "#/components/schemas/${name}" }\n`);
  const schemas = names.map((name) => `    ${name}: { type: object, properties: { id: { type: string } } }\n`);
  const { push, run, assertInSync, github } = await hostedProject(t);
  const result = await run(push({ "api.yaml": SPEC + references.join("") + schemas.join("") }), PROPOSE);
  assertEnded(result, 0, "created");
  assert.ok(result.requests.length < 40, `${result.requests.length} requests`);
  assert.equal(Object.keys(assertInSync(github.pulls[0].head.ref, "main")).length, 2001);
  assert.equal(JSON.parse(result.outputs.files).length, 2001);
  for (const page of [github.pulls[0].body, result.summary]) assert.match(page, /Cut for length: \d+ more files/);
  assert.match(result.notices, /and \d+ more notes/);
});

test("the pull request that deletes a former output stays open, though the next push's base does not show it", async (t) => {
  const { push, run, assertInSync, github } = await hostedProject(t);
  const moved = push({ "specdrift.yaml": CONFIG.replace("output: src", "output: gen") }, { generate: true });
  assertEnded(await run(moved, PROPOSE), 0, "created");
  assert.equal(assertInSync(github.pulls[0].head.ref, "main")[PET], "D");
  assert.deepEqual((await run(push({ "README.md": "Hello" }), PROPOSE)).writes, []);
  assertEnded(await run(push({}, { change: (it) => it.remove("src") }), PROPOSE), 0, "closed");
});
