/** Finds what a class needs a member for, in any list of the parts of an object. */
import { mergeConstraints } from "../../spec/shapes/constraints.ts";
import { elementPlace } from "../../spec/shapes/places.ts";
import type { ObjectFacts, Place } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";

/** The properties and the required keys of some parts, such as those that a class does not inherit. */
export function objectFacts(parts: readonly Place[], shapes: Shapes): ObjectFacts {
  return mergeConstraints("object", parts, shapes) as ObjectFacts;
}

/** The parts that expect keys beyond their properties. A class with such a part needs a map for those keys. */
export function openParts(parts: readonly Place[], shapes: Shapes): Place[] {
  return parts.filter((part) => {
    const { additionalProperties, rare } = part.schema;
    return additionalProperties || (rare && objectFacts([part], shapes).otherKeys === "expected");
  });
}

/** The schema that all the other keys of an open part match. Keys by pattern have schemas of their own, so none then. */
export function otherValuesOf(part: Place, shapes: Shapes): Place | undefined {
  return part.schema.rare?.().patternProperties.size ? undefined : elementPlace(part, "additionalProperties", shapes);
}

/** All the schemas that a value under a key beyond the properties can have. */
export function allOtherValues(parts: readonly Place[], shapes: Shapes): Place[] {
  const { additional, patternProperties } = objectFacts(parts, shapes);
  return additional.concat(...patternProperties.values());
}

export function without(places: readonly Place[], others: readonly Place[]): readonly Place[] {
  const unwanted = new Set(others);
  return places.filter((it) => !unwanted.has(it));
}

export function hasAll(all: Pick<ReadonlySet<string>, "has">, some: Iterable<string>): boolean {
  for (const key of some) if (!all.has(key)) return false;
  return true;
}
