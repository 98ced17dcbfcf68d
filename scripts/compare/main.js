// Shows what the work tree generates differently from an earlier revision, over the corpus. It needs no JVM.
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import { apiChanges } from "../../src/changes/source/api-changes.ts";
import { folderReader, GURU, recordedRuns } from "../../test/support/corpus.js";
import { freshSample, recordedSample } from "../sweep/sample.js";
import { loadBuild } from "./builds.js";

const USAGE = `Usage: npm run compare -- REVISION [GROUP...] [options]
  GROUP             a group of recorded runs; by default all but guru, which needs SPECDRIFT_GURU
  --generator NAME  only spring, micronaut or hurdy-gurdy; repeatable
  --name PATTERN    only the runs whose id or spec matches
  --exact           with exact: true
  --seed TEXT       a fresh sample of APIs.guru in place of the groups; --size says how many specs (100)
  --show WHAT       breaks (the default), files or patches
It exits 1 if code written against the revision's sources can stop compiling.`;
const GROUPS = ["processor", "projects", "mappings", "apis", "hard", "tail", "hurdy-gurdy"];
const FRESH_RUNS = [
  { generator: "spring", options: { "package-name": "gen", "bean-validation": "jakarta", "model-type": "record" } },
  { generator: "hurdy-gurdy", options: { rootPackage: "gen", forceSnakeCaseForProperties: false, language: "kotlin" } },
];
const MAX_LINES = 4;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    generator: { type: "string", multiple: true },
    name: { type: "string", default: "" },
    exact: { type: "boolean" },
    seed: { type: "string" },
    size: { type: "string", default: "100" },
    show: { type: "string", default: "breaks" },
  },
});
const [revision, ...groups] = positionals;
if (!revision || (!GURU && (values.seed || groups.includes("guru")))) {
  console.log(USAGE);
  process.exit(2);
}

function* allRuns() {
  if (!values.seed) for (const group of groups.length > 0 ? groups : GROUPS) yield* recordedRuns(group);
  for (const { spec } of values.seed ? freshSample(values.seed, Number(values.size), recordedSample()) : []) {
    for (const run of FRESH_RUNS) yield { ...run, id: "fresh", folder: GURU, spec };
  }
}

function isChosen({ id, spec, generator }) {
  return (values.generator?.includes(generator) ?? true) && new RegExp(values.name).test(`${id} ${spec}`);
}

/** The files whose text differs, and the changes of their API that break code. */
function differenceOf(before, after) {
  const paths = Object.keys({ ...before.files, ...after.files });
  const changed = paths.filter((path) => String(before.files[path]) !== String(after.files[path]));
  const api = ({ generation }) => generation.files.flatMap(({ path, unit }) => (unit ? { path, unit: unit() } : []));
  const breaks = changed.length > 0 ? apiChanges("", api(before), api(after)).filter((it) => it.breaking) : [];
  return { changed, breaks: breaks.map(({ name, message }) => `${name}: ${message}`) };
}

function linesOf({ changed, breaks }, before, after) {
  const patch = (path) => createPatch(path, before.files[path] ?? "", after.files[path] ?? "", "", "", { context: 1 });
  if (values.show === "patches") return changed.map(patch);
  const lines = values.show === "files" ? changed : breaks;
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more`] : lines;
}

const [old, current] = await Promise.all([loadBuild(revision), loadBuild()]);
const counts = { runs: 0, files: 0, "runs that differ": 0, "files that differ": 0, "runs with breaks": 0 };
for (const recorded of allRuns()) {
  if (!isChosen(recorded)) continue;
  const undated = recorded.generator === "hurdy-gurdy" ? {} : { "generated-date": false };
  const run = { ...recorded, options: { ...recorded.options, ...undated, ...(values.exact && { exact: true }) } };
  const title = `${run.id} ${run.generator} ${run.spec}`;
  const before = await old(folderReader(run.folder), run);
  const after = await current(folderReader(run.folder), run).catch((cause) => {
    throw new Error(`${title} crashed`, { cause });
  });
  const difference = differenceOf(before, after);
  counts.runs++;
  counts.files += Object.keys(before.files).length;
  counts["runs that differ"] += Number(difference.changed.length > 0);
  counts["files that differ"] += difference.changed.length;
  counts["runs with breaks"] += Number(difference.breaks.length > 0);
  const lines = linesOf(difference, before, after);
  if (lines.length > 0) console.log([title, ...lines].join("\n  "));
}
console.table(counts);
process.exitCode = counts["runs with breaks"] > 0 ? 1 : 0;
