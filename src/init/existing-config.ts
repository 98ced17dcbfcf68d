/** Compares what `init` has found with the targets that a config has already, which `--add` must not write again. */
import type { Target } from "../check/config/target.ts";
import { matchesAny } from "../files/patterns.ts";
import { projectPath } from "../files/project.ts";
import { isUnder } from "../files/reader.ts";
import { claimName } from "../jvm/builds/placement.ts";
import { isBuiltIn, type NewTarget } from "./target.ts";

/** Only a run would tell which files such a target writes. */
export function writesAnywhere({ command, outputs }: Target): boolean {
  return command !== undefined && outputs.length === 0;
}

/** Finds the target that has a file in its `output`. */
export function writerOf(file: string, targets: readonly Target[], root: string): Target | undefined {
  return targets.find(({ outputs }) => matchesAny(outputs, projectPath(root, file)));
}

/** Leaves out the targets that the config has, and gives the others names that it does not have. */
export function missingTargets(found: readonly NewTarget[], existing: readonly Target[], root: string): NewTarget[] {
  const sharesSpec = (target: NewTarget, old: Target): boolean =>
    target.generator !== "command" && old.specs.some(({ text }) => text === projectPath(root, target.spec ?? ""));
  const isSame = (target: NewTarget, old: Target): boolean => {
    if (target.generator === "command") {
      const line = [target.run].flat().join(" ");
      return old.command?.run.flat().join(" ") === line && old.command.cwd === projectPath(root, target.cwd);
    }
    // A spec that no build generates from needs no second target, whatever its first one is.
    if (!isBuiltIn(target) || target.runs.length === 0) return sharesSpec(target, old) || writesAnywhere(old);
    const output = projectPath(root, target.output);
    const isNested = (other: string): boolean => isUnder(other, output) || isUnder(output, other);
    return old.outputs.some(({ text }) => text === output || (sharesSpec(target, old) && isNested(text)));
  };
  const unmatched = new Set(existing.filter((old) => !found.some((target) => isSame(target, old))));
  const taken = new Set(existing.map(({ name }) => name));
  return found.flatMap((target) => {
    if (existing.some((old) => isSame(target, old))) return [];
    // The user may have moved the output of a built-in target.
    const moved = [...unmatched].find((old) => old.generator === target.generator && sharesSpec(target, old));
    return moved && unmatched.delete(moved) ? [] : { ...target, name: claimName(target.name, taken) };
  });
}
