import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { BUNDLE } from "./bundle.js";

/** Installs the bundle as a hook of git, and gives a function that runs `git commit`. */
export function installHook(project, words, name = "pre-commit") {
  project.write({ [`.git/hooks/${name}`]: `#!/bin/sh\nexec "${process.execPath}" "${BUNDLE}" ${words}\n` });
  chmodSync(project.path(`.git/hooks/${name}`), 0o755);
  return (...args) => project.spawn("git", ["commit", "--message", "change", ...args]);
}

/** Runs the git commands with which the hook's output ends. */
export function followAdvice(project, output) {
  const advice = /run this and commit again: (.*)/.exec(output)?.[1];
  assert.ok(advice, output);
  shell(project, advice);
}

/** Runs every command that the output gives for restoring a file, and gives their number. */
export function restoreKept(project, output) {
  const commands = [...output.matchAll(/To restore it, run:.*\n\s*(.*)/g)].map((found) => found[1]);
  for (const command of commands) shell(project, command);
  return commands.length;
}

function shell(project, command) {
  const { status, stderr } = project.spawn("sh", ["-c", command]);
  assert.equal(status, 0, `${command}\n${stderr}`);
}
