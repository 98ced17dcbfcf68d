import assert from "node:assert/strict";
import { test } from "node:test";
import { assertEnded, hostedProject } from "../action/support/hosted-project.js";
import { PET, SPEC_WITH_AGE } from "../support/project.js";
import { NO_OTHER_GITS, pathWithGit } from "./gits.js";

const GITS = {
  "the oldest git": ["2.18", {}],
  "a git whose defaults are reftable and SHA-256": [
    "2.56",
    { GIT_DEFAULT_REF_FORMAT: "reftable", GIT_DEFAULT_HASH: "sha256" },
  ],
};

for (const [name, [version, defaults]] of Object.entries(GITS)) {
  test(`with ${name}, the action fetches its base and repairs`, { skip: NO_OTHER_GITS }, async (t) => {
    const env = { PATH: pathWithGit(version), ...defaults };
    const { push, pullRequest, run, checkOut, gitIn, project, assertInSync } = await hostedProject(t);
    const { sha } = push({ "api.yaml": SPEC_WITH_AGE }, { branch: "feature" });
    push({ "README.md": "Hello" });
    const workspace = checkOut(sha, { config: [["core.autocrlf", "true"]] });
    if (defaults.GIT_DEFAULT_REF_FORMAT) {
      const migration = project.spawn("git", ["-C", workspace, "refs", "migrate", "--ref-format=reftable"], { env });
      assert.equal(migration.status, 0, migration.stderr);
    }
    const result = await run(pullRequest("feature"), { "on-drift": "commit" }, { workspace, env });
    assertEnded(result, 0, "committed");
    assert.match(result.summary, /Its inputs changed/);
    assert.deepEqual([result.warnings, assertInSync("feature", sha)], ["", { [PET]: "M" }]);
    gitIn(checkOut(sha), "apply", result.outputs.patch);
  });
}
