/** Compares a run with a base: why each file drifted, and how the generated API and the wire changed. */

import { type Diagnostic, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed } from "../../files/attempts.ts";
import { fetchCommand } from "../../files/git/entries.ts";
import { byPath, type TreeDrift } from "../compare/tree-drift.ts";
import type { Chosen } from "../config/selection.ts";
import type { Target } from "../config/target.ts";
import { type GeneratedTree, generateTree, sideAt } from "../generate/generation.ts";
import type { Inspection, Side } from "../request.ts";
import { requireRepository } from "../trees.ts";
import { withCauses } from "./causes.ts";
import { exportChanges } from "./declarations.ts";
import { findForkPoint } from "./fork-point.ts";
import { findFormerTargets } from "./former-targets.ts";
import { leftBehind } from "./left-behind.ts";
import { goneSpecs, isUnchanged, obstacleOnBase, resultFor, type Sides } from "./sides.ts";
import { judgeChanges } from "./spec-changes.ts";

type Explanation = TreeDrift & Pick<Inspection, "changes" | "wire" | "breaks" | "gaps">;

/** Throws `GitError`. */
export async function explainDrift(
  side: Side,
  baseName: string,
  chosen: Chosen,
  generated: GeneratedTree,
  drift: TreeDrift,
): Promise<Explanation> {
  const { project, request } = side;
  requireRepository(project);
  const revision = findForkPoint(project.root, baseName, request);
  if (revision === undefined) {
    const message = `Causes and changes are unknown, since this shallow clone lacks the commit where the branch left ${baseName}. Fetch it: ${fetchCommand(project.root, baseName)}`;
    const gap = warning("changes-unknown", startOf(request.selection.label), message);
    return { ...drift, changes: [], gaps: { wire: [gap], api: [gap] }, diagnostics: [gap] };
  }
  const head = { ...side, ...generated };
  const older = sideAt(side, revision);
  const former = findFormerTargets(side, older, revision, chosen);
  const known = { head, revision, chosen, former };
  const wanted = await neededOnBase(known, older, drift);
  const base = { ...older, ...(await generateTree(older, wanted, head.results)) };
  const sides: Sides = { ...known, base };

  const diagnostics: Diagnostic[] = [...former.diagnostics];
  const gaps = { wire: [...former.diagnostics], api: [...former.diagnostics] };
  const comparable = head.results.filter((result) => {
    const obstacle = result.hasFailed ? undefined : obstacleOnBase(sides, result);
    if (obstacle) (result.generator.compareExports ? gaps.api : diagnostics).push(obstacle);
    return !obstacle && !result.hasFailed;
  });
  const explained = drift.targets.map((it) => {
    const result = comparable.find(({ target }) => target === it.target);
    return result ? withCauses(sides, result, it, diagnostics) : it;
  });
  const declarations = await exportChanges(sides, comparable, gaps.api);
  const judged = judgeChanges(sides, declarations, gaps);
  diagnostics.push(...gaps.api, ...gaps.wire);

  const left = leftBehind(sides, drift.repair, diagnostics);
  const targets = new Map(explained.map((it) => [it.target, it]));
  for (const stale of left) {
    const own = targets.get(stale.target);
    targets.set(stale.target, own ? { ...own, files: [...own.files, ...stale.files].sort(byPath) } : stale);
  }
  const edits = [...drift.repair.edits, ...left.flatMap((it) => it.files)].sort(byPath);
  return { targets: [...targets.values()], repair: { ...drift.repair, edits }, ...judged, gaps, diagnostics };
}

/** A command is slow, so it runs on the base only to explain drift, or to show which specs it read and wrote there. */
async function neededOnBase({ head, former }: Omit<Sides, "base">, base: Side, drift: TreeDrift): Promise<Target[]> {
  const drifted = new Set(drift.targets.filter((it) => it.files.length > 0).map((it) => it.target));
  const needed: Target[] = [];
  for (const old of former.targets.filter((it) => it.generator !== "none")) {
    const result = resultFor(head, former.heirs.get(old));
    const isNews = (path: string): boolean => {
      const isExported = result?.files.has(path) || result?.generation.byProducts.some((it) => it.path === path);
      if (!isExported) return old.specs.length === 0 && !readIfAllowed(base.tree, path);
      return !result?.files.has(path) || !isUnchanged(base.tree, head.regenerated, path);
    };
    const isNeeded =
      !(await base.generatorOf(old)).runsCommands ||
      (result && !result.hasFailed && (drifted.has(result.target) || result.generation.specs.some(isNews))) ||
      (old.specs.length === 0 && goneSpecs(base.tree, former).length > 0);
    if (isNeeded) needed.push(old);
  }
  return needed;
}
