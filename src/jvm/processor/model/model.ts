/** The types and classes to generate, before any Java is written. */

import type { Schema } from "../../../spec/openapi/document.ts";
import type { Shape } from "../../../spec/shapes/shape.ts";
import type { ClassType, Method, Type } from "../../code/declarations.ts";
import type { NullWrapper } from "../mapping/rules.ts";
import type { Scope } from "../mapping/scope.ts";

/** A schema at the end of its `$ref`s, under the name that it has where it is used. */
export interface Source {
  /** The last part of a `$ref`, or one derived from the parent's. Rules match this, and not the Java name. */
  readonly name: string;
  readonly schema: Schema;
  /** It has a name of its own, since a `$ref` led to it. */
  readonly referenced: boolean;
}

export type TypeKind =
  /** `values` are those of an enum that stays a string. */
  | { readonly kind: "simple"; readonly java: Type; readonly values?: readonly string[] }
  /** A rule of the mapping gives the type. */
  | { readonly kind: "mapped"; readonly java: Type; readonly isObject: boolean }
  /** `circular` leads back to a class on the way here. openapi-processor does not look into such a type. */
  | { readonly kind: "named"; readonly model: Model; readonly circular?: boolean }
  /** Without a container it is a Java array. */
  | { readonly kind: "list"; readonly container: ClassType | undefined; readonly item: DataType }
  | { readonly kind: "map"; readonly value: DataType }
  /** With a `guard` it has that class, as binding/guards.ts gives it. */
  | { readonly kind: "any"; readonly guard?: ClassType };

export type DataType = Source &
  TypeKind & {
    /** `string`, `integer`, `number`, `boolean` or `array`, as rules select it. Undefined for any other schema. */
    readonly selector: string | undefined;
    /** All that the spec asks of the value. Undefined where only the written `schema` counts, as in openapi-processor. */
    readonly shape: Shape | undefined;
  };

/** A type that may get a file. */
export type Model = ClassModel | EnumModel | ChoiceModel;

interface ModelBase extends Source {
  /** The rules of the endpoint that reached it first. */
  readonly scope: Scope;
  readonly description: string | undefined;
  readonly deprecated: boolean;
  /** `name` is the Java name already. */
  readonly verbatim?: boolean;
}

/** `Api.fieldsOf` gives its members. */
export interface ClassModel extends ModelBase {
  readonly kind: "class";
}

export interface Fields {
  readonly fields: readonly Field[];
  /** The type of the values under other keys, where those are kept. */
  readonly additional: DataType | undefined;
  /** Whether the accessors get `@JsonProperty` too, where Jackson would read another key from their names. */
  readonly namesAccessors: boolean;
  /** The methods that refuse a request for its keys. */
  readonly checks?: readonly Method[];
}

export interface Field {
  readonly wireName: string;
  /** As written, with what stands beside a `$ref`. */
  readonly schema: Schema;
  readonly type: DataType;
  readonly wrapper: NullWrapper | undefined;
  readonly required: boolean;
  /** Whether validation refuses null. */
  readonly notNull: boolean;
  /** Whether null is written, in a class that otherwise omits it. */
  readonly writesNull: boolean;
  /** Jackson does not read a `READ_ONLY` property, nor write a `WRITE_ONLY` one. */
  readonly access: "READ_ONLY" | "WRITE_ONLY" | undefined;
  /** These two are as binding/secrets.ts finds them. */
  readonly secret?: boolean;
  readonly hiddenKeys?: readonly string[];
  /** Whether it holds times, whose offset Jackson has to keep. */
  readonly keepsOffset?: boolean;
  readonly deprecated: boolean;
  /** The text of a scalar or of an enum's value, which the class offers in place of null. */
  readonly default: string | undefined;
  /** Whether Jackson refuses JSON without it. That takes the place of `notNull` where it may be null. */
  readonly demanded?: boolean;
  /** Whether the class notes that it was sent as null, as a patch has to. */
  readonly tracksNull?: boolean;
}

export interface EnumModel extends ModelBase {
  readonly kind: "enum";
  readonly valueType: ClassType;
  /** A number is in decimal notation. */
  readonly values: readonly string[];
  /** Whether a parameter is bound by these values, and not by the names of the constants. */
  readonly bindsByValue: boolean;
}

/** `oneOf`, `anyOf`, a schema with a discriminator, or the success responses of one media type. */
export interface ChoiceModel extends ModelBase {
  readonly kind: "choice";
  members: readonly DataType[];
  /** `object` has no file. A `marker` is an empty interface. A `sealed` one tells Jackson its subtypes. */
  form: "object" | "marker" | "sealed";
  dispatch: Dispatch | undefined;
}

/** The rule by which Jackson picks a subtype. */
export interface Dispatch {
  /** The key of the tag. Without one, Jackson deduces the subtype from the keys that are there. */
  readonly property: string | undefined;
  /** The tags of each member, in the order of the members. */
  readonly tags: readonly (readonly string[])[];
  /** The index of the member for JSON that names none, or fits several. */
  readonly fallback: number | undefined;
}
