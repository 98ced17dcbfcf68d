// Usage: npm run bench -- [--rounds N] [--no-peer] [NAME...]. A name is a real spec, "cache" or "scaling".
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { classPathOf } from "../../test/jdk/support/jvm.js";
import { BUNDLE, ROOT } from "../../test/support/bundle.js";
import { REAL_SPECS, syntheticScore, syntheticSpec } from "./inputs.js";
import { takeTurns } from "./turns.js";

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" }, "no-peer": { type: "boolean" } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
const isWanted = (name) => positionals.length === 0 || positionals.includes(name);
const scratch = mkdtempSync(join(tmpdir(), "specdrift-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const FLOOR = { command: [process.execPath, "-e", "0"] };
const OPTIONS = {
  spring: { "package-name": "gen" },
  micronaut: { "package-name": "gen" },
  "hurdy-gurdy": { rootPackage: "gen" },
  celesta: {},
};

/** A repository that is in sync, and a function that gives contestants in it. */
function repository(files, generator = "spring") {
  const cwd = mkdtempSync(join(scratch, "repository-"));
  const target = { generator, spec: Object.keys(files)[0].split("/")[0], output: "src", options: OPTIONS[generator] };
  const config = `targets:\n  bench: ${JSON.stringify(target)}\n`;
  for (const [path, content] of Object.entries({ ...files, "specdrift.yaml": config })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  execFileSync("git", ["init", "--quiet"], { cwd });
  execFileSync(process.execPath, [BUNDLE, "generate"], { cwd, stdio: "pipe" });
  execFileSync("git", ["add", "--all"], { cwd });
  return (...words) => ({ command: [process.execPath, BUNDLE, ...words], cwd });
}

function openApiGenerator(cwd, spec) {
  const [jar] = classPathOf(join(ROOT, "test/jdk/openapi-generator"));
  const output = join(scratch, "peer");
  const flags = ["--skip-validate-spec", "-p", "interfaceOnly=true,useSpringBoot3=true,useTags=true"];
  // Its YAML parser refuses more than 3 MB unless told otherwise.
  const command = [
    "java",
    "-DmaxYamlCodePoints=99999999",
    "-jar",
    jar,
    "generate",
    "-g",
    "spring",
    "-i",
    spec,
    "-o",
    output,
    ...flags,
  ];
  return { command, cwd, slow: true, before: () => rmSync(output, { recursive: true, force: true }) };
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const header = (...cells) => console.log(`\n| ${cells.join(" | ")} |\n|${"---|".repeat(cells.length)}`);
const figures = (it) => (it ? `${Math.round(it.seconds * 1000)} ms, ${Math.round(it.megabytes)} MB` : "");
const ratio = (left, right, key = "seconds") => (left ? (left[key] / right[key]).toFixed(2) : "");

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${rounds} rounds`);
header(
  "Input",
  "`check`",
  "openapi-generator",
  "Times as fast",
  "Times less memory",
  "Empty Node",
  "Times an empty Node",
);
for (const [name, read] of Object.entries(REAL_SPECS).filter(([key]) => isWanted(key))) {
  const files = read();
  if (!files) {
    row(name, "skipped: set SPECDRIFT_SHARED to the corpus");
    continue;
  }
  const check = repository(files)("check", "--no-cache");
  const others = values["no-peer"] ? {} : { peer: openApiGenerator(check.cwd, Object.keys(files)[0]) };
  const { floor, ours, peer } = takeTurns({ floor: FLOOR, ours: check, ...others }, rounds);
  row(
    name,
    figures(ours),
    figures(peer),
    ratio(peer, ours),
    ratio(peer, ours, "megabytes"),
    figures(floor),
    ratio(ours, floor),
  );
}

if (isWanted("cache") && REAL_SPECS.adyen()) {
  const run = repository(REAL_SPECS.adyen());
  // Files that were written a moment ago are hashed, since their times cannot be trusted yet.
  await sleep(2500);
  const commands = ["check", "check --staged", "hook", "check --staged --no-cache", "hook --no-cache"];
  const contestants = Object.fromEntries(commands.map((words) => [words, run(...words.split(" "))]));
  const { floor, ...results } = takeTurns({ floor: FLOOR, ...contestants }, rounds * 2);
  header("On adyen", "Run", "Times an empty Node");
  for (const [words, result] of Object.entries(results)) row(`\`${words}\``, figures(result), ratio(result, floor));
}

if (isWanted("scaling")) {
  header("Generator", "One time", "Ten times", "Time", "Memory");
  for (const generator of Object.keys(OPTIONS)) {
    const make = generator === "celesta" ? syntheticScore : syntheticSpec;
    const check = (size) => repository(make(size), generator)("check", "--no-cache");
    const { small, large } = takeTurns({ small: check(500), large: check(5000) }, 1);
    row(generator, figures(small), figures(large), ratio(large, small), ratio(large, small, "megabytes"));
  }
}
