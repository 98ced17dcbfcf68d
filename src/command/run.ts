/** Runs a command once in a lane, and reports what it read and wrote. */

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { usesOutputPlaceholder } from "../check/config/target.ts";
import { mayBeOpenApi } from "../check/generate/specs.ts";
import { append } from "../collections/maps.ts";
import type { Failure } from "../diagnostics/diagnostic.ts";
import { readIfAllowed } from "../files/attempts.ts";
import { blobId, bytesOf } from "../files/content.ts";
import { matchIgnored } from "../files/git/ignored.ts";
import { lockFilesAbove } from "../files/lock-files.ts";
import { isUnder, type Mode } from "../files/reader.ts";
import { type Copy, LONG_AGO, makeFolder, watchFile } from "./copy/copy.ts";
import { arrange, type Lane, tidy } from "./copy/lane.ts";
import type { Manifest } from "./copy/manifest.ts";
import { type Neighbours, neighboursIn, neighboursMissed } from "./copy/neighbours.ts";
import { environmentFor } from "./copy/repository.ts";
import type { Source, Survey } from "./copy/survey.ts";
import { type Trace, traceChanges } from "./copy/trace.ts";
import { commandFailure, ProgramFailure } from "./failures.ts";
import { harvest, type Product } from "./harvest.ts";
import { invoke } from "./invocation.ts";
import { type Command, isOutput } from "./job.ts";
import { type Mark, markOf, readHead } from "./marks.ts";
import type { Notes } from "./notes.ts";
import { type Package, packagesIn, takeUsed } from "./packages.ts";
import { fileLists, isBookkeeping, TOOLS } from "./tools.ts";

/** The things that the runs of one inspection share. */
export interface Stage {
  readonly survey: Survey;
  readonly manifest: Manifest;
  readonly neighbours: Neighbours;
  readonly lane: Lane;
  /** The paths to look at after a run. Anything else that it touches is added to `strays` later. */
  readonly scope: readonly string[];
  readonly strays: Trace[];
}

export interface Variation {
  /** The files that the copy is to lack. */
  readonly absent?: ReadonlySet<string> | readonly string[];
  /** The files that are to have another content. */
  readonly altered?: ReadonlyMap<string, Buffer>;
  /** Has Make remake every target, whatever the files' times say. */
  readonly insists?: boolean;
}

export interface Run {
  readonly trace: Trace;
  /** Where reads are not recorded, every file counts as read. */
  readonly hasRead: (path: string) => boolean;
  /** The files that it wrote and git does not ignore. */
  readonly written: ReadonlyMap<string, Product>;
  /** The ignored files that it wrote, with the content of those that are outputs or could be specs. */
  readonly ignored: ReadonlyMap<string, Product | undefined>;
  /** The files that it deleted and git does not ignore. */
  readonly deleted: readonly string[];
  readonly packages: readonly Package[];
  readonly log: string;
  readonly failure?: Failure;
}

export interface Runner {
  /** The mark of each file that the target compares, as the tree has them. */
  readonly marks: ReadonlyMap<string, Mark>;
  /** The files that the target compares, as the tree has them. */
  readonly existing: readonly string[];
  /** Every run so far. */
  readonly runs: readonly Run[];
  /** The places outside the project that the command has turned out to need. */
  readonly neighbours: ReadonlySet<string>;
  readonly seesReads: boolean;
  readonly run: (variation: Variation) => Promise<Run>;
}

const MAKEFILE = /(?:^|\/)(?:(?:GNU)?makefile[^/]*|[^/]+\.mk)$/i;

export function isMakefile(path: string): boolean {
  return MAKEFILE.test(path);
}

export function createRunner(command: Command, stage: Stage, notes: Notes | undefined): Runner {
  const { job, cwd, settings } = command;
  const { survey, manifest, lane, scope } = stage;
  const pending = new Map(
    [...job.pending]
      .filter(([path]) => isUnder(path, "."))
      .map(([path, file]) => [path, file && sourceOf(file.content, file.mode)]),
  );
  const needed = new Set(
    [...(notes?.neighbours ?? []), ...neighboursIn(settings.run.flat().join(" "), survey.root, cwd)].filter(existsSync),
  );
  const prepare = (overrides: Iterable<[string, Source | undefined]>): void => {
    const neighbours = { ...stage.neighbours, paths: [...stage.neighbours.paths, ...needed] };
    arrange(lane, { survey, manifest, neighbours, overrides: new Map([...pending, ...overrides]) });
  };

  if (!scope.includes(".")) takeStrays(stage, scope);
  prepare([]);
  const { copy } = lane;
  const { seesReads } = copy;
  const sourceAt = (path: string): Source | undefined => (pending.has(path) ? pending : manifest.files).get(path);
  const bases = command.outputs.length > 0 ? command.outputs.map((it) => it.base) : scope;
  const underOutput = [...new Set(bases.flatMap((base) => filesUnder(copy, base)))].filter((path) =>
    isOutput(command, path),
  );
  const existing = underOutput.filter((path) => !sourceAt(path)?.isIgnored);
  const marks = new Map(
    existing.flatMap((path) => {
      const mark = sourceAt(path)?.mode === "link" ? undefined : markAt(copy, path);
      return mark ? [[path, mark] as const] : [];
    }),
  );
  // Some of a tool's templates sign a file without the tool's name. The files that it has listed show such a mark.
  for (const { tool, paths } of fileLists(existing, (path) => readIfAllowed(job.tree, path))) {
    const ids = new Set(Array.from(paths, (path) => marks.get(path)?.id));
    for (const [path, mark] of marks) if (!mark.tool && ids.has(mark.id)) marks.set(path, { ...mark, tool: tool.name });
  }
  // A tool that finds its notes on the last run may skip its work.
  const withheld = underOutput.filter((path) => isBookkeeping(path) || TOOLS.some((tool) => tool.lockFile?.test(path)));
  const installs = [
    ...survey.packages,
    ...[".venv", "node_modules"].flatMap((name) => lockFilesAbove(cwd, [name])).filter((it) => manifest.files.has(it)),
  ];
  const environments = [...stage.neighbours.poetry, ...stage.neighbours.active.map((it) => [it, cwd] as const)];
  const reachable = [
    ...installs.map((path) => ({ real: join(survey.root, path), folder: posix.dirname(path) })),
    ...environments.map(([real, folder]) => ({ real, folder })),
  ].filter(({ folder }) => isUnder(folder, cwd) || isUnder(cwd, folder));
  const packages = (): Package[] => reachable.flatMap(({ real, folder }) => packagesIn(lane.copy, real, folder));
  const runs: Run[] = [];

  async function run(variation: Variation): Promise<Run> {
    const { copy } = lane;
    const { absent = [], altered = [], insists = false } = variation;
    const absences = [...withheld, ...absent].map((path): [string, undefined] => [path, undefined]);
    prepare([
      ...absences,
      ...[...altered].map(([path, content]): [string, Source] => [path, sourceOf(content, sourceAt(path)?.mode)]),
    ]);
    if (usesOutputPlaceholder(settings)) makeOutputFolder(command, lane);
    // Make skips its work unless a spec is newer than the output.
    const old = [
      ...(command.outputs.some((it) => isUnder(cwd, it.text)) || command.outputs.length === 0 ? [] : underOutput),
      ...(job.memory?.outputs ?? []),
      ...(notes?.stamps ?? []),
    ];
    for (const path of command.specs) redate(lane, path, Date.now() - copy.tick);
    for (const path of hasMakefile(manifest) ? old : []) redate(lane, path, LONG_AGO);
    takeUsed(packages());

    const { log, failure } = await invoke(command, { lane, insists, moved: [survey.root, ...stage.neighbours.paths] });
    const trace = traceChanges(copy, scope);
    // A file that the copy lacked would have gone with its folder.
    trace.deleted.push(...[...absent].filter((path) => trace.removedFolders.some((it) => isUnder(path, it))));
    const read = new Set(trace.read);
    const result = {
      trace,
      hasRead: (path: string) => !seesReads || read.has(path),
      log,
      failure,
      // The command may have installed other versions.
      packages: copy.seesReads ? takeUsed(packages()) : packages(),
      ...gather(command, stage, trace, sourceAt, failure),
    };
    tidy(lane, trace);
    const missed = result.failure instanceof ProgramFailure ? neighboursMissed(log, copy, cwd) : [];
    const news = missed.filter((it) => !needed.has(it) && !stage.neighbours.paths.includes(it));
    for (const path of news) needed.add(path);
    if (news.length > 0) return run(variation);
    runs.push(result);
    return result;
  }

  return { marks, existing, runs, neighbours: needed, seesReads, run };
}

/** Notes what earlier commands in the lane touched outside their scopes. */
export function takeStrays({ lane, strays }: Pick<Stage, "lane" | "strays">, scope: readonly string[]): void {
  const trace = traceChanges(lane.copy, scope);
  strays.push(trace);
  tidy(lane, trace);
}

function gather(
  command: Command,
  { survey, lane }: Stage,
  trace: Trace,
  sourceAt: (path: string) => Source | undefined,
  failure: Failure | undefined,
): Pick<Run, "written" | "ignored" | "deleted" | "failure"> {
  const fresh = trace.written.filter((path) => !sourceAt(path) || command.job.pending.has(path));
  const hidden = new Set(survey.hasGit ? ignoredAmong(survey, fresh) : []);
  const [written, ignored] = [new Map<string, Product>(), new Map<string, Product | undefined>()];
  const problems: string[] = [];
  for (const path of trace.written) {
    const isIgnored = hidden.has(path) || sourceAt(path)?.isIgnored;
    const isWanted = !isIgnored || mayBeOpenApi(path) || (command.outputs.length > 0 && isOutput(command, path));
    const product = isWanted ? harvest(lane.copy, path) : undefined;
    if (isIgnored) ignored.set(path, typeof product === "string" ? undefined : product);
    else if (typeof product === "object") written.set(path, product);
    else if (product && isOutput(command, path)) problems.push(product);
  }
  const deleted = trace.deleted.filter((path) => !sourceAt(path)?.isIgnored && !written.has(path));
  return {
    written,
    ignored,
    deleted,
    failure: failure ?? (problems.length > 0 ? commandFailure(command.target, ...problems) : undefined),
  };
}

/** git refuses a path in a submodule, so each repository is asked about its own. */
export function ignoredAmong({ root, indexes }: Survey, paths: readonly string[]): string[] {
  const byRepository = new Map<string, string[]>();
  for (const path of paths) {
    const repository = [...indexes.keys()].findLast((it) => path.startsWith(it)) ?? "";
    if (!indexes.get(repository)?.has(path.slice(repository.length)))
      append(byRepository, repository, path.slice(repository.length));
  }
  return [...byRepository].flatMap(([repository, names]) =>
    matchIgnored(join(root, repository), names, environmentFor(repository)).map((it) => repository + it.path),
  );
}

function sourceOf(text: string | Buffer, mode: Mode = "file"): Source {
  const content = bytesOf(text);
  return { id: blobId(content), mode, content };
}

function filesUnder(copy: Copy, path: string): string[] {
  return copy.files.has(path) ? [path] : [...(copy.folders.get(path) ?? [])].flatMap((it) => filesUnder(copy, it));
}

/** A file's mark is noted with the copy, so each file is read for it only once. */
function markAt(copy: Copy, path: string): Mark | undefined {
  const placed = copy.files.get(path);
  if (!placed || placed.mark !== undefined) return placed?.mark ?? undefined;
  const mark = markOf(path, readHead(join(copy.root, path)));
  placed.mark = mark ?? null;
  watchFile(copy, path, placed.key, placed.modified);
  return mark;
}

function redate({ copy, deviations }: Lane, path: string, time: number): void {
  if (!copy.files.has(path)) return;
  watchFile(copy, path, "", time);
  deviations.add(path);
}

function makeOutputFolder({ outputs: [output] }: Command, { copy }: Lane): void {
  if (output && !copy.files.has(output.base) && !/\.\w+$/.test(posix.basename(output.base)))
    makeFolder(copy, output.base);
}

const makefiles = new WeakMap<Manifest, boolean>();

function hasMakefile(manifest: Manifest): boolean {
  if (!makefiles.has(manifest)) makefiles.set(manifest, [...manifest.files.keys()].some(isMakefile));
  return makefiles.get(manifest) === true;
}
