import { accessSync, constants, mkdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { error, Failure, startOf } from "../diagnostics/diagnostic.ts";
import { fileRefusal } from "../files/refusals.ts";
import type { Edit } from "./drift.ts";
import { temporaryName } from "./temporary-name.ts";

/**
 * Writes every new file beside its place before it touches an old one, so a full or read-only disk changes nothing.
 * Each is then moved in atomically. Folders under `outputs` that a deletion empties go too. Throws `Failure`.
 */
export function applyEdits(root: string, edits: readonly Edit[], outputs: readonly string[]): void {
  const temporaries = new Map<string, string>();
  const createdFolders: string[] = [];
  const deletions = edits.filter((edit) => !edit.expected).map((edit) => edit.path);
  try {
    for (const { path, expected } of edits) {
      const file = resolve(root, path);
      if (!expected) continue;
      const temporary = join(dirname(file), temporaryName(temporaries.size));
      temporaries.set(path, temporary);
      attempt("write", path, () => prepare(file, temporary, expected, createdFolders));
    }
    for (const path of deletions) attempt("delete", path, () => checkDeletable(resolve(root, path)));
    // Deletions come first: where case is ignored, a class renamed in case only has its old file's name.
    for (const path of deletions) attempt("delete", path, () => rmSync(resolve(root, path), { force: true }));
    for (const [path, temporary] of temporaries)
      attempt("write", path, () => renameSync(temporary, resolve(root, path)));
  } catch (cause) {
    for (const temporary of temporaries.values()) succeeds(() => rmSync(temporary));
    for (const folder of createdFolders.reverse()) succeeds(() => rmdirSync(folder));
    throw cause;
  }
  const limits = outputs.map((output) => resolve(root, output) + sep);
  for (const path of deletions) {
    let folder = dirname(resolve(root, path));
    while (limits.some((limit) => folder.startsWith(limit)) && succeeds(() => rmdirSync(folder)))
      folder = dirname(folder);
  }
}

function prepare(file: string, temporary: string, content: Buffer, createdFolders: string[]): void {
  const mode = statSync(file, { throwIfNoEntry: false })?.mode;
  if (mode === undefined) createFolder(dirname(file), createdFolders);
  // "wx" does not write through a link that somebody left under this name.
  rmSync(temporary, { force: true });
  writeFileSync(temporary, content, { flag: "wx", mode });
}

function createFolder(folder: string, createdFolders: string[]): void {
  if (statSync(folder, { throwIfNoEntry: false })) return;
  createFolder(dirname(folder), createdFolders);
  // With `recursive`, it is no error if another run got there first.
  if (mkdirSync(folder, { recursive: true })) createdFolders.push(folder);
}

function checkDeletable(file: string): void {
  if (statSync(file, { throwIfNoEntry: false })) accessSync(dirname(file), constants.W_OK);
}

function attempt(action: "write" | "delete", path: string, step: () => void): void {
  try {
    step();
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
