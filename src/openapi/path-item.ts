import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { locate } from "../syntax/location.ts";
import { choiceSetting, wrongShape } from "../syntax/settings.ts";
import { child, entries, Mapping, type Node } from "../syntax/tree.ts";
import type { MediaType, Operation, Parameter, PathItem, RequestBody, Response, Schema } from "./document.ts";
import { entriesField, flagField, itemsField, textField, textList } from "./fields.ts";
import { followChain, type References } from "./references.ts";
import type { SchemaReader } from "./schema.ts";

export interface Reading {
  readonly references: References;
  readonly schemas: SchemaReader;
  readonly diagnostics: Diagnostic[];
}

const METHODS = new Set(["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"]);
const PLACES = ["path", "query", "header", "cookie", "querystring"] as const;

export function readPathItem(path: string, written: Node, reading: Reading): PathItem[] {
  const node = objectAt(written, reading);
  if (!node) return [];
  // Unlike other objects, a path item may have fields of its own beside a $ref.
  const fields = new Map([...entries(node), ...(node === written ? [] : entries(written))]);
  const operations = [...fields].flatMap(([key, field]): Operation[] => {
    if (METHODS.has(key)) return readOperation(key, field, reading);
    if (key !== "additionalOperations") return [];
    return entries(field).flatMap(([method, operation]) => readOperation(method, operation, reading));
  });
  return [{ node, path, parameters: readParameters(fields.get("parameters")?.parent ?? node, reading), operations }];
}

function readOperation(method: string, written: Node, reading: Reading): Operation[] {
  const node = objectAt(written, reading);
  if (!node) return [];
  const responses = entriesField(node, "responses", reading.diagnostics).filter(([key]) => !key.startsWith("x-"));
  return [
    {
      node,
      method,
      operationId: textField(node, "operationId"),
      tags: textList(child(node, "tags")?.value),
      summary: textField(node, "summary"),
      description: textField(node, "description"),
      deprecated: flagField(node, "deprecated"),
      parameters: readParameters(node, reading),
      requestBody: readRequestBody(child(node, "requestBody"), reading),
      responses: responses.flatMap(([status, response]) => readResponse(status, response, reading)),
    },
  ];
}

function readParameters(owner: Node, reading: Reading): Parameter[] {
  return itemsField(owner, "parameters", reading.diagnostics).flatMap((written): Parameter[] => {
    const node = objectAt(written, reading);
    if (!node) return [];
    const name = textField(node, "name");
    if (name === undefined || !child(node, "in")) {
      reading.diagnostics.push(
        error("invalid-spec", locate(node), 'A parameter needs both "name" and "in". Add what is missing.'),
      );
      return [];
    }
    const place = choiceSetting(child(node, "in"), PLACES, reading.diagnostics);
    if (!place) return [];
    return [
      {
        node,
        name,
        in: place,
        description: textField(node, "description"),
        required: flagField(node, "required"),
        deprecated: flagField(node, "deprecated"),
        schema: schemaField(node, "schema", reading),
        content: readContent(node, reading),
      },
    ];
  });
}

function readRequestBody(written: Node | undefined, reading: Reading): RequestBody | undefined {
  const node = written && written.value !== null ? objectAt(written, reading) : undefined;
  if (!node) return undefined;
  const description = textField(node, "description");
  return { node, description, required: flagField(node, "required"), content: readContent(node, reading) };
}

function readResponse(status: string, written: Node, reading: Reading): Response[] {
  const node = objectAt(written, reading);
  return node
    ? [{ node, status, description: textField(node, "description"), content: readContent(node, reading) }]
    : [];
}

function readContent(owner: Node, reading: Reading): MediaType[] {
  return entriesField(owner, "content", reading.diagnostics).flatMap(([name, written]): MediaType[] => {
    const node = objectAt(written, reading);
    if (!node) return [];
    const encodings = new Map<string, string>();
    for (const [part, encoding] of entries(child(node, "encoding"))) {
      const contentType = textField(encoding, "contentType");
      if (contentType !== undefined) encodings.set(part, contentType);
    }
    const itemSchema = schemaField(node, "itemSchema", reading);
    return [{ node, name, schema: schemaField(node, "schema", reading), itemSchema, encodings }];
  });
}

function schemaField(owner: Node, key: string, reading: Reading): Schema | undefined {
  const node = child(owner, key);
  return node && reading.schemas.at(node);
}

/** An object that may be given by `$ref`. A key with nothing after it counts as an empty object. */
export function objectAt(written: Node, reading: Reading): Node | undefined {
  const node = child(written, "$ref") ? followChain(written, reading.references, reading.diagnostics) : written;
  if (!node || node.value === null || node.value instanceof Mapping) return node;
  return wrongShape(node, "a mapping", reading.diagnostics);
}
