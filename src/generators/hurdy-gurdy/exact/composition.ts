/** What `$ref` and `allOf` make of a schema. */

import { append } from "../../../collections/maps.ts";
import { error, Failure } from "../../../diagnostics/diagnostic.ts";
import { dereference, type Schema } from "../../../openapi/document.ts";
import { locate } from "../../../syntax/location.ts";
import { MAX_PARTS } from "../limits.ts";
import { isNullType } from "../spec.ts";
import type { Context } from "./context.ts";
import { isNamed, listedPlaces, type Place, propertyPlace } from "./places.ts";

export interface Resolved {
  readonly place: Place;
  readonly nullable: boolean;
}

/** Whether a schema has a shape of its own, apart from the schemas that it is composed of. */
function hasOwnShape(schema: Schema): boolean {
  const { properties, additionalProperties, items, discriminator } = schema;
  if (properties?.size || items || discriminator || schema.enum || schema.const !== undefined) return true;
  return additionalProperties === true || typeof additionalProperties === "object";
}

function hasShape(schema: Schema): boolean {
  return (
    hasOwnShape(schema) || Boolean(schema.ref || schema.allOf?.length || schema.oneOf?.length || schema.anyOf?.length)
  );
}

/** The members of `oneOf` and `anyOf`, but for null. None where they only add constraints. */
export function alternativesOf(place: Place): Place[] {
  if (!place.schema.oneOf && !place.schema.anyOf) return [];
  const members = [...listedPlaces(place, "oneOf"), ...listedPlaces(place, "anyOf")].filter(
    (it) => !isNullType(it.schema),
  );
  return members.some(({ schema }) => hasShape(schema) || schema.types.length > 0) ? members : [];
}

/** Follows what only wraps another schema: a `$ref`, an `allOf` of one, a choice between one and null. */
export function resolve(start: Place, context: Context): Resolved {
  let place = start;
  let nullable = allowsNull(place.schema);
  let seen: Set<Place> | undefined;
  for (let inner = wrapped(place, context); inner && !seen?.has(inner); inner = wrapped(place, context)) {
    seen = (seen ?? new Set<Place>()).add(place);
    place = inner;
    nullable ||= allowsNull(place.schema);
  }
  return { place, nullable };
}

function wrapped(place: Place, { places }: Context): Place | undefined {
  const { schema } = place;
  if (hasOwnShape(schema) || !hasShape(schema)) return undefined;
  const parts = listedPlaces(place, "allOf").filter((it) => hasShape(it.schema));
  // A named schema that extends another is a type of its own.
  if (parts.length > 0 && isNamed(place.node)) return undefined;
  const inner = [...(schema.ref ? [places.target(schema.ref)] : []), ...parts, ...alternativesOf(place)];
  return inner.length === 1 ? inner[0] : undefined;
}

function allowsNull({ nullable, types, enum: values, oneOf, anyOf, allOf }: Schema): boolean {
  if (nullable || types.includes("null") || values?.includes(null)) return true;
  const takesNull = (member: Schema): boolean =>
    [member, dereference(member)].some((it) => it.nullable || it.types.includes("null"));
  return Boolean(oneOf?.some(takesNull) || anyOf?.some(takesNull) || allOf?.some((it) => it.nullable && !hasShape(it)));
}

function directParts(place: Place, { places }: Context): Place[] {
  const { ref } = place.schema;
  const parts = listedPlaces(place, "allOf").map((part) => {
    const isBareReference = !hasOwnShape(part.schema) && !part.schema.allOf && part.schema.required.length === 0;
    return part.schema.ref && isBareReference ? places.target(part.schema.ref) : part;
  });
  return ref ? [places.target(ref), ...parts] : parts;
}

/** All the schemas that a value has to match: each once, the most general first and the place itself last. */
export function partsOf(place: Place, context: Context): readonly Place[] {
  if (!place.schema.ref && !place.schema.allOf) return [place];
  const known = context.parts.get(place);
  if (known) return known;
  const parts = new Set<Place>();
  const entered = new Set([place]);
  const stack = [{ place, pending: directParts(place, context).reverse() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.pending.pop();
    if (!next) {
      parts.add(top.place);
      stack.pop();
    } else if (!entered.has(next) && !parts.has(next)) {
      entered.add(next);
      const settled = context.parts.get(next);
      if (settled) for (const part of settled) parts.add(part);
      else stack.push({ place: next, pending: directParts(next, context).reverse() });
    }
    if (parts.size + stack.length > MAX_PARTS) {
      const cause = `This schema is composed of more than ${MAX_PARTS} others through allOf.`;
      throw new Failure(error("too-deep", locate(place.node), `${cause} Write some of them as one.`));
    }
  }
  const list = [...parts];
  context.parts.set(place, list);
  return list;
}

/** The named schemas that one extends directly. */
export function basesOf(place: Place, context: Context): Place[] {
  const bases: Place[] = [];
  const inline = new Set([place]);
  for (const owner of inline) {
    for (const part of directParts(owner, context)) {
      if (isNamed(part.node)) bases.push(resolve(part, context).place);
      else inline.add(part);
    }
  }
  return bases;
}

/** Each key with all that declare it. */
export function declarationsIn(parts: Iterable<Place>): Map<string, Place[]> {
  const found = new Map<string, Place[]>();
  for (const part of parts) {
    for (const key of part.schema.properties?.keys() ?? []) {
      const place = propertyPlace(part, key);
      if (place) append(found, key, place);
    }
  }
  return found;
}

export function declarationsOf(key: string, parts: readonly Place[]): Place[] {
  const found: Place[] = [];
  for (const part of parts) {
    const place = propertyPlace(part, key);
    if (place) found.push(place);
  }
  return found;
}

export function requiredIn(parts: readonly Place[]): Set<string> {
  const keys = new Set<string>();
  for (const { schema } of parts) for (const key of schema.required) keys.add(key);
  return keys;
}
