/** Jackson's annotations, which its versions 2 and 3 share. */
import type { Annotation, AnnotationValue, ClassType } from "../code/declarations.ts";
import { annotation, code, valueAnnotation } from "../code/types.ts";

export function jackson(name: string): ClassType {
  return { kind: "class", package: "com.fasterxml.jackson.annotation", name };
}

const JSON_PROPERTY = jackson("JsonProperty");
const creator = (mode: string): Annotation =>
  annotation(jackson("JsonCreator"), { mode: code`${jackson("JsonCreator.Mode")}.${mode}` });

export const PROPERTIES_CREATOR = creator("PROPERTIES");
export const DELEGATING_CREATOR = creator("DELEGATING");
export const ANY_GETTER = annotation(jackson("JsonAnyGetter"));
export const ANY_SETTER = annotation(jackson("JsonAnySetter"));
export const JSON_VALUE = annotation(jackson("JsonValue"));

const include = (rule: string): Annotation =>
  valueAnnotation(jackson("JsonInclude"), code`${jackson("JsonInclude.Include")}.${rule}`);

/** On a class: a property that is null is left out, as it was absent. */
export const OMIT_NULLS = include("NON_NULL");

/** On a property of such a class: null is a value, and is written. */
export const KEEP_NULL = include("ALWAYS");

export function typeInfo(
  use: "NAME" | "DEDUCTION" | "NONE",
  more: Record<string, AnnotationValue | undefined> = {},
): Annotation {
  return annotation(jackson("JsonTypeInfo"), { use: code`${jackson("JsonTypeInfo.Id")}.${use}`, ...more });
}

/** Jackson inherits annotations. On a subtype, this one stops it from looking for a further subtype. */
export const NO_DISPATCH = typeInfo("NONE");

/** Makes Jackson follow a `Plan`. The tag stays an ordinary property, so it is written once, and as it was read. */
export function dispatchInfo(property: string | undefined, defaultImpl: ClassType | undefined): Annotation {
  if (property === undefined) return typeInfo("DEDUCTION", { defaultImpl });
  const include = code`${jackson("JsonTypeInfo.As")}.EXISTING_PROPERTY`;
  return typeInfo("NAME", { include, property, visible: true, defaultImpl });
}

/** Each of `subtypes` has the arguments of one `@JsonSubTypes.Type`. */
export function subtypeList(subtypes: readonly Record<string, AnnotationValue | undefined>[]): Annotation {
  const items = subtypes.map((it): AnnotationValue => {
    return { kind: "annotation", annotation: annotation(jackson("JsonSubTypes.Type"), it) };
  });
  return valueAnnotation(jackson("JsonSubTypes"), { kind: "list", items });
}

type Rules = { readonly access?: "READ_ONLY" | "WRITE_ONLY"; readonly required?: boolean };

/** Jackson enforces `required` only for the parameter of a creator. */
export function jsonProperty(key: string, { access, required }: Rules): Annotation {
  if (!access && !required) return valueAnnotation(JSON_PROPERTY, key);
  const direction = access && code`${jackson("JsonProperty.Access")}.${access}`;
  return annotation(JSON_PROPERTY, { value: key, access: direction, required: required || undefined });
}

/** Without this, Jackson moves a time that it reads to UTC. */
export const KEEP_OFFSET = annotation(jackson("JsonFormat"), {
  shape: code`${jackson("JsonFormat.Shape")}.STRING`,
  without: { kind: "list", items: [code`${jackson("JsonFormat.Feature")}.ADJUST_DATES_TO_CONTEXT_TIME_ZONE`] },
});

/** A client's enum has this constant for the values that its server has added since. No server takes it. */
export const UNKNOWN_CONSTANT = "UNKNOWN_TO_CLIENT";
