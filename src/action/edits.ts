/** Turns the edits of a repair into the files of a commit, or into a patch. Both hold what `git add` would store. */
import { existsSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Edit } from "../check/compare/drift.ts";
import { unlessRefused } from "../files/attempts.ts";
import { isBinary } from "../files/content.ts";
import { revisionEntries } from "../files/git/entries.ts";
import { GitError } from "../files/git/process.ts";
import { foldersUp, isUnder } from "../files/reader.ts";
import { gitPatch } from "../report/diff.ts";
import { type Checkout, hashOf } from "./checkout.ts";
import type { FileChange } from "./github/git.ts";
import { Obstacle, type Run } from "./run.ts";
import { storedForms } from "./stored-form.ts";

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

/** Throws `Obstacle`. */
export function commitChanges(run: Run, parent: string, edits: readonly Edit[]): FileChange[] {
  const { checkout } = run;
  const entries = checkout.head && revisionEntries(checkout.root, parent);
  const isInSubmodule = (path: string): boolean => foldersUp(path).some((it) => entries?.get(it)?.kind === "submodule");
  const foreign = edits.find(({ path }) => !isUnder(path, ".") || isInSubmodule(path));
  if (foreign)
    throw new Obstacle(`${foreign.path} is not in this repository. Run the action in the one that holds it.`);
  if (!entries) return edits.map((edit) => archiveChange(checkout, edit));
  const stored = storedContents(run, parent, edits);
  return edits.map(({ path, expected, mode }) => ({
    path,
    content: stored.get(path) ?? expected,
    mode: mode ?? (entries.get(path)?.executable ? "executable" : "file"),
  }));
}

function storedContents(run: Run, parent: string, edits: readonly Edit[]): ReadonlyMap<string, Buffer> {
  try {
    const { contents, unfiltered } = storedForms(run, parent, edits, "expected");
    const [path, filter] = [...unfiltered][0] ?? [];
    if (path === undefined) return contents;
    const reason =
      filter === "lfs" ? "whose files cannot be uploaded through GitHub's API" : "which is not set up here";
    throw new Obstacle(`\`.gitattributes\` gives ${path} the filter \`${filter}\`, ${reason}. Repair it in a clone.`);
  } catch (cause) {
    if (!(cause instanceof GitError)) throw cause;
    throw new Obstacle(`git would not add the generated files. Correct \`.gitattributes\`. ${cause.message}`);
  }
}

/** An archive has the modes on its files, and nothing that could apply its attributes. */
function archiveChange({ root, prefix }: Checkout, { path, actual, expected, mode }: Edit): FileChange {
  const top = join(root, posix.relative(prefix || ".", "."));
  const hasAttributes = (folder: string): boolean => existsSync(join(top, folder, ".gitattributes"));
  if (expected?.includes("\r\n") && !isBinary(expected) && foldersUp(prefix + path).some(hasAttributes)) {
    throw new Obstacle(
      `The checkout has no \`.git\`, so the line endings that \`.gitattributes\` asks of ${path} are unknown. Install git before actions/checkout runs.`,
    );
  }
  const keepsRunBit = !mode && actual && (statSync(join(root, path)).mode & 0o100) !== 0;
  return { path: prefix + path, content: expected, mode: mode ?? (keepsRunBit ? "executable" : "file") };
}
