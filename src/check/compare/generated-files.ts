/** Compares the files that a target generates with those that the tree holds. */

import { append, memoised } from "../../collections/maps.ts";
import { error, type Location, startOf } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed } from "../../files/attempts.ts";
import { plainText } from "../../files/content.ts";
import { Conflict, foldCase, Refusal, type Tree } from "../../files/reader.ts";
import { namedAt } from "../config/target.ts";
import type { GeneratedFile } from "../contract.ts";
import { isAbandoned } from "../repair/temporary-name.ts";
import type { Generated } from "../request.ts";
import type { Differences, Edit, FileDrift } from "./drift.ts";
import { editOf, isInSync } from "./equivalence.ts";
import { windowsNameWarnings } from "./windows-names.ts";

interface Listing {
  readonly byFoldedCase: ReadonlyMap<string, readonly string[]>;
  readonly debris: readonly string[];
}

/** Targets that share a folder share its listing. */
export function createComparer(tree: Tree): (result: Generated) => Differences {
  const listings = new Map<string, Listing>();
  return (result) => {
    const diagnostics = windowsNameWarnings(result.files);
    const found: Differences = {
      drifted: [],
      refreshes: [],
      byProducts: [],
      objections: [],
      diagnostics,
      namesakes: [],
      debris: [],
    };
    if (result.hasFailed) return found;
    const attempt = (at: () => Location, work: () => void): void => {
      try {
        work();
      } catch (cause) {
        if (!(cause instanceof Refusal)) throw cause;
        diagnostics.push(error("unreadable-file", at(), cause.message));
      }
    };
    const listed: Listing[] = [];
    attempt(namedAt(result.target, "output"), () => {
      for (const folder of result.generation.folders)
        listed.push(memoised(listings, folder, () => listingOf(tree, folder)));
    });
    found.debris.push(...listed.flatMap((it) => it.debris));
    for (const [path, file] of result.files) {
      const alike = listed.flatMap((it) => it.byFoldedCase.get(foldCase(path)) ?? []);
      // Where the file system ignores case, reading would give the namesake's content.
      const namesake = alike.includes(path) ? undefined : alike.find((it) => !result.files.has(it));
      if (namesake === undefined)
        attempt(
          () => startOf(path),
          () => compareFile(result, file, tree, found),
        );
      else {
        found.namesakes.push({ path: namesake, of: path });
        found.drifted.push({ ...editOf(file, undefined), status: "missing", origin: file.origin });
      }
    }
    for (const file of result.generation.byProducts) {
      const held = readIfAllowed(tree, file.path);
      if (!held || !isInSync(result, file, held)) found.byProducts.push(file);
    }
    return found;
  };
}

function listingOf(tree: Tree, folder: string): Listing {
  const paths = tree.list(folder, (it) => !it.endsWith("/node_modules"));
  const byFoldedCase = new Map<string, string[]>();
  for (const path of paths) append(byFoldedCase, foldCase(path), path);
  return { byFoldedCase, debris: paths.filter(isAbandoned) };
}

function compareFile(result: Generated, file: GeneratedFile, tree: Tree, found: Differences): void {
  const { path, origin, mode } = file;
  const { actual, actualMode, hasConflict } = readHeld(tree, path, mode !== undefined);
  const hasMode = mode === undefined || mode === actualMode;
  if (hasMode && typeof file.content === "string" && actual?.toString() === file.content) return;
  const drift = (): FileDrift => ({
    ...editOf(file, actual),
    actualMode,
    status: actual ? "changed" : "missing",
    origin,
  });
  if (!actual || !hasMode || hasConflict) {
    found.drifted.push(drift());
    return;
  }
  const { objection, refresh } =
    result.generator.judgeHeld?.(plainText(actual), file, result.generation.rules.compare) ?? {};
  if (!isInSync(result, file, actual)) {
    found.drifted.push(drift());
    if (objection) found.objections.push(error("maybe-hand-written", startOf(path), objection));
  } else if (refresh) {
    found.refreshes.push({
      ...editOf({ ...file, content: refresh.content }, actual),
      onlyWithOthers: refresh.onlyWithOthers,
      isLossless: refresh.isLossless,
    });
  }
}

/**
 * Reads a generated file as the tree holds it. A merge conflict in it is drift like any other, which a repair resolves.
 * Throws `Refusal`.
 */
export function readHeld(
  tree: Tree,
  path: string,
  wantsMode: boolean,
): Pick<Edit, "actual" | "actualMode"> & { hasConflict?: boolean } {
  try {
    const { mode, destination } = (wantsMode && tree.describe(path)) || {};
    return { actual: destination === undefined ? tree.read(path) : Buffer.from(destination), actualMode: mode };
  } catch (cause) {
    if (cause instanceof Conflict) return { actual: Buffer.alloc(0), hasConflict: true };
    throw cause;
  }
}
