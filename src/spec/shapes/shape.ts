/** The values that a schema allows, with `$ref` and `allOf` merged. `shapeOf` in merging.ts makes one. */
import type { Discriminator, Schema } from "../openapi/document.ts";
import type { Node, Value } from "../syntax/tree.ts";
import type { Decimal } from "./decimal.ts";

/** A schema as one `Shapes` reads it. There is one object for each, so identity can key a map. */
export interface Place {
  readonly id: number;
  readonly schema: Schema;
  readonly node: Node;
  /** False for a schema that `madeUpPlace` made. */
  readonly isWritten: boolean;
  /** `shapeOf` keeps its result here. */
  shape: Shape | undefined;
}

export type Shape = Facts & (Typed | Untyped | ChoiceFacts);
export type ShapeOf<Kind extends Shape["kind"]> = Shape & { readonly kind: Kind };

/** The types of JSON, but for null. */
export type JsonType = Typed["kind"];
export type Typed = { readonly kind: "boolean" } | StringFacts | NumberFacts | ArrayFacts | ObjectFacts;

export const JSON_TYPES: readonly JsonType[] = ["string", "number", "boolean", "object", "array"];

/**
 * The fields that every shape has. They hold places and not shapes, so a recursive schema is expanded only on demand.
 */
export interface Facts {
  /** Unique among the shapes of one document. */
  readonly id: number;
  /** The schemas that were merged: one, or each declaration of a property. None for a value without a schema. */
  readonly places: readonly Place[];
  /** All the schemas that `places` are composed of, the most general first. */
  readonly parts: readonly Place[];
  readonly types: readonly JsonType[];
  /** Whether the types are inferred from other keywords, such as `properties`, because no part has a `type`. */
  readonly implied: boolean;
  /** Whether null is allowed, in the spelling of any OpenAPI version. The other fields ignore null. */
  readonly nullable: boolean;
  /** The values that every `enum` and `const` allows. */
  readonly values: readonly Value[] | undefined;
  /** This field and the next come from the most specific part that has them. */
  readonly format: string | undefined;
  readonly default: Value | undefined;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly deprecated: boolean;
  /** The `oneOf` and `anyOf` lists, each of which a value also has to match. */
  readonly choices: readonly Choice[];
  readonly conditions: readonly Condition[];
  /** Keywords that limit the values in a way that no field shows. */
  readonly unmodelled: readonly Node[];
}

/**
 * `mixed` has several types and `any` has all. `asType` gives what such a shape asks of one of them.
 * `never` has none, though it may be nullable.
 */
interface Untyped {
  readonly kind: "any" | "mixed" | "never";
}

/** One of its `choices` has members with a shape of their own. */
interface ChoiceFacts {
  readonly kind: "choice";
  /** The shape of the keywords beside the choices. It has no choices itself. */
  readonly common: Shape;
}

/** Here and below, a missing upper limit is `Infinity`. */
export interface StringFacts {
  readonly kind: "string";
  readonly minLength: number;
  readonly maxLength: number;
  readonly patterns: readonly string[];
  readonly contentEncoding: string | undefined;
  readonly contentMediaType: string | undefined;
}

export interface NumberFacts {
  readonly kind: "number";
  readonly integer: boolean;
  readonly minimum: Bound | undefined;
  readonly maximum: Bound | undefined;
  readonly multipleOf: readonly Decimal[];
}

export interface Bound {
  readonly value: Decimal;
  readonly exclusive: boolean;
}

export interface ArrayFacts {
  readonly kind: "array";
  /** The declarations of each of the first items, and of all the items after them. */
  readonly prefixItems: readonly (readonly Place[])[];
  readonly items: readonly Place[];
  readonly minItems: number;
  readonly maxItems: number;
  readonly uniqueItems: boolean;
  readonly contains: readonly { readonly place: Place; readonly least: number; readonly most: number }[];
}

/** `propertyShape` in members.ts gives all that these ask of one key. */
export interface ObjectFacts {
  readonly kind: "object";
  /** The declarations of each key, the most general first. */
  readonly properties: ReadonlyMap<string, readonly Place[]>;
  readonly required: ReadonlySet<string>;
  readonly patternProperties: ReadonlyMap<string, readonly Place[]>;
  /** The schemas under `additionalProperties` and `unevaluatedProperties`. */
  readonly additional: readonly Place[];
  /** Whether the schema refuses keys beyond `properties`, expects some, or does not mention them. */
  readonly otherKeys: "refused" | "expected" | "unmentioned";
  readonly propertyNames: readonly Place[];
  readonly minProperties: number;
  readonly maxProperties: number;
}

export interface Choice {
  readonly keyword: "oneOf" | "anyOf";
  readonly owner: Place;
  /** The members in their written order, without those that allow only null. */
  readonly members: readonly Place[];
  readonly discriminator: Discriminator | undefined;
  /** The members have no shape of their own, as in `oneOf: [{ required: [a] }, { required: [b] }]`. */
  readonly constrainsOnly: boolean;
}

/** A shape with its choices made in every possible way. `casesOf` in cases.ts gives it. */
export interface Case {
  /** The shape of this case. At a leaf of the tree it has no choices. */
  readonly shape: Shape;
  /** The member whose choice led here, as written. */
  readonly member: Place | undefined;
  readonly parent: Case | undefined;
  readonly depth: number;
  /** Whether a value may match only one of the cases directly below this one. */
  exclusive: boolean;
}

export type Condition =
  | { readonly kind: "not"; readonly place: Place }
  | {
      readonly kind: "if";
      readonly place: Place;
      readonly ifTrue: Place | undefined;
      readonly ifFalse: Place | undefined;
    }
  /** An object that has `key` must also have the keys in `required`, and match `place`. */
  | {
      readonly kind: "dependent";
      readonly key: string;
      readonly required: readonly string[];
      readonly place: Place | undefined;
      readonly node: Node;
    };
