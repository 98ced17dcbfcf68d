import { type Chosen, chooseTargets } from "../config/selection.ts";
import type { Target } from "../config/target.ts";
import { type Diagnostic, error, hasErrors } from "../diagnostics/diagnostic.ts";
import { conflicts, type Plan, planFiles } from "../drift/plan.ts";
import type { Project } from "../files/project.ts";
import type { Tree } from "../files/reader.ts";
import { namedAt } from "../generators/contract.ts";
import type { Request } from "./contract.ts";
import { explainingReader, type Generated, generateTarget } from "./generation.ts";

export interface Setting {
  readonly request: Request;
  readonly project: Project;
  readonly tree: Tree;
}

/** What the targets of one tree generate. A target with an error has no plan. */
export interface Planned {
  readonly chosen: Chosen;
  readonly generated: readonly Generated[];
  readonly plans: readonly Plan[];
  readonly diagnostics: readonly Diagnostic[];
}

export function choose({ request, project, tree }: Setting): Chosen {
  return chooseTargets(request, project.root, explainingReader(tree));
}

export async function planTargets(
  setting: Setting,
  chosen: Chosen,
  earlier: readonly Generated[] = [],
): Promise<Planned> {
  const generated: Generated[] = [];
  const plans: Plan[] = [];
  let diagnostics: Diagnostic[] = [];
  for (const target of chosen.targets) {
    const refusal = commandRefusal(target, setting.request);
    if (refusal) {
      diagnostics.push(refusal);
      continue;
    }
    setting.request.onProgress?.(`generating ${target.name}`);
    const result = await generateTarget(target, setting.tree, earlier);
    generated.push(result);
    diagnostics = diagnostics.concat(result.generation.diagnostics);
    if (hasErrors(result.generation.diagnostics)) continue;
    const plan = planFiles(target, result.generation, setting.tree, diagnostics);
    if (plan) plans.push(plan);
  }
  return { chosen, generated, plans, diagnostics: diagnostics.concat(conflicts(plans)) };
}

function commandRefusal(target: Target, request: Request): Diagnostic | undefined {
  if (!target.command || request.refuseCommands === undefined) return undefined;
  return error("command-refused", namedAt(target, "generator")(), request.refuseCommands);
}
