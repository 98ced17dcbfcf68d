/** Gives the travel of a parameter, of a field of a form, and of a part. */

import { essenceOf, type Media, syntaxOf } from "../../../spec/shapes/media.ts";
import { type Field, partSerialization, type Serialization } from "../../../spec/shapes/operations.ts";
import { valueKey } from "../../../spec/shapes/values.ts";
import { child, type Node, scalarText, type Value } from "../../../spec/syntax/tree.ts";
import type { Binding } from "../binding.ts";
import { defaultConstant, defaultText } from "../defaults.ts";
import { formAt } from "../forms.ts";
import type { JvmValue } from "../jvm-values.ts";
import { fitsLiteral } from "../limits.ts";
import { isText } from "../scalars.ts";
import { routableMedia } from "./routes.ts";
import type { Gap } from "./travel.ts";
import { isArrayType, isFlatType, isScalarType, namesOf, type Peer, type Travel } from "./travel.ts";
import { elementOf, otherKeysOf, propertyTypes, textType, wireType } from "./wire-types.ts";

type Head = Pick<Travel, "node" | "from" | "name" | "required">;

export const EXPLODED: Serialization = { style: "form", explode: true, allowReserved: false };
export const SEPARATORS: Readonly<Record<string, string>> = {
  form: ",",
  spaceDelimited: " ",
  pipeDelimited: "|",
  tabDelimited: "\t",
};

/** Undefined where the value is only text to the application, or is a whole query that is no form. */
export function parameterTravel(field: Field, jvmValue: JvmValue, binding: Binding): Travel | undefined {
  const { parameter, name, required, media } = field;
  const head = { node: parameter.node, from: field.in === "querystring" ? "query" : field.in, name, required } as const;
  if (field.in === "querystring") {
    const isForm = media?.syntax === "form" && wireType(jvmValue.form, binding) === "object";
    return isForm ? styledTravel(head, EXPLODED, jvmValue, binding) : undefined;
  }
  if (!media) return styledTravel(head, field, jvmValue, binding);
  return media.syntax === "json" ? documentTravel(head, jvmValue, binding) : undefined;
}

export function styledTravel(
  head: Head,
  { style, explode }: Serialization,
  jvmValue: JvmValue,
  binding: Binding,
): Travel {
  const type = textType(jvmValue.form, binding);
  const defaults = head.required ? undefined : defaultsOf(jvmValue, type, binding);
  const isPathStyle = head.from === "path" && (style === "label" || style === "matrix");
  if (isScalarType(type)) return { ...head, style: isPathStyle ? style : undefined, type, defaults };
  const isDeep = style === "deepObject" && head.from !== "path" && head.from !== "header";
  const isNamed = isPathStyle || isDeep || (style !== "form" && Object.hasOwn(SEPARATORS, style));
  const properties = type.startsWith("object") ? propertyTypes(jvmValue, binding) : undefined;
  return { ...head, style: isNamed ? style : undefined, explode: explode || isDeep, type, properties, defaults };
}

function documentTravel(head: Head, jvmValue: JvmValue, binding: Binding): Travel {
  const { form, shape } = jvmValue;
  const defaults = head.required || shape.default === undefined ? undefined : [valueKey(shape.default)];
  return { ...head, style: "json", type: wireType(form, binding), nullable: shape.nullable, defaults };
}

function defaultsOf(jvmValue: JvmValue, type: string, binding: Binding): string[] | undefined {
  const value = jvmValue.shape.default;
  if (value === undefined || value === null) return undefined;
  if (!isFlatType(type)) return type === "object" && typeof value === "object" ? [valueKey(value)] : undefined;
  const text = parameterDefault(jvmValue, binding);
  if (text === undefined || !isArrayType(type)) return text === undefined ? undefined : [text];
  const isListed = type === "string[]" && Array.isArray(value) && value.length > 0;
  return isListed ? value.map((it) => scalarText(it) ?? "") : text.split(",");
}

/** One property of a form or a multipart body. */
export interface BodyField {
  readonly node: Node;
  readonly key: string;
  readonly jvmValue: JvmValue;
  readonly required: boolean;
}

/** Undefined for a part that only the application's converters can read: one of any type, or an object that is no JSON. */
export function fieldTravel(field: BodyField, media: Media, validates: boolean, binding: Binding): Travel | undefined {
  const { node, key, jvmValue } = field;
  const from = media.syntax === "multipart" ? "part" : "form";
  const head = { node, from, name: key, required: field.required && !jvmValue.shape.readOnly } as const;
  const declared = media.written.encodings.get(key)?.contentType?.split(",").map(essenceOf);
  const type = wireType(jvmValue.form, binding);
  if (from === "part" && isFile(jvmValue, declared, binding)) {
    const isOpen = !validates || !declared || declared.some((it) => ["*/*", "application/octet-stream"].includes(it));
    const mediaTypes = isOpen ? [] : routableMedia(declared);
    const file = isArrayType(type) ? "file[]" : "file";
    return { ...head, type: file, mediaTypes: mediaTypes.length > 0 ? mediaTypes : undefined };
  }
  const serialization = partSerialization(media.written, key);
  const isJson = declared
    ? declared.every((it) => syntaxOf(it) === "json")
    : from === "part" && type.startsWith("object");
  const isStyled = serialization || (!isJson && (from !== "part" || isFlatType(type)));
  if (isStyled) return styledTravel(head, serialization ?? EXPLODED, jvmValue, binding);
  const mayBeJson = isJson || (declared?.some((it) => syntaxOf(it) === "json") && type.startsWith("object"));
  return mayBeJson ? { ...documentTravel(head, jvmValue, binding), explode: isArrayType(type) } : undefined;
}

/** OpenAPI 3.0 marks a file by its format, and 3.1 by its media type. */
export function isFile(jvmValue: JvmValue, declared: readonly string[] | undefined, binding: Binding): boolean {
  const { form, shape } = jvmValue.form.kind === "list" ? elementOf(jvmValue.form.element, binding) : jvmValue;
  if (form.kind !== "scalar" || (form.scalar !== "any" && form.scalar !== "string")) {
    return form.kind === "scalar" && form.scalar === "binary";
  }
  const keyword = (name: string): string[] =>
    shape.parts.flatMap(({ node }) => scalarText(child(node, name)?.value) ?? []);
  const types = [...keyword("contentMediaType"), ...(form.scalar === "any" ? (declared ?? []) : [])];
  return keyword("contentEncoding").length === 0 && types.some((it) => syntaxOf(essenceOf(it)) === "other");
}

/** An object whose properties are each an argument. */
export interface Spread {
  readonly object: JvmValue;
  readonly node: Node;
  readonly required: boolean;
  readonly validates: boolean;
}

/** Adds what the object asks of its fields together. A required field of an optional object may then be absent. */
export function asFieldsOf<Holder extends { readonly travel?: Travel }>(
  fields: readonly Holder[],
  { object, node, required, validates }: Spread,
  { peer, gaps }: { readonly peer: Peer | undefined; readonly gaps: Gap[] },
  binding: Binding,
): Holder[] {
  const message =
    "Each property of this object is an argument, so its other keys reach no argument. Read them from the request.";
  if (peer && otherKeysOf(object, binding) === "expected") gaps.push({ code: "lost-other-keys", node, message });
  if (peer !== "spring") return [...fields];
  const travels = fields.flatMap((it) => it.travel ?? []);
  const names = travels.flatMap(namesOf);
  const isBody = travels[0]?.from !== "query";
  // The other keys of an exploded object cannot be told from parameters that the spec does not name.
  const hasOwnKeys = travels.length === fields.length && (isBody || names.every((it) => it.endsWith("]")));
  const isClosed = validates && hasOwnKeys && otherKeysOf(object, binding) === "refused";
  const needsOne = required && !isBody && !travels.some((it) => it.required);
  return fields.map((holder, index) => {
    let { travel } = holder;
    if (!travel) return holder;
    const others = names.filter((it) => it !== travel?.name);
    if (travel.required && !required) {
      const requiredWith = isBody ? ["*"] : others;
      travel = { ...travel, required: false, requiredWith: requiredWith.length > 0 ? requiredWith : undefined };
    }
    if (index === 0 && isClosed) travel = { ...travel, only: names };
    if (index === 0 && needsOne) travel = { ...travel, requiredWithout: others.length > 0 ? others : names };
    return { ...holder, travel };
  });
}

/** The `defaultValue` of a parameter. Frameworks split that of a list at its commas. */
export function parameterDefault({ shape, form }: JvmValue, binding: Binding): string | undefined {
  const item = form.kind === "list" && form.element ? formAt(form.element, binding) : form;
  const spell = (value: Value): string | undefined => {
    if (item.kind === "enum") return defaultConstant(value, item.values, !isText(item.scalar));
    return defaultText(value, item.kind === "scalar" ? item.scalar : "any");
  };
  if (shape.default === undefined) return undefined;
  const texts = (Array.isArray(shape.default) ? shape.default : [shape.default]).map(spell);
  const text = texts.join(",");
  return texts.includes(undefined) || !fitsLiteral(text) ? undefined : text;
}
