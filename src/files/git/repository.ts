import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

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
