import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { LIMITS } from "../../diagnostics/limits.ts";
import { wrongShape } from "../syntax/settings.ts";
import { child, entries, Mapping, type Node, Numeral, scalarText, type Value } from "../syntax/tree.ts";
import { plainScalar } from "../syntax/yaml-scalar.ts";
import type { Constraints, Discriminator, Reference, Schema } from "./document.ts";
import { isTrue, itemsField, textField, textList } from "./fields.ts";
import { RARE_KEYWORDS, readRareKeywords } from "./rare-keywords.ts";
import { endlessChain, mappingReference, type References, tryResolve } from "./references.ts";

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

export interface SchemaReader {
  readonly known: ReadonlyMap<Value, Schema>;
  /** The schema at a node. It is empty until `finish`. */
  at(node: Node): Schema;
  /** Fills in every schema that was asked for, and those that they lead to. A queue, so depth costs no stack. */
  finish(): void;
  /** Puts off a reading until its result is first asked for. Its errors become warnings. */
  deferred<Part>(read: () => Part): () => Part;
  mayHoldSecrets(): boolean;
}

export const TYPES = ["string", "number", "integer", "boolean", "array", "object", "null"];
const SINGLE_TYPES = new Map<Value, readonly string[]>(TYPES.map((type) => [type, [type]]));
const LIMIT = /^(?:(?:min|max)(?:imum|Length|Items|Properties)|exclusiveM(?:in|ax)imum|multipleOf)$/;
/** Swagger 2.0 lacks these keywords, and its users write them as extensions. */
const SWAGGER_EXTENSION = /^x-(?=(?:nullable|oneOf|anyOf|deprecated)$)/;
const NONE: readonly string[] = [];
const UNCONSTRAINED: Constraints = {};

export function createSchemaReader(
  references: References,
  diagnostics: Diagnostic[],
  isSwagger: boolean,
): SchemaReader {
  const known = new Map<Value, Schema>();
  let mayHoldSecrets = false;
  const queue: Draft<Schema>[] = [];

  function at(node: Node): Schema {
    if (!(node.value instanceof Mapping)) {
      if (typeof node.value !== "boolean" && node.value !== null) wrongShape(node, "a schema", diagnostics);
      return emptySchema(node);
    }
    let schema = known.get(node.value);
    if (!schema) {
      schema = emptySchema(node);
      known.set(node.value, schema);
      queue.push(schema);
    }
    return schema;
  }

  function readKeyword(schema: Draft<Schema>, key: string, value: Value): void {
    const keyword = isSwagger ? key.replace(SWAGGER_EXTENSION, "") : key;
    const field = { value, source: schema.node.source, parent: schema.node, key };
    switch (keyword) {
      case "type":
        schema.types =
          SINGLE_TYPES.get(value) ?? (Array.isArray(value) ? value : [value]).map((it) => scalarText(it) ?? "null");
        return;
      case "description":
      case "format":
      case "title":
        schema[keyword] = scalarText(value);
        return;
      case "$ref": {
        const target = tryResolve(field, references, diagnostics);
        schema.ref = target && { text: String(value), target: at(target) };
        if (!target) markRare(schema);
        return;
      }
      case "nullable":
        schema.nullable = isTrue(value);
        schema.statesNullable = true;
        return;
      case "deprecated":
      case "readOnly":
      case "writeOnly":
        schema[keyword] = isTrue(value);
        return;
      case "default":
      case "const":
        schema[keyword] = value;
        return;
      case "enum":
        if (Array.isArray(value)) schema.enum = value;
        else if (value !== null) wrongShape(field, "a list", diagnostics);
        return;
      case "required":
        if (Array.isArray(value)) schema.required = textList(value);
        return;
      case "properties":
        schema.properties = readProperties(field);
        return;
      case "additionalProperties":
        if (value !== null) schema[keyword] = typeof value === "boolean" ? value : at(field);
        return;
      case "items":
        // A list is the tuple of older JSON Schema drafts: its items have no one type.
        schema.items = Array.isArray(value) ? emptySchema(field) : at(field);
        if (Array.isArray(value)) markRare(schema);
        return;
      case "allOf":
      case "oneOf":
      case "anyOf":
        if (value !== null) schema[keyword] = itemsField(schema.node, key, diagnostics).map(at);
        return;
      case "discriminator":
        schema.discriminator = readDiscriminator(field);
        return;
      default: {
        if (RARE_KEYWORDS.has(keyword)) markRare(schema);
        const constraint = readConstraint(keyword, value);
        if (constraint !== undefined) schema.constraints = { ...schema.constraints, [keyword]: constraint };
      }
    }
  }

  function markRare(schema: Draft<Schema>): void {
    schema.rare ??= deferred(() => readRareKeywords(schema, at));
  }

  function readProperties(parent: Node): Map<string, Schema> {
    const properties = new Map<string, Schema>();
    if (parent.value instanceof Mapping) {
      parent.value.forEach((value, key) => {
        if (!(value instanceof Mapping) && key.startsWith("x-")) return;
        properties.set(key, at({ value, source: parent.source, parent, key }));
      });
    } else if (parent.value !== null) wrongShape(parent, "a mapping", diagnostics);
    return properties;
  }

  function readDiscriminator(node: Node): Discriminator | undefined {
    const propertyName = typeof node.value === "string" ? node.value : textField(node, "propertyName");
    if (propertyName === undefined) return undefined;
    const referenceAt = (entry: Node): Reference | undefined => {
      const text = scalarText(entry.value) ?? "";
      const faults: Diagnostic[] = [];
      const target = tryResolve({ ...entry, value: mappingReference(text) }, references, faults);
      diagnostics.push(...faults.map((fault) => warning("broken-reference", fault, fault.message)));
      return target?.value instanceof Mapping ? { text, target: at(target) } : undefined;
    };
    const mapping = new Map<string, Reference>();
    for (const [wireValue, entry] of entries(child(node, "mapping"))) {
      const reference = referenceAt(entry);
      if (reference) mapping.set(wireValue, reference);
    }
    const fallback = child(node, "defaultMapping");
    return { node, propertyName, mapping, defaultMapping: fallback && referenceAt(fallback) };
  }

  function finish(): void {
    let schema: Draft<Schema>;
    const read = (value: Value, key: string): void => readKeyword(schema, key, value);
    for (schema of queue) {
      (schema.node.value as Mapping).forEach(read);
      if (isSwagger && schema.types[0] === "file") [schema.types, schema.format] = [["string"], "binary"];
      // The schemas under the rare keywords have not been read yet.
      mayHoldSecrets ||= schema.writeOnly || schema.format === "password" || schema.rare !== undefined;
    }
    cutEndlessChains(queue, diagnostics);
    queue.length = 0;
  }

  function deferred<Part>(read: () => Part): () => Part {
    let part: Part | undefined;
    return () => {
      if (part !== undefined) return part;
      const before = diagnostics.length;
      part = read();
      finish();
      for (const fault of diagnostics.splice(before)) diagnostics.push({ ...fault, severity: "warning" });
      return part;
    };
  }

  return { known, at, finish, deferred, mayHoldSecrets: () => mayHoldSecrets };
}

function readConstraint(key: string, value: Value): Value | undefined {
  if (key === "pattern") return scalarText(value);
  if (key === "uniqueItems") return isTrue(value);
  if (!LIMIT.test(key)) return undefined;
  const bound = typeof value === "string" ? plainScalar(value) : value;
  return bound instanceof Numeral || (typeof bound === "boolean" && key.startsWith("exclusive")) ? bound : undefined;
}

function cutEndlessChains(schemas: readonly Draft<Schema>[], diagnostics: Diagnostic[]): void {
  const lengths = new Map<Schema, number>();
  for (const start of schemas) {
    if (!start.ref?.target.ref) continue;
    const chain = new Set<Draft<Schema>>();
    let end = start;
    for (; end.ref && !lengths.has(end) && !chain.has(end); end = end.ref.target) chain.add(end);
    let length = lengths.get(end) ?? 0;
    for (const link of [...chain].reverse()) {
      const loops = link === end;
      if (loops || ++length > LIMITS.referenceChain) {
        diagnostics.push(endlessChain(child(link.node, "$ref") ?? link.node, loops));
        link.ref = undefined;
        length = 0;
      }
      lengths.set(link, length);
    }
  }
}

export function emptySchema(node: Node): Draft<Schema> {
  return {
    node,
    ref: undefined,
    types: NONE,
    format: undefined,
    title: undefined,
    description: undefined,
    nullable: false,
    statesNullable: false,
    deprecated: false,
    readOnly: false,
    writeOnly: false,
    default: undefined,
    const: undefined,
    enum: undefined,
    properties: undefined,
    required: NONE,
    additionalProperties: undefined,
    items: undefined,
    allOf: undefined,
    oneOf: undefined,
    anyOf: undefined,
    discriminator: undefined,
    constraints: UNCONSTRAINED,
    rare: undefined,
  };
}
