/** Turns the runs of one command into the data that `check/` takes. */

import { posix } from "node:path";
import { isInSync } from "../check/compare/equivalence.ts";
import { readHeld } from "../check/compare/generated-files.ts";
import { namedAt, pathsInCommand } from "../check/config/target.ts";
import {
  type ByProduct,
  type GeneratedFile,
  type Generation,
  type Generator,
  type Inputs,
  NO_GENERATION,
  type TextRules,
} from "../check/contract.ts";
import { withPending } from "../check/generate/pending.ts";
import { generatorFaults, isOpenApi, mayBeOpenApi } from "../check/generate/specs.ts";
import { memoised } from "../collections/maps.ts";
import { type Diagnostic, error, startOf, warning } from "../diagnostics/diagnostic.ts";
import { readIfAllowed, unlessRefused } from "../files/attempts.ts";
import { isManifest } from "../files/lock-files.ts";
import { matchesAny } from "../files/patterns.ts";
import { foldersUp, type Tree } from "../files/reader.ts";
import { referencedFiles } from "../spec/openapi/referenced-files.ts";
import { locateValue } from "../spec/syntax/location.ts";
import { buildFolders } from "./copy/copy.ts";
import type { Lane } from "./copy/lane.ts";
import type { Source } from "./copy/survey.ts";
import type { Product } from "./harvest.ts";
import { protectionTest } from "./ignore-files.ts";
import { type Command, isOutput } from "./job.ts";
import type { Notes } from "./notes.ts";
import { findOutputs, type Outputs } from "./outputs.ts";
import { lockFilesOf } from "./packages.ts";
import { createRunner, isMakefile, type Run, type Runner, type Stage } from "./run.ts";
import { isBookkeeping, TOOLS } from "./tools.ts";
import { variationWarnings } from "./variation.ts";
import { versionMismatches } from "./versions.ts";

const CONFLICTED_INPUT = "The command reads this file, which has a merge conflict. Resolve it, and `git add` the file.";
const MOST_STAMPS = 200;
const NOISE = TOOLS.flatMap((tool) => tool.noise ?? []);

export async function generateWith(
  command: Command,
  stage: Stage,
  generator: Pick<Generator, "normalise">,
): Promise<Generation> {
  const { job, target, settings } = command;
  const started = Date.now();
  const notes = job.memory?.notes as Notes | undefined;
  const rules: TextRules = { compare: target.compare ?? "text", noise: NOISE, ignoreLines: settings.ignoreLines };
  const isSame = (path: string, left: Buffer, right: Buffer): boolean =>
    isInSync({ generator, generation: { rules } }, { path, content: left }, right);
  const verdicts = new Map<Product, boolean>();
  const matchesTree = (path: string, product: Product): boolean =>
    memoised(verdicts, product, ({ content, mode }) => {
      const held = unlessRefused(() => readHeld(job.tree, path, mode === "link").actual);
      return held !== undefined && isSame(path, content, held);
    });
  const runner = createRunner(command, stage, notes);
  const isIgnoredByTool = protectionTest(job.tree);
  const narrowOutputs = command.outputs.filter((it) => it.text !== ".");
  const named = new Set([
    ...command.specs.filter((path) => !matchesAny(narrowOutputs, path)),
    ...pathsInCommand(target).filter(
      (path) => !runner.marks.has(path) && !command.outputs.some((it) => it.text === path),
    ),
    target.node.source.path,
  ]);
  const isProtected = (path: string): boolean => named.has(path) || isIgnoredByTool(path);
  const idOf = (path: string): string | undefined => stage.manifest.files.get(path)?.id;
  // Make can be kept from skipping its work by the files' times only where the outputs are known.
  const insists = command.outputs.length === 0 && !notes?.makefiles.every(([path, id]) => idOf(path) === id);

  let outputs: Outputs;
  try {
    const running = findOutputs({ command, runner, notes, isProtected, isInSync: matchesTree }, insists);
    // git unpacks the committed output while the command runs, and the tree keeps it.
    if (job.version === "index") for (const path of job.memory?.outputs ?? []) readIfAllowed(job.tree, path);
    outputs = await running;
  } catch (cause) {
    // The specs of a failed run are vetted too, since its log may quote what they refer to.
    const last = runner.runs.at(-1);
    return {
      ...NO_GENERATION,
      ...(last && { specs: specsOf(command, stage, last), inputs: inputsOf(command, stage, runner, last) }),
      diagnostics: generatorFaults(target, cause),
    };
  }
  const { run, files, leftovers } = outputs;
  const specs = specsOf(command, stage, run);
  const changed = new Map([...files].filter(([path, product]) => !matchesTree(path, product)));
  const inputs = inputsOf(command, stage, runner, run);
  const { compared, byProducts } = sortProducts(command, runner, outputs, specs);
  const conflicts = stage.manifest.conflicts.filter((path) => !files.has(path) && inputs.files.includes(path));
  const missing = target.specs.filter(
    (it) => it.text === it.base && !command.specs.some(it.matches) && !run.trace.written.some(it.matches),
  );
  const diagnostics = [
    ...conflicts.map((path) => error("merge-conflict", startOf(path), CONFLICTED_INPUT)),
    ...missing.map((it) =>
      error("missing-file", locateValue(it.node), `There is no file ${it.text}. Correct the path.`),
    ),
    ...outputs.diagnostics,
    ...uncheckedChanges(command, run, matchesTree),
    ...(await variationWarnings(command, stage, runner, outputs, changed, isSame)),
    ...(stage.lane.obstacle === undefined ? [] : [leftBehindWarning(command, stage.lane)]),
  ];
  const stamps = runner.runs
    .flatMap((it) => [...it.ignored.keys()])
    .filter((path) => stage.manifest.files.get(path)?.mode !== "executable" && !path.includes("bin/"));
  const nextNotes: Notes = {
    foreign: [...outputs.foreign],
    stamps: [...new Set([...(notes?.stamps ?? []), ...stamps])]
      .sort((left, right) => left.length - right.length)
      .slice(0, MOST_STAMPS),
    makefiles: (runner.seesReads ? inputs.files : runner.existing).filter(isMakefile).map((path) => [path, idOf(path)]),
    neighbours: [...runner.neighbours],
    spared: outputs.spared,
    needsOutput: outputs.needsOutput,
    isLazy: outputs.isLazy,
    milliseconds: Date.now() - started,
  };
  const folders = new Set(compared.map(({ path }) => posix.dirname(path)).filter((it) => it !== "."));
  return {
    files: compared,
    byProducts,
    leftovers,
    folders: [...folders].filter((folder) => !foldersUp(posix.dirname(folder)).some((it) => folders.has(it))),
    specs,
    inputs,
    rules,
    versions: changed.size > 0 ? versionMismatches(command, changed, run.packages) : [],
    diagnostics,
    notes: nextNotes,
  };
}

function inputsOf(
  { job, cwd, settings }: Command,
  { manifest, lane }: Stage,
  { seesReads }: Runner,
  { trace, packages }: Run,
): Inputs {
  const before = job.memory?.inputs;
  // A compiler with a warm cache reads only the sources that have changed.
  const isCached = buildFolders(lane.copy).length > 0 && trace.read.some((path) => path.endsWith("Cargo.toml"));
  const compiled = isCached
    ? [...manifest.files.keys()].filter((path) => path.endsWith(".rs") || before?.files.includes(path))
    : [];
  // An ignored link, as to a shared node_modules, is only the way to what is installed.
  const isWay = (source: Source | undefined): boolean => source?.mode === "link" && source.isIgnored === true;
  const files = [...new Set([...trace.read, ...compiled])].filter((it) => !isWay(manifest.files.get(it))).sort();
  return {
    files,
    folders: trace.listed,
    unlisted: trace.unlisted,
    isEverything: !seesReads && !settings.inputs,
    lockFiles: lockFilesOf(cwd, files, seesReads ? packages : []),
    packages: packages.map((it) => it.name),
    settingsFolders: [...new Set([cwd, ...files.filter(isManifest).map(posix.dirname)].flatMap(foldersUp))],
  };
}

/** The specs that the target names, or else the OpenAPI files that the command read or wrote, less those that another refers to. */
function specsOf(command: Command, { manifest, lane }: Stage, run: Run): string[] {
  const { target, settings } = command;
  const tree = treeAfter(command, run);
  const unseen = (): string[] =>
    [...manifest.files.keys()].filter((path) => !settings.inputs || matchesAny(settings.inputs, path));
  const touched = [
    ...(lane.copy.seesReads || target.specs.length > 0 ? run.trace.read : unseen()),
    ...run.trace.written,
  ];
  const candidates =
    target.specs.length > 0
      ? [...command.specs, ...run.trace.written.filter((it) => matchesAny(target.specs, it))]
      : touched.filter(mayBeOpenApi);
  const specs = [...new Set(candidates)].filter((path) => readIfAllowed(tree, path) && isOpenApi(tree, path));
  const parts = new Map(
    specs.map((spec) => [spec, specs.length > 1 ? referencedFiles(tree, spec).map((it) => it.path) : []]),
  );
  const isPart = (path: string): boolean =>
    specs.some((other) => parts.get(other)?.includes(path) && !parts.get(path)?.includes(other));
  return specs.filter((path) => !isPart(path) || target.specs.some((it) => it.text === path));
}

function treeAfter({ job }: Command, { written, ignored }: Run): Tree {
  return withPending(
    job.tree,
    new Map([...written, ...ignored].flatMap(([path, product]) => (product ? [[path, { path, ...product }]] : []))),
  );
}

function sortProducts(
  command: Command,
  runner: Runner,
  { run, files }: Outputs,
  specs: readonly string[],
): { compared: GeneratedFile[]; byProducts: ByProduct[] } {
  const tree = treeAfter(command, run);
  const exported = specs.filter((path) => run.ignored.has(path));
  const specFiles = new Set([
    ...exported,
    ...(run.ignored.size > exported.length ? specs : []).flatMap((it) =>
      referencedFiles(tree, it).map((part) => part.path),
    ),
  ]);
  const ignored = [...run.ignored].flatMap(([path, product]): ByProduct | [] => {
    const isNamed = command.outputs.length > 0 && isOutput(command, path) && !isBookkeeping(path);
    return product && (isNamed || specFiles.has(path)) ? { path, ...product, written: "by-generate" } : [];
  });
  // If git ignores all of the output, it is reported as for any generator. An exported spec need not be committed.
  if (files.size === 0 && exported.length === 0) return { compared: ignored, byProducts: [] };
  const notes = [...run.written].flatMap(([path, product]): ByProduct | [] => {
    const isWorthKeeping = (): boolean =>
      runner.existing.includes(path) || TOOLS.some(({ fileList }) => fileList && path.endsWith(fileList));
    return isBookkeeping(path) && isOutput(command, path) && isWorthKeeping()
      ? { path, ...product, written: "with-repairs" }
      : [];
  });
  return { compared: [...files].map(([path, product]) => ({ path, ...product })), byProducts: [...ignored, ...notes] };
}

/** Warns of the files outside the target's output that the command leaves changed, and that no other target checks. */
function uncheckedChanges(
  command: Command,
  { written, deleted }: Run,
  matchesTree: (path: string, product: Product) => boolean,
): Diagnostic[] {
  const { job, outputs } = command;
  const isUnchecked = (path: string): boolean =>
    outputs.length > 0 &&
    !matchesAny(outputs, path) &&
    !isBookkeeping(path) &&
    !job.siblings().some((it) => it.command && matchesAny(it.outputs, path));
  const changed = [...written]
    .filter(([path, product]) => isUnchecked(path) && !matchesTree(path, product))
    .map(([path]) => path);
  const paths = [...changed, ...deleted.filter(isUnchecked)];
  if (!paths[0]) return [];
  const named = paths.slice(0, 5).join(", ") + (paths.length > 5 ? ` and ${paths.length - 5} more` : "");
  const message = `The command also changes ${named}, outside "output". That is neither checked nor repaired. Add it to "output" if it is generated.`;
  return [warning("changed-outside-output", startOf(paths[0]), message)];
}

function leftBehindWarning({ target }: Command, { obstacle }: Lane): Diagnostic {
  const message = `The command wrote files as another user, so ${obstacle} cannot be removed. Give a container --user "$(id -u):$(id -g)".`;
  return warning("copy-left-behind", namedAt(target, "run")(), message);
}
