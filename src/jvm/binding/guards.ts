/**
 * Finds the keys that travel in one direction only inside a value that has no class. Such a value gets a guard: a
 * support class that takes the keys out while Jackson reads or writes it, which works in every framework.
 */
import { append, memoised } from "../../collections/maps.ts";
import { foldCase } from "../../files/reader.ts";
import { partsOf, skipReferences } from "../../spec/shapes/composition.ts";
import { familyOf, membersOf } from "../../spec/shapes/families.ts";
import { asType, shapeOf } from "../../spec/shapes/merging.ts";
import { reachTest } from "../../spec/shapes/reach.ts";
import type { Place } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import type { ClassType } from "../code/declarations.ts";
import { numbered } from "../code/names.ts";
import { type Guard, type Messages, propertiesOf, travelsIn } from "./messages.ts";
import { allOtherValues, hasAll, objectFacts } from "./objects.ts";
import { exposureOf } from "./secrets.ts";

/** The guards that have a class, by its name in folded case. */
export type Guards = Map<string, Guard & { readonly name: string }>;

/** The table has to fit into one static initializer. The shortest paths come first. */
const MAX_PATHS = 2000;

export function guardOf(places: readonly Place[], messages: Messages): Guard | undefined {
  const { shapes } = messages;
  const definitions = places.map((it) => skipReferences(it, shapes));
  return (
    memoised(messages.guards, definitions.map((it) => it.id).join(), () => findGuard(places, messages)) ?? undefined
  );
}

function findGuard(places: readonly Place[], messages: Messages): Guard | null {
  const { shapes } = messages;
  if (keysAt(places, shapes).size === 0) return null;
  const { hiddenKeys } = exposureOf(places, true, shapes);
  const isSent = places.some((it) => travelsIn("request", shapeOf(it, shapes).places, messages));
  const paths = isSent ? ignoredPaths(places, messages) : [];
  return hiddenKeys.length + paths.length > 0 ? { hiddenKeys, paths, text: JSON.stringify([hiddenKeys, paths]) } : null;
}

/** Whether every key that is one-way inside a value of `narrow` is so by `wide` too. */
export function guardsAll(wide: readonly Place[], narrow: readonly Place[], messages: Messages): boolean {
  const keysOf = ({ hiddenKeys = [], paths = [] }: Partial<Guard> = {}): string[] => [
    ...hiddenKeys,
    ...paths.filter(([, next]) => next === "").map(([path]) => path),
  ];
  const needed = keysOf(guardOf(narrow, messages));
  return needed.length === 0 || hasAll(new Set(keysOf(guardOf(wide, messages))), needed);
}

/** Gives the class of a guard in the package `home`. `name` is that of its schema. Equal guards of one name share it. */
export function guardType(guard: Guard, name: string, home: string, guards: Guards): ClassType {
  for (let number = 1; ; number++) {
    const wanted = `Untyped${number === 1 ? name : numbered(name, number)}`;
    const owner = memoised(guards, foldCase(wanted), () => ({ ...guard, name: wanted }));
    if (owner.text === guard.text) return { kind: "class", package: home, name: owner.name };
  }
}

/** A key is ignored only where each alternative that has it there says `readOnly`, so that no other loses a value. */
function ignoredPaths(start: readonly Place[], messages: Messages): [string, string][] {
  const { shapes } = messages;
  const isIgnored = (declarations: readonly Place[]): boolean =>
    exposureOf(declarations, false, shapes).readOnly && !travelsIn("push", declarations, messages);
  messages.holdsIgnored ??= reachTest((shape) => propertiesOf(shape, shapes).some(([, it]) => isIgnored(it)), shapes);
  const { holdsIgnored } = messages;
  const leadsToOne = (places: readonly Place[]): boolean => places.some((it) => holdsIgnored(shapeOf(it, shapes)));
  const paths: [string, string][] = [];
  const visited = new Map([["", { path: "#", places: start }]]);
  for (const { path: above, places } of visited.values()) {
    if (paths.length >= MAX_PATHS || !leadsToOne(places)) continue;
    const keys = keysAt(places, shapes);
    for (const [key, alternatives] of keys) {
      const below = { path: `${above}/${key}`, places: alternatives.flat() };
      if (alternatives.every(isIgnored)) paths.push([below.path, ""]);
      else if (keys.has("*") || leadsToOne(below.places)) {
        // A schema that contains itself leads back to the path where it first stood.
        const ids = [...new Set(below.places.map((it) => it.id))].sort().join();
        paths.push([below.path, memoised(visited, ids, () => below).path]);
      }
    }
  }
  return paths.some(([, next]) => next === "") ? paths : [];
}

/** The declarations of each key in each alternative of a value or of its items. A star stands for the other keys. */
function keysAt(places: readonly Place[], shapes: Shapes): Map<string, (readonly Place[])[]> {
  const keys = new Map<string, (readonly Place[])[]>();
  const alternatives = new Set(places);
  for (const place of alternatives) {
    const parts = partsOf(place, shapes);
    for (const [key, declarations] of objectFacts(parts, shapes).properties) append(keys, key, declarations);
    for (const it of allOtherValues(parts, shapes)) append(keys, "*", [it]);
    const { items, prefixItems } = asType(shapeOf(place, shapes), "array", shapes);
    const members = parts.flatMap((it) => membersOf(it, shapes)).flatMap((it) => familyOf(it, shapes));
    for (const it of [...members, ...items, ...prefixItems.flat()]) alternatives.add(it);
  }
  return keys;
}
