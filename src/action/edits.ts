/**
 * Turns the edits of a repair into the files of a commit, or into a patch. Both have to hold the bytes that `git add`
 * would store, and `.gitattributes` and `core.autocrlf` change line endings, encodings and more on the way in.
 */
import { existsSync, mkdirSync, mkdtempSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Edit } from "../check/compare/drift.ts";
import { unlessRefused } from "../files/attempts.ts";
import { isBinary } from "../files/content.ts";
import { revisionEntries } from "../files/git/entries.ts";
import { GitError, git, nulSeparated, records } from "../files/git/process.ts";
import { foldersUp, isUnder } from "../files/reader.ts";
import { gitPatch } from "../report/diff.ts";
import { type Checkout, gitPath, hashOf, settingNames } from "./checkout.ts";
import { alternatesWith } from "./history.ts";
import { Obstacle, type Run } from "./run.ts";

interface StoredForms {
  /** By path. A file that git stores as it is has no entry. */
  readonly contents: ReadonlyMap<string, Buffer>;
  /** The first file whose filter cannot run here: it is not set up, or needs an upload, as LFS does. */
  readonly unfiltered?: readonly [path: string, filter?: string];
}

type Side = "actual" | "expected";
type Git = (args: readonly string[], input?: string) => Buffer;

/** These keep git from writing into the checkout's `.git`, and from refusing mixed line endings. */
const SETTINGS = ["splitIndex", "sparseCheckout", "fsmonitor", "safecrlf"].flatMap((key) => ["-c", `core.${key}=`]);

/** The checkout's repair. It applies on a machine with other line endings too. */
export function repairPatch(run: Run): Buffer {
  const { head, prefix } = run.checkout;
  const { edits } = run.inspection.repair;
  // If git refuses the files, it would not add them either. The report of the drift matters more than its patch.
  const [before, after] = (["actual", "expected"] as const).map(
    (side) => head && unlessRefused(() => storedForms(run, head.sha, edits, side).contents),
  );
  const changing = edits.flatMap(({ path, mode, actualMode, ...contents }) => {
    const [actual, expected] = [before?.get(path) ?? contents.actual, after?.get(path) ?? contents.expected];
    const isSame = actual && expected?.equals(actual) && (!mode || mode === actualMode);
    return isSame ? [] : { path: prefix + path, actual, expected, mode, actualMode };
  });
  return gitPatch(changing, hashOf(head?.sha ?? ""));
}

/** Gives the edits as a commit takes them: each with its mode and its stored content. Throws `Obstacle`. */
export function commitChanges(run: Run, parent: string, edits: readonly Edit[]): Edit[] {
  const { checkout } = run;
  const entries = checkout.head && revisionEntries(checkout.root, parent);
  const isInSubmodule = (path: string): boolean => foldersUp(path).some((it) => entries?.get(it)?.kind === "submodule");
  const foreign = edits.find(({ path }) => !isUnder(path, ".") || isInSubmodule(path));
  if (foreign)
    throw new Obstacle(`${foreign.path} is not in this repository. Run the action in the one that holds it.`);
  if (!entries) return edits.map((edit) => archiveChange(checkout, edit));
  const stored = storedContents(run, parent, edits);
  return edits.map(({ path, actual, expected, mode = entries.get(path)?.executable ? "executable" : "file" }) => {
    return { path, actual, expected: stored.get(path) ?? expected, mode };
  });
}

function storedContents(run: Run, parent: string, edits: readonly Edit[]): ReadonlyMap<string, Buffer> {
  try {
    const { contents, unfiltered } = storedForms(run, parent, edits, "expected");
    if (!unfiltered) return contents;
    const [path, filter] = unfiltered;
    const reason =
      filter === "lfs" ? "whose files cannot be uploaded through GitHub's API" : "which is not set up here";
    throw new Obstacle(`\`.gitattributes\` gives ${path} the filter \`${filter}\`, ${reason}. Repair it in a clone.`);
  } catch (cause) {
    if (!(cause instanceof GitError)) throw cause;
    throw new Obstacle(`git would not add the generated files. Correct \`.gitattributes\`. ${cause.message}`);
  }
}

/** An archive has the modes on its files, and nothing that could apply its attributes. */
function archiveChange({ root, prefix }: Checkout, { path, actual, expected, mode }: Edit): Edit {
  const top = join(root, posix.relative(prefix || ".", "."));
  const hasAttributes = (folder: string): boolean => existsSync(join(top, folder, ".gitattributes"));
  if (expected?.includes("\r\n") && !isBinary(expected) && foldersUp(prefix + path).some(hasAttributes)) {
    throw new Obstacle(
      `The checkout has no \`.git\`, so the line endings that \`.gitattributes\` asks of ${path} are unknown. Install git before actions/checkout runs.`,
    );
  }
  const keepsRunBit = !mode && actual && (statSync(join(root, path)).mode & 0o100) !== 0;
  return { path: prefix + path, actual, expected, mode: mode ?? (keepsRunBit ? "executable" : "file") };
}

/** Converts one side of the edits, by the attributes of `commit` and the checkout's config. Throws `GitError`. */
function storedForms(
  { checkout: { root }, scratch }: Run,
  commit: string,
  edits: readonly Edit[],
  side: Side,
): StoredForms {
  const files = new Map<string, Buffer>();
  for (const { path, [side]: content, [side === "actual" ? "actualMode" : "mode"]: mode } of edits) {
    if (content && mode !== "link" && isUnder(path, ".")) files.set(path, content);
  }
  if (files.size === 0) return { contents: files };
  const folder = mkdtempSync(join(scratch, "staging-"));
  const workTree = join(folder, "files");
  const run = stagingArea(root, folder, workTree);
  // An index of the whole commit would make some gits fetch every file that a partial clone lacks.
  const entries = records(git(root, ["ls-tree", "-r", "-z", "--full-tree", commit]));
  const needed = entries.filter((entry) => /[\t/]\.gitattributes$/.test(entry) || files.has(pathOf(entry)));
  run(["update-index", "-z", "--index-info"], nulSeparated(needed));
  const special = readAttributes(root, run, [...files.keys()]);
  const converted: string[] = [];
  for (const [path, content] of files) {
    // No setting for line endings changes a file without a carriage return.
    if (special.get(path) || !(special.has(path) || content.includes("\r"))) continue;
    mkdirSync(dirname(join(workTree, path)), { recursive: true });
    writeFileSync(join(workTree, path), content);
    converted.push(path);
  }
  return { contents: add(run, converted), unfiltered: [...special].find(([, filter]) => filter) };
}

/** Runs git on the checkout's repository, with an index, a work tree and new objects of its own. */
function stagingArea(root: string, folder: string, workTree: string): Git {
  const env = {
    GIT_DIR: gitPath(root, "."),
    GIT_WORK_TREE: workTree,
    GIT_INDEX_FILE: join(folder, "index"),
    GIT_OBJECT_DIRECTORY: join(folder, "objects"),
    GIT_ALTERNATE_OBJECT_DIRECTORIES: alternatesWith(gitPath(root, "objects")),
  };
  mkdirSync(workTree);
  mkdirSync(env.GIT_OBJECT_DIRECTORY);
  const noHooks = ["-c", `core.hooksPath=${join(folder, "hooks")}`];
  return (args, input) => git(workTree, [...SETTINGS, ...noHooks, ...args], { env, input });
}

/** Gives the files whose attributes ask for a conversion, each with its filter if that cannot run here. */
function readAttributes(root: string, run: Git, paths: readonly string[]): Map<string, string | undefined> {
  const query = ["check-attr", "--cached", "--stdin", "-z", "filter", "ident", "working-tree-encoding"];
  const fields = records(run(query, nulSeparated(paths)));
  const settings = settingNames(root, "^filter\\.");
  const canRun = (filter: string): boolean =>
    filter !== "lfs" && ["clean", "process"].some((key) => settings.includes(`filter.${filter}.${key}`));
  const special = new Map<string, string | undefined>();
  for (let at = 0; at < fields.length; at += 3) {
    const [path = "", attribute, value = ""] = fields.slice(at, at + 3);
    if (value === "unspecified" || value === "unset" || special.get(path)) continue;
    special.set(path, attribute === "filter" && value !== "set" && !canRun(value) ? value : undefined);
  }
  return special;
}

function add(run: Git, paths: readonly string[]): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  if (paths.length === 0) return contents;
  run(["update-index", "--add", "--replace", "-z", "--stdin"], nulSeparated(paths));
  const entries = records(run(["ls-files", "--stage", "-z"]));
  const ids = new Map(entries.map((entry) => [pathOf(entry), entry.split(" ")[1]]));
  const output = run(["cat-file", "--batch=%(objectsize)"], paths.map((path) => `${ids.get(path)}\n`).join(""));
  let at = 0;
  for (const path of paths) {
    const start = output.indexOf("\n", at) + 1;
    const end = start + Number(output.toString("latin1", at, start));
    contents.set(path, output.subarray(start, end));
    at = end + 1;
  }
  return contents;
}

/** The path in a record of `git ls-tree` or `git ls-files --stage`. */
function pathOf(entry: string): string {
  return entry.slice(entry.indexOf("\t") + 1);
}
