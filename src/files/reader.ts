import { dirname } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { bytesOf } from "./content.ts";

/**
 * Reads inputs from the work tree, the git index or a revision.
 * A path uses `/`. It is relative to the project's root, or absolute when a flag named a place outside it.
 */
export interface Reader {
  /** Undefined when there is no such file. Throws `Refusal`. */
  read(path: string): Buffer | undefined;
  /**
   * The paths of the files under a folder, at any depth, sorted. Throws `Refusal`.
   * `enters` spares a walk of the disk the subfolders that it says no to. A reader that needs no walk may list them too.
   */
  list(folder: string, enters?: (subfolder: string) => boolean): string[];
}

/** A path that may not or cannot be read. Whoever knows where the path was written makes a diagnostic of it. */
export class Refusal extends Error {}

/** The index holds several versions of this file. */
export class Conflict extends Refusal {}

export type Mode = "file" | "executable" | "link";

export const GIT_MODES = { file: "100644", executable: "100755", link: "120000" } as const;

export function memoryReader(files: Readonly<Record<string, string | Buffer>>): Reader {
  const contents = new Map(Object.entries(files));
  return {
    read: (path) => {
      const content = contents.get(path);
      return content === undefined ? undefined : bytesOf(content);
    },
    list: (folder) => [...contents.keys()].filter((path) => isUnder(path, folder)).sort(),
  };
}

export function isUnder(path: string, folder: string): boolean {
  if (folder === ".") return !/^(?:\/|[A-Za-z]:\/|\.\.(?:\/|$))/.test(path);
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/");
}

/** The folders that hold these relative paths, at any depth, with "." among them. */
export function foldersAbove(paths: Iterable<string>): Set<string> {
  const folders = new Set(["."]);
  for (const path of paths) {
    let end = path.lastIndexOf("/");
    for (; end > 0 && !folders.has(path.slice(0, end)); end = path.lastIndexOf("/", end - 1))
      folders.add(path.slice(0, end));
  }
  return folders;
}

/** A reader with the further methods that a run needs and a generator does not. */
export interface Tree extends Reader {
  /** The path with its symbolic links followed, whether or not there is a file. Throws `Refusal`. */
  resolve(path: string): string;
  /** Looks at a file without following a link at the end of its path. Undefined where there is none. Throws `Refusal`. */
  describe(path: string): { readonly mode: Mode; readonly destination?: string } | undefined;
  /** Whether this file really comes from the work tree, since git does not hold it. */
  borrows?(path: string): boolean;
  /** A better message than "there is no such file", if there is one. */
  explainAbsence?(path: string): string | undefined;
  /** Warnings about what has been read so far. */
  caveats?(): Diagnostic[];
}

/** A path under the folder `from`, spelled as the same place under `to`. */
export function rebase(path: string, from: string, to: string): string {
  if (from === to) return path;
  if (path === from) return to;
  const inner = from === "." ? path : path.slice(from.length + 1);
  return to === "." ? inner : `${to}/${inner}`;
}

/** The folder and those above it, the nearest first. */
export function foldersUp(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

/** Gives the name by which macOS and Windows tell files apart. */
export function foldCase(name: string): string {
  return name.normalize("NFC").toLowerCase();
}
