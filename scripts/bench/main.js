// Usage: npm run bench -- [--rounds N] [--no-peer] [--baseline DIST] [NAME...]
// A name is a real spec, "cache", "command" or "scaling". --baseline also runs another build, in the same turns.
import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { classPathOf } from "../../test/jdk/support/jvm.js";
import { ROOT } from "../../test/support/bundle.js";
import { header, row } from "./contestants.js";
import { commandProject, GROWING_INPUTS, REAL_SPECS } from "./inputs.js";
import { builtInTarget, repository, SCRATCH } from "./repository.js";
import { pairedRatio, takeTurns } from "./turns.js";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" }, "no-peer": { type: "boolean" }, baseline: { type: "string" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const isWanted = (name) => positionals.length === 0 || positionals.includes(name);

const FLOOR = { command: [process.execPath, "-e", "0"] };
// Files that were written a moment ago are hashed, since their times cannot be trusted yet.
const SETTLING_MILLISECONDS = 2500;

function openApiGenerator(cwd, spec) {
  const [jar] = classPathOf(join(ROOT, "test/jdk/openapi-generator"));
  const output = join(SCRATCH, "peer");
  // Its YAML parser refuses more than 3 MB unless told otherwise.
  const java = ["java", "-DmaxYamlCodePoints=99999999", "-jar", jar];
  const flags = ["--skip-validate-spec", "-p", "interfaceOnly=true,useSpringBoot3=true,useTags=true"];
  const command = [...java, "generate", "-g", "spring", "-i", spec, "-o", output, ...flags];
  return { command, cwd, slow: true, before: () => rmSync(output, { recursive: true, force: true }) };
}

const figures = (it) => (it ? `${Math.round(it.seconds * 1000)} ms, ${Math.round(it.megabytes)} MB` : "");
const ratio = (left, right, key = "seconds") => (left ? (left[key] / right[key]).toFixed(2) : "");
// The defaults are spelt out, so that a build with other defaults does the same work.
const DEFAULTS = { exact: true, integers: "long", "bean-validation": "jakarta" };
const baselineIn = (files) =>
  values.baseline && repository(files, builtInTarget(files, "spring", DEFAULTS), resolve(values.baseline, "index.js"));
const withBaseline = (cell) => (values.baseline ? [cell] : []);

function againstBaseline(ours, old) {
  if (!old) return [];
  const [time, cpu, memory] = ["seconds", "cpu", "megabytes"].map((key) => pairedRatio(ours, old, key));
  const [middle, least, most] = [time.middle, time.least, time.most].map((it) => it.toFixed(2));
  return [`${middle} (${least} to ${most}), CPU ${cpu.middle.toFixed(2)}, memory ${memory.middle.toFixed(2)}`];
}

function realSpecs(names) {
  const ratios = ["Times as fast", "Times less memory", "Times an empty Node"];
  header("Input", "`check`", "openapi-generator", ...ratios, ...withBaseline("Times the baseline"));
  for (const name of names) {
    const files = REAL_SPECS[name]();
    if (!files) {
      row(name, "skipped: set SPECDRIFT_SHARED to the corpus");
      continue;
    }
    const contestants = { floor: FLOOR, ours: repository(files)("check --no-cache") };
    if (values.baseline) contestants.old = baselineIn(files)("check --no-cache");
    if (!values["no-peer"]) contestants.peer = openApiGenerator(contestants.ours.cwd, Object.keys(files)[0]);
    const { floor, ours, old, peer } = takeTurns(contestants, rounds);
    const measured = [ratio(peer, ours), ratio(peer, ours, "megabytes"), ratio(ours, floor)];
    row(name, figures(ours), figures(peer), ...measured, ...againstBaseline(ours, old));
  }
}

async function cache(files) {
  const [run, runOld] = [repository(files), baselineIn(files)];
  await sleep(SETTLING_MILLISECONDS);
  header("On adyen", "Run", "Times an empty Node", ...withBaseline("Times the baseline"));
  for (const words of ["check", "check --staged", "hook", "hook --no-cache"]) {
    const { floor, ours, old } = takeTurns(
      { floor: FLOOR, ours: run(words), ...(runOld && { old: runOld(words) }) },
      rounds * 2,
    );
    row(`\`${words}\``, figures(ours), ratio(ours, floor), ...againstBaseline(ours, old));
  }
}

async function command() {
  header("A command, among", "Cached `hook`", "Times an empty Node", "`check --no-cache` adds", "`--staged` adds");
  for (const size of [100, 50_000]) {
    const { files, targets } = commandProject(size);
    const run = repository(files, targets);
    await sleep(SETTLING_MILLISECONDS);
    const { floor, hook } = takeTurns({ floor: FLOOR, hook: run("hook") }, rounds * 2);
    const slow = (contestant) => ({ ...contestant, slow: true });
    const own = slow({ ...run(""), command: [process.execPath, "tool.cjs"] });
    const contestants = { own, check: slow(run("check --no-cache")), staged: slow(run("check --staged --no-cache")) };
    const times = takeTurns(contestants, rounds);
    const added = (it) => `${Math.round((it.seconds - times.own.seconds) * 1000)} ms`;
    row(`${size} files`, figures(hook), ratio(hook, floor), added(times.check), added(times.staged));
  }
}

function scaling() {
  header("Input", "One time", "Ten times", "CPU", "Memory");
  for (const [name, { size, make, generator, options, targets }] of Object.entries(GROWING_INPUTS)) {
    const check = (count) => {
      const files = make(count);
      const run = repository(files, targets?.(count) ?? builtInTarget(files, generator, options));
      return { ...run("check --no-cache"), slow: true };
    };
    const { small, large } = takeTurns({ small: check(size), large: check(size * 10) }, rounds);
    row(name, figures(small), figures(large), ratio(large, small, "cpu"), ratio(large, small, "megabytes"));
  }
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds`);
const names = Object.keys(REAL_SPECS).filter(isWanted);
if (names.length > 0) realSpecs(names);
if (isWanted("cache") && REAL_SPECS.adyen()) await cache(REAL_SPECS.adyen());
if (isWanted("command")) await command();
if (isWanted("scaling")) scaling();
