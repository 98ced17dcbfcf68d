/** Before text is replaced that git does not hold and specdrift did not write, a copy is kept and the user is told. */

import { existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { type Diagnostic, error, note, startOf } from "../../diagnostics/diagnostic.ts";
import { unlessRefused } from "../../files/attempts.ts";
import { builtin } from "../../files/builtin.ts";
import { comparableText } from "../../files/content.ts";
import type { Project } from "../../files/project.ts";
import { isUnder, type Tree } from "../../files/reader.ts";
import { remove } from "../../files/remove.ts";
import { shellWord } from "../../files/shell-word.ts";
import { storageFolders, writeToStorage } from "../../files/storage.ts";
import type { Version } from "../contract.ts";
import { openTree } from "../trees.ts";
import { readLedger } from "./ledger.ts";

const MOST_REPAIRS = 20;
const MOST_BYTES = 64 << 20;

export interface Replaced {
  /** As `Reader` takes it. */
  readonly path: string;
  readonly content: Buffer;
  readonly mode?: number;
  /** The new content. Undefined for a deletion. */
  readonly replacement: Buffer | undefined;
}

/**
 * Gives a note for each copy, or an error for each file if there is no place for copies.
 * `isIndexSafe` says that text in the index is going to stay there.
 */
export function rescue(project: Project, files: readonly Replaced[], isIndexSafe: boolean): Diagnostic[] {
  const unique = onlyCopies(project, files, isIndexSafe);
  if (unique.length === 0) return [];
  try {
    const copies = keepCopies(project, unique);
    return unique.map((file, at) => keptNote(project.root, file, copies[at] ?? ""));
  } catch (cause) {
    const message = `git does not hold this file's text, and no copy of it can be kept (${(cause as Error).message}). Commit or move the file, or discard it with --force.`;
    return unique.map(({ path }) => error("cannot-keep", startOf(path), message));
  }
}

/** Picks the files whose text would be lost, since neither git nor the ledger knows it. */
function onlyCopies(project: Project, replaced: readonly Replaced[], isIndexSafe: boolean): Replaced[] {
  const files = replaced.filter(({ content, replacement }) => content.length > 0 && !isSameText(content, replacement));
  if (files.length === 0) return [];
  const isOurs = readLedger(project.gitDirectory);
  let rest = files.filter(({ path, content }) => !isOurs({ file: resolve(project.root, path), content }));
  for (const from of holders(project, isIndexSafe)) {
    const tree = rest.length > 0 ? unlessRefused(() => openTree(project, from)) : undefined;
    if (tree) rest = rest.filter((file) => !unlessRefused(() => holds(tree, file)));
  }
  return rest;
}

function holders({ gitDirectory }: Project, isIndexSafe: boolean): Version[] {
  if (gitDirectory === undefined) return [];
  // `git merge` names the commits that it merges in variables before it writes MERGE_HEAD.
  const merging = Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]+)$/.exec(name)?.[1] ?? []);
  const revisions = ["HEAD", ...merging, ...(existsSync(join(gitDirectory, "MERGE_HEAD")) ? ["MERGE_HEAD"] : [])];
  return [...revisions.map((revision) => ({ revision })), ...(isIndexSafe ? (["index"] as const) : [])];
}

function holds(tree: Tree, { path, content }: Replaced): boolean {
  return !tree.borrows?.(path) && isSameText(content, tree.read(path));
}

function isSameText(content: Buffer, other: Buffer | undefined): boolean {
  return other !== undefined && comparableText(content) === comparableText(other);
}

/** The paths are absolute, because a hook does not know the folder that the user is in. */
function keptNote(root: string, { path, replacement }: Replaced, copy: string): Diagnostic {
  const word = (absolute: string): string => shellWord(absolute.replaceAll(sep, "/"));
  const file = resolve(root, path);
  const folder = replacement ? "" : `mkdir -p ${word(dirname(file))} && `;
  const message = `This file had text that no commit holds, so a copy was kept before it was ${replacement ? "overwritten" : "deleted"}. To restore it, run:\n${folder}cp ${word(copy)} ${word(file)}`;
  return note("edit-kept", startOf(path), message);
}

/** Each repair gets a folder. Gives the absolute path of each copy. Throws if there is no place for them. */
function keepCopies({ root, gitDirectory }: Project, originals: readonly Replaced[]): string[] {
  // Named by its content, a repair that fails again and again takes one folder.
  const hash = builtin("node:crypto").createHash("sha1").update(root);
  for (const { path, content } of originals) hash.update(`\0${path}\0${content.length}\0`).update(content);
  const name = hash.digest("hex").slice(0, 10);
  return writeToStorage(storageFolders(gitDirectory, "specdrift-kept"), (store) => {
    const copies = originals.map(({ path, content, mode = 0o666 }) => {
      const copy = join(store, name, isUnder(path, ".") ? path : path.replace(":", ""));
      mkdirSync(dirname(copy), { recursive: true });
      writeFileSync(copy, content, { mode: mode | 0o600, flush: true });
      return copy;
    });
    utimesSync(join(store, name), new Date(), new Date());
    dropOldest(store, name);
    return copies;
  });
}

function dropOldest(store: string, newest: string): void {
  try {
    const older = readdirSync(store)
      .filter((name) => name !== newest && /^[0-9a-f]{10}$/.test(name))
      .map((name) => ({ folder: join(store, name), time: statSync(join(store, name)).mtimeMs }))
      .sort((left, right) => right.time - left.time);
    let bytes = sizeOf(join(store, newest));
    for (const [at, { folder }] of older.entries()) {
      bytes += sizeOf(folder);
      if (at + 1 >= MOST_REPAIRS || bytes > MOST_BYTES) remove(folder);
    }
  } catch {
    // Another run is doing the same.
  }
}

function sizeOf(folder: string): number {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
}
