/**
 * Looks for paths in the index without starting git. False says nothing: a split, sparse or compressed index does not
 * spell every path out, and then git has to be asked.
 */
import { textOrEmpty } from "../disk-state.ts";
import { indexFile, type Repository } from "./repository.ts";

const PLAIN_HEADERS = ["DIRC\0\0\0\x02", "DIRC\0\0\0\x03"];
/** The extensions that make an index split or sparse. */
const PARTIAL_MARKS = ["link\0\0", "sdir\0\0"];

export function areSurelyTracked(repository: Repository, paths: readonly string[]): boolean {
  const index = plainIndex(repository);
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
export function areSurelyUntracked(repository: Repository, paths: readonly string[]): boolean {
  const index = plainIndex(repository);
  if (index === undefined || PARTIAL_MARKS.some((mark) => index.includes(mark))) return false;
  const names = paths.map((path) => Buffer.from(path).toString("latin1"));
  return !names.some((name) => index.includes(`${name}\0`) || index.includes(`${name}/`));
}

function plainIndex(repository: Repository): string | undefined {
  const index = textOrEmpty(indexFile(repository), "latin1");
  return PLAIN_HEADERS.some((header) => index.startsWith(header)) ? index : undefined;
}
