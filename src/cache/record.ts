import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { indexFile } from "../files/git/repository.ts";
import type { Journal } from "../files/journal.ts";
import { isUnder } from "../files/reader.ts";
import { type Answer, type Cache, type Entry, indexDigest, store } from "./lookup.ts";
import { statOf, takeSnapshot } from "./observation.ts";

// Windows allows 32,767 characters on a command line.
const MOST_PATH_CHARACTERS = 20_000;

export function recordRun(cache: Cache, journal: Journal, { stdout, stderr }: Answer, started: number): void {
  const bundleFiles = readdirSync(cache.bundle).filter((name) => name.endsWith(".js"));
  const consulted = new Set([...bundleFiles.map((name) => join(cache.bundle, name)), ...journal.consulted]);
  const snapshot = takeSnapshot({ ...journal, consulted }, started);
  const index = journal.indexPaths.size > 0 ? indexState(cache, journal.indexPaths) : undefined;
  // These are read only now, so what they hold may not be what the run saw.
  const readLate = [...journal.consulted, ...(index ? [indexFile(cache.repository)] : [])];
  if (readLate.some((path) => isFileNewerThan(path, started))) return;

  const asked = [...journal.hidden.keys()];
  const ignoring = { asked, hidden: asked.filter((path) => journal.hidden.get(path)) };
  store(cache, {
    key: cache.key,
    output: { stdout, stderr },
    ...snapshot,
    index,
    ignoring,
    questions: journal.questions,
  });
}

function isFileNewerThan(path: string, time: number): boolean {
  const stats = statOf(path);
  return stats?.isFile() === true && stats.ctimeMs > time;
}

function indexState(cache: Cache, asked: ReadonlySet<string>): Entry["index"] {
  const isCovered = (path: string): boolean => {
    const folder = posix.dirname(path);
    return folder !== path && (asked.has(folder) || isCovered(folder));
  };
  const outermost = [...asked].filter((path) => isUnder(path, ".") && !isCovered(path));
  const paths = outermost.join(" ").length > MOST_PATH_CHARACTERS ? ["."] : outermost;
  return { paths, digest: indexDigest(cache, paths) };
}
