import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { error, Failure, startOf } from "../../diagnostics/diagnostic.ts";
import { errorCode, isAbsence, namesIn } from "../../files/disk-state.ts";
import { pause } from "../../files/pause.ts";
import { fileRefusal } from "../../files/refusals.ts";
import { removeFile } from "../../files/remove.ts";
import type { Edit } from "../compare/drift.ts";

import { isAbandoned, temporaryName } from "./temporary-name.ts";

/** An edit, with the file that is in its place now. */
export interface Change extends Edit {
  /** Absolute. */
  readonly file: string;
  readonly former: FormerFile | undefined;
}

/** The file or link that a repair is about to replace or delete. */
type FormerFile =
  | { readonly kind: "file"; readonly content: Buffer; readonly access: Access }
  | { readonly kind: "link"; readonly destination: string; readonly access?: Access };

interface Access {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
}

/** On Windows a virus scanner or an indexer holds a file for a moment after it was written. */
const PASSING_FAULTS = ["EPERM", "EBUSY", "EACCES"];
const RETRY_MILLISECONDS = [10, 30, 100, 300, 600, 1000];

/** Throws `Failure`. */
export function changesOf(root: string, edits: readonly Edit[]): Change[] {
  return edits.map((edit) => {
    const file = resolve(root, edit.path);
    return { ...edit, file, former: attempt("read", edit.path, () => readFormerFile(file)) };
  });
}

/** Reads the file afresh, since somebody may have saved the file while the targets were generated. */
function readFormerFile(file: string): FormerFile | undefined {
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) return { kind: "file", content: readFileSync(file), access: stats };
    if (!stats?.isSymbolicLink()) return undefined;
    return { kind: "link", destination: readlinkSync(file), access: statSync(file, { throwIfNoEntry: false }) };
  } catch (cause) {
    if (isAbsence(cause)) return undefined;
    throw cause;
  }
}

/**
 * Makes all of the changes or none. Every new file is written beside its place before an old one is touched, so a full
 * or read-only disk changes nothing. Each is then moved in atomically, and if one cannot be, the others are put back.
 * Folders under `outputs`, which are absolute, go when a deletion empties them. Throws `Failure`.
 */
export function applyChanges(changes: readonly Change[], outputs: readonly string[]): void {
  const temporaries = new Map<Change, string>();
  const createdFolders: string[] = [];
  const done: Change[] = [];
  const deletions = changes.filter((change) => !change.expected);
  removeDebris(changes);
  try {
    for (const change of changes) {
      const { path, file, expected, former, mode } = change;
      if (!expected) continue;
      const temporary = join(dirname(file), temporaryName(temporaries.size));
      temporaries.set(change, temporary);
      attempt("write", path, () => {
        if (!former) createFolder(dirname(file), createdFolders);
        if (mode === "link") symlinkSync(expected, temporary);
        else writeNew(temporary, expected, former?.access, mode === "executable");
      });
    }
    for (const { path, file, former } of deletions) {
      if (former) attempt("delete", path, () => checkDeletable(file));
    }
    // Deletions come first: where case is ignored, a class renamed in case only has its old file's name.
    for (const change of deletions) {
      attempt("delete", change.path, () => patiently(() => removeFile(change.file)));
      done.push(change);
    }
    for (const [change, temporary] of temporaries) {
      attempt("write", change.path, () => patiently(() => renameSync(temporary, change.file)));
      done.push(change);
    }
  } catch (cause) {
    for (const temporary of temporaries.values()) succeeds(() => removeFile(temporary));
    const stuck = done.reverse().filter((change) => !succeeds(() => undo(change)));
    for (const folder of createdFolders.reverse()) succeeds(() => rmdirSync(folder));
    if (!(cause instanceof Failure)) throw cause;
    const message = "This file was repaired, and could not be put back when another failed. Run the command again.";
    const leftRepaired = stuck.map(({ path }) => error("unwritable-file", startOf(path), message));
    throw new Failure(...cause.diagnostics, ...leftRepaired);
  }
  for (const { file } of deletions) removeEmptyFolders(dirname(file), outputs);
}

/** A run that was killed may have left temporary files, also outside every target's output. */
function removeDebris(changes: readonly Change[]): void {
  for (const folder of new Set(changes.map(({ file }) => dirname(file)))) {
    for (const name of namesIn(folder).filter(isAbandoned)) succeeds(() => removeFile(join(folder, name)));
  }
}

function writeNew(file: string, content: Buffer, access: Access | undefined, executable = false): void {
  // "wx" does not write through a link that somebody left under this name.
  writeFileSync(file, content, { flag: "wx", mode: access?.mode ?? (executable ? 0o777 : 0o666) });
  if (!access) return;
  // The umask has cut the mode, and root in a container would take the file from its owner. Some disks allow neither.
  const written = statSync(file);
  if (written.uid !== access.uid || written.gid !== access.gid) succeeds(() => chownSync(file, access.uid, access.gid));
  const mode = executable ? access.mode | ((access.mode & 0o444) >> 2) : access.mode;
  if (written.mode !== mode) succeeds(() => chmodSync(file, mode));
}

function undo({ file, former }: Change): void {
  if (!former) {
    patiently(() => removeFile(file));
    return;
  }
  const temporary = join(dirname(file), temporaryName(0));
  try {
    if (former.kind === "link") symlinkSync(former.destination, temporary);
    else writeNew(temporary, former.content, former.access);
    patiently(() => renameSync(temporary, file));
  } finally {
    removeFile(temporary);
  }
}

function createFolder(folder: string, createdFolders: string[]): void {
  if (statSync(folder, { throwIfNoEntry: false })) return;
  createFolder(dirname(folder), createdFolders);
  // With `recursive`, it is no error if another run got there first.
  if (mkdirSync(folder, { recursive: true })) createdFolders.push(folder);
}

function removeEmptyFolders(innermost: string, outputs: readonly string[]): void {
  let folder = innermost;
  while (outputs.some((output) => folder.startsWith(output + sep)) && succeeds(() => rmdirSync(folder))) {
    folder = dirname(folder);
  }
}

function checkDeletable(file: string): void {
  if (existsSync(file)) accessSync(dirname(file), constants.W_OK);
}

function patiently(step: () => void): void {
  for (const milliseconds of RETRY_MILLISECONDS) {
    try {
      step();
      return;
    } catch (cause) {
      if (!PASSING_FAULTS.includes(errorCode(cause) ?? "")) throw cause;
      pause(milliseconds);
    }
  }
  step();
}

function attempt<Result>(action: "read" | "write" | "delete", path: string, step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    throw new Failure(error("unwritable-file", startOf(path), fileRefusal(action, path, cause).message));
  }
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
