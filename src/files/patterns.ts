/** Files, folders and globs, as a config names them. */
import { posix } from "node:path";
import { isUnder, type Reader, Refusal } from "./reader.ts";

export interface PathPattern {
  /** Spelled as `Reader` takes a path. */
  readonly text: string;
  /** The part before the first wildcard's folder. It is `text` itself for a file or a folder. */
  readonly base: string;
  /** A folder stands for its files. */
  matches(path: string): boolean;
}

const WILDCARD = /[*?]|\{[^{}]*,[^{}]*\}/;
const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

export function pathPattern(text: string): PathPattern {
  const wildcard = text.search(WILDCARD);
  if (wildcard < 0) return { text, base: text, matches: (path) => isUnder(path, text) };
  const expression = anchoredGlob(text);
  const slash = text.lastIndexOf("/", wildcard);
  return { text, base: slash < 0 ? "." : text.slice(0, slash), matches: (path) => expression.test(path) };
}

export function matchesAny(patterns: readonly PathPattern[], path: string): boolean {
  return patterns.some((pattern) => pattern.matches(path));
}

/** The same pattern in another folder, such as the one that its links lead to. */
export function rebased(pattern: PathPattern, base: string): PathPattern {
  if (base === pattern.base) return pattern;
  return pathPattern(posix.join(base, pattern.base === "." ? pattern.text : pattern.text.slice(pattern.base.length)));
}

export function anchoredGlob(glob: string): RegExp {
  return new RegExp(`^${translate(glob.replace(/^\.?\//, "").replace(/\/$/, ""))}(?:/|$)`);
}

/** As in .gitignore, a glob with no inner "/" matches at any depth. */
export function gitStyleGlob(glob: string): RegExp {
  return anchoredGlob(glob.replace(/\/$/, "").includes("/") ? glob : `**/${glob}`);
}

function translate(glob: string): string {
  return glob.replace(/\*\*\/?|\{[^{}]*\}|[*?.+^$(){}|[\]\\]/g, (token) => {
    if (token.length > 1 && token.startsWith("{"))
      return `(?:${token.slice(1, -1).split(",").map(translate).join("|")})`;
    return WILDCARDS[token] ?? `\\${token}`;
  });
}

/** The files that a pattern matches, sorted. Folders that `skips` names are not searched. Throws `Refusal`. */
export function listMatching(reader: Reader, pattern: PathPattern, skips: (path: string) => boolean): string[] {
  const { text, base } = pattern;
  let refusal: Refusal | undefined;
  try {
    if (text === base && reader.read(text)) return [text];
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    // Reading a folder is refused too, so this counts only if it cannot be listed either.
    refusal = cause;
  }
  const depth = text.includes("**") ? Number.POSITIVE_INFINITY : text.split("/").length;
  const mayHold = (folder: string): boolean => folder.split("/").length < depth || pattern.matches(folder);
  try {
    const listed = reader.list(base, (folder) => mayHold(folder) && !skips(folder));
    return listed.filter((path) => pattern.matches(path) && !skips(path));
  } catch (cause) {
    // git's trees ask the disk about a folder that they lack, where it may be a file.
    if (cause instanceof Refusal && text === base && !refusal) return [];
    throw refusal ?? cause;
  }
}

/** The deepest folder that holds all of these. */
export function commonFolder(paths: readonly string[]): string {
  let folder = paths[0] ?? ".";
  while (folder !== posix.dirname(folder) && !paths.every((path) => isUnder(path, folder))) {
    folder = posix.dirname(folder);
  }
  return folder;
}
