/** A target that reads another's output sees the regenerated text, so that one `generate` is enough. */

import { readIfAllowed } from "../../files/attempts.ts";
import { bytesOf } from "../../files/content.ts";
import { isUnder, type Tree } from "../../files/reader.ts";
import type { Differences } from "../compare/drift.ts";
import type { GeneratedFile, Job } from "../contract.ts";
import { inputFootprint, touchTest } from "../footprint.ts";
import type { Generated } from "../request.ts";

type Pending = Job["pending"];

/** Lists what these targets generate or surely delete, where the tree does not hold it yet. */
export function pendingFiles(
  results: readonly Generated[],
  differences: ReadonlyMap<Generated, Differences>,
  tree: Tree,
): Pending {
  const pending = new Map<string, GeneratedFile | undefined>();
  const usable = results.filter((it) => !it.hasFailed);
  for (const { path, isStale } of usable.flatMap((it) => it.generation.leftovers)) {
    const isGenerated = usable.some((it) => it.files.has(path));
    if (isStale === "always" && !isGenerated && readIfAllowed(tree, path)) pending.set(path, undefined);
  }
  for (const result of usable) {
    const { drifted = [], byProducts = [] } = differences.get(result) ?? {};
    for (const { path } of drifted) pending.set(path, result.files.get(path));
    for (const file of byProducts) if (file.written !== "with-repairs") pending.set(file.path, file);
  }
  return pending;
}

/** Whether a target's result could be another one with the files that are pending now. */
export function readsNews(result: Generated, seen: Pending, now: Pending, tree: Tree): boolean {
  const contentOf = (files: Pending, path: string): string | undefined => {
    const file = files.get(path);
    return file ? bytesOf(file.content).toString("latin1") : files.has(path) ? "" : undefined;
  };
  const news = [...new Set([...seen.keys(), ...now.keys()])].filter(
    (path) => seen.get(path) !== now.get(path) || seen.has(path) !== now.has(path),
  );
  const differing = news.filter((path) => contentOf(seen, path) !== contentOf(now, path));
  // A target that failed may have stopped before it came to the file.
  if (result.hasFailed || differing.length === 0) return differing.length > 0;
  const reads = touchTest(inputFootprint(result.target, result.generation.inputs));
  return differing.some((path) => reads({ path, isAddedOrDeleted: !now.get(path) || !readIfAllowed(tree, path) }));
}

/** Gives the tree as it will be once the pending files are written. */
export function withPending(tree: Tree, pending: Pending): Tree {
  if (pending.size === 0) return tree;
  return {
    ...tree,
    read(path) {
      const real = pending.has(path) ? path : tree.resolve(path);
      if (!pending.has(real) || pending.get(real)?.mode === "link") return tree.read(path);
      const content = pending.get(real)?.content;
      return content === undefined ? undefined : bytesOf(content);
    },
    list(folder, enters) {
      const added = [...pending.keys()].filter((path) => path !== folder && isUnder(path, folder));
      const all = new Set([...tree.list(folder, enters), ...added]);
      return [...all].filter((path) => !pending.has(path) || pending.get(path)).sort();
    },
    borrows: (path) => !pending.has(path) && (tree.borrows?.(path) ?? false),
  };
}
