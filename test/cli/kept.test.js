import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { installHook, restoreKept } from "../support/hooks.js";
import {
  CONFIG,
  committedProject,
  emptyProject,
  OWNER,
  PET,
  SPEC,
  SPEC_WITH_AGE,
  SPEC_WITHOUT_OWNER,
} from "../support/project.js";

const MINE = "// An afternoon's work\n";
const append = (project, path) => project.write({ [path]: project.read(path) + MINE });

const SCRIPT = 'require("fs").writeFileSync(process.argv[2] + "/it\'s.txt", require("fs").readFileSync("api.yaml"))';
const COMMAND = {
  "tool.cjs": SCRIPT,
  "specdrift.yaml": `targets:\n  tool: { generator: command, spec: api.yaml, output: gen, run: [${JSON.stringify(process.execPath)}, tool.cjs, "{output}"] }\n`,
};
const SCORE = {
  "score/notes/notes.sql": "CREATE SCHEMA notes VERSION '1.0';\nCREATE TABLE note (id INT NOT NULL PRIMARY KEY);\n",
  "specdrift.yaml": "targets:\n  db: { generator: celesta, spec: score, output: src, options: { resources: res } }\n",
};

/** Each prepares a project, and gives the path whose text is only in the work tree. */
const LOSSES = {
  "an edit of a generated file": { prepare: (project) => append(project, PET), path: PET },
  "an edit of a stale file, whose folder goes too": {
    prepare(project) {
      append(project, OWNER);
      project.edit("specdrift.yaml", "shop", "mall");
    },
    path: OWNER,
    flags: " --force",
  },
  "an untracked copy of a generated file": {
    prepare: (project) => project.write({ "src/shop/model/Copy.java": project.read(PET) }),
    path: "src/shop/model/Copy.java",
  },
  "a hand-written file that --force overwrites": {
    prepare: (project) => project.write({ [OWNER]: MINE }),
    path: OWNER,
    flags: " --force",
  },
  "a layout that a new stamp replaces": {
    files: { "specdrift.yaml": CONFIG.replace("output", "compare: tokens, output") },
    prepare(project) {
      project.edit(PET, / {4}/g, "\t");
      project.edit("specdrift.yaml", "shop", "shop, generated-annotation: false");
    },
    path: PET,
  },
  "an edit of a command's file": {
    files: COMMAND,
    prepare: (project) => append(project, "gen/it's.txt"),
    path: "gen/it's.txt",
  },
  "an untracked resource": {
    files: SCORE,
    prepare(project) {
      project.git("rm", "--quiet", "--cached", "res/score/notes/notes.sql");
      project.git("commit", "--quiet", "--message", "untrack");
      project.write({ "res/score/notes/notes.sql": MINE });
    },
    path: "res/score/notes/notes.sql",
  },
};

for (const [name, { files, prepare, path, flags = "" }] of Object.entries(LOSSES)) {
  test(`${name} is kept, and the printed command restores it`, (t) => {
    const project = committedProject(t, files);
    prepare(project);
    const text = project.read(path);
    const { stderr } = project.succeed(`generate${flags}`);
    assert.ok(stderr.includes(`${path}:1:1: note: `), stderr);
    assert.ok(!project.exists(path) || project.read(path) !== text);
    assert.equal(restoreKept(project, stderr), 1);
    assert.equal(project.read(path), text);
  });
}

test("nothing is said of text that specdrift wrote or that git holds", (t) => {
  const project = committedProject(t, { ".gitattributes": "*.java text eol=crlf\n" });
  const generateFrom = (spec) => {
    project.write({ "api.yaml": spec });
    assert.deepEqual(project.json("generate").diagnostics, []);
  };
  for (const spec of [SPEC_WITH_AGE.replaceAll("Owner", "Keeper"), SPEC_WITHOUT_OWNER, SPEC]) generateFrom(spec);
  append(project, PET);
  project.git("add", PET);
  generateFrom(SPEC);
  append(project, PET);
  project.commit();
  project.remove("src");
  project.git("checkout", "src");
  generateFrom(SPEC_WITH_AGE);
  assert.ok(!project.exists(".git/specdrift-kept"));
});

test("an edit that is only in the index of a commit is kept", (t) => {
  const project = committedProject(t);
  append(project, PET);
  const text = project.read(PET);
  const refused = installHook(project, "hook")("--all");
  assert.equal(refused.status, 1);
  assert.equal(restoreKept(project, refused.stderr), 1);
  assert.equal(project.read(PET), text);

  project.git("add", PET);
  project.succeed("generate");
  const { stderr } = installHook(project, "hook --stage")("--allow-empty");
  assert.equal(project.git("status", "--short"), "");
  assert.equal(restoreKept(project, stderr), 1);
  assert.equal(project.read(PET), text);
});

test("only the last twenty repairs are kept, and JSON names the file", (t) => {
  const old = Array.from({ length: 25 }, (_, at) => [`.git/specdrift-kept/${String(at).padStart(10, "0")}/a`, ""]);
  const project = committedProject(t);
  project.write(Object.fromEntries(old));
  append(project, PET);
  const [{ code, file, message }] = project.json("generate").diagnostics;
  assert.deepEqual([code, file], ["edit-kept", PET]);
  assert.equal(readdirSync(project.path(".git/specdrift-kept")).length, 20);
  restoreKept(project, message);
  assert.ok(project.read(PET).endsWith(MINE));
});

test("outside a repository the copy is in the user's own folder, and without room for one it takes --force", (t) => {
  const project = emptyProject(t, { "api.yaml": SPEC, "specdrift.yaml": CONFIG, "../file": "" });
  const env = { XDG_STATE_HOME: project.path("../state") };
  project.succeed("generate", { env });
  project.write({ "api.yaml": SPEC_WITH_AGE });
  assert.equal(project.succeed("generate", { env }).stderr, "");
  append(project, PET);
  const { stderr } = project.succeed("generate", { env });
  assert.match(stderr, /state\/specdrift\//);
  restoreKept(project, stderr);

  const nowhere = { XDG_STATE_HOME: project.path("../file"), TMPDIR: project.path("../file") };
  assert.match(project.run("generate", { env: nowhere }).stderr, /Pet.java:1:1: error: .*--force. \[cannot-keep\]/);
  assert.ok(project.read(PET).endsWith(MINE));
  project.succeed("generate --force", { env: nowhere });
  project.succeed("check");
});
