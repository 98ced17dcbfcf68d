/** `specdrift diff OLD NEW` and `specdrift diff --base REF FILE`. */

import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";
import { findForkPoint } from "../check/base/fork-point.ts";
import { readBreaksOf } from "../check/config/config-file.ts";
import { configPath } from "../check/config/selection.ts";
import { prepareEngineFor } from "../check/engine.ts";
import { isOpenApi } from "../check/generate/specs.ts";
import type { Request } from "../check/request.ts";
import { openProject, openTree, requireRepository } from "../check/trees.ts";
import { type Diagnostic, error, Failure, hasErrors, invalidArgument, startOf } from "../diagnostics/diagnostic.ts";
import { fetchCommand } from "../files/git/entries.ts";
import { GitError, git, records } from "../files/git/process.ts";
import { findRepository } from "../files/git/repository.ts";
import { type Project, projectPath } from "../files/project.ts";
import { isUnder, memoryReader, Refusal } from "../files/reader.ts";
import { acceptArguments, ownCommand } from "../report/advice.ts";
import { changelog } from "../report/changelog.ts";
import { jsonWithWire } from "../report/json.ts";
import { wireSection } from "../report/markdown.ts";
import { fenced } from "../report/markdown-text.ts";
import { printableLine } from "../report/printable.ts";
import { wireConclusion, wireLines } from "../report/wire.ts";
import { excuse, failsGate, NO_BREAKS } from "../wire/breaks.ts";
import type { WireChange } from "../wire/change.ts";
import { readSpecs, type SpecFile, wireChangesOf } from "../wire/compare.ts";
import { type Arguments, COMMAND_LINE } from "./arguments.ts";
import { textOutput } from "./commands.ts";
import { hasColour, type Output } from "./output.ts";

/** GitHub takes this much in a comment, so the Markdown can be posted as it is. */
const MARKDOWN_BYTES = 65_000;

/** Throws `Failure`. */
export function runDiff(args: Arguments, request: Request): Output {
  const project = openProject(request);
  const [old, next] = openSides(args.operands, project, request);
  const diagnostics: Diagnostic[] = [];
  const tree = openTree(project, "work-tree");
  const config = configPath(request, project.root, tree, diagnostics);
  const breaks = config === undefined ? NO_BREAKS : readBreaksOf(tree, config, diagnostics);
  if (hasErrors(diagnostics)) throw new Failure(...diagnostics);
  const changes = excuse(wireChangesOf(readSpecs(old && tuned(old), tuned(next), diagnostics)), breaks, new Date());
  const failing = changes.filter((it) => failsGate(it, breaks));
  const exitCode = failing.length > 0 ? 1 : 0;
  if (args.format === "json") return textOutput(jsonWithWire({ diagnostics }, changes), [], exitCode);
  return textOutput(report(changes, failing, args), diagnostics, exitCode);
}

/** Tunes the JavaScript engine when a large file is read, which may be any part of a spec. */
function tuned({ reader, path }: SpecFile): SpecFile {
  const read = (file: string): Buffer | undefined => {
    const content = reader.read(file);
    prepareEngineFor(content);
    return content;
  };
  return { reader: { ...reader, read }, path };
}

function report(changes: readonly WireChange[], failing: readonly WireChange[], args: Arguments): string {
  if (args.format === "changelog") return changelog(changes);
  const advice = failing.length > 0 ? ` If that is agreed, ${howToAccept(failing, args)}` : "";
  const ending = `${wireConclusion(changes, failing)}${advice}\n`;
  if (args.format === "text" || changes.length === 0) return wireLines(changes, hasColour(1)) + ending;
  return `${wireSection(changes, MARKDOWN_BYTES - Buffer.byteLength(ending))}\n\n${ending}`;
}

/** `accept` finds the changes only between a revision and the work tree. */
function howToAccept(failing: readonly WireChange[], { flags, operands, selection, format }: Arguments): string {
  const base = flags.get("base")?.at(-1) ?? revisionAndPath(operands[0] ?? "")?.[0];
  if (!base || revisionAndPath(operands.at(-1) ?? ""))
    return "add each id with a reason under `breaks.accept` in specdrift.yaml.";
  const ids = failing.map((it) => it.id);
  const command = printableLine(`${ownCommand()} ${acceptArguments(ids, base, selection)}`);
  return `record it with a reason:\n${format === "text" ? `  ${command}` : `\n${fenced(command, "sh")}`}`;
}

/** The old side is undefined for a spec that is new since the base. Throws `Failure`. */
function openSides(operands: readonly string[], project: Project, request: Request): [SpecFile | undefined, SpecFile] {
  const { base } = request;
  const [first = "", second = ""] = operands;
  if (operands.length !== (base === undefined ? 2 : 1)) {
    const message = "Write specdrift diff OLD NEW, each a file or REVISION:PATH, or specdrift diff --base REF FILE.";
    throw invalidArgument(COMMAND_LINE, message);
  }
  if (base === undefined) return [openSide(first, "old", project), openSide(second, "new", project)];
  const next = openSide(first, "new", project);
  return [blaming(`The spec of ${base}`, () => openAtBase(base, next.path, project, request)), next];
}

/** Splits git's `REVISION:PATH`. As in git, `:PATH` is the index. Undefined for a file. */
function revisionAndPath(operand: string): [revision: string, path: string] | undefined {
  // A colon inside braces belongs to the revision, as in `main@{10:00}`.
  const [, revision, path] = /^((?:[^:{]|\{[^}]*\})*):(.+)$/s.exec(operand) ?? [];
  const isDrive = process.platform === "win32" && /^[a-z]:[\\/]/i.test(operand);
  return revision === undefined || path === undefined || isDrive || existsSync(operand) ? undefined : [revision, path];
}

/** As in git, the path of a revision starts at the repository's root unless it starts with `./`. */
function openSide(operand: string, side: "old" | "new", project: Project): SpecFile {
  const [revision, written] = revisionAndPath(operand) ?? [];
  if (revision === undefined || written === undefined) return openFile(operand, project);
  return blaming(`The ${side} spec, ${operand},`, () => {
    if (written.startsWith("//")) throw new GitError("A URL is not fetched. Download it, and name the file.");
    const path = projectPath(project.root, resolve(/^\.\.?\//.test(written) ? "." : project.root, written));
    if (!isUnder(path, ".")) throw new GitError(`${written} is outside the repository. Give a path inside it.`);
    const reader = openTree(project, revision === "" ? "index" : { revision });
    if (!reader.read(path) || reader.borrows?.(path))
      throw new GitError(`${revision || "The index"} has no file ${path}. Give the path that the spec has there.`);
    return { reader, path };
  });
}

/** Opens a file as it was where `HEAD` left `base`, under the name that it had there. */
function openAtBase(base: string, path: string, project: Project, request: Request): SpecFile | undefined {
  const { root } = project;
  requireRepository(project);
  const revision = findForkPoint(root, base, request);
  if (!revision)
    throw new GitError(`this clone lacks the commit where HEAD left ${base}. Fetch it: ${fetchCommand(root, base)}`);
  const reader = openTree(project, { revision });
  if (!isUnder(path, ".") || reader.borrows?.(path))
    throw new GitError(`git does not hold ${path}. Commit it, or compare two files with specdrift diff OLD NEW.`);
  if (reader.read(path)) return { reader, path };
  const deleted = git(root, ["diff-index", "--name-only", "--diff-filter=D", "-z", revision, "--"]);
  const specs = records(deleted).filter((it) => isOpenApi(reader, it));
  const namesakes = specs.filter((it) => posix.basename(it) === posix.basename(path));
  const [former, other] = namesakes.length > 0 ? namesakes : specs;
  if (other === undefined) return former === undefined ? undefined : { reader, path: former };
  const advice = "Name both sides: specdrift diff REVISION:PATH FILE.";
  throw new GitError(`${path} is new, and may replace ${former} or ${other}. ${advice}`);
}

/** A file outside the project may refer to what its own repository holds, or else its own folder. A pipe stands alone. */
function openFile(operand: string, project: Project): SpecFile {
  const stats = existsSync(operand) ? statSync(operand) : undefined;
  if (stats?.isFIFO() || operand === "/dev/stdin")
    return { reader: memoryReader({ [operand]: readFileSync(operand === "/dev/stdin" ? 0 : operand) }), path: operand };
  const absolute = stats ? realpathSync.native(operand) : resolve(operand);
  const path = projectPath(project.root, absolute);
  const outside = isUnder(path, ".") ? [] : [findRepository(dirname(absolute))?.root ?? dirname(absolute)];
  return { reader: openTree({ ...project, outside }, "work-tree"), path };
}

function blaming<Result>(subject: string, open: () => Result): Result {
  try {
    return open();
  } catch (cause) {
    if (!(cause instanceof GitError || cause instanceof Refusal)) throw cause;
    const message = `${subject} cannot be read: ${cause.message}`;
    throw new Failure(error("unreadable-revision", startOf(COMMAND_LINE), message));
  }
}
