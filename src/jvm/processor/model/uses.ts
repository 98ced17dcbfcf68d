/** Names schemas as openapi-processor does: by the `$ref` that leads to one, or else by the way down to it. */
import { dereference, type Schema } from "../../../spec/openapi/document.ts";
import { alternativesOf, hasShape, isComposed, isOnlyNull } from "../../../spec/shapes/composition.ts";
import { shapeOf } from "../../../spec/shapes/merging.ts";
import { listedPlaces, targetPlace } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";
import { capitalize } from "../../code/names.ts";
import type { Source } from "./model.ts";
import { namedSource } from "./types.ts";

/** A schema under the name that it has where it is used. */
export interface Use extends Source {
  readonly place: Place;
}

type Keyword = "allOf" | "oneOf" | "anyOf";

export function inlineUse(name: string, place: Place): Use {
  return { name, schema: place.schema, referenced: false, place };
}

export function namedUse(place: Place): Use {
  return { name: namedSource(place.schema).name, schema: place.schema, referenced: true, place };
}

export function listedUses({ name, place }: Use, keyword: Keyword, shapes: Shapes): Use[] {
  return listedPlaces(place, keyword, shapes).map((it, index) =>
    inlineUse(`${name}_${capitalize(keyword)}_${index}`, it),
  );
}

/** Properties beside a `$ref` make a class of their own, from OpenAPI 3.1 on. */
export function isReference({ ref, properties }: Schema, { document }: Shapes): boolean {
  return ref !== undefined && !(properties?.size && document.minorVersion > 0);
}

function targetUse(use: Use, shapes: Shapes): Use | undefined {
  const { ref } = use.schema;
  if (!ref) return undefined;
  const target = namedUse(targetPlace(ref, shapes));
  // A schema that is only a `$ref` to a whole file lends the file its name.
  return use.referenced && !ref.target.node.parent ? { ...target, name: use.name } : target;
}

export function followReferences(start: Use, shapes: Shapes): Use {
  let use = start;
  while (isReference(use.schema, shapes)) use = targetUse(use, shapes) ?? use;
  return use;
}

/**
 * Follows what only wraps another schema, to the one that gives the type. It ends early at a schema for which
 * `stops` is true, which it asks of each schema that is no `$ref`.
 */
export function unwrap(start: Use, shapes: Shapes, stops?: (use: Use) => boolean): Use {
  let use = followReferences(start, shapes);
  let seen: Set<Place> | undefined;
  for (;;) {
    const inner = stops?.(use) || seen?.has(use.place) ? undefined : wrappedUse(use, shapes);
    if (!inner) return use;
    seen = (seen ?? new Set<Place>()).add(use.place);
    use = followReferences(inner, shapes);
  }
}

/** The one member that a composition comes to, where the rest of it says nothing of the type. */
export function wrappedUse(use: Use, shapes: Shapes): Use | undefined {
  const { allOf, oneOf, anyOf, properties } = use.schema;
  if (properties?.size || !(allOf?.length || oneOf?.length || anyOf?.length)) return undefined;
  if (!allOf?.length) {
    const members = alternativesOf(use.place, shapes).filter(({ schema }) => !standsForNull(schema));
    if (members.length !== 1) return undefined;
    return listedUses(use, oneOf?.length ? "oneOf" : "anyOf", shapes).find(({ place }) => place === members[0]);
  }
  const typed = listedUses(use, "allOf", shapes).filter(({ schema }) => isTyped(schema));
  const isValue = ({ place }: Use): boolean => {
    const { types } = shapeOf(place, shapes);
    return types.length === 1 && types[0] !== "object";
  };
  if (typed.length === 1) return addsToAllOf(use.schema) && !typed.some(isValue) ? undefined : typed[0];
  const values = typed.filter(({ schema }) => !dereference(schema).properties?.size).filter(isValue);
  const says = (keyword: "enum" | "items") => values.find(({ schema }) => dereference(schema)[keyword]);
  return says("enum") ?? says("items") ?? values[0];
}

/** OpenAPI 3.0 has no type for null, so authors write a member that says only `nullable`. */
export function standsForNull(member: Schema): boolean {
  return isOnlyNull(member) || (member.nullable && !isTyped(member));
}

/** Whether a member of a composition says more than a description, a limit or null. */
export function isTyped(written: Schema): boolean {
  const schema = dereference(written);
  return !isOnlyNull(schema) && (hasShape(schema) || schema.types.length > 0 || schema.properties !== undefined);
}

/** Whether a schema is a class in its own right, though its `allOf` has one member. */
function addsToAllOf(schema: Schema): boolean {
  const members = schema.allOf ?? [];
  const isSubtype = schema.node.parent?.key === "schemas" && members.some((it) => dereference(it).discriminator);
  const requires = [schema, ...members.filter((it) => !it.ref && !isTyped(it))].some((it) => it.required.length > 0);
  const adds = schema.oneOf?.length || schema.anyOf?.length || schema.additionalProperties || schema.discriminator;
  return Boolean(isSubtype || adds || requires || schema.rare?.().unevaluatedProperties);
}

/** The name of each schema that `starts` are composed of, each after its own parts. */
export function usesWithin(starts: readonly Use[], keywords: readonly Keyword[], shapes: Shapes): Map<Place, Use> {
  const uses = new Map<Place, Use>();
  const entered = new Set<Place>();
  const pending = starts.toReversed().map((use) => ({ use, isDone: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { use, isDone } = next;
    if (isDone) uses.set(use.place, use);
    if (entered.has(use.place)) continue;
    entered.add(use.place);
    pending.push({ use, isDone: true });
    if (!isComposed(use.schema)) continue;
    const below = [targetUse(use, shapes) ?? [], ...keywords.map((it) => listedUses(use, it, shapes))].flat();
    for (const part of below.toReversed()) pending.push({ use: part, isDone: false });
  }
  return uses;
}
