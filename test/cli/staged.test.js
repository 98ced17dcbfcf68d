import assert from "node:assert/strict";
import { test } from "node:test";
import { installHook } from "../support/hooks.js";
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

const OWNER_FILE = "type: object\nproperties: { phone: { type: string } }\n";
const SPLIT_SPEC = SPEC.replace("#/components/schemas/Owner", "Owner.yaml");

test("--staged reads the config, the spec and the sources from the index", (t) => {
  const project = committedProject(t);
  project.write({ "api.yaml": SPEC_WITH_AGE });
  project.succeed("generate");
  project.write({ "specdrift.yaml": "broken: [" });
  project.succeed("check --staged");
  project.git("add", "api.yaml");
  assert.deepEqual(project.json("check --staged", { cwd: "src" }).files, { [PET]: "changed" });
  project.git("add", "src");
  project.remove("src");
  project.succeed("check --staged");
});

test("an input that was never added is named", (t) => {
  const project = committedProject(t);
  project.write({ "api.yaml": SPLIT_SPEC, "Owner.yaml": OWNER_FILE });
  project.git("add", "api.yaml");
  assert.match(
    project.run("check --staged").stderr,
    /api.yaml:20:24: error: Owner.yaml is in the work tree, but not in the git index/,
  );
  assert.equal(project.run("hook").status, 1);
});

test("hook repairs the work tree, stages nothing, and fails until the index is right", (t) => {
  const project = committedProject(t, { "api.yaml": SPEC_WITHOUT_OWNER });
  const commit = installHook(project, "hook");
  project.write({ "api.yaml": SPEC });
  assert.equal(commit("--all").status, 1);
  assert.equal(project.git("status", "--short"), ` M api.yaml\n M ${PET}\n?? ${OWNER}\n`);
  assert.equal(commit("--all").status, 1, "the new file was never added");
  project.git("add", OWNER);
  assert.equal(commit("api.yaml").status, 1, "a commit of one path has an index of its own");
  assert.equal(commit("--all").status, 0);
  project.git("rm", "--quiet", OWNER);
  assert.equal(commit().status, 1, "a commit that only deletes");
  assert.ok(project.exists(OWNER));
});

test("hook --stage adds and removes generated files, and nothing else", (t) => {
  const project = committedProject(t);
  const commit = installHook(project, "hook --stage");
  project.write({ "api.yaml": SPEC_WITHOUT_OWNER, "src/Mine.java": "" });
  project.git("add", "api.yaml");
  assert.equal(commit().status, 0);
  assert.equal(project.git("show", "--name-status", "--format="), `M\tapi.yaml\nD\t${OWNER}\nM\t${PET}\n`);
});

test("hook --stage does not stage sources that come from unstaged inputs", (t) => {
  const project = committedProject(t);
  project.write({ "api.yaml": SPEC_WITH_AGE });
  project.git("add", "api.yaml");
  project.edit("api.yaml", "age:", "weight:");
  const { status, stdout } = project.run("hook --stage");
  assert.equal(status, 1);
  assert.match(stdout, /The inputs of pets have changes that are not staged/);
  assert.equal(project.git("diff", "--cached", "--name-only"), "api.yaml\n");
});

test("hook works on the first commit", (t) => {
  const project = emptyProject(t, { "api.yaml": SPEC, "specdrift.yaml": CONFIG });
  project.git("init", "--quiet");
  project.git("add", "--all");
  assert.equal(installHook(project, "hook --stage")().status, 0);
  assert.match(project.git("ls-tree", "-r", "HEAD"), /Pet.java/);
});

test("inputs in an ignored folder come from the work tree", (t) => {
  const files = { "specdrift.yaml": CONFIG.replace("api.yaml", "contract/api.yaml"), "contract/api.yaml": SPEC };
  const project = committedProject(t, { ...files, ".gitignore": "contract/\n" });
  project.succeed("check --staged");
  project.write({ "contract/api.yaml": SPEC_WITH_AGE });
  assert.deepEqual(project.json("check --staged").files, { [PET]: "changed" });
  assert.match(project.run("check --base HEAD").stderr, /changes of the target "pets" are unknown/);
});

test("links inside the repository are followed in every tree, and a $ref starts from the link's place", (t) => {
  const project = emptyProject(t, {
    "shared/v1/api.yaml": SPLIT_SPEC,
    "Owner.yaml": OWNER_FILE,
    "specdrift.yaml": CONFIG,
    "real/.keep": "",
  });
  project.link("shared/latest", "v1");
  project.link("api.yaml", "shared/latest/api.yaml");
  project.link("src", "real");
  project.git("init", "--quiet");
  project.git("add", "--all");
  project.succeed("hook --stage");
  project.commit();
  project.write({ "shared/v1/api.yaml": SPLIT_SPEC.replace("name:", "title:") });
  project.succeed("check --staged");
  assert.deepEqual(project.json("check --base HEAD").targets[0].files, [
    { path: "real/shop/model/Pet.java", status: "changed", cause: "inputs" },
  ]);
});

test("the number of git processes does not grow with the number of files", (t) => {
  const processes = [2, 120].map((count) => {
    const part = (at) =>
      at < count ? `type: object\nproperties: { next: { $ref: ../p${at + 1}/Part${at + 1}.yaml } }` : OWNER_FILE;
    const parts = Array.from({ length: count + 1 }, (_, at) => [`p${at}/Part${at}.yaml`, part(at)]);
    const project = committedProject(t, {
      ...Object.fromEntries(parts),
      "api.yaml": SPLIT_SPEC.replace("Owner.yaml", "p0/Part0.yaml"),
    });
    project.succeed("check --staged --no-cache", { env: { GIT_TRACE: project.path("../trace") } });
    return project.read("../trace").match(/built-in: git/g).length;
  });
  assert.deepEqual(processes, [3, 3]);
});
