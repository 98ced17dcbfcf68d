/** Pairs each OpenAPI spec with the base's, compares the two, and applies the config's `breaks` to the changes. */

import { memoised } from "../../collections/maps.ts";
import { type Diagnostic, Failure } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed, unlessRefused } from "../../files/attempts.ts";
import { isInPackage } from "../../files/lock-files.ts";
import { listMatching } from "../../files/patterns.ts";
import { memoryReader, type Tree } from "../../files/reader.ts";
import { referencedFiles } from "../../spec/openapi/referenced-files.ts";
import { excuse, failsGate } from "../../wire/breaks.ts";
import { changeId, mergeWireChanges, type WireChange } from "../../wire/change.ts";
import { readSpecs, type SpecPair, wireChangesOf } from "../../wire/compare.ts";
import { nameChangesOf } from "../../wire/names.ts";
import type { Target } from "../config/target.ts";
import type { ApiChange } from "../contract.ts";
import { isOpenApi } from "../generate/specs.ts";
import type { GateName, Generated, Inspection, JudgedChange } from "../request.ts";
import { changedLockFile } from "./causes.ts";
import { formerPath } from "./former-targets.ts";
import { isBorrowed, isUnchanged, NOT_HELD, resultFor, type Sides, unknownWarning } from "./sides.ts";

interface SpecChanges {
  /** Undefined if no spec was compared. */
  readonly wire: readonly WireChange[] | undefined;
  /** For the targets whose generator has no exports to compare. */
  readonly names: ReadonlyMap<Target, readonly WireChange[]>;
  /** The names of the targets whose spec has changed, and belongs to somebody else. */
  readonly adapting: ReadonlySet<string>;
}

const OWNERS_CHANGE = "The spec's owner made this change, and your code has to adapt to it.";

interface Pair {
  readonly target: Target;
  /** Undefined for a spec that is new, or gone. */
  readonly old: string | undefined;
  readonly next: string | undefined;
}

type Gaps = Record<GateName, Diagnostic[]>;
type Judgement = Pick<Inspection, "changes" | "wire" | "breaks">;

/** The element of the generated code that a change of a name concerns, by the change's code. */
const ELEMENTS = [
  [/operation|tag/, "method"],
  [/enum/, "constant"],
  [/property/, "property"],
] as const;
const NO_OPERATIONS = 'openapi: 3.1.0\ninfo: { title: "", version: "" }\npaths: {}\n';

/** Lists all changes, and those that still fail a gate. `gaps` gets a warning for each spec that could not be compared. */
export function judgeChanges(sides: Sides, declarations: readonly ApiChange[], gaps: Gaps): Judgement {
  const [specs, policy, today] = [specChanges(sides, gaps), sides.chosen.breaks, new Date()];
  const wire = specs.wire && excuse(specs.wire, policy, today);
  const names = [...specs.names].flatMap(([target, changes]) =>
    excuse(changes, policy, today).map((it) => ({ ...asApiChange(target, it), fails: failsGate(it, policy) })),
  );
  const declared = declarations.map((change) => {
    const id = changeId(change.name, change.kind, change.message);
    const isOwners = change.breaking && specs.adapting.has(change.target);
    const accepted = isOwners ? OWNERS_CHANGE : policy.accept.find((it) => it.id === id)?.reason;
    return { ...change, id, accepted, fails: change.breaking && accepted === undefined };
  });
  // Several commands may generate from one spec.
  const changes = [...declared, ...new Map(names.map((it) => [it.id, it])).values()];
  return {
    wire,
    changes: changes.map(({ fails: _, ...change }) => change),
    breaks: { wire: wire?.filter((it) => failsGate(it, policy)) ?? [], api: changes.filter((it) => it.fails) },
  };
}

function asApiChange({ name: target }: Target, change: WireChange): JudgedChange {
  const { id, code, verdict, message, file: path, operations, accepted } = change;
  const kind = /removed/.test(code) ? "removed" : /type/.test(code) ? "retyped" : "changed";
  const element = ELEMENTS.find(([codes]) => codes.test(code))?.[1] ?? "type";
  const name = /`([^`]+)`/.exec(message)?.[1] ?? operations[0] ?? path;
  return { target, kind, element, name, breaking: verdict === "breaking", message, path, code, id, accepted };
}

/** Compares the specs on the wire, and by the names that code is made of. */
function specChanges(sides: Sides, gaps: Gaps): SpecChanges {
  const { head, base, chosen } = sides;
  const lists: WireChange[][] = [];
  const names = new Map<Target, WireChange[]>();
  const opened = new Map<string, SpecPair>();
  const adapting = new Set<string>();
  const pairs = pairSpecs(sides);
  for (const { target, old, next } of pairs) {
    const result = resultFor(head, target) ?? resultFor(base, target);
    const judgesNames = !result?.generator.compareExports;
    const path = next ?? old ?? "";
    const giveUp = (reason: string, file: string): void => {
      const gap = unknownWarning(target, "Changes on the wire", reason, file);
      for (const list of judgesNames ? [gaps.wire, gaps.api] : [gaps.wire]) list.push(gap);
    };
    const parts = next === undefined ? [] : partsOf(next, result, head.regenerated);
    const before = resultFor(base, sides.former.of.get(target));
    const fault = before?.generation.diagnostics.find((it) => it.severity === "error");
    const isExported = result?.generation.byProducts.some((it) => it.path === next);
    // The part of a spec that a package holds stays the same while the lock file does.
    const mayDiffer = parts.filter((it) => !isInPackage(it) || (result && changedLockFile(sides, result)));
    const borrowed = old && [old, ...mayDiffer].find((it) => isBorrowed(base, it));
    if (isExported && fault) giveUp(`the command that exports the spec fails on the base: ${fault.message}`, path);
    else if (borrowed) giveUp(NOT_HELD, borrowed);
    else if (next === undefined && pairs.some((it) => it.old === undefined)) {
      giveUp("this spec is gone, and a new one may replace it. Move a spec in a change of its own.", path);
    } else if (old === next && parts.every((it) => isUnchanged(base.regenerated, head.regenerated, it))) lists.push([]);
    else {
      try {
        const reader = next === undefined ? memoryReader({ [path]: NO_OPERATIONS }) : head.regenerated;
        const isForeign = head.siblings?.().some((it) => it.source && it.spec === next);
        if (isForeign) adapting.add(target.name);
        const judged = (changes: WireChange[]): WireChange[] =>
          changes.map((it) => (isForeign && failsGate(it, chosen.breaks) ? { ...it, accepted: OWNERS_CHANGE } : it));
        const specs = memoised(opened, `${old}\0${next}`, () => {
          const both = readSpecs(old ? { reader: base.regenerated, path: old } : undefined, { reader, path });
          lists.push(judged(wireChangesOf(both)));
          return both;
        });
        if (judgesNames) names.set(target, mergeWireChanges([names.get(target) ?? [], judged(nameChangesOf(specs))]));
      } catch (cause) {
        if (!(cause instanceof Failure) || !cause.diagnostics[0]) throw cause;
        const { file, line, message } = cause.diagnostics[0];
        giveUp(`of ${file}:${line}: ${message}`, path);
      }
    }
  }
  return { wire: lists.length > 0 ? mergeWireChanges(lists) : undefined, names, adapting };
}

/** The files of a spec. A generator that reads through the tree has listed them already, which spares parsing it again. */
function partsOf(spec: string, result: Generated | undefined, tree: Tree): readonly string[] {
  if (result && !result.generator.runsCommands) return result.generation.inputs.files;
  return [spec, ...referencedFiles(tree, spec).map((it) => it.path)];
}

function pairSpecs(sides: Sides): Pair[] {
  const { head, base, former } = sides;
  const pairs: Pair[] = [];
  const isThere = (path: string): boolean => readIfAllowed(base.regenerated, path) !== undefined;
  for (const { target, generation, hasFailed } of head.results) {
    const specs = hasFailed ? [] : generation.specs;
    const old = former.of.get(target);
    const before = old ? formerSpecs(sides, old, specs) : [];
    const dropped = before.filter((path) => !specs.includes(path));
    const added = specs.filter((path) => !before.includes(path));
    for (const next of specs) {
      const moved = (): string | undefined => {
        const renamed = formerPath(former.renames, next);
        if (renamed !== undefined && isOpenApi(base.tree, renamed)) return renamed;
        return added.length === 1 && dropped.length === 1 ? dropped[0] : undefined;
      };
      const isReplacement = before.length === 1 && specs.length === 1;
      // Today's export of a new target lies on the disk, where the base would borrow it.
      const isNewExport = !old && generation.byProducts.some((it) => it.path === next);
      pairs.push({ target, next, old: isReplacement ? before[0] : isThere(next) && !isNewExport ? next : moved() });
    }
  }
  if (head.results.some((it) => it.hasFailed)) return pairs;
  // A spec that is still there has not changed for its clients, whichever target reads it.
  for (const target of [...former.heirs.keys(), ...former.removed]) {
    for (const old of former.targets.includes(target) ? formerSpecs(sides, target, []) : []) {
      const isGone = !readIfAllowed(head.regenerated, old) && !pairs.some((it) => it.old === old);
      if (isGone) pairs.push({ target, old, next: undefined });
    }
  }
  return pairs;
}

/** A target that did not run on the base had the specs that it names, or else today's. */
function formerSpecs({ base }: Sides, old: Target, today: readonly string[]): readonly string[] {
  const result = resultFor(base, old);
  const tree = base.regenerated;
  if (result && (!result.hasFailed || result.generation.specs.length > 0)) {
    return result.generation.specs.filter((path) => readIfAllowed(tree, path));
  }
  const list = (): string[] =>
    old.specs.flatMap((it) => listMatching(tree, it, (path) => path.endsWith("node_modules")));
  return [...new Set(old.specs.length > 0 ? unlessRefused(list) : today)].filter((path) => isOpenApi(tree, path));
}
