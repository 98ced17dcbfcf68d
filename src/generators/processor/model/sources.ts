/** The way from a schema as written to the one that decides its type. */

import { posix } from "node:path";
import { type Constraints, dereference, type Schema } from "../../../openapi/document.ts";
import { emptySchema } from "../../../openapi/schema.ts";
import { valuesOf } from "../../../openapi/values.ts";
import { decimalText, type Node, Numeral } from "../../../syntax/tree.ts";
import { capitalize } from "./identifiers.ts";
import type { DataType, Facets, Source } from "./model.ts";

type Composition = "allOf" | "oneOf" | "anyOf";

export function inlineSource(name: string, schema: Schema): Source {
  return { name, schema, referenced: false };
}

/** A whole file is named after the file. */
export function namedSource(schema: Schema): Source {
  const { parent, key, source } = schema.node;
  return { name: parent ? String(key) : posix.parse(source.path).name, schema, referenced: true };
}

/** A schema that is only a `$ref` to a whole file lends the file its name. */
export function followReference(from: Source, target: Schema): Source {
  return from.referenced && !target.node.parent ? { ...from, schema: target } : namedSource(target);
}

export function followReferences(start: Source): Source {
  let source = start;
  while (source.schema.ref) source = followReference(source, source.schema.ref.target);
  return source;
}

export function memberSources({ name, schema }: Source, keyword: Composition): Source[] {
  return (schema[keyword] ?? []).map((member, index) =>
    inlineSource(`${name}_${capitalize(keyword)}_${index}`, member),
  );
}

/** What stands beside a composition, as a schema of its own. */
export function withoutComposition(schema: Schema): Schema {
  return { ...schema, allOf: undefined, oneOf: undefined, anyOf: undefined, discriminator: undefined };
}

/** openapi-processor takes the properties beside a composition for its first member. */
export function siblingSources({ name, schema }: Source, keyword: Composition): Source[] {
  return schema.properties?.size ? [inlineSource(`${name}_${capitalize(keyword)}`, withoutComposition(schema))] : [];
}

/** The members of `oneOf`, or else of `anyOf`, that are more than a constraint or a way to allow null. */
export function alternativesOf(source: Source): Source[] {
  const members = memberSources(source, source.schema.oneOf?.length ? "oneOf" : "anyOf");
  return members.filter(({ schema }) => !isUntyped(dereference(schema)));
}

/** Whether one of its alternatives is any value at all. */
export function admitsAnything(schema: Schema): boolean {
  const isOpen = (member: Schema): boolean =>
    isUntyped(member) && !isNull(member) && !member.nullable && !member.enum && member.required.length === 0;
  return typeOf(schema) === undefined && (schema.oneOf ?? schema.anyOf ?? []).map(dereference).some(isOpen);
}

/** The first type that is not `null`, or the one that the other keywords imply. */
export function typeOf(schema: Schema): string | undefined {
  const first = schema.types[0];
  const declared = first === "null" ? schema.types.find((type) => type !== "null") : first;
  if (declared !== undefined) return declared;
  if (schema.properties || schema.additionalProperties) return "object";
  if (schema.items) return "array";
  const values = valuesOf(schema) ?? [];
  const present = values.filter((value) => value !== null);
  return present.length > 0 && present.every((value) => typeof value === "string") ? "string" : undefined;
}

export function isComposed(schema: Schema): boolean {
  return Boolean(schema.allOf?.length || schema.oneOf?.length || schema.anyOf?.length);
}

export function isUntyped(schema: Schema): boolean {
  return !isComposed(schema) && typeOf(schema) === undefined;
}

export function isNull(schema: Schema): boolean {
  return schema.types.length > 0 && schema.types.every((type) => type === "null");
}

/** `Object`, for a place that has no schema. */
export function untypedAt(node: Node, name: string): DataType {
  const schema = emptySchema(node);
  return { kind: "any", name, schema, referenced: false, facets: facetsOf(schema) };
}

export function facetsOf(schema: Schema): Facets {
  const { constraints, deprecated, readOnly, writeOnly } = schema;
  const nullable = schema.nullable || schema.types.includes("null");
  return { constraints, nullable, deprecated, readOnly, writeOnly, default: schema.default };
}

/** What holds for a value that has to satisfy both. */
export function mergeFacets(outer: Facets, inner: Facets): Facets {
  return {
    constraints: mergeConstraints(outer.constraints, inner.constraints),
    nullable: outer.nullable || inner.nullable,
    deprecated: outer.deprecated || inner.deprecated,
    readOnly: outer.readOnly || inner.readOnly,
    writeOnly: outer.writeOnly || inner.writeOnly,
    default: outer.default ?? inner.default,
  };
}

function mergeConstraints(outer: Constraints, inner: Constraints): Constraints {
  const tighter = Object.entries(inner).filter(([key, bound]) => {
    const other = outer[key as keyof Constraints];
    if (!(bound instanceof Numeral && other instanceof Numeral)) return other === undefined;
    return Number(decimalText(bound)) > Number(decimalText(other)) === /^min|Minimum/.test(key);
  });
  return tighter.length === 0 ? outer : { ...outer, ...Object.fromEntries(tighter) };
}
