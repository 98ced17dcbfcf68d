/**
 * An OpenAPI 3.x description: typed, in document order, and located. Nothing is merged or named.
 * Swagger 2.0 is given as 3.0, and so are its nodes. Only their places are those of the file as written.
 * A key that has no field here, such as an extension, is read from `node`.
 * A part behind a function is read on the first call. Its faults are warnings, since most runs can do without it.
 */
import type { Node, Numeral, Value } from "../syntax/tree.ts";

export interface Document {
  readonly node: Node;
  /** The 0, 1 or 2 of 3.x. */
  readonly minorVersion: number;
  readonly servers: readonly Server[];
  readonly paths: readonly PathItem[];
  /** Reads the webhooks. The `path` of each is its name. */
  webhooks(): readonly PathItem[];
  readonly security: readonly SecurityRequirement[] | undefined;
  securitySchemes(): ReadonlyMap<string, SecurityScheme>;
  /** From 3.2, a requirement may name a scheme by its URI. `at` is that requirement. */
  securitySchemeAt(uri: string, at: Node): SecurityScheme | undefined;
  /** `components.schemas` of the entry file. */
  readonly schemas: ReadonlyMap<string, Schema>;
  /** The schema that has been read at a node, if one has. */
  schemaAt(node: Node): Schema | undefined;
  /** False if no schema that can be reached from those read so far is `writeOnly` or a password. */
  mayHoldSecrets(): boolean;
  /** The root of each file that was read, by path. */
  readonly files: ReadonlyMap<string, Node>;
}

export interface Server {
  readonly node: Node;
  readonly url: string;
  /** The default of each variable. */
  readonly variables: ReadonlyMap<string, string>;
  /** The `enum` of each variable that has one. */
  readonly choices: ReadonlyMap<string, readonly string[]>;
}

/** A client meets this requirement if it satisfies all of these schemes, each with its scopes. */
export interface SecurityRequirement {
  readonly node: Node;
  readonly schemes: ReadonlyMap<string, readonly string[]>;
}

export interface SecurityScheme {
  readonly node: Node;
  /** `apiKey`, `http`, `mutualTLS`, `oauth2` or `openIdConnect`. */
  readonly type: string;
  /** The name and the place of an API key. */
  readonly name: string | undefined;
  readonly in: string | undefined;
  /** The scheme of HTTP, such as `bearer`. */
  readonly scheme: string | undefined;
  readonly openIdConnectUrl: string | undefined;
  /** The OAuth flows, keyed by kind, such as `clientCredentials`. */
  readonly flows: ReadonlyMap<string, Node>;
}

/** Here and below, `node` is the object itself: where it was given by `$ref`, the end of that chain. */
export interface PathItem {
  readonly node: Node;
  readonly path: string;
  readonly servers: readonly Server[];
  readonly parameters: readonly Parameter[];
  readonly operations: readonly Operation[];
}

export interface Operation {
  readonly node: Node;
  /** The method as it is written: `get`, or a key of 3.2's `additionalOperations`. */
  readonly method: string;
  readonly operationId: string | undefined;
  readonly tags: readonly string[];
  readonly summary: string | undefined;
  readonly description: string | undefined;
  readonly deprecated: boolean;
  /** The operation's own parameters, without those of the path item. */
  readonly parameters: readonly Parameter[];
  readonly requestBody: RequestBody | undefined;
  readonly responses: readonly Response[];
  readonly servers: readonly Server[];
  /** This is undefined if the operation inherits the document's `security`. */
  readonly security: readonly SecurityRequirement[] | undefined;
  callbacks(): readonly Callback[];
}

export interface Callback {
  readonly name: string;
  /** The `path` of each is the expression that gives its URL. */
  readonly paths: readonly PathItem[];
}

export interface Parameter {
  readonly node: Node;
  readonly name: string;
  readonly in: "path" | "query" | "header" | "cookie" | "querystring";
  readonly description: string | undefined;
  readonly required: boolean;
  readonly deprecated: boolean;
  /** Both are undefined where they are not written. Swagger's `tsv` is the style `tabDelimited`. */
  readonly style: string | undefined;
  readonly explode: boolean | undefined;
  readonly allowReserved: boolean;
  readonly allowEmptyValue: boolean;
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
  /** Each is a parameter whose `in` is `header`. */
  headers(): readonly Parameter[];
}

export interface MediaType {
  readonly node: Node;
  readonly name: string;
  readonly schema: Schema | undefined;
  /** 3.2: one item of a stream. */
  readonly itemSchema: Schema | undefined;
  /** The encodings, keyed by the name of the part. */
  readonly encodings: ReadonlyMap<string, Encoding>;
}

export interface Encoding {
  readonly node: Node;
  readonly contentType: string | undefined;
  readonly style: string | undefined;
  readonly explode: boolean | undefined;
  readonly allowReserved: boolean | undefined;
  headers(): readonly Parameter[];
}

/**
 * One place in a file is one object, however it is reached, so identity can key a map.
 * `true` and `false` are empty schemas, which `node.value` tells apart.
 */
export interface Schema {
  readonly node: Node;
  /** The other fields hold what stands beside the `$ref`. A chain always ends; cycles run through other keywords. */
  readonly ref: Reference | undefined;
  /** `type` as a list, with `null` if it is there. Empty without the keyword. */
  readonly types: readonly string[];
  readonly format: string | undefined;
  readonly title: string | undefined;
  readonly description: string | undefined;
  /** The value of 3.0's keyword `nullable`. */
  readonly nullable: boolean;
  /** Whether `nullable` is written at all, even as `false`. */
  readonly statesNullable: boolean;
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
  /** Undefined for a schema that has none of these keywords. */
  readonly rare: (() => RareKeywords) | undefined;
}

/** The keywords of JSON Schema that few specs use. Those of older drafts are given under today's names. */
export interface RareKeywords {
  readonly not: Schema | undefined;
  readonly if: Schema | undefined;
  /** `then` and `else`. An object with a field named `then` would pass for a promise. */
  readonly ifTrue: Schema | undefined;
  readonly ifFalse: Schema | undefined;
  readonly prefixItems: readonly Schema[] | undefined;
  /** The schema of the items after a tuple that is written as a list under `items`. */
  readonly additionalItems: Schema | undefined;
  readonly unevaluatedItems: Schema | undefined;
  readonly contains: Schema | undefined;
  readonly minContains: Numeral | undefined;
  readonly maxContains: Numeral | undefined;
  readonly patternProperties: ReadonlyMap<string, Schema>;
  readonly propertyNames: Schema | undefined;
  readonly unevaluatedProperties: Schema | undefined;
  readonly dependentRequired: ReadonlyMap<string, readonly string[]>;
  readonly dependentSchemas: ReadonlyMap<string, Schema>;
  readonly contentMediaType: string | undefined;
  readonly contentEncoding: string | undefined;
  /** The schema of the JSON that a string holds. For content in any other form, the keyword is `unmodelled`. */
  readonly contentSchema: Schema | undefined;
  /** Keywords that limit the values and have no field, such as `$dynamicRef`, or a `$ref` that leads nowhere. */
  readonly unmodelled: readonly Node[];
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
  /** The reference as it is written. `target.node` gives the file and, through `keyPath`, the decoded pointer. */
  readonly text: string;
  readonly target: Schema;
}

export interface Discriminator {
  readonly node: Node;
  readonly propertyName: string;
  /** The targets, keyed by the property's value. An entry that leads nowhere is left out, with a warning. */
  readonly mapping: ReadonlyMap<string, Reference>;
  /** From 3.2, the schema of a value whose property is missing or stands for no other schema. */
  readonly defaultMapping: Reference | undefined;
}

/** The schema at the end of a chain of `$ref`s. */
export function dereference(schema: Schema): Schema {
  let end = schema;
  while (end.ref) end = end.ref.target;
  return end;
}
