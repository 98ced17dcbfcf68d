import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";
import { followAdvice, installHook } from "../support/hooks.js";
import { posixOnly } from "../support/platform.js";
import { CONFIG, committedProject, OWNER, PET, SPEC, SPEC_WITH_AGE } from "../support/project.js";

function assertCommitted(project, { status, stderr }) {
  assert.equal(status, 0, stderr);
  assert.equal(project.git("status", "--short"), "");
  project.succeed("check --staged");
}

test("--stage stops a merge that has drift, and its advice concludes the merge", (t) => {
  const project = committedProject(t);
  project.git("checkout", "--quiet", "-b", "side");
  project.write({ "api.yaml": SPEC_WITH_AGE });
  project.commit();
  project.git("checkout", "--quiet", "main");
  installHook(project, "hook --stage", "pre-merge-commit");
  const commit = installHook(project, "hook --stage");
  const merge = project.spawn("git", ["merge", "--no-ff", "--no-edit", "side"]);
  assert.equal(merge.status, 1);
  assert.match(merge.stderr, /A hook cannot add files to a merge/);
  followAdvice(project, merge.stderr);
  assertCommitted(project, commit());
  assert.equal(project.git("rev-parse", "HEAD^2"), project.git("rev-parse", "side"));
});

test("--stage stops a commit of named paths, and stages in a commit of all", (t) => {
  const project = committedProject(t);
  const commit = installHook(project, "hook --stage");
  project.write({ "api.yaml": SPEC_WITH_AGE });
  const refused = commit("api.yaml");
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /takes only the paths that it names/);
  assert.equal(project.git("diff", "--cached"), "");
  assertCommitted(project, commit("api.yaml", PET));
  project.write({ "api.yaml": SPEC });
  assertCommitted(project, commit("--all"));
});

for (const words of ["hook", "hook --stage"]) {
  test(`a rename in letter case alone gets past ${words} where git ignores case`, (t) => {
    const project = committedProject(t);
    project.git("config", "core.ignorecase", "true");
    const commit = installHook(project, words);
    project.edit("api.yaml", /Owner/g, "OwNer");
    project.git("add", "api.yaml");
    const first = commit();
    if (words === "hook") {
      // Such a file system answers to the old name too. A link to the new file stands in for that.
      project.link(OWNER, "OwNer.java");
      followAdvice(project, first.stderr);
      project.remove(OWNER);
    }
    assertCommitted(project, words === "hook" ? commit() : first);
    assert.equal(project.git("ls-files", "src/shop/model"), `src/shop/model/OwNer.java\n${PET}\n`);
  });
}

for (const flag of ["--skip-worktree", "--assume-unchanged"]) {
  test(`a file with ${flag} stays in the index, and the advice gets it staged`, (t) => {
    const project = committedProject(t);
    const commit = installHook(project, "hook --stage");
    project.git("update-index", flag, PET);
    project.write({ "api.yaml": SPEC_WITH_AGE });
    project.git("add", "api.yaml");
    const refused = commit();
    assert.equal(project.git("diff", "--cached", "--name-only"), "api.yaml\n");
    followAdvice(project, refused.stderr);
    assertCommitted(project, commit());
  });
}

test("--stage takes no file from a work tree that has other inputs, not even for its stamp", (t) => {
  const project = committedProject(t);
  project.edit(PET, /^@Generated.*\n/m, "");
  project.commit();
  project.write({ "api.yaml": SPEC_WITH_AGE });
  project.succeed("hook --stage --force");
  assert.equal(project.git("diff", "--cached"), "");
});

test("--stage does not stage for an output that was changed and not staged", (t) => {
  const project = committedProject(t);
  project.write({ "api.yaml": SPEC_WITH_AGE });
  project.git("add", "api.yaml");
  project.write({ "specdrift.yaml": CONFIG.replace("output: src", "output: gen") });
  project.remove("src");
  assert.match(project.run("hook --stage").stdout, /The inputs of pets have changes that are not staged/);
  assert.equal(project.git("diff", "--cached", "--name-only"), "api.yaml\n");
});

test("the advice for many files names their folders, and not the whole output", (t) => {
  const project = committedProject(t);
  const names = Array.from({ length: 12 }, (_, at) => `Part${at}`);
  const references = names.map((name) => `\n        a${name}: { $ref: "#/components/schemas/${name}" }`).join("");
  const schemas = names.map((name) => `    ${name}: { type: object, properties: { a: { type: string } } }\n`).join("");
  project.write({
    "api.yaml": SPEC.replace("name: { type: string }", `$&${references}`) + schemas,
    "src/Mine.java": "",
  });
  project.git("add", "api.yaml");
  assert.match(project.run("hook").stdout, /: git add src\/shop\/model\n$/);
});

test("a command's new program gets its run bit, in the index too", posixOnly, (t) => {
  const script = `for (const name of process.env.NAMES.split(" ")) require("fs").writeFileSync(process.argv[2] + "/" + name, "", { mode: name.endsWith(".sh") ? 0o755 : 0o644 })`;
  const tool = (names) => ({ "tool.cjs": script.replace("process.env.NAMES", JSON.stringify(names)) });
  const project = committedProject(t, {
    ...tool("a.txt"),
    "specdrift.yaml": `targets:\n  tool: { generator: command, spec: api.yaml, output: gen, run: [${JSON.stringify(process.execPath)}, tool.cjs, "{output}"] }\n`,
  });
  project.git("config", "core.fileMode", "false");
  project.write(tool("a.txt b.txt run.sh"));
  assertCommitted(project, installHook(project, "hook --stage")("--all"));
  assert.deepEqual(project.git("ls-files", "--stage", "gen").match(/^\d+/gm), ["100644", "100644", "100755"]);
  assert.ok(statSync(project.path("gen/run.sh")).mode & 0o100);
});
