import { type Diagnostic, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { isPresent, readIfAllowed, unlessRefused } from "../../files/attempts.ts";
import { comparableText } from "../../files/content.ts";
import type { Tree } from "../../files/reader.ts";
import type { Chosen } from "../config/selection.ts";
import { placeOf, type Target } from "../config/target.ts";
import type { GeneratedTree } from "../generate/generation.ts";
import { isOpenApi, mayBeOpenApi } from "../generate/specs.ts";
import type { Generated, Side } from "../request.ts";
import type { FormerTargets } from "./former-targets.ts";

/** The version that is checked and its base, side by side. */
export interface Sides {
  readonly head: Side & GeneratedTree;
  readonly base: Side & GeneratedTree;
  /** The base's commit. */
  readonly revision: string;
  readonly chosen: Chosen;
  readonly former: FormerTargets;
}

export function resultFor({ results }: GeneratedTree, target: Target | undefined): Generated | undefined {
  return results.find((result) => result.target === target);
}

/** `reason` ends the sentence "… are unknown, since". */
export function unknownWarning(target: Target, what: string, reason: string, file?: string): Diagnostic {
  const message = `${what} of the target "${target.name}" are unknown, since ${reason}`;
  const place = file === undefined ? placeOf(target) : startOf(file);
  return { ...warning("changes-unknown", place, message), target: target.name };
}

/** Says why the base cannot tell what this target generated. A target whose spec is new has no obstacle: all is added. */
export function obstacleOnBase({ former, base }: Sides, { target, generator }: Generated): Diagnostic | undefined {
  const result = resultFor(base, former.of.get(target));
  if (!result) return undefined;
  const what = generator.compareExports ? "Causes and API changes" : "Causes";
  const { target: old, generation } = result;
  const borrowed = !result.generator.runsCommands && generation.inputs.files.find((it) => isBorrowed(base, it));
  if (borrowed) return unknownWarning(target, what, NOT_HELD, borrowed);
  const fault = generation.diagnostics.find((it) => it.severity === "error");
  if (!fault) return undefined;
  const isNew = old.node === target.node && old.specs.length > 0 && !isPresent(base.tree, old.spec);
  if (!isNew)
    return unknownWarning(target, what, `it fails on the base: ${fault.file}:${fault.line}: ${fault.message}`);
  const [lost] = goneSpecs(base.tree, former);
  return lost ? unknownWarning(target, what, `its spec is new, and may be the base's ${lost} rewritten.`) : undefined;
}

export const NOT_HELD =
  'git does not hold this file as the base had it. Commit a copy of it, which "source" can keep fresh.';

/** Whether the base gets this file from today's disk, since git does not hold it and no command wrote it there. */
export function isBorrowed(base: Sides["base"], path: string): boolean {
  const isWritten = base.results.some(
    (it) => !it.hasFailed && it.generation.byProducts.some((file) => file.path === path),
  );
  return !isWritten && (unlessRefused(() => base.tree.borrows?.(path)) ?? false);
}

/** The base's OpenAPI files that are no longer where they were. */
export function goneSpecs(base: Tree, { renames }: FormerTargets): string[] {
  return [...renames().keys()].filter((path) => mayBeOpenApi(path) && isOpenApi(base, path));
}

/** Whether both trees have the same text at this path. */
export function isUnchanged(base: Tree, head: Tree, path: string): boolean {
  const [before, after] = [readIfAllowed(base, path), readIfAllowed(head, path)];
  return before && after ? before.equals(after) || comparableText(before) === comparableText(after) : before === after;
}
