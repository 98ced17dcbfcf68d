/**
 * Where openapi-processor fails on a class, or writes one that does not compile, there is no shape to match. Such a
 * class is repaired: its properties take their meaning from `shapes/`, and keep the original's scalars and arrays.
 */
import type { Schema } from "../../../openapi/document.ts";
import { dereference } from "../../../openapi/document.ts";
import { shapeOf } from "../../../shapes/merging.ts";
import { placeOf } from "../../../shapes/places.ts";
import type { Shape } from "../../../shapes/shape.ts";
import { capitalize, variableName } from "../model/identifiers.ts";
import type { ClassModel, Source } from "../model/model.ts";
import { wrappedUse } from "../model/uses.ts";
import { formOf } from "./composition.ts";
import type { Context } from "./context.ts";
import {
  followReferences,
  hasNullMember,
  inlineSource,
  isComposed,
  isScalarWithProperties,
  isUntyped,
  typeOf,
} from "./sources.ts";

export function needsRepair(model: ClassModel, { options }: Context): boolean {
  const { properties } = model.schema;
  if (!properties) return false;
  const names = new Set<string>();
  for (const [wireName, property] of properties) {
    names.add(variableName(wireName, options));
    const end = dereference(property);
    if (!isUntyped(end) && !hasNullMember(end)) continue;
    const { name, schema } = followReferences(inlineSource(model.name + capitalize(wireName), property));
    if (!model.scope.mapping({ node: schema.node, name })) return true;
  }
  return names.size < properties.size;
}

export function shapeAt(schema: Schema, { shapes }: Context): Shape {
  return shapeOf(placeOf(schema, shapes), shapes);
}

/** As `aliasOf`, but it sees through every composition that only wraps one schema. */
export function repairedAlias(source: Source, { shapes }: Context): Source | undefined {
  return wrappedUse({ ...source, place: placeOf(source.schema, shapes) }, shapes);
}

/** As `formOf`, but several types are `Object`, and an object without properties is a `map`. */
export function repairedForm(schema: Schema, context: Context): string {
  const form = formOf(schema, context.leafTypes);
  if (isComposed(schema)) return form;
  if (isScalarWithProperties(schema)) return typeOf(schema) ?? form;
  if (schema.types.length > 1) {
    const shape = shapeAt(schema, context);
    if (shape.kind === "mixed") return "any";
    if (shape.kind === "number" && !shape.integer) return "number";
  }
  return form === "class" && !schema.properties?.size && schema.additionalProperties !== false ? "map" : form;
}
