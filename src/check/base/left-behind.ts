/** Finds the files of a former `output` or of a removed target. No target looks there any more, so only a base shows them. */

import { type Diagnostic, note, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed, unlessRefused } from "../../files/attempts.ts";
import { plainText } from "../../files/content.ts";
import { git, records } from "../../files/git/process.ts";
import { listMatching, matchesAny, type PathPattern } from "../../files/patterns.ts";
import { shellWord } from "../../files/shell-word.ts";
import type { FileDrift, Repair } from "../compare/drift.ts";
import { isInSync } from "../compare/equivalence.ts";
import { readConfig } from "../config/config-file.ts";
import { CONFIG_NAMES } from "../config/keys.ts";
import type { Target } from "../config/target.ts";
import type { TargetDrift } from "../request.ts";
import type { Sides } from "./sides.ts";

export function leftBehind(sides: Sides, repair: Repair, diagnostics: Diagnostic[]): TargetDrift[] {
  const { head, base, former } = sides;
  // Any other target may generate these files now.
  if (!sides.chosen.whole || head.results.some((it) => it.hasFailed)) return [];
  const generated = head.results.flatMap((it) => [...it.files.keys()]);
  const handled = new Set([...generated, ...repair.edits.map((it) => it.path)]);
  diagnostics.push(...former.targets.flatMap((old) => (old.command ? uncheckedOutputs(sides, old, handled) : [])));

  return base.results.flatMap((result) => {
    const { target, generator, generation } = result;
    const found = [...(generator.judgeHeld ? result.files : [])].flatMap(([path, file]): FileDrift[] => {
      const actual = handled.has(path) ? undefined : readIfAllowed(head.tree, path);
      if (!actual) return [];
      // A source whose stamp is gone has been taken over.
      const { isSigned } = generator.judgeHeld?.(plainText(actual), file, generation.rules.compare) ?? {};
      if (!(isSigned ?? isInSync(result, file, actual))) return [];
      handled.add(path);
      return [{ path, status: "stale", actual, expected: undefined, cause: "inputs" }];
    });
    const elsewhere = found.length > 0 ? outputsOfOtherConfigs(sides) : [];
    const files = found.filter(({ path }) => !matchesAny(elsewhere, path));
    if (!files[0]) return [];
    const message = `The base generated this file, and no target looks here now, so \`generate\` finds it only with --base. Delete it, or remove its stamp to keep it.`;
    diagnostics.push(note("left-behind", startOf(files[0].path), message));
    return { target: former.heirs.get(target) ?? target, files, generated: 0 };
  });
}

/** A team may go on using a command's files without a target, so these are only named. */
function uncheckedOutputs({ head, chosen, former }: Sides, old: Target, handled: Set<string>): Diagnostic[] {
  const heir = former.heirs.get(old);
  const outputs = chosen.targets.flatMap((it) => (it.command ? it.outputs : []));
  const dropped = old.outputs.filter(({ text }) => text !== "." && !outputs.some((it) => it.text === text));
  // A target without `output` checks all that it writes.
  return (heir?.outputs.length === 0 ? [] : dropped).flatMap((pattern) => {
    const paths = unlessRefused(() => listMatching(head.tree, pattern, () => false));
    const path = paths?.find((it) => !matchesAny(outputs, it) && !handled.has(it));
    if (path === undefined) return [];
    const message = `${shellWord(pattern.text)} was an output of the target "${old.name}" on the base, and nothing checks it now. Delete what is stale there.`;
    return { ...warning("left-behind", startOf(path), message), target: heir?.name };
  });
}

/** A target may have moved to another config of the repository. */
function outputsOfOtherConfigs({ head: { project, tree }, chosen }: Sides): PathPattern[] {
  const globs = CONFIG_NAMES.map((name) => `:(glob)**/${name}`);
  const listed = git(project.root, ["ls-files", "--cached", "--others", "--exclude-standard", "-z", "--", ...globs]);
  return records(listed)
    .filter((path) => path !== chosen.config)
    .flatMap((path) => unlessRefused(() => readConfig(tree, path, project, []))?.targets ?? [])
    .flatMap((target) => target.outputs);
}
