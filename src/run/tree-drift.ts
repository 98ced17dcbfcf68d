import { type Diagnostic, error, startOf } from "../diagnostics/diagnostic.ts";
import type { Edit, FileDrift, Repair } from "../drift/drift.ts";
import { compareFiles } from "../drift/generated-files.ts";
import { findLeftovers } from "../drift/leftovers.ts";
import type { Plan } from "../drift/plan.ts";
import { isAbandoned } from "../drift/temporary-name.ts";
import { Refusal } from "../files/reader.ts";
import { namedAt } from "../generators/contract.ts";
import type { TargetDrift } from "./contract.ts";
import { judgeLeftovers } from "./deletions.ts";
import type { Planned, Setting } from "./planning.ts";

export interface Comparison {
  readonly targets: readonly TargetDrift[];
  readonly repair: Repair;
  readonly diagnostics: readonly Diagnostic[];
}

/** Sets what the targets generate against what their tree holds. */
export async function compareTree(setting: Setting, planned: Planned): Promise<Comparison> {
  const { tree, request } = setting;
  request.onProgress?.("comparing");
  const unlisted: Diagnostic[] = [];
  const listings = listOutputs(setting, planned.plans, unlisted);
  const compared = [...listings].map(([plan, listed]) => ({ plan, ...compareFiles(plan, tree, listed) }));
  const { stale, ...judged } = await judgeLeftovers(setting, planned, findLeftovers(listings, tree));

  const edits = new Map<string, Edit>();
  const targets = compared.map(({ plan, drifted, restamps, outdatedAnnotation }): TargetDrift => {
    const deletions = stale
      .filter((leftover) => leftover.plan === plan)
      .map(({ path, actual }): FileDrift => ({ path, status: "stale", actual, expected: undefined }));
    // A file that two targets share is reported once.
    const files = [...drifted, ...deletions].filter((file) => !edits.has(file.path));
    const writes = drifted.length + restamps.length > 0;
    for (const edit of [...files, ...restamps]) edits.set(edit.path, edit);
    if (writes && outdatedAnnotation) edits.set(outdatedAnnotation.path, outdatedAnnotation);
    return { target: plan.target, files: files.sort(byPath), generated: plan.files.size };
  });

  const namesakes = compared
    .flatMap((findings) => findings.namesakes)
    .filter(({ path }) => !edits.has(path))
    .map(({ path, of }) => {
      const message = `This name differs only in case from the generated ${of}, and on macOS and Windows they are one file. Rename it, or go on with --force.`;
      return error("case-clash", startOf(path), message);
    });
  const objections = [...compared.flatMap((findings) => findings.objections), ...judged.objections, ...namesakes];
  return {
    targets,
    repair: {
      edits: [...edits.values()].sort(byPath),
      objections: request.force ? [] : objections,
      debris: [...listings.values()].flat().filter(isAbandoned),
    },
    diagnostics: [...unlisted, ...compared.flatMap((findings) => findings.errors), ...judged.diagnostics],
  };
}

function listOutputs({ tree }: Setting, plans: readonly Plan[], diagnostics: Diagnostic[]): Map<Plan, string[]> {
  const listings = new Map<Plan, string[]>();
  const byOutput = new Map<string, string[]>();
  for (const plan of plans) {
    try {
      const listed = byOutput.get(plan.output) ?? tree.list(plan.output);
      byOutput.set(plan.output, listed);
      listings.set(plan, listed);
    } catch (cause) {
      if (!(cause instanceof Refusal)) throw cause;
      diagnostics.push(error("unreadable-file", namedAt(plan.target, "output")(), cause.message));
    }
  }
  return listings;
}

function byPath(left: Edit, right: Edit): number {
  return left.path < right.path ? -1 : Number(left.path > right.path);
}
