/** What the docs show of the action is what it does. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "js-yaml";
import { ROOT } from "../support/bundle.js";
import { PET, SPEC_WITH_AGE } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";
import { SAMPLE_PAGE, samplePage } from "./support/sample-report.js";

test("the sample report is current", async (t) => {
  // The formatter pads the cells of tables.
  const unpadded = (page) => page.replace(/^\|.*/gm, (row) => row.replace(/([ -])\1+/g, "$1"));
  const [committed, fresh] = [readFileSync(SAMPLE_PAGE, "utf8"), await samplePage(t)].map(unpadded);
  assert.equal(committed, fresh, "Run `node scripts/report.js`, and then `npx biome check --write`.");
});

test("the guide's workflow, with its permissions, makes the commit and the comment that the guide shows", async (t) => {
  const guide = readFileSync(join(ROOT, "docs/action.md"), "utf8").split("## Let the action repair")[1];
  const workflow = load(/```yaml\n(.*?)```/s.exec(guide)[1]);
  const { push, pullRequest, run, assertInSync, github, repository } = await hostedProject(t);
  github.permissions = workflow.permissions;
  const { sha } = push({ "api.yaml": SPEC_WITH_AGE }, { branch: "feature" });
  const event = { ...pullRequest("feature"), name: workflow.on };
  assertEnded(await run(event, workflow.jobs.repair.steps.at(-1).with), 0, "committed");
  assert.deepEqual(assertInSync("feature", sha), { [PET]: "M" });
  assert.ok(guide.includes(`the commit "${repository.git(["log", "-1", "--format=%s", "feature"])}"`));
  assert.equal(github.comments[0].body.split("\n")[2], /```text\n(.*)/.exec(guide)[1]);
});
