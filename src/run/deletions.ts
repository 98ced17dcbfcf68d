import { type Diagnostic, error, note, startOf, warning } from "../diagnostics/diagnostic.ts";
import type { Leftover } from "../drift/leftovers.ts";
import { plainText } from "../files/content.ts";
import { GitError } from "../files/git/process.ts";
import { isUnder, Refusal, type Tree } from "../files/reader.ts";
import { type Planned, planTargets, type Setting } from "./planning.ts";
import { openTree } from "./trees.ts";

export interface Staleness {
  readonly stale: readonly Leftover[];
  readonly diagnostics: readonly Diagnostic[];
  readonly objections: readonly Diagnostic[];
}

/** Which leftovers are stale. That can take the targets that were not chosen, and git. */
export async function judgeLeftovers(
  setting: Setting,
  now: Planned,
  leftovers: readonly Leftover[],
): Promise<Staleness> {
  // A target that failed may own any of them.
  if (leftovers.length === 0 || now.plans.length < now.chosen.targets.length) {
    return { stale: [], diagnostics: [], objections: [] };
  }
  const diagnostics: Diagnostic[] = [];
  const others = now.chosen.others();
  const outputs = new Map(others.map((target) => [target, resolveOrKeep(setting.tree, target.output)]));
  const sharing = others.filter((other) => {
    return leftovers.some((it) => !it.stray && isUnder(it.path, outputs.get(other) ?? other.output));
  });
  const neighbours = await planTargets(setting, { ...now.chosen, targets: sharing });
  const failed = sharing.filter((target) => !neighbours.plans.some((plan) => plan.target === target));
  for (const { name, spec } of failed) {
    const message = `Stale files are not looked for, as the target "${name}" shares the output and has errors. Fix it.`;
    diagnostics.push(warning("stale-unknown", startOf(spec), message));
  }
  const orphans = leftovers.filter(
    (it) => failed.length === 0 && !neighbours.plans.some((plan) => plan.files.has(it.path)),
  );
  const strays = orphans.filter((it) => it.stray);
  if (now.chosen.whole) return { stale: orphans, diagnostics, objections: objectToStrays(setting, strays) };

  if (strays[0] && others.length === 0) {
    const message = `This generated file and ${strays.length - 1} more lie outside the target's packages, and are left alone. Only a run of a whole specdrift.yaml can tell whether they are stale.`;
    diagnostics.push(note("stale-unknown", startOf(strays[0].path), message));
  }
  return { stale: orphans.filter((it) => !it.stray), diagnostics, objections: [] };
}

function objectToStrays(setting: Setting, strays: readonly Leftover[]): Diagnostic[] {
  if (strays.length === 0 || typeof setting.request.from === "object") return [];
  const isCommitted = committedTest(setting);
  const message =
    "This stamped file lies outside its target's packages, and git does not hold it unchanged, so it may be somebody's copy. Remove its stamp to keep it, or delete it with --force.";
  return strays
    .filter((stray) => !isCommitted(stray))
    .map((stray) => error("maybe-hand-written", startOf(stray.path), message));
}

function committedTest({ project }: Setting): (leftover: Leftover) => boolean {
  if (project.gitDirectory === undefined) return () => false;
  try {
    const head = openTree(project, { revision: "HEAD" });
    return ({ path, actual }) => !head.borrows?.(path) && plainText(head.read(path) ?? "") === plainText(actual);
  } catch (cause) {
    // There is no commit yet.
    if (cause instanceof GitError) return () => false;
    throw cause;
  }
}

function resolveOrKeep(tree: Tree, path: string): string {
  try {
    return tree.resolve(path);
  } catch (cause) {
    if (cause instanceof Refusal) return path;
    throw cause;
  }
}
