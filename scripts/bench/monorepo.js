// Usage: node --import ./scripts/loader.js scripts/bench/monorepo.js [--rounds N] [commits] [check] [packages]
// Times a monorepo with four real generators beside its own `make generate && git diff --exit-code`.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { BUNDLE } from "../../test/support/bundle.js";
import { figures, git, header, inCommit, inEmptyFolder, ratio, row, seconds, shell, specdrift } from "./contestants.js";
import { addFiles, GENERATORS, manyPackages, monorepo } from "./monorepo-project.js";
import { takeTurns } from "./turns.js";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
// The generators run on the same Node as specdrift.
process.env.PATH = `${dirname(process.execPath)}${delimiter}${process.env.PATH}`;
const rounds = Number(values.rounds);
const isWanted = (name) => positionals.length === 0 || positionals.includes(name);

// Files that were written a moment ago are hashed, since their times cannot be trusted yet.
const SETTLING_MILLISECONDS = 2500;
const LINE = "make generate && git diff --exit-code";

function edit(cwd, path, change) {
  writeFileSync(join(cwd, path), change(readFileSync(join(cwd, path), "utf8")));
}

async function commitOfNoTarget(cwd, name) {
  edit(cwd, "README.md", (text) => `${text}More.\n`);
  git(cwd, "add", "README.md");
  execFileSync(process.execPath, [BUNDLE, "hook"], { cwd, stdio: "pipe" });
  await sleep(SETTLING_MILLISECONDS);
  // The line writes the generated files again, so the hook takes its turns first.
  const floor = inCommit({ command: [process.execPath, "-e", "0"] });
  const quick = takeTurns({ floor, hook: { ...inCommit(specdrift(cwd, "hook", "--stage")), slow: false } }, rounds * 2);
  const { line } = takeTurns({ line: shell(cwd, LINE) }, rounds);
  row(name, figures(quick.hook), ratio(quick.hook, quick.floor), ratio(line, quick.hook));
  git(cwd, "commit", "--quiet", "--message", "README");
}

function commitOfOneTarget(cwd, name) {
  let count = 0;
  for (const [tool, { run, cwd: folder, source }] of Object.entries(GENERATORS)) {
    const change = () => {
      git(cwd, "commit", "--quiet", "--all", "--allow-empty", "--message", "Rename");
      edit(cwd, source, (text) => text.replace(/renamed\d+/, `renamed${++count}`));
      git(cwd, "add", source);
    };
    const hook = { ...inCommit(specdrift(cwd, "hook", "--stage")), before: change };
    const times = takeTurns({ hook, own: shell(join(cwd, folder), run) }, rounds);
    const added = (key) => seconds(times.hook[key] - times.own[key]);
    row(`${tool}, ${name}`, figures(times.own), figures(times.hook), `${added("seconds")} (CPU ${added("cpu")})`);
  }
  git(cwd, "commit", "--quiet", "--all", "--message", "Rename");
}

function fullCheck(cwd, name) {
  const times = takeTurns(
    {
      "The line": shell(cwd, LINE),
      "`make -j2`": shell(cwd, LINE.replace("make", "make -j2")),
      "`check`": specdrift(cwd, "check"),
      "`check` with no kept copy": inEmptyFolder(specdrift(cwd, "check", "--no-cache")),
    },
    rounds,
  );
  for (const [what, it] of Object.entries(times)) row(`${what}, ${name}`, figures(it), ratio(times["The line"], it));
}

const sizes = {};
if (isWanted("commits") || isWanted("check")) {
  sizes["500 files"] = addFiles(monorepo(), 500);
  sizes["500 files and large APIs"] = addFiles(monorepo(400), 500);
  sizes["50,000 files"] = addFiles(monorepo(), 50_000);
}
if (isWanted("commits")) {
  header("A commit that touches no target, among", "`hook`", "Times an empty Node", "Times as fast as the line");
  for (const [name, cwd] of Object.entries(sizes)) await commitOfNoTarget(cwd, name);
  header("A commit that touches one target", "The generator", "`hook --stage`", "It adds");
  for (const [name, cwd] of Object.entries(sizes)) commitOfOneTarget(cwd, name);
}
if (isWanted("check")) {
  header("All targets", "Time", "Times as fast as the line");
  for (const [name, cwd] of Object.entries(sizes)) fullCheck(cwd, name);
}
if (isWanted("packages")) {
  header("Packages with a target each", "One time", "Ten times", "CPU");
  const [small, large] = [10, 100].map((count) => specdrift(manyPackages(count), "check"));
  const times = takeTurns({ small, large }, rounds);
  row("10 and 100", figures(times.small), figures(times.large), ratio(times.large, times.small, "cpu"));
}
