import assert from "node:assert/strict";
import { renameSync } from "node:fs";
import { test } from "node:test";
import { CONFIG, committedProject, SPEC, SPEC_WITHOUT_OWNER } from "../support/project.js";

const codes = (report) => report.diagnostics.map((it) => it.code);
const script = (name) => `CREATE SCHEMA ${name} VERSION '1.0';\nCREATE TABLE t (id INT NOT NULL PRIMARY KEY);\n`;

test("a deleted Celesta script's resource is stale, and one that was never listed is only named", (t) => {
  const project = committedProject(t, {
    "specdrift.yaml": "targets:\n  db: { generator: celesta, spec: sql, output: src, options: { resources: res } }\n",
    "sql/a/a.sql": script("a"),
    "sql/b/b.sql": script("b"),
  });
  project.remove("sql/b");
  project.write({ "res/score/mine.sql": "select 1;" });
  const report = project.json("generate");
  assert.deepEqual([report.files["res/score/b/b.sql"], codes(report)], ["stale", ["maybe-stale"]]);
  assert.deepEqual([project.exists("res/score/b/b.sql"), project.exists("res/score/mine.sql")], [false, true]);
});

test("a stale file is found in a package's folder that is a link", (t) => {
  const project = committedProject(t);
  renameSync(project.path("src/shop/model"), project.path("models"));
  project.link("src/shop/model", "../../models");
  project.write({ "api.yaml": SPEC_WITHOUT_OWNER });
  project.commit();
  for (const words of ["check", "check --staged"])
    assert.equal(project.json(words).files["models/Owner.java"], "stale");
});

test("silence drops a target's own warnings, and no error", (t) => {
  const other = "  other: { spec: b.yaml, output: other, options: { package-name: other } }\n";
  const slip = SPEC.replace("phone: { type: string }", "phone: { type: string, maxLenght: 3 }");
  const project = committedProject(t, { "api.yaml": slip, "b.yaml": slip, "specdrift.yaml": CONFIG + other });
  assert.match(project.run("check").stderr, /^api.yaml:\d+:\d+: warning: .* \[unknown-key\]$/m);
  project.edit("specdrift.yaml", "output: src,", "output: src, silence: [unknown-key, broken-reference],");
  const warned = project
    .json("check")
    .diagnostics.filter((it) => it.code === "unknown-key" && it.file !== "specdrift.yaml");
  assert.deepEqual(
    warned.map((it) => it.file),
    ["b.yaml"],
  );
  project.edit("api.yaml", "schemas/Owner", "schemas/Nobody");
  assert.equal(project.json("check").status, 2);
});

test("a specdrift.yml beside specdrift.yaml is not ignored in silence", (t) => {
  const project = committedProject(t, { "specdrift.yml": CONFIG });
  assert.deepEqual(
    project.json("check").diagnostics.map((it) => [it.code, it.file]),
    [["second-config", "specdrift.yml"]],
  );
});

test("generate says what it created, updated and deleted", (t) => {
  const project = committedProject(t);
  project.write({ "api.yaml": SPEC_WITHOUT_OWNER });
  project.remove("src/shop/api");
  const { stdout } = project.succeed("generate");
  assert.match(stdout, /^ {2}created {2}src\/shop\/api\/PetApi.java$/m);
  assert.match(stdout, /Generated: 1 created, 1 updated, 1 deleted\./);
});
