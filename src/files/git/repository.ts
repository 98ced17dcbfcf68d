import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { textOrEmpty } from "../disk-state.ts";

export interface Repository {
  readonly root: string;
  /** Of this work tree: for a linked one or a submodule, what its `.git` file points to. */
  readonly gitDirectory: string;
}

/** Found without starting git, which would cost as much as a cache hit may. */
export function findRepository(directory: string): Repository | undefined {
  for (let root = directory; ; root = dirname(root)) {
    const marker = join(root, ".git");
    const stats = statSync(marker, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return { root, gitDirectory: marker };
    const pointer = stats?.isFile() ? /^gitdir: (.+)/.exec(readFileSync(marker, "utf8"))?.[1] : undefined;
    if (pointer) return { root, gitDirectory: resolve(root, pointer) };
    if (dirname(root) === root) return undefined;
  }
}

/** Where the objects and the config are, which linked work trees share. */
export function commonDirectory(gitDirectory: string): string {
  return resolve(gitDirectory, textOrEmpty(join(gitDirectory, "commondir")).trim());
}

/** The index that git uses in this process. In a hook it may be a temporary one. */
export function indexFile({ root, gitDirectory }: Repository): string {
  return resolve(root, process.env.GIT_INDEX_FILE ?? join(gitDirectory, "index"));
}
