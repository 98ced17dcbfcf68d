/** Makes and inspects the data types of the model. */
import { posix } from "node:path";
import type { Schema } from "../../../spec/openapi/document.ts";
import { emptySchema } from "../../../spec/openapi/schema.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import type { Type } from "../../code/declarations.ts";
import type { Scope } from "../mapping/scope.ts";
import { STRING } from "./java-types.ts";
import type { ChoiceModel, DataType, Model, Source, TypeKind } from "./model.ts";

/** Arrays and maps in one another. Only a schema that contains itself gets this deep. */
export const MAX_NESTING = 16;

/** A schema that a `$ref` leads to is named after its key, and a whole file after the file. */
export function namedSource(schema: Schema): Source {
  const { parent, key, source } = schema.node;
  return { name: parent ? String(key) : posix.parse(source.path).name, schema, referenced: true };
}

/** `Object`, for a place that has no schema. */
export function untypedAt(node: Node, name: string): DataType {
  return { kind: "any", name, schema: emptySchema(node), referenced: false, selector: undefined, shape: undefined };
}

export function textAt(node: Node, name: string): DataType {
  return { ...untypedAt(node, name), kind: "simple", java: STRING };
}

export function emptyChoice({ name, schema, referenced }: Source, scope: Scope): ChoiceModel {
  const head = { name, schema, referenced, scope, description: schema.description, deprecated: false };
  return { kind: "choice", ...head, members: [], form: "object", dispatch: undefined };
}

/** Applies a rule that gives the type `java`. For an array that is a container of its items, unless it cannot be one. */
export function mappedTo(java: Type, kind: TypeKind): TypeKind {
  const contains = java.kind === "class" && java.package !== "java.lang" && (java.arguments?.length ?? 0) < 2;
  if (kind.kind === "list" && contains) return { ...kind, container: { ...java, arguments: undefined } };
  const isObject = kind.kind === "map" || (kind.kind === "named" && kind.model.kind !== "enum");
  return { kind: "mapped", java, isObject };
}

export function hasFile(model: Model): boolean {
  return model.kind !== "choice" || model.form !== "object";
}

export function isClass(type: DataType): boolean {
  return type.kind === "named" && type.model.kind === "class";
}

/** Whether a type, or its items, are `format: binary` and still a `String`, which decodes the bytes as text. */
export function isBinary(type: DataType): boolean {
  if (type.kind === "list") return isBinary(type.item);
  return type.kind === "simple" && type.java === STRING && (type.shape ?? type.schema).format === "binary";
}

/** Gives the type inside all lists and maps. */
export function innermost(type: DataType): DataType {
  return type.kind === "list" ? innermost(type.item) : type.kind === "map" ? innermost(type.value) : type;
}

/** Whether the values inside all lists and maps are plain `Object`s. */
export function holdsObjects(type: DataType): boolean {
  const inner = innermost(type);
  return inner.kind === "any" || (inner.kind === "named" && !hasFile(inner.model) && inner.shape === undefined);
}
