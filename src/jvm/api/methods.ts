import { append } from "../../collections/maps.ts";
import type { Method, Type, Variable } from "../code/declarations.ts";
import { type ApiType, has, isExtensible, isInterface } from "./catalog.ts";
import { annotationDifference, defaultDifference, retyping, typeParameterDifference } from "./differences.ts";
import { added, changed, type Difference, type Finding, removed, type Subject } from "./finding.ts";
import { contrast, isNullableOf, type Style, sameType, spellType, spellTypes } from "./spelling.ts";

const WIDENING = ["byte", "short", "int", "long", "float", "double"];

/** Compares methods or constructors, and then their parameters. `owner` is the old type. */
export function methodChanges(owner: ApiType, before: readonly Method[], after: readonly Method[]): Finding[] {
  const heirs = matchMethods(before, after);
  const kept = new Set(heirs.values());
  const ofOld = (old: Method): Finding[] => {
    const current = heirs.get(old);
    return current ? changed(subjectOf(old, owner), differences(old, current, owner)) : removed(subjectOf(old, owner));
  };
  const ofNew = (method: Method): Finding[] => {
    const breaking = isAbstract(method, owner) && isExtensible(owner);
    return added(subjectOf(method, owner), breaking, breaking ? ", and implementers must add it" : "");
  };
  return [
    ...before.flatMap(ofOld),
    ...after.filter((it) => !kept.has(it)).flatMap(ofNew),
    ...before.flatMap((old) => parameterChanges(old, heirs.get(old)?.parameters ?? old.parameters, owner)),
  ];
}

export function signatureOf(method: Method): string {
  return `${method.name}(${parameterTypes(method, "qualified")})`;
}

function parameterTypes(method: Method, style: Style): string {
  return method.parameters.map((it) => spellType(it.type, style) + (it.varargs ? "..." : "")).join(", ");
}

function subjectOf(method: Method, owner: ApiType): Subject {
  const types = parameterTypes(method, "simple");
  const list = `(${types.length > 60 ? "…" : types})`;
  const label = method.returns ? `Method ${owner.shortName}.${method.name}` : `Constructor ${owner.shortName}`;
  return { element: "method", name: `${owner.name}.${method.name}`, label: label + list };
}

/** Pairs old and new overloads: first by parameter types, then by parameter names, and then by the name alone. */
function matchMethods(before: readonly Method[], after: readonly Method[]): Map<Method, Method> {
  const heirs = new Map<Method, Method>();
  const free = new Set(after);
  const byNames = (method: Method): string => `${method.name}(${method.parameters.map((it) => it.name)})`;
  for (const keyOf of [signatureOf, byNames, (method: Method): string => method.name]) {
    const candidates = new Map<string, Method[]>();
    for (const method of free) append(candidates, keyOf(method), method);
    for (const old of before.filter((it) => !heirs.has(it))) {
      const heir = candidates.get(keyOf(old))?.shift();
      if (heir && free.delete(heir)) heirs.set(old, heir);
    }
  }
  return heirs;
}

export function isAbstract(method: Method, owner: ApiType): boolean {
  return has(method, "abstract") || (isInterface(owner) && !method.body && method.defaultValue === undefined);
}

function isOverridable(method: Method, owner: ApiType): boolean {
  if (!method.returns || !isExtensible(owner) || has(method, "static") || has(method, "final")) return false;
  return !owner.kotlin || isInterface(owner) || has(method, "open") || has(method, "abstract");
}

function differences(old: Method, current: Method, owner: ApiType): Difference[] {
  const overridable = isOverridable(old, owner);
  const [threw, throws] = contrast(old.throws ?? [], current.throws ?? [], spellTypes);
  const becomes = (modifier: "static" | "protected"): boolean => has(current, modifier) && !has(old, modifier);
  const loses = (modifier: "static" | "protected"): boolean => has(old, modifier) && !has(current, modifier);
  const [wasAbstract, isNowAbstract] = [isAbstract(old, owner), isAbstract(current, owner)];
  return [
    old.returns && current.returns && returnDifference(old.returns, current.returns, overridable),
    typeParameterDifference(old.typeParameters, current.typeParameters),
    threw !== throws && { text: `now throws ${throws || "nothing"}, was ${threw || "nothing"}`, breaking: true },
    isNowAbstract && !wasAbstract && { text: "is now abstract", breaking: overridable },
    wasAbstract && !isNowAbstract && { text: "is no longer abstract", breaking: false },
    loses("static") && { text: "is no longer static", breaking: true },
    becomes("static") && { text: "is now static", breaking: overridable || isInterface(owner) },
    overridable && !isOverridable(current, owner) && { text: "can no longer be overridden", breaking: true },
    becomes("protected") && { text: "is now protected", breaking: true },
    loses("protected") && { text: "is now public", breaking: overridable && !owner.kotlin },
    annotationDifference({ ...old, type: old.returns }, { ...current, type: current.returns }),
    reordering(old.parameters, current.parameters),
  ];
}

function returnDifference(was: Type, now: Type, overridable: boolean): Difference {
  const suitsCallers = isNullableOf(was, now) || /^(?:void|kotlin\.Unit)$/.test(spellType(was, "qualified"));
  return retyping(was, now, overridable || !suitsCallers, "now returns");
}

/** Where the types are alike, old calls still compile, and pass their values to the wrong parameters. */
function reordering(before: readonly Variable[], after: readonly Variable[]): Difference {
  const kept = matchParameters(before, after).filter((position) => position >= 0);
  const isReordered = kept.some((position, index) => position < (kept[index - 1] ?? -1));
  const [was, now] = contrast(before, after, (list) => list.map((it) => it.name).join(", "));
  return isReordered && { text: `now takes (${now}), was (${was})`, breaking: true };
}

/** A renamed parameter is reported under its old name. */
function parameterChanges(method: Method, after: readonly Variable[], owner: ApiType): Finding[] {
  const { name: methodName, label } = subjectOf(method, owner);
  const subject = ({ name }: Variable): Subject => ({
    element: "parameter",
    name: `${methodName}.${name}`,
    label: `Parameter ${name} of ${label.replace(/^\w/, (letter) => letter.toLowerCase())}`,
  });
  // An implementer repeats every type, so none may change.
  const overridable = isOverridable(method, owner);
  const positions = matchParameters(method.parameters, after);
  const ofOld = method.parameters.flatMap((old, index) => {
    const current = after[positions[index] ?? -1];
    if (!current) return removed(subject(old));
    const count = current.varargs ? "any number of values" : "one value";
    return changed(subject(old), [
      // Kotlin's callers can name their arguments.
      old.name !== current.name && { text: `is now named ${current.name}`, breaking: owner.kotlin },
      retyping(old.type, current.type, overridable || !accepts(current.type, old.type)),
      !old.varargs !== !current.varargs && { text: `now takes ${count}`, breaking: overridable || !current.varargs },
      defaultDifference(old.initializer, current.initializer, true),
      annotationDifference(old, current),
    ]);
  });
  const taken = new Set(positions);
  const lastKept = after.findLastIndex((_, position) => taken.has(position));
  const ofNew = after.flatMap((parameter, position) => {
    if (taken.has(position)) return [];
    const optional = Boolean(parameter.initializer || parameter.varargs) && !overridable;
    const shifts = optional && position < lastKept;
    const detail = ` (${spellType(parameter.type, "simple")})${shifts ? ", which moves the arguments after it" : ""}`;
    return added(subject(parameter), !optional || shifts, detail);
  });
  return [...ofOld, ...ofNew];
}

/**
 * Gives the new position of each old parameter, or -1. Parameters match by name, or else by type and position, which
 * counts as a renaming.
 */
function matchParameters(before: readonly Variable[], after: readonly Variable[]): number[] {
  const oldNames = new Set(before.map((it) => it.name));
  const positions = new Map(after.map((it, position) => [it.name, position]));
  return before.map((old, index) => {
    const heir = after[index];
    return positions.get(old.name) ?? (heir && !oldNames.has(heir.name) && sameType(old.type, heir.type) ? index : -1);
  });
}

/** Whether every argument that suited `narrow` suits `wide`. */
function accepts(wide: Type, narrow: Type): boolean {
  if (wide.kind === "primitive" && narrow.kind === "primitive") {
    return WIDENING.includes(narrow.name) && WIDENING.indexOf(narrow.name) < WIDENING.indexOf(wide.name);
  }
  return isNullableOf(wide, narrow) || spellType(wide, "qualified") === "java.lang.Object";
}
