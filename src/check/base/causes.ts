/** Finds why each file has drifted, from what the base generated and what it held. */

import { type Diagnostic, type Location, startOf } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed } from "../../files/attempts.ts";
import { comparableText, plainText } from "../../files/content.ts";
import { isInPackage, isManifest, lockFilesAbove, pinnedVersions } from "../../files/lock-files.ts";
import { isUnder, rebase, type Tree } from "../../files/reader.ts";
import type { Cause, FileDrift } from "../compare/drift.ts";
import { isInSync } from "../compare/equivalence.ts";
import type { GeneratedFile } from "../contract.ts";
import type { Generated, TargetDrift } from "../request.ts";
import { isUnchanged, resultFor, type Sides, unknownWarning } from "./sides.ts";

const VERSION_OR_HASH = /\d+\.\d[\w.+-]*|(?<=[\^~@=" ]v?)\d+\b|[\da-f]{12,}/g;

export function withCauses(sides: Sides, result: Generated, drift: TargetDrift, warnings: Diagnostic[]): TargetDrift {
  const { base } = sides;
  const { target, generator, generation } = result;
  if (drift.files.length === 0) return drift;
  const before = resultFor(base, sides.former.of.get(target));
  const generatedThen = (path: string): GeneratedFile | undefined =>
    base.results.find((it) => it.files.has(path))?.files.get(path);
  const lock = changedLockFile(sides, result);
  const changedInput = generator.runsCommands ? firstChangedLine(sides, result) : undefined;
  // The base ran with today's packages, so after an upgrade of the tool it looks as if it had drifted.
  const isUpgrade =
    generation.versions.some((it) => !it.isPin) || (lock !== undefined && changesTool(sides, result, lock));
  const files = drift.files.map((file): FileDrift => {
    // If only the output has moved, and the file has not followed, it is missing because of the config.
    const path = file.actual ? pathInFormerOutput(file.path, result, before) : file.path;
    const cause = findCause(file, result, generatedThen(path), readIfAllowed(base.tree, path));
    if (isUpgrade && (cause === "inherited" || (cause === "inputs" && !changedInput))) {
      return { ...file, cause: "generator", origin: lock === undefined ? undefined : startOf(lock) };
    }
    const isUnknown = cause === "inherited" && lock !== undefined;
    return { ...file, cause: isUnknown ? undefined : cause, origin: file.origin ?? changedInput };
  });
  const reason = "the base's command ran with today's packages, and this has changed.";
  if (files.some((file) => !file.cause)) warnings.push(unknownWarning(target, "Some causes", reason, lock));
  return { ...drift, files };
}

/** Gives the path that a file had on the base, if the target's output has moved since. */
function pathInFormerOutput(path: string, head: Generated, base: Generated | undefined): string {
  const [now, then] = [head, base].map((it) => (it?.target.command ? it.target.output : it?.generation.folders[0]));
  if (now === undefined || then === undefined || base?.files.has(path) || !isUnder(path, now)) return path;
  return rebase(path, now, then);
}

/** `then` is the file as the base generated it, and `held` as the base had committed it. */
function findCause(file: FileDrift, result: Generated, then?: GeneratedFile, held?: Buffer): Cause {
  const agree = (generated: GeneratedFile | undefined, content: Buffer | string | undefined): boolean =>
    generated && content !== undefined ? isInSync(result, generated, content) : !generated && content === undefined;
  const untouched = held && file.actual ? comparableText(held) === comparableText(file.actual) : held === file.actual;
  if (untouched && !agree(then, held)) return "inherited";
  return agree(result.files.get(file.path), then?.content) ? "edited" : "inputs";
}

export function changedLockFile({ head, base }: Sides, { generation, target }: Generated): string | undefined {
  const paths =
    generation.inputs.lockFiles ?? (generation.inputs.files.some(isInPackage) ? lockFilesAbove(target.folder) : []);
  return paths.find((path) => !isUnchanged(base.tree, head.tree, path));
}

/** Whether the lock file has changed for one of the packages that ran. If those are unknown, any version counts. */
function changesTool({ head, base }: Sides, { generation }: Generated, lock: string): boolean {
  const [now = "", then = ""] = [head, base].map(({ tree }) => textOf(tree, lock));
  const pinned = (generation.inputs.packages ?? []).filter((name) => pinnedVersions(now, name).length > 0);
  const versionsIn = (text: string): string =>
    String(pinned.length > 0 ? pinned.map((name) => pinnedVersions(text, name)) : text.match(VERSION_OR_HASH));
  return versionsIn(now) !== versionsIn(then);
}

/** A command does not say which part of its inputs a file comes from, so this is the best place to point at. */
function firstChangedLine({ head, base }: Sides, { generation, files }: Generated): Location | undefined {
  const { specs, inputs } = generation;
  const sources = [...specs, ...inputs.files].filter(
    (path) => !files.has(path) && !isManifest(path) && !isInPackage(path),
  );
  const file = sources.find((path) => !isUnchanged(base.regenerated, head.regenerated, path));
  if (file === undefined) return undefined;
  const [lines = [], old = []] = [head, base].map((side) => textOf(side.regenerated, file).split("\n"));
  return { ...startOf(file), line: lines.findIndex((line, at) => line !== old[at]) + 1 || 1 };
}

function textOf(tree: Tree, path: string): string {
  return plainText(readIfAllowed(tree, path) ?? "");
}
