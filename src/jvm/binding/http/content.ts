/** Sorts the media types of a request or a response into methods. Those that share a JVM type share a method. */

import type { RequestBody } from "../../../spec/openapi/document.ts";
import { essenceOf, type Media } from "../../../spec/shapes/media.ts";
import { partSerialization } from "../../../spec/shapes/operations.ts";
import { isNamed } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import { valueKey } from "../../../spec/shapes/values.ts";
import type { Binding } from "../binding.ts";
import { isUntyped } from "../forms.ts";
import { type JvmValue, jvmValueOf } from "../jvm-values.ts";
import { isFile, SEPARATORS } from "./fields.ts";
import { routableMedia } from "./routes.ts";
import { isFlatType, isScalarType, type Peer, type Travel } from "./travel.ts";
import { elementOf, membersOf, propertyTypes, wireType } from "./wire-types.ts";

/** The media types of one method. The first gives the type. */
export type Group = [Media, ...Media[]];

const MAX_DEPTH = 8;

export function isForm({ syntax }: Media): boolean {
  return syntax === "form" || syntax === "multipart";
}

export function contentValue({ place, itemPlace }: Media, binding: Binding): JvmValue {
  return elementOf(place ?? itemPlace, binding);
}

/** Gives text or bytes for a body whose schema has no type and whose media type is not structured. */
export function rawScalar(media: Media, binding: Binding): "string" | "binary" | undefined {
  if (media.essence === "*/*" || !isUntyped(contentValue(media, binding).form)) return undefined;
  return media.syntax === "text" ? "string" : media.syntax === "other" ? "binary" : undefined;
}

/** The wire type of a whole body, or `binary`. */
export function contentWireType(media: Media, binding: Binding): string {
  const { form } = contentValue(media, binding);
  if (form.kind === "scalar" && form.scalar === "binary") return "binary";
  return rawScalar(media, binding) ?? wireType(form, binding);
}

/** A client sends one media type, so it has one method. The first group starts with the first of `all`. */
export function requestGroups(all: readonly Media[], peer: Peer, binding: Binding): Group[] {
  if (peer === "client") return grouped(all.slice(0, 1), () => true);
  return grouped(all, (leader, media) => {
    if (!isForm(leader) && !isForm(media)) return sharesType(leader, media, binding);
    if (leader.syntax === media.syntax) return signature(leader, binding) === signature(media, binding);
    // A method that takes the fields of a form one by one cannot take a whole document.
    if (!isForm(media) || (peer !== "spring" && peer !== "micronaut")) return false;
    const isObject = contentWireType(leader, binding) === "object";
    return isObject && sharesType(leader, media, binding) && !hasFiles(leader, binding) && !hasFiles(media, binding);
  });
}

/** Gives the media type that a client sends. For a range such as `image/*` there is none, and the caller has to name it. */
export function sentMediaType(media: Media, hasQuery: boolean, binding: Binding): string | undefined {
  // Spring's client puts its request parameters into the body for exactly this type, and else into the query.
  if (media.syntax === "form") return hasQuery ? `${media.essence};charset=UTF-8` : media.essence;
  if (!media.essence.includes("*")) return media.written.name;
  if (!/^(?:\*|application)\//.test(media.essence)) return undefined;
  return contentWireType(media, binding) === "binary" ? "application/octet-stream" : "application/json";
}

/** Whether the first method has to take a request without a body. One for a stream of bytes would get it otherwise. */
export function mayBeAbsent(body: RequestBody | undefined, all: readonly Media[]): boolean {
  return !body?.required && all.every((it) => it.essence !== "application/octet-stream");
}

export function responseGroups(all: readonly Media[], binding: Binding): Group[] {
  return grouped(all, (leader, media) => sharesType(leader, media, binding));
}

function grouped(all: readonly Media[], joins: (leader: Media, media: Media) => boolean): Group[] {
  const groups: Group[] = [];
  const seen = new Set<string>();
  for (const media of all) {
    // No request could pick a method by a name that is no media type.
    const isUnroutable = routableMedia([media.written.name]).length === 0;
    const group = seen.has(media.essence)
      ? groups.find((it) => it.some(({ essence }) => essence === media.essence))
      : groups.find(([leader]) => isUnroutable || joins(leader, media));
    seen.add(media.essence);
    if (group) group.push(media);
    else groups.push([media]);
  }
  return groups;
}

/** Whether the successes that a method stands for have different schemas for one media type. */
export function hasSeveralTypes([leader, ...others]: Group, binding: Binding): boolean {
  return others.some((it) => it.essence === leader.essence && !sharesType(leader, it, binding));
}

/** Authors often write the schema only once, under the first media type. */
function sharesType(leader: Media, media: Media, binding: Binding): boolean {
  const isUnsaid = !media.place && !media.itemPlace && !rawScalar(media, binding);
  return isUnsaid || signature(leader, binding) === signature(media, binding);
}

function signature(media: Media, binding: Binding): string {
  return rawScalar(media, binding) ?? typeSignature(media.place ?? media.itemPlace, binding, 0);
}

function typeSignature(place: Place | undefined, binding: Binding, depth: number): string {
  const { form, definition } = elementOf(depth < MAX_DEPTH ? place : undefined, binding);
  if (form.kind === "scalar") return form.scalar;
  if ("element" in form) return `${form.kind} of ${typeSignature(form.element, binding, depth + 1)}`;
  return definition && !isNamed(definition.node) ? valueKey(definition.node.value) : `#${definition?.id}`;
}

function hasFiles(media: Media, binding: Binding): boolean {
  return membersOf(contentValue(media, binding), binding).some(({ key, declarations }) => {
    const declared = media.written.encodings.get(key)?.contentType?.split(",").map(essenceOf);
    return isFile(jvmValueOf(declarations, binding), declared, binding);
  });
}

/** The media type whose fields are the arguments. Where a form may also come in parts, one way of reading takes both. */
export function fieldsMedia(group: Group): Media {
  return group.find((it) => it.syntax === "multipart") ?? group[0];
}

/** Gives the words that end the name of an operation's further method: `Json`, `Form`, `Csv`. */
export function mediaWords({ syntax, essence }: Media): string {
  if (syntax === "form" || syntax === "multipart") return syntax;
  const [type = "", subtype = ""] = essence.split("/");
  if (subtype === "plain" || subtype === "*") return type === "*" ? "any" : type;
  return subtype.replace(/^(?:x-|vnd\.)/, "").replace(/[^a-z\d]+/g, " ");
}

/**
 * The travel of a body that is one argument. Undefined where Spring's converters read it as it was meant.
 * `isString` says that the argument is a `String`, to which Spring gives the text of the body as it is.
 */
export function bodyTravel(
  body: RequestBody,
  group: Group,
  { validates, isString }: { readonly validates: boolean; readonly isString: boolean },
  binding: Binding,
): Travel | undefined {
  const [leader] = group;
  const jvmValue = contentValue(leader, binding);
  const type = contentWireType(leader, binding);
  const { node, required } = body;
  const travel: Travel = { node, from: "body", name: "", type, required, nullable: jvmValue.declaresNull };
  const form = group.find(isForm);
  if (form && (type === "object" || type === "any")) {
    return { ...travel, type: "object", properties: formTypes(form, jvmValue, binding) };
  }
  if (type === "binary" || type === "any") return undefined;
  const isMisread = ({ syntax }: Media): boolean =>
    syntax === "json"
      ? isString || jvmValue.declaresNull || (validates && isFlatType(type))
      : syntax === "text" && isScalarType(type) && !isString;
  return group.some(isMisread) ? travel : undefined;
}

/** An array that is not exploded gets its separator, as in `string[,]`. */
function formTypes(form: Media, jvmValue: JvmValue, binding: Binding): string[] {
  return propertyTypes(jvmValue, binding).map((line) => {
    const { style = "form", explode = true } =
      partSerialization(form.written, line.slice(0, line.lastIndexOf(": "))) ?? {};
    const separator = !explode && Object.hasOwn(SEPARATORS, style) ? SEPARATORS[style] : "";
    return line.replace(/\[\]$/, `[${separator}]`);
  });
}
