import assert from "node:assert/strict";
import { test } from "node:test";
import { installHook, restoreKept } from "../support/hooks.js";
import { CONFIG, emptyProject, PET, SPEC, SPEC_WITH_AGE } from "../support/project.js";
import { NO_OTHER_GITS, pathWithGit } from "./gits.js";

/** A project in which git and the bundle run with these variables. */
function projectWith(t, env, files) {
  const project = emptyProject(t, { "api.yaml": SPEC, "specdrift.yaml": CONFIG, ...files });
  const git = (...args) => {
    const { status, stdout, stderr } = project.spawn("git", args, { env });
    assert.equal(status, 0, stdout + stderr);
    return stderr;
  };
  git("init", "--quiet");
  installHook(project, "hook --stage");
  git("add", "--all");
  return { project, git };
}

for (const [name, version, formats] of [
  ["the oldest git", "2.18", {}],
  ["SHA-256 and reftable", "2.56", { GIT_DEFAULT_HASH: "sha256", GIT_DEFAULT_REF_FORMAT: "reftable" }],
]) {
  test(`the hook, filters, kept copies and a base work with ${name}`, { skip: NO_OTHER_GITS }, (t) => {
    const env = { PATH: pathWithGit(version), ...formats };
    const { project, git } = projectWith(t, env, { ".gitattributes": "api.yaml filter=code\n" });
    git("config", "filter.code.clean", "base64");
    git("config", "filter.code.smudge", "base64 -d");
    git("add", "--renormalize", ".");
    git("commit", "--message", "first");
    project.write({ "api.yaml": SPEC_WITH_AGE });
    assert.equal(project.json("check --base HEAD", { env }).targets[0].files[0].cause, "inputs");
    project.edit(PET, /$/, "// mine\n");
    const output = git("commit", "--all", "--message", "second");
    project.succeed("check --staged", { env });
    assert.equal(restoreKept(project, output), 1);

    git("checkout", "--", ".");
    git("checkout", "-b", "side");
    project.write({ "api.yaml": SPEC });
    git("commit", "--all", "--no-verify", "--message", "drift");
    git("checkout", "-");
    installHook(project, "hook --stage", "pre-merge-commit");
    // The oldest git has no such hook.
    const merge = project.spawn("git", ["merge", "--no-ff", "--no-edit", "side"], { env });
    assert.equal(merge.status, version === "2.18" ? 0 : 1);
  });
}

const NO_OTHER_OWNER = NO_OTHER_GITS || (process.getuid() !== 0 && "Only root can give files away.");

test("on a runner, git 2.37 reads a checkout that belongs to another user", { skip: NO_OTHER_OWNER }, (t) => {
  const env = { PATH: pathWithGit("2.37") };
  const { project, git } = projectWith(t, env);
  git("commit", "--message", "first");
  assert.equal(project.spawn("chown", ["-R", "65534", "."]).status, 0);
  assert.match(project.run("check --staged --no-cache", { env }).stderr, /safe.directory/);
  project.succeed("check --staged --no-cache --base HEAD", { env: { ...env, GITHUB_ACTIONS: "true" } });
});
