import { posix } from "node:path";
import { LIMITS } from "../../diagnostics/limits.ts";
import type { Journal } from "../journal.ts";
import { isUnder, Refusal, type Tree } from "../reader.ts";
import { leavesProject, tooLarge } from "../refusals.ts";
import { createBlobs } from "./blobs.ts";
import type { Entries } from "./entries.ts";
import { listIgnored } from "./ignored.ts";

export interface GitTreeSource {
  readonly root: string;
  readonly entries: Entries;
  /** As a message names it: `the git index`. */
  readonly name: string;
  /** Serves what git does not hold: submodules, ignored folders, and places outside the repository. */
  readonly workTree: Tree;
  readonly journal?: Journal;
}

const MOST_LINKS = 40;

/** The index or a revision. */
export function gitTree({ root, entries, name, workTree, journal }: GitTreeSource): Tree {
  const blobs = createBlobs(root, entries);
  const submodules = [...entries].filter(([, entry]) => entry.kind === "submodule").map(([path]) => path);
  const hasLinks = [...entries.values()].some((entry) => entry.kind === "link");
  let ignored: string[] | undefined;

  function resolve(path: string, followed = 0): string {
    if (!hasLinks || !isUnder(path, ".")) return path;
    const parts = path.split("/");
    const depth = parts.findIndex((_, at) => entries.get(parts.slice(0, at + 1).join("/"))?.kind === "link") + 1;
    if (depth === 0) return path;
    if (followed >= MOST_LINKS) throw new Refusal(`The symbolic links at ${path} form a loop. Correct them.`);
    const link = parts.slice(0, depth).join("/");
    journal?.indexPaths.add(link);
    const destination = blobs.read(link).toString();
    if (posix.isAbsolute(destination)) return workTree.resolve(path);
    const next = posix.join(posix.dirname(link), destination, ...parts.slice(depth)).replace(/\/$/, "");
    if (!isUnder(next, ".")) throw leavesProject(path);
    return resolve(next, followed + 1);
  }

  function isForeign(path: string): boolean {
    return !isUnder(path, ".") || submodules.some((folder) => isUnder(path, folder));
  }

  function isIgnored(path: string): boolean {
    ignored ??= listIgnored(root);
    return ignored.some((folder) => isUnder(path, folder));
  }

  function isBorrowed(real: string): boolean {
    return !entries.has(real) && (isForeign(real) || (workTree.read(real) !== undefined && isIgnored(real)));
  }

  return {
    resolve: (path) => resolve(path),
    read(path) {
      const real = resolve(path);
      journal?.indexPaths.add(real);
      if (isBorrowed(real)) return workTree.read(real);
      const kind = entries.get(real)?.kind;
      if (kind === "unmerged") throw new Refusal(`${real} has a merge conflict. Resolve it, and \`git add\` the file.`);
      const content = kind === "file" ? blobs.read(real) : undefined;
      if (content && content.length > LIMITS.fileBytes) throw tooLarge(path);
      return content;
    },
    list(folder) {
      const real = resolve(folder);
      journal?.indexPaths.add(real);
      if (isForeign(real)) return workTree.list(folder);
      blobs.expect(real);
      const paths = [...entries].filter(([path, { kind }]) => kind !== "submodule" && isUnder(path, real));
      if (paths.length === 0) return workTree.list(folder).filter((path) => isIgnored(workTree.resolve(path)));
      return paths.map(([path]) => (real === folder ? path : posix.join(folder, posix.relative(real, path)))).sort();
    },
    borrows: (path) => isBorrowed(resolve(path)),
    explainAbsence: (path) =>
      workTree.read(path) && `${path} is in the work tree, but not in ${name}. Add it with \`git add\`.`,
  };
}
