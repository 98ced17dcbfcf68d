/** Compares the names that the generated code exports with those that the base had committed. */

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed } from "../../files/attempts.ts";
import { tryGit } from "../../files/git/process.ts";
import { isInSync } from "../compare/equivalence.ts";
import type { Target } from "../config/target.ts";
import type { ApiChange, Export } from "../contract.ts";
import { generateTree, sideAt } from "../generate/generation.ts";
import type { Generated } from "../request.ts";
import { findFormerTargets } from "./former-targets.ts";
import { isUnchanged, resultFor, type Sides, unknownWarning } from "./sides.ts";

/** By the name of each export. */
type Api = Map<string, Export>;

const MOST_OLDER_COMMITS = 3;
const MOST_PATHS = 100;

/** `heads` are the results that the base can be compared for. */
export async function exportChanges(sides: Sides, heads: Generated[], gaps: Diagnostic[]): Promise<ApiChange[]> {
  const { head, base, former } = sides;
  const committed = new Map<Generated | undefined, Api>();
  for (const result of base.results.filter((it) => it.generator.compareExports && !it.hasFailed)) {
    committed.set(result, await committedApi(sides, result, gaps));
  }
  const pairs = heads.flatMap((result) => {
    const { target, generator } = result;
    const old = former.of.get(target);
    const before = resultFor(base, old);
    const isComparable = generator.compareExports ? !old?.command : target.generator === "none";
    if (!isComparable && (generator.compareExports || committed.has(before))) {
      const reason = "it has changed between a command and a built-in generator. Make that a change of its own.";
      gaps.push(unknownWarning(target, "API changes", reason));
    }
    const judge = generator.compareExports ? generator : before?.generator;
    return isComparable && judge ? { target, judge, old: new Map(committed.get(before)), next: apiOf(result) } : [];
  });
  const orphans = [...committed].flatMap(([result, old]) =>
    result && !former.heirs.has(result.target) ? { ...result, judge: result.generator, old, next: apiOf() } : [],
  );

  // A type that has only moved to another target is compared there.
  const newcomers = new Map<string, Api>();
  for (const { old, next } of pairs) for (const name of next.keys()) if (!old.has(name)) newcomers.set(name, old);
  for (const pair of [...pairs, ...orphans]) {
    for (const [name, exported] of pair.old) {
      const heir = !pair.next.has(name) && newcomers.get(name);
      if (!heir) continue;
      heir.set(name, exported);
      pair.old.delete(name);
    }
  }
  const hasFailed = head.results.some((it) => it.hasFailed);
  const removed = orphans.filter(({ target }) => !hasFailed && former.removed.includes(target));
  return [...pairs, ...removed].flatMap(
    ({ target, judge, old, next }) => judge.compareExports?.(target.name, [...old.values()], [...next.values()]) ?? [],
  );
}

function apiOf(result?: Generated, wanted: (path: string) => boolean = () => true): Api {
  const files = [...(result?.files.values() ?? [])];
  return new Map(files.flatMap(({ path, exports }) => (exports && wanted(path) ? [[exports.name, exports]] : [])));
}

/**
 * Code is written against what is committed. Where the base had drifted, and this change rewrites such a file, its
 * declarations are those of the older commit that it was generated in.
 */
async function committedApi(sides: Sides, result: Generated, gaps: Diagnostic[]): Promise<Api> {
  const { base, head } = sides;
  const api = apiOf(result);
  const drifted = base.differences.get(result)?.drifted.filter(({ path }) => result.files.get(path)?.exports) ?? [];
  const stale = result.generation.leftovers.filter(
    (it) => it.isStale === "always" && !base.results.some((other) => other.files.has(it.path)),
  );
  const outdated = new Map<string, Buffer>();
  for (const { path } of [...drifted, ...stale]) {
    const held = readIfAllowed(base.tree, path);
    if (held && !isUnchanged(base.tree, head.tree, path)) outdated.set(path, held);
  }

  let commit: string | undefined = sides.revision;
  for (let round = 0; round < MOST_OLDER_COMMITS && outdated.size > 0; round++) {
    const paths = [...outdated.keys()].slice(0, MOST_PATHS);
    const start: string = round === 0 ? commit : `${commit}^`;
    const latest = tryGit(base.project.root, ["--literal-pathspecs", "rev-list", "-1", start, "--", ...paths]);
    commit = latest?.toString().trim();
    if (!commit) break;
    const older = await generateAt(sides, result.target, commit);
    const agrees = (path: string): boolean => {
      const [file, held] = [older?.files.get(path), outdated.get(path)];
      return file !== undefined && held !== undefined && isInSync(result, file, held);
    };
    for (const [name, exported] of apiOf(older, agrees)) api.set(name, exported);
    for (const path of [...outdated.keys()].filter(agrees)) outdated.delete(path);
  }
  const [path] = outdated.keys();
  if (path !== undefined) {
    const target = sides.former.heirs.get(result.target) ?? result.target;
    const reason =
      "this file had drifted on the base, and no commit generates it as it was there. Repair the base in a change of its own.";
    gaps.push(unknownWarning(target, "Some API changes", reason, path));
  }
  return api;
}

async function generateAt(sides: Sides, target: Target, revision: string): Promise<Generated | undefined> {
  const { base, chosen, former } = sides;
  const older = sideAt(base, revision);
  const heir = former.heirs.get(target);
  const found = findFormerTargets(base, older, revision, chosen);
  const same = (heir && found.of.get(heir)) ?? found.targets.find((it) => it.name === target.name);
  return same && !same.command ? (await generateTree(older, [same])).results[0] : undefined;
}
