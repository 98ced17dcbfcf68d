/**
 * Looks for paths in the index without starting git. False says nothing: a split, sparse or compressed index does not
 * spell every path out, and then git has to be asked.
 */
import { textOrEmpty } from "../disk-state.ts";
import { indexFile, type Repository } from "./repository.ts";

const PLAIN_HEADERS = ["DIRC\0\0\0\x02", "DIRC\0\0\0\x03"];
/** The extensions that make an index split or sparse. */
const PARTIAL_MARKS = ["link\0\0", "sdir\0\0"];

/** The bytes before a name that hold its entry's mode, object id and flags, with the longest id and flags. */
const ENTRY_HEAD = 52;

/** The index, a character for each byte. Undefined where it is compressed. */
export type PlainIndex = string | undefined;

export function areSurelyTracked(index: PlainIndex, paths: readonly string[]): boolean {
  if (index === undefined) return false;
  let at = 0;
  // An entry ends with the length of its name in the low 12 bits of two bytes, the name, and a NUL.
  return paths.toSorted().every((path) => {
    const entry = `${String.fromCharCode(path.length & 0xff)}${path}\0`;
    at = index.indexOf(entry, at);
    return at > 0 && index.charCodeAt(at - 1) === path.length >> 8;
  });
}

/** Whether the index has none of these paths, and nothing under them. */
export function areSurelyUntracked(index: PlainIndex, paths: readonly string[]): boolean {
  if (!isWhole(index)) return false;
  return !paths.map(spelled).some((name) => index.includes(`${name}\0`) || index.includes(`${name}/`));
}

/** The entries at and under these paths, and perhaps others. While the excerpt is the same, so are the entries. */
export function indexExcerpt(index: PlainIndex, paths: readonly string[]): string | undefined {
  if (!isWhole(index) || paths.includes(".")) return undefined;
  const entries: string[] = [];
  for (const name of paths.map(spelled)) {
    for (let at = index.indexOf(name); at >= 0; at = index.indexOf(name, at + 1)) {
      const end = index.indexOf("\0", at);
      const length = Math.min(end - at, 0xfff) & 0xff;
      // Two bytes of further flags may stand between the length and the name.
      const isName = index.charCodeAt(at - 1) === length || index.charCodeAt(at - 3) === length;
      if (isName) entries.push(index.slice(Math.max(at - ENTRY_HEAD, 0), end));
    }
  }
  return Buffer.from(entries.join(""), "latin1").toString("base64");
}

function isWhole(index: PlainIndex): index is string {
  return index !== undefined && !PARTIAL_MARKS.some((mark) => index.includes(mark));
}

function spelled(path: string): string {
  return Buffer.from(path).toString("latin1");
}

export function plainIndex(repository: Repository): PlainIndex {
  const index = textOrEmpty(indexFile(repository), "latin1");
  return PLAIN_HEADERS.some((header) => index.startsWith(header)) ? index : undefined;
}
