/** What real tools need of the copy, shown with a toy generator. test/tools has the tools themselves. */
import assert from "node:assert/strict";
import { renameSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { test } from "node:test";
import { pinnedVersions } from "../../src/files/lock-files.ts";
import { posixOnly } from "../support/platform.js";
import { config, GENERATOR, teamProject } from "./team-project.js";

const NO_OUTPUT = { output: undefined, spec: undefined };

for (const lock of ["Cargo.lock", "yarn.lock", "gradle.lockfile", "requirements-test.txt"]) {
  test(`the command finds ${lock}, although it says that it is generated`, (t) => {
    const script = `if (!fs.existsSync("${lock}")) write("${lock}", "newest"); write("gen/version.txt", read("${lock}"));`;
    const files = { [lock]: "# This file is automatically @generated. Do not edit it.\nversion = 1\n" };
    const project = teamProject(t, { script, keys: NO_OUTPUT, files });
    const { status, runs } = project.report("check");
    assert.deepEqual(
      [status, runs, project.read(lock), project.read("gen/version.txt")],
      [0, 1, files[lock], files[lock]],
    );
  });
}

test("a task runner's cache is off whatever the user's environment says, unless the target says otherwise", (t) => {
  const script = `${GENERATOR} write("gen/env.txt", [process.env.TURBO_FORCE, process.env.TURBO_TOKEN, process.env.NX_DAEMON].join());`;
  const project = teamProject(t, { script, keys: { env: { NX_DAEMON: "true" } } });
  assert.equal(project.report("check", { TURBO_FORCE: "false", TURBO_TOKEN: "shared" }).status, 0);
  assert.equal(project.read("gen/env.txt"), "true,,true");
});

test("init takes no link to shared packages for an input", posixOnly, (t) => {
  const files = { ".gitignore": "node_modules\n", "../shared/acme/index.js": "" };
  const project = teamProject(t, { script: `require("acme"); ${GENERATOR}`, files, commit: false });
  project.link("node_modules", project.path("../shared"));
  project.succeed("generate", { env: project.env });
  project.remove("specdrift.yaml");
  project.commit();
  project.succeed("init -- node tool.cjs", { env: project.env });
  assert.deepEqual(project.report("check").diagnostics, []);
});

const OUTDATED = /pins version 2\.0\.0 of acme\w*, but version 1\.0\.0 is installed/;

function reportAfterChange(project, env) {
  project.write({ "api.txt": "pet\n" });
  project.write({ "gen/pet.ts": "old" });
  return JSON.stringify(project.report("check", env));
}

test("an outdated package is noticed where a workspace declares it, and the root holds it", (t) => {
  const files = {
    ".gitignore": "node_modules\n",
    "package.json": '{ "workspaces": ["web"] }',
    "web/package.json": '{ "devDependencies": { "acme": "^2.0.0" } }',
    "package-lock.json": JSON.stringify({ packages: { "node_modules/acme": { version: "2.0.0" } } }, null, 2),
    "node_modules/acme/package.json": '{ "version": "1.0.0" }',
    "node_modules/acme/index.js": "",
  };
  assert.match(reportAfterChange(teamProject(t, { script: `require("acme"); ${GENERATOR}`, files })), OUTDATED);
});

test("an outdated Python package is noticed in the active environment, and under another module's name", (t) => {
  const site = "../environment/lib/python3.12/site-packages";
  const files = {
    "requirements.txt": "acme-tools == 2.0.0\n",
    "../environment/pyvenv.cfg": "",
    [`${site}/acme_tools-1.0.0.dist-info/RECORD`]: "acme/__init__.py,,\n",
    [`${site}/acme/__init__.py`]: "",
  };
  const script = `if (process.env.VIRTUAL_ENV) fs.readdirSync(process.env.VIRTUAL_ENV + "/lib/python3.12/site-packages/acme"); ${GENERATOR}`;
  const project = teamProject(t, { script, files });
  assert.match(reportAfterChange(project, { VIRTUAL_ENV: project.path("../environment") }), OUTDATED);
});

test("a range is no pin, and a pin is found wherever the package is installed", () => {
  const cases = [
    ['acme@5.9:\n  version "5.9.3"\n', "acme", ["5.9.3"]],
    ['"acme@^5.1.0", acme@~5.9.0:\r\n  version "5.9.3"\r\n', "acme", ["5.9.3"]],
    ['"acme@npm:5.x":\n  version: 5.9.3\n', "acme", ["5.9.3"]],
    ['{ "acme": "5.9", "acme-cli": "1.0.0" }', "acme", []],
    ['"web/node_modules/acme": {\n  "version": "6.0.0-rc.1",', "acme", ["6.0.0-rc.1"]],
    ["packages:\n  /@acme/cli@1.2.3(typescript@5.9.3):\n", "@acme/cli", ["1.2.3"]],
    ['name = "ruamel-yaml"\nversion = "0.18"\n', "ruamel.yaml", ["0.18"]],
    ['"acme[http]==0.3.*"', "acme", []],
  ];
  for (const [text, name, versions] of cases) assert.deepEqual(pinnedVersions(text, name), versions, text);
});

test("a kept copy follows a package that is patched in place, and holds no tool's cache", (t) => {
  const script = `write("gen/word.ts", require("acme") + fs.existsSync("node_modules/.cache/acme")); write("node_modules/.cache/acme", "");`;
  const many = Array.from({ length: 1000 }, (_, at) => [`node_modules/large/${at}.js`, ""]);
  const files = {
    ".gitignore": "node_modules\n",
    "node_modules/acme/index.js": 'module.exports = "pet";',
    ...Object.fromEntries(many),
  };
  const project = teamProject(t, { script, files });
  const check = () => {
    const { status, runs } = project.report("check");
    return { status, runs };
  };
  for (const _ of [1, 2]) assert.deepEqual(check(), { status: 0, runs: 1 });
  assert.deepEqual([project.read("gen/word.ts"), project.copies().length], ["petfalse", 1]);
  project.edit("node_modules/acme/index.js", "pet", "cat");
  assert.deepEqual(
    [check(), check()],
    [
      { status: 1, runs: 2 },
      { status: 1, runs: 1 },
    ],
  );
});

test("each of many commands runs once", (t) => {
  const folders = Array.from({ length: 10 }, (_, at) => `shop${at}`);
  const targets = folders.map((cwd) => [cwd, { cwd, run: ["node", "../tool.cjs"] }]);
  const files = {
    ...Object.fromEntries(folders.map((it) => [`${it}/api.txt`, "pet"])),
    "specdrift.yaml": config(Object.fromEntries(targets)),
  };
  const { status, runs } = teamProject(t, { script: 'write("names.txt", read("api.txt"));', files }).report("check");
  assert.deepEqual([status, runs], [0, 10]);
});

test("a large ignored file is copied only for a command that reads it, and is never written to", (t) => {
  const script = `const file = fs.openSync("data.bin", "r+"), word = Buffer.from("none");
    if (read("api.txt") === "data") fs.readSync(file, word, 0, 4, 0);
    fs.writeSync(file, "lost", 0);
    write("gen/word.ts", word);`;
  const project = teamProject(t, { script, files: { ".gitignore": "data.bin\n", "data.bin": "real" } });
  truncateSync(project.path("data.bin"), 257 << 20);
  const before = statSync(project.path("data.bin")).mtimeMs;
  const unread = project.report("check");
  assert.deepEqual([unread.status, unread.runs], [0, 1]);

  project.write({ "api.txt": "data" });
  assert.equal(project.report("generate").runs, 2);
  assert.equal(project.read("gen/word.ts"), "real");
  assert.equal(project.report("check").runs, 1);
  assert.equal(statSync(project.path("data.bin")).mtimeMs, before);
});

test("a huge file beside the project leaves neither itself nor its folder open to writes", (t) => {
  const script = `write("../sibling/notes.txt", "lost");
    const file = fs.openSync("../sibling/disk.img", "r+");
    fs.writeSync(file, "lost", 0);
    write("gen/size.ts", String(fs.fstatSync(file).size));`;
  const files = { Makefile: "SIBLING = ../sibling\n", "../sibling/notes.txt": "mine", "../sibling/disk.img": "real" };
  const project = teamProject(t, { script, files });
  project.write({ "../sibling/notes.txt": "mine" });
  truncateSync(project.path("../sibling/disk.img"), 5 * 2 ** 30);
  const before = statSync(project.path("../sibling/disk.img")).mtimeMs;
  assert.equal(project.report("generate").runs, 1);
  assert.equal(project.read("gen/size.ts"), String(5 * 2 ** 30));
  assert.equal(project.report("check").status, 0);
  assert.equal(project.read("../sibling/notes.txt"), "mine");
  assert.equal(statSync(project.path("../sibling/disk.img")).mtimeMs, before);
});

test("a large file beside the project is copied once a command reads it, also through a link", posixOnly, (t) => {
  const script = `const word = Buffer.from("none");
    if (read("api.txt") === "data") fs.readSync(fs.openSync("data/words.bin"), word, 0, 4, 0);
    write("gen/word.ts", word);`;
  const project = teamProject(t, { script, files: { "../sets/words.bin": "real" } });
  symlinkSync(project.path("../sets"), project.path("data"));
  truncateSync(project.path("data/words.bin"), 257 << 20);
  const runsOf = (command) => project.report(command).runs;
  assert.deepEqual([runsOf("check"), runsOf("check"), runsOf("check")], [1, 1, 1]);

  renameSync(project.path("data"), project.path("../data"));
  assert.equal(runsOf("check"), 1);
  renameSync(project.path("../data"), project.path("data"));

  project.write({ "api.txt": "data" });
  assert.equal(runsOf("generate"), 2);
  assert.equal(project.read("gen/word.ts"), "real");
  const { status, runs } = project.report("check");
  assert.deepEqual({ status, runs }, { status: 0, runs: 1 });
});

test("nothing is removed through a link that has taken a mirror's place", posixOnly, (t) => {
  const script = `if (process.env.SETS) { fs.rmSync("../sets", { recursive: true }); fs.symlinkSync(process.env.SETS.slice(1), "../sets"); }
    ${GENERATOR}`;
  const files = { Makefile: "SETS = ../sets\n", "../sets/words.bin": "real", "../sets/.env": "KEY=1" };
  const project = teamProject(t, { script, files });
  truncateSync(project.path("../sets/words.bin"), 257 << 20);
  // The first character keeps the path from being redirected into the copy.
  assert.equal(project.report("check", { SETS: `x${project.path("../sets")}` }).status, 0);
  assert.equal(statSync(project.path("../sets/words.bin")).size, 257 << 20);
  assert.equal(project.read("../sets/.env"), "KEY=1");
});

test("a kept copy undoes what a command did to a package, also if the file's size is the same", (t) => {
  const script = `write("gen/word.ts", read("node_modules/acme/word"));
    if (process.env.PATCHES) write("node_modules/acme/word", "cat");`;
  const many = Array.from({ length: 1000 }, (_, at) => [`node_modules/large/${at}.js`, ""]);
  const files = { ".gitignore": "node_modules\n", "node_modules/acme/word": "pet", ...Object.fromEntries(many) };
  const project = teamProject(t, { script, files });
  const statuses = [{}, { PATCHES: "1" }, {}, {}].map((env) => project.report("check", env).status);
  assert.deepEqual(statuses, [0, 0, 0, 0]);
});

test("commands among many files each see the whole project, in whichever lane they run", (t) => {
  const folders = ["a", "b", "c"];
  const targets = folders.map((cwd) => [cwd, { cwd, run: ["node", "../tool.cjs"] }]);
  const files = {
    ...Object.fromEntries(Array.from({ length: 1200 }, (_, at) => [`many/${at}`, ""])),
    ...Object.fromEntries(folders.map((it) => [`${it}/api.txt`, "pet"])),
    "specdrift.yaml": config(Object.fromEntries(targets)),
  };
  const project = teamProject(t, { script: 'write("count.txt", String(fs.readdirSync("../many").length));', files });
  assert.deepEqual(
    folders.map((it) => project.read(`${it}/count.txt`)),
    ["1200", "1200", "1200"],
  );
  const { status, runs } = project.report("check");
  assert.deepEqual([status, runs], [0, 3]);
});
