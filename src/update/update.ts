/** Inspects a project as if the copy of each spec were what its source has now. */

import type { Edit, FileDrift } from "../check/compare/drift.ts";
import { editOf } from "../check/compare/equivalence.ts";
import { settingsOf, type Target } from "../check/config/target.ts";
import type { GeneratedFile } from "../check/contract.ts";
import { withPending } from "../check/generate/pending.ts";
import { failedInspection, inspect } from "../check/inspect.ts";
import type { Inspection, Request } from "../check/request.ts";
import { memoised } from "../collections/maps.ts";
import { error, Failure, hasErrors, startOf, warning } from "../diagnostics/diagnostic.ts";
import { unlessRefused } from "../files/attempts.ts";
import type { Reader, Tree } from "../files/reader.ts";
import { loadTree } from "../spec/syntax/load.ts";
import { decimalText, Mapping, Numeral, type Value } from "../spec/syntax/tree.ts";
import { mergeWireChanges, type WireChange } from "../wire/change.ts";
import { readSpecs, wireChangesOf } from "../wire/compare.ts";
import { fetchSpec } from "./source.ts";

/** A file that the source has changed. `wire` is undefined if its spec could not be compared. */
interface Copy extends FileDrift {
  readonly target: Target;
  readonly meaning: string;
  readonly wire: readonly WireChange[] | undefined;
}

const UNKNOWN = "This spec has faults, so its changes on the wire are unknown.";

/**
 * Gives a function to use in place of `inspect`, which asks each source once however often it is called. While no copy
 * changes, only a request whose purpose is `repair` runs a generator.
 */
export function createUpdate(token: string | undefined): typeof inspect {
  const answers = new Map<string, Promise<GeneratedFile[]>>();
  return async (request) => {
    const copies: Copy[] = [];
    const refresh: Request["refresh"] = async (side, chosen) => {
      for (const target of withSource(request, chosen.targets, token)) {
        const files = await memoised(answers, settingsOf(target), () => fetchSpec(side, target, token));
        copies.push(...changedCopies(side.tree, target, files));
      }
      const pending = new Map(copies.map(({ path, expected = "" }) => [path, { path, content: expected }]));
      const isIdle = pending.size === 0 && request.purpose !== "repair";
      if (!isIdle) return { ...side, tree: withPending(side.tree, pending), pending, chosen };
      return { ...side, request: { ...side.request, base: undefined }, chosen: { ...chosen, targets: [] } };
    };
    const found = await inspect({ ...request, refresh });
    return hasErrors(found.diagnostics) ? failedInspection(found.root, found.diagnostics) : withCopies(found, copies);
  };
}

/** Picks the targets that have a source. Throws `Failure`. */
function withSource({ selection }: Request, targets: readonly Target[], token: string | undefined): Target[] {
  const found = targets.filter((it) => it.source);
  const origins = [...new Set(found.flatMap((it) => it.source?.url?.origin ?? []))];
  const fault = [
    found.length === 0 && 'No target has a "source". Add the URL, or the command, that its spec comes from.',
    new Set(found.map((it) => it.spec)).size < found.length && 'Two targets have a "source" for one spec. Keep one.',
    token && origins[1] && `One source token would go to ${origins.join(" and ")}. Update each target by itself.`,
  ].find(Boolean);
  if (fault) throw new Failure(error("invalid-argument", startOf(selection.label), fault));
  return found;
}

function changedCopies(tree: Tree, target: Target, files: readonly GeneratedFile[]): Copy[] {
  const [path, reader] = [target.spec, withPending(tree, new Map(files.map((it) => [it.path, it])))];
  const changed = files.filter((it) => meaningOf(tree, it.path) !== meaningOf(reader, it.path));
  const old = tree.read(path) && { reader: tree, path };
  const wire = changed[0] && unlessRefused(() => wireChangesOf(readSpecs(old, { reader, path })));
  return changed.map((file) => {
    const edit = editOf(file, tree.read(file.path));
    const status = edit.actual ? "changed" : "missing";
    return { ...edit, status, cause: "inputs", target, wire, meaning: meaningOf(reader, file.path) };
  });
}

/** Gives a text that is the same for two files which differ only in layout, comments and the order of keys. */
function meaningOf(reader: Reader, path: string): string {
  const root = unlessRefused(() => loadTree(reader, path));
  return JSON.stringify(root ? sorted(root.value) : (reader.read(path) ?? null));
}

function sorted(value: Value): unknown {
  if (value instanceof Numeral) return { number: decimalText(value).replace(/\.0+$/, "") };
  if (!(value instanceof Mapping)) return Array.isArray(value) ? value.map(sorted) : value;
  const entries = Array.from(value, ([key, item]) => [key, sorted(item)] as const);
  return { entries: entries.sort(([left], [right]) => (left < right ? -1 : 1)) };
}

/** Adds the copies to the drift and the repair. A generator that formats a copy has the last word on its text. */
function withCopies(found: Inspection, copies: readonly Copy[]): Inspection {
  const refreshed = new Map(copies.map((it) => [it.path, it.meaning]));
  const formatted = new Map(found.repair.edits.map((it) => [it.path, it.expected]));
  const edits = copies.map((it) => ({ ...it, expected: formatted.get(it.path) ?? it.expected }));
  const isOther = ({ path }: Edit): boolean => !refreshed.has(path);
  const unknown = copies.flatMap((it) => (it.wire ? [] : warning("changes-unknown", startOf(it.path), UNKNOWN)));
  return {
    ...found,
    targets: found.targets.map((it) => {
      return { ...it, files: [...edits.filter(({ target }) => target === it.target), ...it.files.filter(isOther)] };
    }),
    repair: { ...found.repair, edits: [...edits, ...found.repair.edits.filter(isOther)] },
    diagnostics: [...found.diagnostics, ...unknown],
    wire: mergeWireChanges(copies.map((it) => it.wire ?? [])),
    gaps: { wire: unknown, api: found.gaps?.api ?? [] },
    refreshed,
  };
}
