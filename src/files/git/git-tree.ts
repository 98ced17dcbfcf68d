import { join, posix } from "node:path";
import { LIMITS } from "../../diagnostics/limits.ts";
import type { Journal } from "../journal.ts";
import { Conflict, foldersAbove, isUnder, Refusal, rebase, type Tree } from "../reader.ts";
import { leavesProject, tooLarge } from "../refusals.ts";
import { createBlobs } from "./blobs.ts";
import type { Entries } from "./entries.ts";
import { listIgnored } from "./ignored.ts";
import type { Store } from "./process.ts";
import { findRepository } from "./repository.ts";
import { openSubmodule } from "./submodules.ts";

interface GitTreeSource {
  readonly root: string;
  readonly entries: Entries;
  /** The tree's name in a message, such as `the git index`. */
  readonly name: string;
  /** Serves the files that git does not hold: ignored folders, and places outside the repository. */
  readonly workTree: Tree;
  /** False keeps ignored files out. */
  readonly borrowsIgnored?: boolean;
  readonly journal?: Journal;
}

const MOST_LINKS = 40;

/** The index or a revision. A submodule is read at the commit that it pins. */
export function gitTree(source: GitTreeSource): Tree {
  const { root } = source;
  return storeTree(findRepository(root) ?? { root, gitDirectory: root }, source);
}

function storeTree(store: Store, source: GitTreeSource): Tree {
  const { entries, name, workTree, journal, borrowsIgnored = true } = source;
  const blobs = createBlobs(store, entries, journal);
  const submodules: string[] = [];
  let hasLinks = false;
  entries.forEach(({ kind }, path) => {
    if (kind === "submodule") submodules.push(path);
    hasLinks ||= kind === "link";
  });
  // A submodule's pinned commit never changes, so its paths need no record.
  const indexPaths = store.env ? undefined : journal?.indexPaths;
  const opened = new Map<string, Tree>();
  let ignored: string[] | undefined;
  let folders: Set<string> | undefined;

  function followLinks(path: string, followed = 0): string {
    if (!hasLinks || !isUnder(path, ".")) return path;
    const parts = path.split("/");
    const depth = parts.findIndex((_, at) => entries.get(parts.slice(0, at + 1).join("/"))?.kind === "link") + 1;
    if (depth === 0) return path;
    const link = parts.slice(0, depth).join("/");
    indexPaths?.add(link);
    if (followed >= MOST_LINKS) throw new Refusal(`The symbolic links at ${path} form a loop. Correct them.`);
    const destination = blobs.read(link).toString();
    if (posix.isAbsolute(destination)) return workTree.resolve(path);
    const next = posix.join(posix.dirname(link), destination, ...parts.slice(depth)).replace(/\/$/, "");
    if (!isUnder(next, ".")) throw leavesProject(path);
    return followLinks(next, followed + 1);
  }

  /** The tree of the submodule that a path lies in, which takes the same paths as this one. */
  function submoduleAt(real: string): Tree | undefined {
    const folder = submodules.find((it) => isUnder(real, it));
    if (folder === undefined) return undefined;
    indexPaths?.add(folder);
    journal?.consulted.add(join(store.root, folder, ".git"));
    if (!opened.has(folder)) {
      const gitmodules = entries.has(".gitmodules") ? blobs.read(".gitmodules").toString() : "";
      const pinned = openSubmodule(store, folder, entries.get(folder)?.id ?? "", gitmodules);
      const pinnedSource = { ...source, entries: pinned.entries, workTree: moved(workTree, ".", folder) };
      opened.set(folder, moved(storeTree(pinned.store, pinnedSource), folder, "."));
    }
    return opened.get(folder);
  }

  /** Where nothing is held, a link or a submodule could be added at any level above, so the journal gets the topmost. */
  function record(real: string): void {
    if (!indexPaths || !isUnder(real, ".")) return;
    let path = real;
    if (!entries.has(path) && path.includes("/")) {
      folders ??= foldersAbove(entries.keys());
      while (!folders.has(posix.dirname(path))) path = posix.dirname(path);
    }
    indexPaths.add(path);
  }

  function isIgnored(path: string): boolean {
    ignored ??= listIgnored(store.root, store.env);
    const verdict = ignored.some((folder) => isUnder(path, folder));
    if (journal && store.env) journal.incomplete = true;
    else if (isUnder(path, ".")) journal?.hidden.set(path, verdict);
    return verdict;
  }

  function isBorrowed(real: string): boolean {
    if (entries.has(real)) return false;
    return !isUnder(real, ".") || (borrowsIgnored && workTree.read(real) !== undefined && isIgnored(real));
  }

  return {
    resolve: (path) => followLinks(path),
    read(path) {
      const real = followLinks(path);
      const submodule = entries.has(real) ? undefined : submoduleAt(real);
      if (submodule) return submodule.read(real);
      record(real);
      if (isBorrowed(real)) return workTree.read(real);
      const kind = entries.get(real)?.kind;
      if (kind === "unmerged")
        throw new Conflict(`${real} has a merge conflict. Resolve it, and \`git add\` the file.`);
      const content = kind === "file" ? blobs.read(real) : undefined;
      if (content && content.length > LIMITS.fileBytes) throw tooLarge(path);
      return content;
    },
    list(folder) {
      const real = followLinks(folder);
      if (!isUnder(real, ".")) return workTree.list(folder);
      const submodule = submoduleAt(real);
      if (submodule) return submodule.list(real).map((path) => rebase(path, real, folder));
      record(real);
      blobs.expect(real);
      const held = [...entries].filter(([path, { kind }]) => kind !== "submodule" && isUnder(path, real));
      if (held.length > 0 || !borrowsIgnored) return held.map(([path]) => rebase(path, real, folder)).sort();
      return workTree.list(folder).filter((path) => isIgnored(workTree.resolve(path)));
    },
    describe(path) {
      const real = posix.join(followLinks(posix.dirname(path)), posix.basename(path));
      const entry = entries.get(real);
      if (entry?.kind === "link") return { mode: "link", destination: blobs.read(real).toString() };
      return entry ? { mode: entry.executable ? "executable" : "file" } : submoduleAt(real)?.describe(real);
    },
    borrows(path) {
      const real = followLinks(path);
      return submoduleAt(real)?.borrows?.(real) ?? isBorrowed(real);
    },
    explainAbsence(path) {
      if (!workTree.read(path)) return undefined;
      const submodule = submodules.find((folder) => isUnder(followLinks(path), folder));
      if (submodule === undefined) return `${path} is in the work tree, but not in ${name}. Add it with \`git add\`.`;
      return `${path} is in the work tree, but not in the commit of ${submodule} that ${name} pins. Commit it there, and pin that with \`git add\`.`;
    },
  };
}

/** A view in which the tree's folder `inner` is called `outer`. */
function moved(tree: Tree, outer: string, inner: string): Tree {
  const inward = (path: string): string => rebase(path, outer, inner);
  const outward = (path: string): string => {
    if (!isUnder(path, inner)) throw leavesProject(path);
    return rebase(path, inner, outer);
  };
  return {
    resolve: (path) => outward(tree.resolve(inward(path))),
    describe: (path) => tree.describe(inward(path)),
    read: (path) => tree.read(inward(path)),
    list: (folder) => tree.list(inward(folder)).map(outward),
    borrows: (path) => tree.borrows?.(inward(path)) ?? false,
  };
}
