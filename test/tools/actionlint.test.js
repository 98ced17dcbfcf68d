import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/bundle.js";
import { emptyProject, SPEC } from "../support/project.js";
import { actionlint } from "./installed.js";

const ACTIONLINT = actionlint("1.7.12");
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const filesIn = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

/** As a local action, specdrift has its inputs and outputs checked too. */
function lint(t, workflow) {
  const project = emptyProject(t, {
    "action.yml": read("action.yml"),
    "dist/index.js": "",
    ".github/workflows/test.yml": workflow.replace(/OWNER\/specdrift@\S+/g, "./"),
  });
  project.git("init", "--quiet");
  const { error, status, stdout, stderr } = project.spawn(ACTIONLINT, ["-no-color"]);
  assert.ifError(error);
  return { status, output: stdout + stderr };
}

function workflowsIn(page) {
  const blocks = [...read(page).matchAll(/^( *)```ya?ml\n(.*?)^\1```/gms)].map(([, indent, block]) =>
    block.replace(new RegExp(`^${indent}`, "gm"), ""),
  );
  return blocks.filter((block) => /^jobs:/m.test(block));
}

for (const path of filesIn(".github/workflows")) {
  test(`${path} passes actionlint`, (t) => assert.deepEqual(lint(t, read(path)), { status: 0, output: "" }));
}

test("the workflow that init prints passes actionlint", (t) => {
  const { stdout } = emptyProject(t, { "api.yaml": SPEC }).succeed("init --config tools/specdrift.yaml");
  const workflow = /^ {4}name: specdrift\n(?: {4}.*\n)+/m.exec(stdout)[0].replace(/^ {4}/gm, "");
  assert.deepEqual(lint(t, workflow), { status: 0, output: "" });
});

for (const page of [".", "docs"].flatMap(filesIn).filter((path) => path.endsWith(".md"))) {
  for (const [index, workflow] of workflowsIn(page).entries()) {
    test(`workflow ${index + 1} of ${page} passes actionlint, and limits its permissions`, (t) => {
      assert.deepEqual(lint(t, workflow), { status: 0, output: "" });
      assert.match(workflow, /^\s*permissions:/m);
    });
  }
}

test("an input that the action lacks does not pass", (t) => {
  const workflow = workflowsIn("docs/action.md").find((it) => it.includes("on-drift:"));
  assert.match(lint(t, workflow.replace("on-drift:", "on-draft:")).output, /input "on-draft" is not defined/);
});
