/** Finds the place of a schema, and the places inside it. */
import { posix } from "node:path";
import type { RareKeywords, Reference, Schema } from "../openapi/document.ts";
import { emptySchema } from "../openapi/schema.ts";
import type { Mapping, Node } from "../syntax/tree.ts";
import type { Place } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

const SECTIONS: ReadonlySet<unknown> = new Set(["schemas", "definitions", "$defs"]);

export function placeOf(written: Schema, shapes: Shapes): Place {
  let place = shapes.places.get(written);
  if (!place) {
    const schema = shapes.strict ? byTheLetter(written, shapes) : written;
    place = { id: ++shapes.lastId, schema, node: schema.node, isWritten: true, shape: undefined };
    shapes.places.set(written, place);
    if (schema !== written) shapes.places.set(schema, place);
  }
  return place;
}

export function componentPlace(name: string, shapes: Shapes): Place | undefined {
  const schema = shapes.document.schemas.get(name);
  return schema && placeOf(schema, shapes);
}

export function targetPlace({ target }: Reference, shapes: Shapes): Place {
  return placeOf(target, shapes);
}

/** A place for a schema that is written nowhere, such as the condition that a tag has a certain value. */
export function madeUpPlace(node: Node, keywords: Partial<Schema>, shapes: Shapes): Place {
  const schema = { ...emptySchema(node), ...keywords };
  return { id: ++shapes.lastId, schema, node, isWritten: false, shape: undefined };
}

/** The keywords of a schema that allows what `schema` refuses. */
export function negation(schema: Schema): Partial<Schema> {
  const none = new Map<string, never>();
  const rare = {
    not: schema,
    patternProperties: none,
    dependentRequired: none,
    dependentSchemas: none,
    unmodelled: [],
  };
  return { rare: () => rare as unknown as RareKeywords };
}

export function propertyPlace(owner: Place, key: string, shapes: Shapes): Place | undefined {
  const schema = owner.schema.properties?.get(key);
  return schema && placeOf(schema, shapes);
}

export function elementPlace(
  owner: Place,
  keyword: "items" | "additionalProperties",
  shapes: Shapes,
): Place | undefined {
  const schema = owner.schema[keyword];
  return typeof schema === "object" ? placeOf(schema, shapes) : undefined;
}

export function listedPlaces(owner: Place, keyword: "allOf" | "oneOf" | "anyOf", shapes: Shapes): Place[] {
  return owner.schema[keyword]?.map((it) => placeOf(it, shapes)) ?? [];
}

/** The schemas that a place is written inside, the nearest first. */
export function enclosingPlaces({ node }: Place, { document, places }: Shapes): Place[] {
  const found: Place[] = [];
  for (let at = node.parent; at; at = at.parent) {
    const schema = document.schemaAt(at);
    const place = schema && places.get(schema);
    if (place) found.push(place);
  }
  return found;
}

/** Whether a schema has a name of its own: a file, a top-level key of one, or a component. */
export function isNamed({ parent }: Node): boolean {
  return !parent?.parent || (SECTIONS.has(parent.key) && parent.parent.key !== "properties");
}

/** The name of a named schema. A whole file is named after the file. */
export function nameOf({ node }: Place): string | undefined {
  if (!isNamed(node)) return undefined;
  return node.parent ? String(node.key) : posix.parse(node.source.path).name;
}

/** A schema without the keywords that its version of OpenAPI says to ignore. */
function byTheLetter(schema: Schema, { document }: Shapes): Schema {
  if (document.minorVersion > 0) return schema.nullable ? { ...schema, nullable: false } : schema;
  if (!schema.ref || (schema.node.value as Mapping).size === 1) return schema;
  const { ref, readOnly, writeOnly } = schema;
  return { ...emptySchema(schema.node), ref, readOnly, writeOnly };
}
