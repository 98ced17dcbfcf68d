/** A commit and a patch hold what `git add` would store. */
import assert from "node:assert/strict";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { posixOnly } from "../support/platform.js";
import { PET, SPEC_WITH_AGE } from "../support/project.js";
import { assertEnded, hostedProject } from "./support/hosted-project.js";

const COMMIT = { "on-drift": "commit" };

/** Writes an executable file with CRLF for each word of the spec. */
const TOOL = `const fs = require("node:fs");
const text = fs.readFileSync(process.argv[2], "utf8");
for (const name of text.split(" ")) fs.writeFileSync(process.argv[3] + "/" + name, text + "\\r\\n", { mode: 0o755 });
`;

function withTool(t, files, options) {
  const run = [process.execPath, "tool.cjs", "{spec}", "{output}"];
  const config = JSON.stringify({ targets: { tool: { generator: "command", spec: "api.yaml", output: "gen", run } } });
  return hostedProject(t, { "api.yaml": "old", "tool.cjs": TOOL, "specdrift.yaml": config, ...files }, options);
}

test("the commit, the patch and `git add` give the same tree", async (t) => {
  const attributes = "*.bat text eol=crlf\n*.raw -text\n*.secret filter=shout\n";
  const { push, run, checkOut, gitIn, project, repository } = await withTool(t, { ".gitattributes": attributes });
  const event = push({ "api.yaml": "old a.bat b.raw c.secret d.txt" });
  const config = [
    ["core.autocrlf", "true"],
    ["filter.shout.clean", "tr a-z A-Z"],
  ];
  const workspace = checkOut(event.sha, { config });
  const objects = () => readdirSync(join(workspace, ".git"), { recursive: true });
  const before = objects();
  const result = await run(event, COMMIT, { workspace });
  assertEnded(result, 0, "committed");
  assert.deepEqual(objects(), before);

  const byHand = checkOut(event.sha, { config });
  project.succeed("generate", { cwd: join("..", byHand.slice(project.path("..").length)) });
  gitIn(byHand, "add", "--all");
  const patched = checkOut(event.sha);
  gitIn(patched, "apply", "--cached", result.outputs.patch);
  const tree = repository.resolve("main^{tree}");
  assert.deepEqual([gitIn(byHand, "write-tree"), gitIn(patched, "write-tree")], [tree, tree]);
  const stored = (name) => repository.spawn(["show", `main:gen/${name}`]).stdout.toString();
  assert.deepEqual(
    ["a.bat", "b.raw", "c.secret"].map((name) => stored(name).slice(-3)),
    ["xt\n", "t\r\n", "XT\n"],
  );
  if (process.platform !== "win32") assert.match(repository.git(["ls-tree", "main", "gen/d.txt"]), /^100755/);
});

test("the patch of a Windows runner applies there, and in a clone with other line endings", async (t) => {
  const { push, run, checkOut, gitIn } = await hostedProject(t);
  const event = push({ "api.yaml": SPEC_WITH_AGE });
  const windows = checkOut(event.sha, { config: [["core.autocrlf", "true"]] });
  const { outputs } = await run(event, {}, { workspace: windows });
  for (const clone of [windows, checkOut(event.sha)]) {
    gitIn(clone, "apply", outputs.patch);
    assert.equal(gitIn(clone, "diff", "--name-only"), PET);
    assertEnded(await run(event, {}, { workspace: clone }), 0);
  }
});

test("the patch of a binary file applies in a SHA-256 repository", async (t) => {
  const tool = TOOL.replace("\\r\\n", "\\0");
  const { push, run, gitIn } = await withTool(t, { "tool.cjs": tool }, { hash: "sha256" });
  const result = await run(push({ "api.yaml": "old new" }));
  gitIn(result.workspace, "apply", result.outputs.patch);
  assert.equal(gitIn(result.workspace, "status", "--porcelain"), "M gen/old\n?? gen/new");
});

test("drift that git's own conversion undoes makes no empty commit", async (t) => {
  const { push, run, checkOut, repository } = await hostedProject(t);
  const change = (it) => it.edit(PET, "package", "PACKAGE");
  const event = push({ ".gitattributes": "Pet.java filter=shout" }, { change });
  const workspace = checkOut(event.sha, { config: [["filter.shout.clean", "sed s/^package/PACKAGE/"]] });
  const result = await run(event, COMMIT, { workspace });
  assertEnded(result, 1);
  assert.match(result.errors, /would change nothing/);
  assert.equal(repository.tip("main"), event.sha);
});

for (const [filter, cause] of [
  ["lfs", /cannot be uploaded/],
  ["git-crypt", /not set up here/],
]) {
  test(`a file under the filter ${filter} is not committed unfiltered`, async (t) => {
    const { push, run } = await hostedProject(t);
    const result = await run(
      push({ ".gitattributes": `Pet.java filter=${filter}` }, { change: (it) => it.remove(PET) }),
      COMMIT,
    );
    assertEnded(result, 1);
    assert.match(result.errors, cause);
    assert.deepEqual(result.writes, []);
  });
}

test("without `.git` a file keeps its run bit, and line endings are not guessed", posixOnly, async (t) => {
  const { push, run, checkOut, repository } = await hostedProject(t);
  const archiveOf = (event) => {
    const workspace = checkOut(event.sha);
    rmSync(join(workspace, ".git"), { recursive: true });
    return { workspace };
  };
  const event = push({ "api.yaml": SPEC_WITH_AGE }, { change: (it) => chmodSync(it.path(PET), 0o755) });
  assertEnded(await run(event, COMMIT, archiveOf(event)), 0, "committed");
  assert.match(repository.git(["ls-tree", "main", PET]), /^100755/);

  const windows = push({ "api.yaml": SPEC_WITH_AGE.replace("age", "size"), ".gitattributes": "*.java eol=crlf" });
  const result = await run(windows, COMMIT, archiveOf(windows));
  assertEnded(result, 1);
  assert.match(result.errors, /line endings.*Install git/);
});
