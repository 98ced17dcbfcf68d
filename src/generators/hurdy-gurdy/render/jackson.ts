/** Jackson's annotations, for both languages and both major versions. */
import type { Annotation, AnnotationValue, ClassType, Code } from "../../../jvm/declarations.ts";
import { annotation, classType, code, valueAnnotation } from "../../../jvm/types.ts";
import type { ClassDefinition, Dispatch, Property, UnionDefinition } from "../model.ts";
import { DATE_DESERIALIZER, DATE_SERIALIZER } from "../naming.ts";
import type { Options } from "../options.ts";
import { bareType, dtoType, type Rendering } from "./types.ts";

const core = (name: string): ClassType => ({ kind: "class", package: "com.fasterxml.jackson.annotation", name });

export const JSON_PROPERTY = core("JsonProperty");
export const JSON_VALUE: Annotation = { type: core("JsonValue") };
export const ANY_GETTER: Annotation = { type: core("JsonAnyGetter") };
export const ANY_SETTER: Annotation = { type: core("JsonAnySetter") };
export const DELEGATING_CREATOR = annotation(core("JsonCreator"), {
  mode: code`${core("JsonCreator.Mode")}.DELEGATING`,
});

const HIDDEN = code`${core("JsonAutoDetect.Visibility")}.NONE`;
export const NO_ACCESSORS = annotation(core("JsonAutoDetect"), {
  getterVisibility: HIDDEN,
  setterVisibility: HIDDEN,
});

const TYPE_INFO = core("JsonTypeInfo");
const SUBTYPES = core("JsonSubTypes");
const SUBTYPE = core("JsonSubTypes.Type");
const include = (rule: string): Annotation =>
  valueAnnotation(core("JsonInclude"), code`${core("JsonInclude.Include")}.${rule}`);
const OMIT_NULLS = include("NON_NULL");
const KEEP_NULL = include("ALWAYS");
const id = (name: string): Code => code`${core("JsonTypeInfo.Id")}.${name}`;

/** A class of `core` or `databind`, which Jackson 3 has moved. */
export function jacksonType(name: string, { jackson }: Options): ClassType {
  return classType(`${jackson === "2" ? "com.fasterxml" : "tools"}.jackson.${name}`);
}

export function typeAnnotations(definition: ClassDefinition | UnionDefinition, rendering: Rendering): Annotation[] {
  const { exact, dispatch } = definition;
  const isInterface = rendering.style === "records" && (definition.kind === "union" || definition.abstract);
  const annotations: Annotation[] = [];
  if (!exact && rendering.snakeCase && !isInterface) {
    const strategy = jacksonType("databind.PropertyNamingStrategies.SnakeCaseStrategy", rendering);
    annotations.push(valueAnnotation(jacksonType("databind.annotation.JsonNaming", rendering), strategy));
  }
  if (exact && definition.kind === "class" && !isInterface) annotations.push(OMIT_NULLS);
  if (dispatch) annotations.push(...dispatchAnnotations(dispatch, exact, rendering));
  else if (exact && definition.kind === "class") annotations.push(...leafAnnotations(definition));
  return annotations;
}

/** In exact classes the discriminator is a property like any other, so it is written once and as it was read. */
function dispatchAnnotations(dispatch: Dispatch, exact: boolean, rendering: Rendering): Annotation[] {
  const { property, variants, fallback } = dispatch;
  const named = {
    use: id("NAME"),
    include: code`${core("JsonTypeInfo.As")}.${exact ? "EXISTING_PROPERTY" : "PROPERTY"}`,
    property,
    visible: exact || undefined,
  };
  const deduced = { use: id("DEDUCTION"), defaultImpl: fallback && dtoType(fallback.name, rendering) };
  const items = variants.map(({ type, tag }): AnnotationValue => {
    return { kind: "annotation", annotation: annotation(SUBTYPE, { value: bareType(type, rendering), name: tag }) };
  });
  const info = annotation(TYPE_INFO, property === undefined ? deduced : named);
  const listsSubtypes = items.length > 0 || (!exact && property === undefined);
  return listsSubtypes ? [info, valueAnnotation(SUBTYPES, { kind: "list", items })] : [info];
}

/** Jackson inherits annotations. These let a class be read on its own, and keep its unions' subtypes apart. */
function leafAnnotations({ parent, unions }: ClassDefinition): Annotation[] {
  const own = unions.length > 0 || parent?.dispatch ? [annotation(TYPE_INFO, { use: id("NONE") })] : [];
  return unions.length > 0 ? [...own, valueAnnotation(SUBTYPES, { kind: "list", items: [] })] : own;
}

export interface PropertyAnnotations {
  /** For both directions. */
  readonly key: readonly Annotation[];
  readonly reading: readonly Annotation[];
  readonly writing: readonly Annotation[];
}

export function propertyAnnotations(property: Property, exact: boolean, options: Options): PropertyAnnotations {
  const { key, pinned, type } = property;
  const element = dateElement(property, exact);
  const using = (kind: string, name: string): Annotation[] =>
    element
      ? [annotation(jacksonType(`databind.annotation.${kind}`, options), { [element]: dtoType(name, options) })]
      : [];
  return {
    key: pinned && key !== undefined ? [valueAnnotation(JSON_PROPERTY, key)] : [],
    reading: using("JsonDeserialize", DATE_DESERIALIZER),
    writing: [...using("JsonSerialize", DATE_SERIALIZER), ...(exact && type.nullable ? [KEEP_NULL] : [])],
  };
}

/** The element of `@JsonSerialize` that names the support class for dates, if the property needs that. */
export function dateElement({ key, type }: Property, exact: boolean): string | undefined {
  if (type.kind === "dateTime") return "using";
  return exact && key !== undefined && "element" in type && type.element.kind === "dateTime"
    ? "contentUsing"
    : undefined;
}
