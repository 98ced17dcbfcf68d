/** Declares the variable for a property, in any style. */

import { ANY_GETTER, jsonProperty, KEEP_NULL, KEEP_OFFSET } from "../../binding/jackson.ts";
import { hidingAnnotations } from "../../binding/secrets.ts";
import type { Annotation, Type, Variable } from "../../code/declarations.ts";
import { annotation, classType, valueAnnotation } from "../../code/types.ts";
import { type ClassDefinition, innermost, type Property } from "../model.ts";
import { DATE_DESERIALIZER, DATE_SERIALIZER } from "../naming.ts";
import { type Options, usesConstructors } from "../options.ts";
import { checkedVariable, isDemanded } from "./checks.ts";
import { jacksonType } from "./jackson.ts";
import { dtoType, jvmType, type Rendering } from "./types.ts";

const JAVA_DEPRECATED: Annotation = { type: classType("java.lang.Deprecated") };
const KOTLIN_DEPRECATED = valueAnnotation(classType("kotlin.Deprecated"), "Deprecated in the API description");

export function deprecation(isDeprecated: boolean | undefined, { style }: Options): Annotation[] {
  return isDeprecated ? [style === "kotlin" ? KOTLIN_DEPRECATED : JAVA_DEPRECATED] : [];
}

/** A property's type, and its annotations by what they are for. `key` is for both directions. */
type Annotated = { readonly type: Type } & Record<"checks" | "key" | "reading" | "writing", readonly Annotation[]>;

export function annotated(property: Property, owner: ClassDefinition, rendering: Rendering): Annotated {
  const { key, pinned, type, access, tracksNull, isPatched, usesJsonFormat } = property;
  const checked = checkedVariable(jvmType(type, rendering), owner.validation?.checks.get(key), rendering);
  // A Java class with setters demands its keys in a creator.
  const required = (!owner.bean || rendering.style === "kotlin") && isDemanded(property, owner, rendering);
  const element = dateElement(property, owner);
  const using = (kind: string, name: string): Annotation[] =>
    element
      ? [annotation(jacksonType(`databind.annotation.${kind}`, rendering), { [element]: dtoType(name, rendering) })]
      : [];
  return {
    type: checked.type,
    checks: checked.annotations,
    key: [
      ...(pinned && key !== undefined ? [jsonProperty(key, { access, required })] : []),
      ...(usesJsonFormat && innermost(type).kind === "dateTime" ? [KEEP_OFFSET] : []),
    ],
    // The creator of a merge patch takes a reference to the value, which a deserializer for dates cannot make.
    reading: tracksNull && usesConstructors(rendering) ? [] : using("JsonDeserialize", DATE_DESERIALIZER),
    writing: [
      ...using("JsonSerialize", DATE_SERIALIZER),
      ...(owner.exact && type.nullable && !isPatched ? [KEEP_NULL] : []),
      ...hidingAnnotations(property.hiddenKeys),
    ],
  };
}

/** The element of `@JsonSerialize` that names the support class for dates. The original converts no items. */
export function dateElement({ key, type, usesJsonFormat }: Property, { exact }: ClassDefinition): string | undefined {
  if (usesJsonFormat) return undefined;
  if (type.kind === "dateTime") return "using";
  const hasDates = key !== undefined && "element" in type && type.element.kind === "dateTime";
  return exact && hasDates ? "contentUsing" : undefined;
}

export function anyGetter({ hiddenKeys }: Property, getter = ANY_GETTER): Annotation[] {
  return [getter, ...hidingAnnotations(hiddenKeys)];
}

/** A field or a record component. `others` are its annotations if it holds the additional properties. */
export function javaVariable(
  property: Property,
  others: Annotation[],
  owner: ClassDefinition,
  rendering: Rendering,
): Variable {
  const { type, checks, key, reading, writing } = annotated(property, owner, rendering);
  const own = deprecation(property.deprecated, rendering).concat(checks, key, reading, writing);
  return { name: property.name, type, annotations: property.key === undefined ? others : own, secret: property.secret };
}
