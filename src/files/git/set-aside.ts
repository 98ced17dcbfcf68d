/** Hook runners take unstaged changes out of the work tree as a patch, and apply it again after the hooks. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { isRunning } from "../running.ts";
import { records, tryGit } from "./process.ts";
import { findRepository } from "./repository.ts";

/** pre-commit's `patchSECONDS-PID`, and prek's `MILLISECONDS-PID.patch`. Neither deletes old ones. */
const PATCH_NAME = /^(?:patch)?\d+-(\d+)(?:\.patch)?$/;
const LONGEST_RUN_MILLISECONDS = 6 * 3600 * 1000;

/** The paths whose unstaged changes are set aside right now. Undefined if some may be, and there is no telling which. */
export function setAsidePaths(root: string): Set<string> | undefined {
  const gitDirectory = findRepository(root)?.gitDirectory ?? root;
  const stores = process.env.PRE_COMMIT ? patchStores().filter((folder) => existsSync(folder)) : undefined;
  if (stores?.length === 0) return undefined;
  const patches = [
    ...(stores ?? []).flatMap(livePatches),
    join(gitDirectory, "lint-staged_unstaged.patch"),
    join(gitDirectory, "info", "lefthook-unstaged.patch"),
  ];
  const paths: string[] = [];
  for (const patch of patches.filter(isRecent)) {
    const summary = tryGit(root, ["apply", "--numstat", "-z", patch]);
    if (!summary) return undefined;
    paths.push(...records(summary).map((record) => record.replace(/^\S+\t\S+\t/, "")));
  }
  return new Set(paths);
}

function patchStores(): string[] {
  const { PRE_COMMIT_HOME, PREK_HOME, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const cache = XDG_CACHE_HOME || join(homedir(), ".cache");
  return [PRE_COMMIT_HOME || join(cache, "pre-commit"), PREK_HOME || join(LOCALAPPDATA || cache, "prek")];
}

function livePatches(store: string): string[] {
  const folders = [store, join(store, "patches")].filter((folder) => existsSync(folder));
  return folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => {
      const owner = PATCH_NAME.exec(name)?.[1];
      return owner !== undefined && isRunning(Number(owner)) ? [join(folder, name)] : [];
    }),
  );
}

/** Process ids are used again, and a runner that was killed leaves its patch behind. */
function isRecent(patch: string): boolean {
  const stats = statSync(patch, { throwIfNoEntry: false });
  return stats !== undefined && stats.size > 0 && Date.now() - stats.mtimeMs < LONGEST_RUN_MILLISECONDS;
}
