/**
 * The interfaces and classes to generate, before any Java is written. Spring and Micronaut share this model.
 * `original/` fills it as openapi-processor would, and `exact/` so that it is true to the spec.
 */
import type { Check } from "../../../binding/checks.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Annotation, ClassType, Type } from "../../../jvm/declarations.ts";
import type { Operation, PathItem, Schema } from "../../../openapi/document.ts";
import type { Shape } from "../../../shapes/shape.ts";
import type { Node } from "../../../syntax/tree.ts";
import type { NullWrapper } from "../mapping/rules.ts";
import type { Scope } from "../mapping/scope.ts";

export interface Api {
  readonly endpoints: readonly Endpoint[];
  /** Types whose classes are generated, whether or not a signature shows them. */
  readonly roots: readonly DataType[];
  /** Every model that was met, depth first. */
  readonly models: readonly Model[];
  readonly conventions: Conventions;
  /** The model that stands for this one, where several are taken for the same. */
  modelOf(model: Model): Model;
  fieldsOf(model: ClassModel): Fields;
  /** Takes the type that each model asks for. Gives the models that get a file, each with its final type. */
  assignFiles(wanted: ReadonlyMap<Model, ClassType>): ReadonlyMap<Model, ClassType>;
}

/** The ways of writing Java that hold for a whole target. */
export interface Conventions {
  /** Makes the text of a summary or a description fit for a doc comment. */
  prose(text: string): string;
  /** The constraints of a value. `canCheck` says which its Java type takes. */
  checksOf(type: DataType, canCheck: (name: Check["name"]) => boolean, diagnostics: Diagnostic[]): Check[];
  /** How deep inside lists and maps the items get their constraints. */
  readonly checkedDepth: number;
  /** Whether `@Values`, the constraint for an enum that stays a string, lets null pass. */
  readonly valuesAllowNull: boolean;
  /** Whether a class leaves a property that is null out of its JSON. */
  readonly omitsNulls: boolean;
  /** Whether an enum's `toString` gives its value, which is how a client sends it. */
  readonly printsEnumValues: boolean;
  /** Whether an optional parameter gets the mark that Micronaut needs to let it be absent. */
  readonly marksOptional: boolean;
  /** Whether Micronaut is told to look for a form's fields in the body, and not in the query. */
  readonly readsFormBody: boolean;
}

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
  | { readonly kind: "any" };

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
  readonly deprecated: boolean;
  /** The text of a scalar or of an enum's value, which the class offers in place of null. */
  readonly default: string | undefined;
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

/** How Jackson finds the subtype. */
export interface Dispatch {
  /** The key of the tag. Without one, Jackson deduces the subtype from the keys that are there. */
  readonly property: string | undefined;
  /** The tags of each member, in the order of the members. */
  readonly tags: readonly (readonly string[])[];
  /** The index of the member for JSON that names none, or fits several. */
  readonly fallback: number | undefined;
}

export interface Endpoint {
  readonly path: PathItem;
  readonly operation: Operation;
  readonly scope: Scope;
  readonly arguments: readonly Argument[];
  readonly consumes: readonly string[];
  /** Each becomes a method. */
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
  /** Each gives a `@param` line in the doc comment. */
  readonly descriptions: readonly (string | undefined)[];
  /** The text that the framework binds where the parameter is absent. */
  readonly defaultValue?: string;
  /** A part has a content type of its own. */
  readonly encoded?: boolean;
  /** The spec does not require this part, though the argument does. */
  readonly optionalPart?: boolean;
  /** Of its constraints, only a pattern and the format `email` are validated. */
  readonly checksTextOnly?: boolean;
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
