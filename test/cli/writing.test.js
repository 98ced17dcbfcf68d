import assert from "node:assert/strict";
import { chmodSync, closeSync, existsSync, openSync, statSync } from "node:fs";
import { test } from "node:test";
import { BUNDLE } from "../support/bundle.js";
import { idleServer } from "../support/idle-server.js";
import { posixOnly } from "../support/platform.js";
import { CONFIG, committedProject, emptyProject, PET, SPEC, SPEC_WITH_AGE } from "../support/project.js";

/** Runs `generate` with `fault(count)` called before each call of a function of fs on a source or a temporary file. */
function generateWithFault(project, name, fault) {
  project.write({
    "../fault.cjs": `const fs = require("fs"), real = fs.${name}; let count = 0;
      fs.${name} = (...args) => { if (/\\.(tmp|java)$/.test(args[0])) (${fault})(++count); return real(...args); };`,
  });
  return project.spawn(process.execPath, ["--require", "../fault.cjs", BUNDLE, "generate"]);
}

/** One deletion, two changes and a new file. */
function projectWithDrift(t) {
  const project = committedProject(t);
  project.write({ "api.yaml": SPEC_WITH_AGE.replaceAll("Owner", "Keeper").replace("getPet", "findPet") });
  return project;
}

test("a repair keeps a file's mode, whatever the umask", posixOnly, (t) => {
  const project = committedProject(t);
  project.write({ "api.yaml": SPEC_WITH_AGE });
  chmodSync(project.path(PET), 0o775);
  project.spawn("sh", ["-c", 'umask 077; exec "$@"', "sh", process.execPath, BUNDLE, "generate"]);
  assert.match(project.read(PET), /getAge/);
  assert.equal(statSync(project.path(PET)).mode & 0o777, 0o775);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  test(`${signal} during a repair lets it finish, and then ends the run`, posixOnly, (t) => {
    const project = projectWithDrift(t);
    const result = generateWithFault(
      project,
      "writeFileSync",
      `(count) => count === 2 && process.kill(process.pid, "${signal}")`,
    );
    assert.equal(result.signal, signal);
    assert.doesNotMatch(Object.keys(project.snapshot()).join(), /\.tmp/);
    project.succeed("check");
  });
}

test("a file that is held for a moment is tried again", (t) => {
  const project = projectWithDrift(t);
  const fault = '(count) => { if (count === 2) throw Object.assign(new Error(), { code: "EPERM" }); }';
  assert.equal(generateWithFault(project, "renameSync", fault).status, 0);
  project.succeed("check");
});

test("when the last file cannot be moved in, the others are put back", (t) => {
  const project = projectWithDrift(t);
  const before = project.snapshot();
  const fault = '(count) => { if (count === 3) throw Object.assign(new Error("I/O error"), { code: "EIO" }); }';
  const { status, stderr } = generateWithFault(project, "renameSync", fault);
  assert.equal(status, 2);
  assert.match(stderr, /Cannot write src\/shop\/model\/Pet.java/);
  assert.deepEqual(project.snapshot(), before);
});

test("a report that cannot be written is an error, also from the cache", { skip: !existsSync("/dev/full") }, (t) => {
  const project = committedProject(t);
  const full = openSync("/dev/full", "w");
  t.after(() => closeSync(full));
  for (const _ of ["fresh", "cached"]) {
    const { status, stderr } = project.run("check --format json", { stdio: ["ignore", full, "pipe"] });
    assert.equal(status, 2);
    assert.match(stderr, /Cannot write the report/);
  }
});

test("a name that Windows cannot check out gets a warning at its schema", (t) => {
  const spec = SPEC.replaceAll("Owner", "Aux").replaceAll("Pet", "Console");
  const project = emptyProject(t, { "api.yaml": spec, "specdrift.yaml": CONFIG });
  const { status, diagnostics } = project.json("generate");
  assert.deepEqual([status, diagnostics.map(({ code, line }) => [code, line])], [0, [["windows-file-name", 21]]]);
  project.write({ "api.yaml": SPEC, "specdrift.yaml": CONFIG.replace("shop", "con.shop") });
  assert.deepEqual(
    project.json("check").diagnostics.map(({ message }) => /"(.*)"/.exec(message)[1]),
    ["con"],
  );
});

test("another action's input does not turn the bare command into the action", async (t) => {
  const project = emptyProject(t);
  const GITHUB_API_URL = await idleServer(t);
  for (const env of [{ INPUT_METHOD: "ibus" }, { GITHUB_ACTIONS: "true", INPUT_TOKEN: "x", INPUT_CONFIG: "x" }]) {
    const { status, stderr } = project.run([], { env: { ...env, GITHUB_API_URL } });
    assert.equal(status, 2);
    assert.match(stderr, /^Usage: specdrift/);
  }
});
