/** What a document and a mapping come to, before any Java is chosen. Spring and Micronaut share it. */
import type { Annotation, ClassType, Type } from "../../../jvm/declarations.ts";
import type { Constraints, Operation, PathItem, Schema } from "../../../openapi/document.ts";
import type { Node, Value } from "../../../syntax/tree.ts";
import type { NullWrapper } from "../mapping/rules.ts";
import type { Scope } from "../mapping/scope.ts";

/** What a schema says of a value, apart from its type. */
export interface Facets {
  readonly constraints: Constraints;
  readonly nullable: boolean;
  readonly deprecated: boolean;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly default: Value | undefined;
}

/** A schema at the end of its `$ref`s, under the name that it has where it is used. */
export interface Source {
  /** The last part of a `$ref`, or one derived from the parent's. Rules match this, and not the Java name. */
  readonly name: string;
  readonly schema: Schema;
  /** It has a name of its own, since a `$ref` led to it. */
  readonly referenced: boolean;
}

export type Shape =
  /** `values` are those of an enum that stays a string. */
  | { readonly kind: "simple"; readonly java: Type; readonly values?: readonly string[] }
  | { readonly kind: "mapped"; readonly java: Type; readonly isObject: boolean }
  /** `circular` leads back to a class on the way here. openapi-processor does not look into such a type. */
  | { readonly kind: "named"; readonly model: Model; readonly circular?: boolean }
  /** Without a container it is a Java array. */
  | { readonly kind: "list"; readonly container: ClassType | undefined; readonly item: DataType }
  | { readonly kind: "map"; readonly value: DataType }
  /** `Object`. Where the schema gives no type at all, openapi-processor names a class that does not exist. */
  | { readonly kind: "any" };

export type DataType = Source & Shape & { readonly facets: Facets };

/** A type that may get a file. Those with members are created empty and filled from a work list. */
export type Model = ClassModel | EnumModel | ChoiceModel;

interface ModelBase extends Source {
  /** The rules of the endpoint that reached it first. */
  readonly scope: Scope;
  /** `name` is the Java name already. */
  readonly verbatim?: boolean;
}

export interface ClassModel extends ModelBase {
  readonly kind: "class";
  properties: readonly Property[];
  /** From `allOf`. Their properties are copied, since nothing is inherited. */
  parts: readonly ClassModel[];
  /** From a `oneOf` or `anyOf` that is merged into this class. Their properties are never required. */
  alternatives: readonly ClassModel[];
  /** The type of `additionalProperties`, where they are kept. */
  additional: DataType | undefined;
  /** True with `exact`, and where openapi-processor cannot write the class, so that there is no shape to match. */
  lossless: boolean;
}

export interface Property {
  readonly wireName: string;
  /** As written, with what stands beside a `$ref`. */
  readonly schema: Schema;
  readonly type: DataType;
  readonly wrapper: NullWrapper | undefined;
}

export interface EnumModel extends ModelBase {
  readonly kind: "enum";
  readonly valueType: ClassType;
  /** A number is in decimal notation. */
  readonly values: readonly string[];
}

/** `oneOf`, `anyOf`, a schema with a discriminator, or the success responses of one media type. */
export interface ChoiceModel extends ModelBase {
  readonly kind: "choice";
  members: readonly DataType[];
  /** `object` has no file. A `marker` is an empty interface. A `sealed` one tells Jackson its subtypes. */
  form: "object" | "marker" | "sealed";
  dispatch: Dispatch | undefined;
}

/** How Jackson finds the subtype. */
export type Dispatch = {
  /** The index of the member for JSON that names none, or fits several. */
  readonly fallback: number | undefined;
} & (
  | { readonly kind: "deduction" }
  /** `values` run parallel to the members. */
  | { readonly kind: "tag"; readonly property: string; readonly values: readonly (readonly string[])[] }
);

export interface Endpoint {
  readonly path: PathItem;
  readonly operation: Operation;
  readonly scope: Scope;
  readonly arguments: readonly Argument[];
  readonly consumes: readonly string[];
  /** A method each. */
  readonly replies: readonly Reply[];
}

export interface Argument {
  readonly node: Node;
  /** `form` is a whole form body as one object, `field` one property of it, and `added` comes from the mapping. */
  readonly place: "path" | "query" | "querystring" | "header" | "cookie" | "body" | "form" | "field" | "part" | "added";
  readonly wireName: string;
  readonly type: DataType;
  readonly required: boolean;
  readonly deprecated: boolean;
  readonly description: string | undefined;
  /** A part has a content type of its own. */
  readonly encoded?: boolean;
  /** The spec does not require this part, though openapi-processor does. */
  readonly optionalPart?: boolean;
  /** How many media types a body stands for. */
  readonly mediaCount?: number;
  readonly annotation?: Annotation;
}

export interface Reply {
  /** Undefined for a success without content. */
  readonly contentType: string | undefined;
  readonly produces: readonly string[];
  /** `several` is for unrelated types. */
  readonly type: DataType | "none" | "several";
  /** The status, where there is just one. */
  readonly status: string | undefined;
  readonly description: string | undefined;
}
