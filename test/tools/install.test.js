import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BUNDLE, ROOT } from "../support/bundle.js";
import { idleServer } from "../support/idle-server.js";
import { emptyProject } from "../support/project.js";
import { node, npm } from "./installed.js";

function exampleCopy(t) {
  const project = emptyProject(t, { "package.json": '{ "type": "module" }' });
  cpSync(join(ROOT, "example"), project.root, { recursive: true });
  const succeed = (program, args, options) => {
    const { status, stdout, stderr } = project.spawn(program, args, options);
    assert.equal(status, 0, stdout + stderr);
    return stdout;
  };
  return { ...project, succeed };
}

const PACKAGES = {
  "npm pack": (project) => `./${project.succeed("npm", ["pack", "--silent", ROOT]).trim()}`,
  "a git URL": () => `git+${pathToFileURL(ROOT)}`,
};

const README_FLAGS = /^npm install (.*) github:/m.exec(readFileSync(join(ROOT, "README.md"), "utf8"))[1].split(" ");

for (const [name, locate] of Object.entries(PACKAGES)) {
  for (const major of ["10", "11", "12"]) {
    test(`installed as the README says, from ${name} with npm ${major}, it brings no dependency and runs`, (t) => {
      const project = exampleCopy(t);
      const [source, prefix] = [locate(project), project.path("../global")];
      const before = project.snapshot();
      // npm 12 does not run on Node 20.
      project.succeed(node("24"), [npm(major), "install", ...README_FLAGS, "--prefix", prefix, "--no-audit", source]);
      assert.ok(!existsSync(join(prefix, "lib/node_modules/specdrift/node_modules")));
      assert.match(project.succeed(join(prefix, "bin/specdrift"), ["check"]), /^In sync/);
      assert.deepEqual(project.snapshot(), before);
    });
  }
}

for (const major of ["20", "24"]) {
  test(`dist/ copied alone runs on Node ${major}, as a command and as the action`, async (t) => {
    const project = exampleCopy(t);
    cpSync(dirname(BUNDLE), project.path("tool"), { recursive: true });
    project.git("init", "--quiet");
    project.commit();
    const binary = node(major);
    const run = (words, options) => project.succeed(binary, ["tool/index.js", ...words], options);
    assert.match(project.succeed(binary, ["--version"]), new RegExp(`^v${major}\\.`));
    assert.match(run(["hook", "--validate", "error"]), /^In sync/);
    const hurdyGurdy = ["--generator", "hurdy-gurdy", "--option", "rootPackage=a", "--option", "language=kotlin"];
    assert.match(run(["generate", "--spec", "api/openapi.yaml", "--output", "kotlin", ...hurdyGurdy]), /Book.kt/);

    project.edit("api/openapi.yaml", "children", "poetry");
    project.write({ "../outputs": "", "../summary": "" });
    const env = {
      "INPUT_ON-DRIFT": "warn",
      GITHUB_EVENT_NAME: "workflow_dispatch",
      GITHUB_WORKSPACE: project.root,
      GITHUB_OUTPUT: project.path("../outputs"),
      GITHUB_STEP_SUMMARY: project.path("../summary"),
      GITHUB_API_URL: await idleServer(t),
    };
    assert.match(run([], { env, timeout: 60_000 }), /::warning .*Shelf.java/);
  });
}

for (const major of ["22", "24"]) {
  test(`Node ${major} caches every function and accepts that cache, and CI is spared the work`, (t) => {
    const project = exampleCopy(t);
    const cacheAfterRun = (name, CI) => {
      const folder = project.path(`../${name}`);
      const env = { NODE_COMPILE_CACHE: folder, CI };
      assert.match(project.succeed(node(major), [BUNDLE, "check", "--no-cache"], { env }), /^In sync/);
      const files = readdirSync(folder, { recursive: true }).map((it) => statSync(join(folder, it)));
      const { size, mtimeMs } = files.reduce((largest, it) => (it.size > largest.size ? it : largest));
      return { size, mtimeMs };
    };
    const first = cacheAfterRun("local", undefined);
    assert.deepEqual(cacheAfterRun("local", undefined), first);
    assert.ok(first.size > 3 * cacheAfterRun("runner", "true").size);
  });
}
