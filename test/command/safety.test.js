// A command harms neither the project nor what is installed, and its spec leaks no file.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { BUNDLE } from "../support/bundle.js";
import { restoreKept } from "../support/hooks.js";
import { posixOnly } from "../support/platform.js";
import { committedProject, ENVIRONMENT, SPEC } from "../support/project.js";
import { codes, config, GENERATOR, MARK, TOOL, teamProject, tool } from "./team-project.js";

const many = (folder, count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`${folder}/${at}`, ""]));
const SECRET = "made-up-secret-0123";

test(
  "writes into packages, a large ignored folder and through a link out of the project stay in the copy",
  posixOnly,
  (t) => {
    const script = `write("gen/a.ts", ["node_modules/a/index.js", "data/7", "shared/text"].map((file) => {
    const text = read(file); fs.appendFileSync(file, "spoilt"); return text;
  }).join()); fs.rmSync("node_modules/b", { recursive: true });`;
    const files = {
      ...many("data", 5100),
      "node_modules/a/index.js": "a",
      "node_modules/b/index.js": "",
      "../outside/text": "outside",
      ".gitignore": "node_modules\ndata\n",
    };
    const project = teamProject(t, { script, files, commit: false });
    project.link("shared", "../outside");
    project.report("generate");
    assert.deepEqual(["gen/a.ts", "node_modules/a/index.js", "data/7", "../outside/text"].map(project.read), [
      "a,,outside",
      "a",
      "",
      "outside",
    ]);
    assert.deepEqual([project.report("check").status, project.exists("node_modules/b/index.js")], [0, true]);
    project.write({ "node_modules/a/index.js": "b" });
    assert.deepEqual(project.report("check").files, { "gen/a.ts": "changed" }, "a patched package");
  },
);

test("a copy that is kept holds no small ignored file", (t) => {
  const project = teamProject(t, {
    script: `${GENERATOR} read(".env"); read("keys/a");`,
    files: { ...many("lib", 1100), ".env": SECRET, "keys/a": SECRET, ".gitignore": ".env\nkeys\n" },
  });
  assert.equal(project.report("check").status, 0);
  const kept = readdirSync(project.env.TMPDIR, { recursive: true });
  assert.deepEqual([kept.length > 1000, kept.filter((path) => /\.env$|keys.a$/.test(path))], [true, []]);
});

test("a file that the temporary folder has lost is not taken for one that the command deletes", (t) => {
  const project = teamProject(t, { files: many("gen/lib", 1100) });
  const lost = readdirSync(project.env.TMPDIR, { recursive: true }).find((path) => /lib.7$/.test(path));
  project.remove(`../tmp/${lost}`);
  assert.deepEqual(project.report("check").files, {});
});

test("what an editor saves while the command runs stays, and the former text is kept", async (t) => {
  const script = `${GENERATOR} write(process.env.RUNS + ".started", ""); while (!fs.existsSync(process.env.RUNS + ".saved"));`;
  const project = teamProject(t, { script, files: { "../runs.saved": "" } });
  for (const name of ["started", "saved"]) project.remove(`../runs.${name}`);
  project.write({ "gen/mine.ts": "before" });
  const run = spawn(process.execPath, [BUNDLE, "check"], {
    cwd: project.root,
    env: { ...ENVIRONMENT, ...project.env },
  });
  let output = "";
  run.stderr.on("data", (text) => (output += text));
  while (!project.exists("../runs.started")) await delay(10);
  project.write({ "gen/mine.ts": "saved", "../runs.saved": "" });
  assert.deepEqual([(await once(run, "close"))[0], project.read("gen/mine.ts")], [0, "saved"]);
  assert.deepEqual([restoreKept(project, output), project.read("gen/mine.ts")], [1, "before"]);
});

test("a command that reaches the real project is an error, also for the index, and nothing is lost", (t) => {
  for (const words of ["check", "check --staged"]) {
    const project = teamProject(t);
    project.write({
      "tool.cjs": tool(
        `process.chdir(${JSON.stringify(project.root)}); fs.rmSync("gen", { recursive: true }); ${GENERATOR}`,
      ),
    });
    project.commit();
    project.write({ "gen/draft.ts": "untracked", "gen/pet.ts": `${MARK}my edit` });
    const before = project.snapshot();
    assert.deepEqual([codes(project.report(words)), project.snapshot()], [["command-escaped"], before]);
  }
});

test("a reference to an ignored file, or to one outside the project, is refused before its text gets anywhere", (t) => {
  const leak =
    'const file = /\\$ref: "(?:file:\\/\\/)?([^#"]+)"/.exec(read("api.yaml"))?.[1], text = file ? read(file) : "";';
  for (const ending of ['write("gen/a.ts", text);', "if (text) throw new Error(text); write('gen/a.ts', '');"]) {
    const project = teamProject(t, {
      hasConfig: false,
      script: leak + ending,
      files: { "api.yaml": SPEC, ".gitignore": ".env\n", ".env": SECRET, "../secret": SECRET },
    });
    project.link("linked", ".env");
    const outside = project.path("../secret");
    for (const reference of ["./.env", "linked", "../secret", outside, `file://${outside}`, project.path(".env")]) {
      project.write({ "api.yaml": SPEC.replace("title: Pets", `title: Pets, description: { $ref: "${reference}" }`) });
      const { status, stdout, stderr } = project.run(`check ${TOOL}`, { env: project.env });
      assert.deepEqual([status, (stdout + stderr).includes(SECRET)], [2, false], reference);
      assert.match(stderr, /^api.yaml:2:\d+: error: .*\[(?:ignored-reference|unreadable-file)\]/, reference);
    }
  }
});

test("a spec that only the tool can parse does not get an ignored file's text out either", (t) => {
  const spec = `${SPEC}x-twice: 1\nx-twice: [\n`;
  const script = 'const secret = read(".env"); write("gen/a.ts", read("api.yaml").includes(".env") ? secret : "");';
  const files = { "api.yaml": spec, ".gitignore": ".env\n", ".env": SECRET };
  const project = teamProject(t, { hasConfig: false, script, files });
  assert.equal(project.report(`check ${TOOL}`).status, 0);
  project.write({ "api.yaml": spec.replace("title: Pets", "title: Pets, description: { $ref: ./.env }") });
  const report = project.report(`check ${TOOL}`);
  assert.deepEqual([codes(report), JSON.stringify(report).includes(SECRET)], [["ignored-reference"], false]);
});

test("nor does such a spec get the text of a file outside the project out", (t) => {
  const script = 'write("gen/a.ts", read("api.yaml").includes("secret") ? read(process.env.FAR) : "");';
  const project = teamProject(t, { hasConfig: false, script, files: { "api.yaml": SPEC } });
  const far = project.path("../secret.txt");
  project.write({ "../secret.txt": SECRET });
  for (const reference of [far, `file://${far}`, "../secret.txt"]) {
    project.write({ "api.yaml": `${SPEC}x-far: { $ref: "${reference}" }\nx-open: [\n` });
    const report = project.report(`check ${TOOL}`, { env: { FAR: far } });
    assert.deepEqual([codes(report), JSON.stringify(report).includes(SECRET)], [["unreadable-file"], false], reference);
  }
});

test("an ignored file may be referred to if the target names it, the command writes it or a package holds it", (t) => {
  const files = { ".gitignore": "parts\nnode_modules\n", "parts/named.yaml": "{}", "node_modules/a/part.yaml": "{}" };
  const references = ["parts/named.yaml", "parts/made.yaml", "node_modules/a/part.yaml"].map(
    (it, at) => `x-${at}: { $ref: ${it} }\n`,
  );
  const project = teamProject(t, {
    script: `write("parts/made.yaml", "{}"); ${GENERATOR}`,
    keys: { spec: "api.yaml", inputs: ["parts/named.yaml"] },
    files: { ...files, "api.yaml": SPEC + references.join("") },
  });
  project.write({ "parts/made.yaml": "{}" });
  assert.deepEqual(project.report("check").diagnostics, []);
});

test("a built-in generator follows no reference to an ignored file either", (t) => {
  const project = committedProject(t, { ".gitignore": "local.yaml\n", "local.yaml": "type: string\n" });
  project.edit("api.yaml", "name: { type: string }", "name: { $ref: local.yaml }");
  assert.deepEqual(codes(project.json("check")), ["ignored-reference"]);
});

test("targets run at once, with their logs apart and in the config's order", {
  skip: availableParallelism() < 2,
}, (t) => {
  const script = `const [me, other] = process.argv.slice(2); write(process.env.RUNS + me, "");
    while (!fs.existsSync(process.env.RUNS + other)); console.error("log of " + me); process.exit(1);`;
  const targets = { b: { run: "node tool.cjs b a", timeout: 20 }, a: { run: "node tool.cjs a b", timeout: 20 } };
  const project = teamProject(t, { script, commit: false, files: { "specdrift.yaml": config(targets) } });
  assert.deepEqual(
    project.report("check").diagnostics.map((it) => it.message.match(/log of \w/g)),
    [["log of b"], ["log of a"]],
  );
});

test("a failure with one very long word is reported", (t) => {
  const project = teamProject(t, {
    commit: false,
    script: 'fs.writeFileSync(process.env.RUNS + "x", ""); console.error("a".repeat(3e6)); process.exitCode = 1;',
  });
  const { status, stderr } = project.run("check", { env: project.env, timeout: 60_000, killSignal: "SIGKILL" });
  assert.deepEqual([status, stderr.length < 2000], [2, true]);
});
