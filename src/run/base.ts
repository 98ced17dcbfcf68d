import { type ApiFile, apiChanges } from "../changes/source/api-changes.ts";
import type { ApiChange } from "../changes/source/change.ts";
import type { Chosen } from "../config/selection.ts";
import { type Diagnostic, Failure, note, startOf, warning } from "../diagnostics/diagnostic.ts";
import type { Cause, FileDrift } from "../drift/drift.ts";
import { isInSync } from "../drift/equivalence.ts";
import type { Plan } from "../drift/plan.ts";
import { plainText } from "../files/content.ts";
import { forkPoint } from "../files/git/entries.ts";
import { type Reader, Refusal } from "../files/reader.ts";
import type { GeneratedFile } from "../generators/contract.ts";
import type { TargetDrift } from "./contract.ts";
import { choose, type Planned, planTargets, type Setting } from "./planning.ts";
import { openTree, requireRepository } from "./trees.ts";

export interface Explanation {
  readonly targets: readonly TargetDrift[];
  readonly changes: readonly ApiChange[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Generates from the base's inputs too, to say why each file drifted and how the API changed. Throws `GitError`. */
export async function explainDrift(
  current: Setting,
  base: string,
  now: Planned,
  drift: readonly TargetDrift[],
): Promise<Explanation> {
  const { project, request } = current;
  requireRepository(project);
  const revision = forkPoint(project.root, base, typeof request.from === "object" ? request.from.revision : "HEAD");
  const setting = { project, request, tree: openTree(project, { revision }) };
  const chosen = chooseOnBase(setting, now);
  const before = await planTargets(setting, chosen, now.generated);

  const diagnostics: Diagnostic[] = [];
  const changes: ApiChange[][] = [];
  const formerFiles = new Map(before.plans.flatMap((plan) => [...plan.files]));
  const claimed = new Set<string>();
  const targets = drift.map((result): TargetDrift => {
    const { target } = result;
    const plan = now.plans.find((it) => it.target === target);
    if (!plan || target.command) return result;
    const former = chosen.targets.find((it) => it.name === target.name) ?? renamedFrom(plan, chosen, now);
    if (former) claimed.add(former.name);
    const obstacle = former && obstacleOnBase(former.name, setting, before);
    if (obstacle) {
      diagnostics.push(obstacle);
      return result;
    }
    changes.push(apiChanges(target.name, apiFiles(before.plans.find((it) => it.target === former)), apiFiles(plan)));
    const causeOf = (file: FileDrift): Cause => findCause(file, plan, formerFiles.get(file.path), setting.tree);
    return { ...result, files: result.files.map((file) => ({ ...file, cause: causeOf(file) })) };
  });
  if (now.chosen.whole && now.plans.length === now.chosen.targets.length) {
    const removed = before.plans.filter((plan) => !claimed.has(plan.target.name));
    changes.push(...removed.map((plan) => apiChanges(plan.target.name, apiFiles(plan), [])));
  }
  return { targets, changes: changes.flat(), diagnostics };
}

/** The base's own targets. Where it has no usable config, today's are tried on it: that commit adopts specdrift. */
function chooseOnBase(setting: Setting, now: Planned): Chosen {
  const { request } = setting;
  let { targets } = now.chosen;
  try {
    targets = choose({ ...setting, request: { ...request, selection: { ...request.selection, targets: [] } } }).targets;
  } catch (cause) {
    if (!(cause instanceof Failure || cause instanceof Refusal)) throw cause;
  }
  const isWanted = (name: string): boolean => now.chosen.whole || now.chosen.targets.some((it) => it.name === name);
  const wanted = targets.filter((it) => !it.command && isWanted(it.name));
  return { ...now.chosen, targets: wanted.map((target) => ({ ...target, validate: "off" })) };
}

function renamedFrom({ target }: Plan, base: Chosen, now: Planned): Plan["target"] | undefined {
  const gone = base.targets.filter((old) => !now.chosen.targets.some((it) => it.name === old.name));
  return gone.find((old) => old.spec === target.spec) ?? gone.find((old) => old.output === target.output);
}

function obstacleOnBase(name: string, { tree }: Setting, before: Planned): Diagnostic | undefined {
  const generated = before.generated.find((it) => it.target.name === name);
  if (!generated) return undefined;
  const unknown = `Causes and API changes of the target "${name}" are unknown`;
  const borrowed = [...generated.reads].find(([path, content]) => content && tree.borrows?.(path))?.[0];
  if (borrowed)
    return note(
      "changes-unknown",
      startOf(borrowed),
      `${unknown}, since git does not hold this input as the base had it.`,
    );
  const { spec } = generated.target;
  const isNew = generated.reads.has(spec) && !generated.reads.get(spec);
  const fault = generated.generation.diagnostics.find((it) => it.severity === "error");
  if (!fault || isNew) return undefined;
  return warning(
    "changes-unknown",
    startOf(spec),
    `${unknown}, since it fails on the base: ${fault.file}:${fault.line}: ${fault.message}`,
  );
}

function findCause(file: FileDrift, plan: Plan, generatedThen: GeneratedFile | undefined, base: Reader): Cause {
  const generatedNow = plan.files.get(file.path);
  const heldThen = base.read(file.path);
  const agree = (generated: GeneratedFile | undefined, content: Buffer | undefined): boolean =>
    generated && content ? isInSync(generated, content, plan.rules) : !generated && !content;
  const untouched = heldThen && file.actual ? plainText(heldThen) === plainText(file.actual) : heldThen === file.actual;
  if (untouched && !agree(generatedThen, heldThen)) return "inherited";
  return agree(generatedNow, generatedThen && Buffer.from(generatedThen.content)) ? "edited" : "inputs";
}

function apiFiles(plan: Plan | undefined): ApiFile[] {
  return [...(plan?.files ?? [])].flatMap(([path, { unit }]) => (unit ? [{ path, unit: unit() }] : []));
}
