/**
 * An OpenAPI 3.x description: typed, in document order, and located. Nothing is merged or named.
 * Whatever has no field here, extensions above all, is read from `node`.
 */
import type { Node, Numeral, Value } from "../syntax/tree.ts";

export interface Document {
  readonly node: Node;
  /** The 0, 1 or 2 of 3.x. */
  readonly minorVersion: number;
  readonly servers: readonly Server[];
  readonly paths: readonly PathItem[];
  /** `components.schemas` of the entry file. */
  readonly schemas: ReadonlyMap<string, Schema>;
  /** `components.schemas` of any file that a `$ref` led to. Faults go to the same diagnostics as the document's. */
  schemasOf(path: string): ReadonlyMap<string, Schema>;
  /** The root of each file that was read, by path. */
  readonly files: ReadonlyMap<string, Node>;
}

export interface Server {
  readonly node: Node;
  readonly url: string;
  /** The default of each variable. */
  readonly variables: ReadonlyMap<string, string>;
}

/** Here and below, `node` is the object itself: where it was given by `$ref`, the end of that chain. */
export interface PathItem {
  readonly node: Node;
  readonly path: string;
  readonly parameters: readonly Parameter[];
  readonly operations: readonly Operation[];
}

export interface Operation {
  readonly node: Node;
  /** As written: `get`, or a key of 3.2's `additionalOperations`. */
  readonly method: string;
  readonly operationId: string | undefined;
  readonly tags: readonly string[];
  readonly summary: string | undefined;
  readonly description: string | undefined;
  readonly deprecated: boolean;
  /** Its own, without those of the path item. */
  readonly parameters: readonly Parameter[];
  readonly requestBody: RequestBody | undefined;
  readonly responses: readonly Response[];
}

export interface Parameter {
  readonly node: Node;
  readonly name: string;
  readonly in: "path" | "query" | "header" | "cookie" | "querystring";
  readonly description: string | undefined;
  readonly required: boolean;
  readonly deprecated: boolean;
  readonly schema: Schema | undefined;
  readonly content: readonly MediaType[];
}

export interface RequestBody {
  readonly node: Node;
  readonly description: string | undefined;
  readonly required: boolean;
  readonly content: readonly MediaType[];
}

export interface Response {
  readonly node: Node;
  /** `200`, `4XX` or `default`. */
  readonly status: string;
  readonly description: string | undefined;
  readonly content: readonly MediaType[];
}

export interface MediaType {
  readonly node: Node;
  readonly name: string;
  readonly schema: Schema | undefined;
  /** 3.2: one item of a stream. */
  readonly itemSchema: Schema | undefined;
  /** The `contentType` of each part that has one. */
  readonly encodings: ReadonlyMap<string, string>;
}

/** One place in a file is one object, however it is reached, so identity can key a map. `true` is an empty schema. */
export interface Schema {
  readonly node: Node;
  /** The other fields hold what stands beside the `$ref`. A chain always ends; cycles run through other keywords. */
  readonly ref: Reference | undefined;
  /** `type` as a list, with `null` if it is there. Empty without the keyword. */
  readonly types: readonly string[];
  readonly format: string | undefined;
  readonly title: string | undefined;
  readonly description: string | undefined;
  /** The keyword of 3.0. */
  readonly nullable: boolean;
  readonly deprecated: boolean;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly default: Value | undefined;
  readonly const: Value | undefined;
  readonly enum: readonly Value[] | undefined;
  readonly properties: ReadonlyMap<string, Schema> | undefined;
  readonly required: readonly string[];
  readonly additionalProperties: Schema | boolean | undefined;
  readonly items: Schema | undefined;
  readonly allOf: readonly Schema[] | undefined;
  readonly oneOf: readonly Schema[] | undefined;
  readonly anyOf: readonly Schema[] | undefined;
  readonly discriminator: Discriminator | undefined;
  readonly constraints: Constraints;
}

export interface Constraints {
  readonly minimum?: Numeral;
  readonly maximum?: Numeral;
  /** A flag in 3.0, the bound itself from 3.1. */
  readonly exclusiveMinimum?: Numeral | boolean;
  readonly exclusiveMaximum?: Numeral | boolean;
  readonly multipleOf?: Numeral;
  readonly minLength?: Numeral;
  readonly maxLength?: Numeral;
  readonly minItems?: Numeral;
  readonly maxItems?: Numeral;
  readonly minProperties?: Numeral;
  readonly maxProperties?: Numeral;
  readonly pattern?: string;
  readonly uniqueItems?: boolean;
}

export interface Reference {
  /** As written. `target.node` gives the file and, through `keyPath`, the decoded pointer. */
  readonly text: string;
  readonly target: Schema;
}

export interface Discriminator {
  readonly node: Node;
  readonly propertyName: string;
  /** By wire value. An entry that leads nowhere is left out, with a warning. */
  readonly mapping: ReadonlyMap<string, Reference>;
}

/** The schema at the end of a chain of `$ref`s. */
export function dereference(schema: Schema): Schema {
  let end = schema;
  while (end.ref) end = end.ref.target;
  return end;
}
