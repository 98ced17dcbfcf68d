import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, posix, resolve } from "node:path";
import type { Output } from "../cli/output.ts";
import type { Journal } from "../files/journal.ts";
import { isUnder } from "../files/reader.ts";
import { type Cache, type Entry, indexDigest, store } from "./lookup.ts";
import { currentContent, observe } from "./observation.ts";

// Windows allows 32,767 characters on a command line.
const MOST_PATH_CHARACTERS = 20_000;

export function recordRun(cache: Cache, journal: Journal, { stdout, stderr }: Output, started: number): void {
  const bundleFiles = readdirSync(cache.bundle).map((name) => join(cache.bundle, name));
  const unread = [...bundleFiles.filter((path) => path.endsWith(".js")), ...journal.consulted, ...gitSettings(cache)];
  const seen = [...journal.seen, ...unread.map((path) => [path, currentContent(path)] as const)];
  const observations = seen.map(([path, content]) => observe(path, content, started));
  const index = journal.indexPaths.size > 0 ? indexState(cache, journal.indexPaths) : undefined;
  store(cache, { key: cache.key, output: { stdout, stderr, exitCode: 0 }, observations, index });
}

/** Where git takes ignore patterns from, besides .gitignore. */
function gitSettings({ repository: { gitDirectory } }: Cache): string[] {
  const common = resolve(gitDirectory, currentContent(join(gitDirectory, "commondir"))?.toString().trim() ?? ".");
  const user = join(process.env.XDG_CONFIG_HOME ?? join(homedir(), ".config"), "git");
  return [join(common, "info", "exclude"), join(common, "config"), join(user, "ignore"), join(homedir(), ".gitconfig")];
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
