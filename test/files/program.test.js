import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { test } from "node:test";
import { findProgram } from "../../src/files/program.ts";
import { posixOnly } from "../support/platform.js";
import { emptyProject } from "../support/project.js";

function folderWith(t, ...names) {
  const project = emptyProject(t, Object.fromEntries(names.map((name) => [name, ""])));
  for (const name of names) chmodSync(project.path(name), name.includes("plain") ? 0o644 : 0o755);
  return project;
}

test("a program is the first file of its name that can be run", posixOnly, (t) => {
  const { path } = folderWith(t, "plain/tool", "folder/tool/a", "bin/tool", "first/tool");
  const environment = { PATH: ["plain", "folder", "bin"].map(path).join(":") };
  assert.equal(findProgram("tool", environment), path("bin/tool"));
  assert.equal(findProgram("tool", environment, [path("first")]), path("first/tool"));
  assert.equal(findProgram("other", environment), undefined);
});

test("on Windows a name gets the extensions of PATHEXT, unless it has one", (t) => {
  const { root, path } = folderWith(t, "npx", "npx.cmd", "git.cmd", "git.exe");
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "win32" });
  try {
    const environment = { Path: `"${root}"`, PathExt: ".CMD;.EXE" };
    assert.equal(findProgram("npx", environment), path("npx.cmd"));
    assert.equal(findProgram("git.exe", environment), path("git.exe"));
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
  }
});
