/** A schema as hurdy-gurdy reads it, which is less than it says. */

import { dereference, type Schema } from "../../../openapi/document.ts";
import { typeOfValues } from "../../../openapi/values.ts";
import { isNullType, type Spec } from "../spec.ts";

/** A list of several types counts as none. Only in OpenAPI 3.0 do other keywords imply one. */
export function typeKeyword(schema: Schema, spec: Spec): string | undefined {
  if (schema.types.length > 0) return schema.types.length === 1 ? schema.types[0] : undefined;
  if (spec.document.minorVersion > 0) return undefined;
  if (schema.enum) return typeOfValues(schema.enum);
  if (schema.allOf || schema.oneOf || schema.anyOf) return undefined;
  if (schema.items) return "array";
  return schema.additionalProperties === undefined ? undefined : "object";
}

/** The `nullable` keyword, where it is written. OpenAPI 3.1 has none. */
export function nullableKeyword(schema: Schema, spec: Spec): boolean | undefined {
  const { statesNullable, nullable } = schema.ref?.target ?? schema;
  return spec.document.minorVersion === 0 && statesNullable ? nullable : undefined;
}

/** The X of `anyOf: [X, {type: "null"}]`. */
export function optionalMember({ anyOf }: Schema): Schema | undefined {
  return anyOf?.length === 2 && anyOf.some(isNullType) ? anyOf.find((member) => !isNullType(member)) : undefined;
}

export function unionMembers({ oneOf, anyOf }: Schema): readonly Schema[] | undefined {
  if (oneOf?.length) return oneOf;
  return anyOf && anyOf.filter((member) => member.ref).length >= 2 ? anyOf : undefined;
}

/** `allOf` is not read in OpenAPI 3.1. */
export function allOfParts(schema: Schema, spec: Spec): readonly Schema[] {
  return (spec.document.minorVersion === 0 && schema.allOf) || [];
}

/** Of several `$ref`s in `allOf`, the last is the parent. */
export function parentPart(schema: Schema, spec: Spec): Schema | undefined {
  return allOfParts(schema, spec).findLast((part) => part.ref);
}

/** The last inline part of `allOf` stands for the whole schema. */
export function ownPart(schema: Schema, spec: Spec): Schema {
  return allOfParts(schema, spec).findLast((part) => !part.ref) ?? schema;
}

export function allowsNull(schema: Schema): boolean {
  const { nullable, types, anyOf, oneOf } = dereference(schema);
  return nullable || types.includes("null") || (anyOf ?? oneOf ?? []).some(isNullType);
}
