/** What a repository's rulesets, labels and teams refuse. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { OWNER, PET, SPEC, SPEC_WITH_AGE, SPEC_WITHOUT_OWNER } from "../support/project.js";
import { addPullRequest } from "./support/conversations.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const PROPOSE = { "on-drift": "pull-request" };

test("where branches can be neither force-pushed nor deleted, the pull request lives its whole life", async (t) => {
  const { push, run, assertInSync, github, repository } = await hostedProject(t);
  github.rules = ["force", "deletion"];
  assertEnded(await run(push({ "api.yaml": SPEC_WITH_AGE }), PROPOSE), 0, "created");
  const branch = github.pulls[0].head.ref;

  const updated = await run(push({ "api.yaml": SPEC_WITHOUT_OWNER, "README.md": "Hello" }), PROPOSE);
  assertEnded(updated, 0, "updated");
  assert.deepEqual(assertInSync(branch, "main"), { [OWNER]: "D", [PET]: "M" });
  assert.equal(updated.outputs["commit-sha"], repository.tip(branch));
  assert.deepEqual((await run(push({ "README.md": "Unrelated" }), PROPOSE)).writes, []);

  const closed = await run(push({ "api.yaml": SPEC }), PROPOSE);
  assertEnded(closed, 0, "closed");
  assert.match(closed.warnings, /Cannot delete this branch.*next repair uses it again/);
  const later = await run(push({}), PROPOSE);
  assertEnded(later, 0);
  assert.equal(later.warnings, "");

  assertEnded(await run(push({ "api.yaml": SPEC_WITH_AGE }), PROPOSE), 0, "created");
  assert.deepEqual([github.pulls[1].head.ref, assertInSync(branch, "main")], [branch, { [PET]: "M" }]);
});

test("a rule that leaves no way is named, with a remedy other than the mode in use", async (t) => {
  const { push, run, github } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC_WITH_AGE });
  github.rules = ["creation"];
  const uncreated = await run(event, PROPOSE);
  assertEnded(uncreated, 1);
  assert.match(uncreated.errors, /creations being restricted.*Exempt specdrift\/main-/);
  assert.doesNotMatch(uncreated.errors, /Use `on-drift: pull-request`/);

  github.rules = ["force", "merges"];
  assertEnded(await run(event, PROPOSE), 0, "created");
  const stuck = await run(push({ "api.yaml": SPEC_WITHOUT_OWNER }), PROPOSE);
  assertEnded(stuck, 1);
  assert.match(stuck.errors, /must not contain merge commits.*Exempt/);
});

test("the commits that a rewritten base dropped are not merged back", async (t) => {
  const { push, run, github } = await hostedProject(t);
  github.rules = ["force"];
  assertEnded(await run(push({ "api.yaml": SPEC_WITH_AGE, ".env": "secret" }), PROPOSE), 0, "created");
  const result = await run(push({}, { amend: true, change: (it) => it.remove(".env") }), PROPOSE);
  assertEnded(result, 1);
  assert.match(result.errors, /Cannot force-push/);
});

test("a label or a reviewer that is refused gets its own remedy, and the others count", async (t) => {
  const { push, run, github } = await hostedProject(t);
  Object.assign(github, { labels: ["bot"], seesTeams: false });
  const inputs = { ...PROPOSE, labels: "new, bot", reviewers: "acme/api, stranger, dev" };
  const result = await run(push({ "api.yaml": SPEC_WITH_AGE }), inputs);
  assertEnded(result, 0, "created");
  const [{ labels, reviews }] = github.pulls;
  assert.deepEqual([labels, reviews], [[{ name: "bot" }], [{ reviewers: ["dev"], team_reviewers: [] }]]);
  assert.match(result.warnings, /"new".*`issues: write`.*\n.*acme\/api.*cannot see teams.*\n.*stranger.*collaborators/);
  assert.doesNotMatch(result.warnings, /pull-requests: write/);
});

test("in a push of several pull requests, each answers for its own breaks", async (t) => {
  const { push, run, github, repository } = await hostedProject(t);
  const before = repository.tip("main");
  const land = (...changes) => {
    const landed = changes.map((files) => push(files, { generate: true }).sha);
    return Object.assign(addPullRequest(github, { head: "topic", base: "main" }), { landed, state: "closed" });
  };
  const breaking = land({ "api.yaml": SPEC_WITHOUT_OWNER }, { "a.txt": "" }, { "b.txt": "" });
  const harmless = land({ "README.md": "Hello" });
  const judge = (...labelled) => {
    for (const pull of github.pulls) pull.labels = labelled.includes(pull) ? [{ name: "agreed" }] : [];
    const event = { name: "push", ref: "refs/heads/main", sha: repository.tip("main"), payload: { before } };
    return run(event, { "fail-on-breaking": true, "allow-breaking-label": "agreed" });
  };
  assertEnded(await judge(breaking), 0);
  const borrowed = await judge(harmless);
  assertEnded(borrowed, 1);
  assert.match(borrowed.errors, /Pull request 1 has a break, and not the label/);

  const { sha } = push({ "api.yaml": SPEC_WITHOUT_OWNER.replace("getPet", "findPet") }, { generate: true });
  const direct = await judge(breaking, harmless);
  assertEnded(direct, 1);
  assert.ok(direct.errors.includes(`The commit ${sha.slice(0, 12)} has a break`), direct.errors);
});
