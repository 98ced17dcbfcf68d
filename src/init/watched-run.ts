/** Runs a command once in a copy of the project, and makes a short target of what it read and wrote. */

import { posix } from "node:path";
import type { FileDrift } from "../check/compare/drift.ts";
import type { Generation } from "../check/contract.ts";
import { inspect } from "../check/inspect.ts";
import { driftedFiles, type Inspection, type Request } from "../check/request.ts";
import { markOf } from "../command/marks.ts";
import { type Diagnostic, Failure, hasErrors, startOf } from "../diagnostics/diagnostic.ts";
import { bytesOf } from "../files/content.ts";
import { matchIgnored } from "../files/git/ignored.ts";
import { isUnder } from "../files/reader.ts";
import { shellWord } from "../files/shell-word.ts";
import { shownPath, type Workspace } from "../files/workspace.ts";
import { GENERATORS } from "../generators.ts";
import { count } from "../report/printable.ts";
import { fileRows } from "../report/status-lines.ts";
import { diffs } from "../report/terminal.ts";
import { commandTarget, remoteSpec } from "./find-targets.ts";
import { coversAll, inputPatterns, outputPatterns } from "./patterns.ts";
import type { Command, CommandTarget } from "./target.ts";

type Asked = Pick<Request, "selection"> & Partial<Request>;

interface WatchedRun {
  readonly target: CommandTarget;
  /** The absolute paths of the files that the command writes or claims. */
  readonly owned: readonly string[];
  /** Says what the command read and wrote, and how that differs from the project's files. */
  readonly report: string;
  readonly diagnostics: readonly Diagnostic[];
}

const LABEL = "<command line>";
const MOST_SPECS = 6;
const MOST_NAMED = 3;
const SPEC_URL = /(?<!\$schema"?[:=] ?"?)https?:\/\/[^\s"'`]+(?:\.(?:json|ya?ml)|\/api-docs)\b/;
const MOST_DIFF_LINES = 60;

export function inspectFolder(directory: string, request: Asked): Promise<Inspection> {
  const defaults = { from: "work-tree", generators: GENERATORS, purpose: "explain", defaultValidation: "off" } as const;
  return inspect({ ...defaults, directory, ...request });
}

/** Throws `Failure` if the command fails, or writes nothing that could be checked. */
export async function watchRun(command: Command, workspace: Workspace, more: Partial<Request>): Promise<WatchedRun> {
  const inspection = await inspectFolder(command.cwd, { selection: { label: LABEL, run: command.run }, ...more });
  const generation = inspection.generated?.[0]?.generation;
  if (!generation || hasErrors(inspection.diagnostics)) throw new Failure(...inspection.diagnostics);

  const place = (path: string): string => posix.join(workspace.root, path);
  const drift = driftedFiles(inspection);
  const { files, byProducts, leftovers, specs, inputs } = generation;
  const owned = new Set([...files, ...byProducts, ...leftovers].map(({ path }) => path));
  // Without the key, the specs are found again in each run.
  const namedSpecs = specs.length > MOST_SPECS ? [] : specs;
  const ignored = matchIgnored(workspace.root, workspace.inRepository ? inputs.files : []).map((it) => it.path);
  const noInputs = new Set([...owned, ...ignored]);
  const read = inputs.files.filter((path) => !noInputs.has(path));
  const otherInputs = read.filter((path) => !namedSpecs.includes(path));
  const target: CommandTarget = {
    ...commandTarget({ ...command, run: asLine(command.run) }, workspace),
    specs: namedSpecs.map(place),
    outputs: outputsOf(generation, drift, command.cwd, workspace),
    inputs: inputs.isEverything ? undefined : inputPatterns(otherInputs, inputs.folders)?.map(place),
  };
  const listed = (paths: readonly string[] = []): string =>
    paths.length > 0 ? `: ${paths.map((path) => shownPath(path, workspace)).join(", ")}` : ".";
  const report = [
    inputs.isEverything
      ? "This file system does not record which files the command read.\n"
      : `The command read ${count(read.length, "file")}${target.inputs ? listed([...namedSpecs.filter((it) => read.includes(it)).map(place), ...target.inputs]) : "."}\n`,
    `It wrote ${count(files.length, "file")}${listed(files.length > MOST_NAMED ? target.outputs : files.map((it) => place(it.path)))}\n`,
    drift.length > 0 ? driftText(drift) : "They are in sync with yours.\n",
  ];
  const texts =
    specs.length > 0 ? [] : [[command.run].flat().join(" "), ...read.map((it) => workspace.read(place(it))?.text)];
  const url = texts.map((text) => SPEC_URL.exec(text ?? "")?.[0]).find((it) => /openapi|swagger|api/i.test(it ?? ""));
  const remote = url ? [remoteSpec({ at: startOf(LABEL), url })] : [];
  const diagnostics = [...inspection.diagnostics, ...remote];
  return { target, owned: [...owned].map(place), report: `${report.join("")}\n`, diagnostics };
}

/** Words that need no quotes mean the same to every shell, and a line is easier to read than a list. */
function asLine(run: Command["run"]): Command["run"] {
  return typeof run !== "string" && run.every((word) => shellWord(word) === word) ? run.join(" ") : run;
}

/** Gives undefined where `output` could change the answer of a check. */
function outputsOf(run: Generation, drift: FileDrift[], cwd: string, workspace: Workspace): string[] | undefined {
  const { files, byProducts, leftovers, specs } = run;
  const inner = ({ path }: { path: string }): string => posix.relative(cwd, posix.join(workspace.root, path));
  const written = [...files, ...byProducts.filter(({ path }) => specs.includes(path))].map(inner);
  const owned = new Set([...files, ...byProducts, ...leftovers].map(inner));
  // Under an `output`, a changed file without a mark counts as hand-written if the command only formats it.
  const isMarked = (path: string, content: string | Buffer = ""): boolean => !!markOf(path, bytesOf(content));
  const markedKinds = new Set(files.filter((it) => isMarked(it.path, it.content)).map((it) => posix.extname(it.path)));
  const mayBeFormatted = ({ status, path, expected }: FileDrift): boolean =>
    status === "changed" && markedKinds.has(posix.extname(path)) && !isMarked(path, expected);
  if (drift.some(mayBeFormatted) || ![...owned].every((path) => isUnder(path, "."))) return undefined;

  const others = workspace.files
    .map((file) => posix.relative(cwd, file))
    .filter((path) => isUnder(path, ".") && !owned.has(path));
  const patterns = outputPatterns(written, others);
  return patterns && coversAll(patterns, [...owned]) ? patterns.map((pattern) => posix.join(cwd, pattern)) : undefined;
}

function driftText(drift: readonly FileDrift[]): string {
  const changed = drift.filter(({ status }) => status === "changed");
  return `They differ from yours:\n${changed[0] ? "\n" : ""}${diffs(changed, false, MOST_DIFF_LINES)}\n${fileRows(drift)}
Your files may be out of date. But the command may also lack a step, or its tool may have another version than
the one that wrote them. Rule those two out first.\n`;
}
