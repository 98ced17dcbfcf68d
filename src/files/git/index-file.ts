import { textOrEmpty } from "../disk-state.ts";
import { indexFile, type Repository } from "./repository.ts";

const PLAIN_HEADERS = ["DIRC\0\0\0\x02", "DIRC\0\0\0\x03"];

/**
 * Whether the index surely holds all of these paths, found without starting git. False says nothing: a split, sparse
 * or compressed index does not spell every path out, and then git has to be asked.
 */
export function areSurelyTracked(repository: Repository, paths: readonly string[]): boolean {
  const index = textOrEmpty(indexFile(repository), "latin1");
  if (!PLAIN_HEADERS.some((header) => index.startsWith(header))) return false;
  let at = 0;
  // An entry ends with the length of its name in the low 12 bits of two bytes, the name, and a NUL.
  return paths.toSorted().every((path) => {
    const entry = `${String.fromCharCode(path.length & 0xff)}${path}\0`;
    at = index.indexOf(entry, at);
    return at > 0 && index.charCodeAt(at - 1) === path.length >> 8;
  });
}
