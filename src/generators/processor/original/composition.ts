/** Decides which kind of type openapi-processor gives a schema, and which compositions it takes for one member. */
import { dereference, type Schema } from "../../../openapi/document.ts";
import type { Source } from "../model/model.ts";
import { createClosure } from "./closure.ts";
import { alternativesOf, isComposed, isNull, isUntyped, memberSources, typeOf } from "./sources.ts";

/** The types that a composition names. Those within a member that has a type of its own do not count. */
export type LeafTypes = (schema: Schema) => ReadonlySet<string>;

/** `class`, `choice`, `array`, a scalar type of OpenAPI, or anything else for `Object`. */
export function formOf(schema: Schema, leafTypes: LeafTypes): string {
  if (!isComposed(schema)) {
    const type = typeOf(schema) ?? "any";
    return type === "object" ? "class" : type;
  }
  if (!schema.allOf?.length) return "choice";
  const types = leafTypes(schema);
  return types.has("object") ? "class" : ([...types].find((type) => type !== "array") ?? "any");
}

/** The one member that a composition comes to, when the rest of it says nothing of the type. */
export function aliasOf(source: Source): Source | undefined {
  const { schema } = source;
  if (schema.properties?.size) return undefined;
  if (schema.allOf?.length) {
    const typed = memberSources(source, "allOf").filter((it) => !isUntyped(dereference(it.schema)));
    return typed.length === 1 ? typed[0] : undefined;
  }
  const members = schema.oneOf?.length ? schema.oneOf : (schema.anyOf ?? []);
  // openapi-processor fails on the type "null", so there is no shape to keep.
  const present = members.filter((it) => !isNull(dereference(it)));
  return present.length === 1 && members.length > 1 ? alternativesOf(source)[0] : undefined;
}

export function createLeafTypes(): LeafTypes {
  const membersOf = (schema: Schema): Schema[] =>
    [schema.allOf, schema.oneOf, schema.anyOf].flatMap((it) => it ?? []).map(dereference);
  const ownTypes = (schema: Schema): string[] => {
    const type = typeOf(schema);
    return type === undefined ? [] : [type, ...schema.types.filter((it) => it !== "null")];
  };
  const within = createClosure((schema: Schema) => (typeOf(schema) === undefined ? membersOf(schema) : []), ownTypes);
  return (schema) => new Set([...ownTypes(schema), ...membersOf(schema).flatMap((it) => [...within(it)])]);
}
