/** A run that found everything in sync is remembered, and answered again while nothing that it saw has changed. */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasColour, type Output } from "../cli/output.ts";
import { git } from "../files/git/process.ts";
import { findRepository, type Repository } from "../files/git/repository.ts";
import { digest } from "./digest.ts";
import { hasChanged, type Observation } from "./observation.ts";

export interface Cache {
  readonly repository: Repository;
  readonly file: string;
  /** The settings that do not come from a file. */
  readonly key: string;
  /** The folder of the running bundle, whose content is an input like any other. */
  readonly bundle: string;
}

export interface Entry {
  readonly key: string;
  readonly output: Output;
  readonly observations: Observation[];
  readonly index?: { readonly paths: readonly string[]; readonly digest: string };
}

const SLOTS = 64;

export function openCache(words: readonly string[], bundle: string): Cache | undefined {
  if (words.includes("--no-cache")) return undefined;
  const directory = process.cwd();
  const repository = findRepository(directory);
  if (!repository) return undefined;
  const key = JSON.stringify([words, directory, bundle, hasColour(1), hasColour(2)]);
  // A fixed number of slots bounds the cache. Two keys in one slot only cost time.
  let slot = 0;
  for (let at = 0; at < key.length; at++) slot = (slot * 31 + key.charCodeAt(at)) % 65521;
  return { repository, file: join(repository.gitDirectory, "specdrift", `${slot % SLOTS}.json`), key, bundle };
}

export function lookUp(cache: Cache): Output | undefined {
  try {
    const entry: Entry = JSON.parse(readFileSync(cache.file, "utf8"));
    const { stdout, stderr } = entry.output;
    if (entry.key !== cache.key || entry.observations.length === 0) return undefined;
    let refreshed = false;
    for (const observation of entry.observations) {
      const changeTime = observation[4];
      if (hasChanged(observation)) return undefined;
      refreshed ||= observation[4] !== changeTime;
    }
    if (entry.index && indexDigest(cache, entry.index.paths) !== entry.index.digest) return undefined;
    if (refreshed) store(cache, entry);
    return typeof stdout === "string" && typeof stderr === "string" ? { stdout, stderr, exitCode: 0 } : undefined;
  } catch {
    // A missing or damaged entry is a miss.
    return undefined;
  }
}

export function indexDigest(cache: Cache, paths: readonly string[]): string {
  return digest(git(cache.repository.root, ["--literal-pathspecs", "ls-files", "--stage", "-z", "--", ...paths]));
}

export function store(cache: Cache, entry: Entry): void {
  const temporary = `${cache.file}.${process.pid}`;
  try {
    mkdirSync(dirname(cache.file), { recursive: true });
    writeFileSync(temporary, JSON.stringify(entry));
    renameSync(temporary, cache.file);
  } catch {
    // A git directory that cannot be written only costs time.
  }
}
