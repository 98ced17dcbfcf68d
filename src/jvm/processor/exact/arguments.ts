/** Turns the parameters and the body of an operation into arguments. */

import type { MediaType, RequestBody } from "../../../spec/openapi/document.ts";
import { emptySchema } from "../../../spec/openapi/schema.ts";
import { partsOf } from "../../../spec/shapes/composition.ts";
import { type Media, mediaOf } from "../../../spec/shapes/media.ts";
import type { Field as Parameter } from "../../../spec/shapes/operations.ts";
import { placeOf } from "../../../spec/shapes/places.ts";
import { wholeForm } from "../../binding/http/client.ts";
import { bodyTravel, contentValue, fieldsMedia, type Group, isForm, rawScalar } from "../../binding/http/content.ts";
import {
  asFieldsOf,
  EXPLODED,
  fieldTravel,
  parameterDefault,
  parameterTravel,
  styledTravel,
} from "../../binding/http/fields.ts";
import { bodyGaps } from "../../binding/http/gaps.ts";
import { JSON_STRING } from "../../binding/http/spring.ts";
import type { Gap } from "../../binding/http/travel.ts";
import {
  isFileType,
  isFlatType,
  isQuotedPart,
  isScalarType,
  type Peer,
  type Travel,
} from "../../binding/http/travel.ts";
import { elementOf, membersOf, otherKeysOf } from "../../binding/http/wire-types.ts";
import { type JvmValue, jvmValueOf } from "../../binding/jvm-values.ts";
import type { ClassType, Type } from "../../code/declarations.ts";
import { arrayOf, primitive } from "../../code/types.ts";
import { bindableType, bodyArgument, MAX_FIELDS, plainArgument, type Site } from "../model/arguments.ts";
import type { Argument } from "../model/endpoint.ts";
import { OBJECT, STRING } from "../model/java-types.ts";
import type { ClassModel, DataType, Field } from "../model/model.ts";
import { innermost, isBinary, textAt, untypedAt } from "../model/types.ts";
import { inlineUse, type Use } from "../model/uses.ts";
import type { Context } from "./context.ts";
import { fillModels } from "./filling.ts";
import { classOf, convert, type Position, type Typed } from "./types.ts";

/** One operation, with the framework that carries it. */
export interface Station extends Site {
  readonly peer: Peer;
  /** The framework's class for a file in a multipart request. */
  readonly upload: ClassType;
  readonly gaps: Gap[];
}

export const BYTES = arrayOf(primitive("byte"));

export function parameterArgument(field: Parameter, { scope, peer }: Station, context: Context): Argument {
  const { parameter, place, required } = field;
  const { node, name, deprecated, description } = parameter;
  const typed = place && filled(inlineUse(name, place), { scope, parameter: name }, context);
  const travel = typed && fitting(parameterTravel(field, typedValue(typed), context.binding), typed.type);
  const isRead = peer === "spring" && travel?.style === "json";
  return {
    node,
    place: parameter.in,
    wireName: name,
    type: isRead && typed ? typed.type : bindableType(parameter, typed?.type),
    required,
    deprecated,
    descriptions: [description],
    defaultValue: typed && !required ? parameterDefault(typed.jvmValue, context.binding) : undefined,
    travel,
  };
}

/** Spring's client cannot send an object, so an exploded one in a query gives an argument for each property. */
export function sentArguments(argument: Argument, field: Parameter, context: Context): Argument[] {
  const { type, travel, node, wireName } = argument;
  const { binding } = context;
  const isSpread = travel?.from === "query" && travel.type === "object" && travel.explode;
  if (isSpread && type.kind === "map" && !travel.style) return [{ ...argument, travel: undefined }];
  const fields =
    isSpread && type.kind === "named" && type.model.kind === "class" && context.fields.get(type.model)?.fields;
  const members = new Map(membersOf(elementOf(field.place, binding), binding).map((it) => [it.key, it.declarations]));
  const spread = (fields || []).map(({ wireName: key, type, required }): Argument => {
    const name = travel?.style ? `${wireName}[${key}]` : key;
    const head = { node, from: "query", name, required: required && field.required } as const;
    const own = styledTravel(head, EXPLODED, jvmValueOf(members.get(key) ?? [], binding), binding);
    return { ...plainArgument(node, "query", name, type), required: head.required, travel: own };
  });
  if (spread.length > 0 && spread.length < MAX_FIELDS && spread.every((it) => isFlatType(it.travel?.type ?? "")))
    return spread;
  return [travel && !isFlatType(travel.type) ? { ...argument, type: textAt(node, wireName) } : argument];
}

/** A parameter that is a list or one of its items has the type of the list. */
function typedValue({ type, jvmValue }: Typed): JvmValue {
  if (type.kind !== "list" || jvmValue.form.kind === "list") return jvmValue;
  return { ...jvmValue, form: { kind: "list", element: type.item.shape?.places[0] } };
}

/** The framework and the application's converters keep a value whose type is not the schema's own, such as `Pageable`. */
function fitting(travel: Travel | undefined, type: DataType): Travel | undefined {
  if (!travel) return undefined;
  const isText = isScalarType(travel.type) && travel.style !== "json";
  if (type.kind === "mapped") return isText ? travel : undefined;
  return isText && type.kind === "map" ? undefined : travel;
}

/** A form gives an argument for each field, and any other body gives one. `name` is that of an inline schema. */
export function bodyArguments(
  body: RequestBody,
  group: Group,
  name: string,
  station: Station,
  context: Context,
): Argument[] {
  const { scope, peer, options, gaps } = station;
  const { binding } = context;
  const [leader] = group;
  const declared = contentType(leader.written, name, { scope }, context);
  const model = isForm(leader) ? formClass(declared, context) : undefined;
  const fields = model && context.fields.get(model)?.fields;
  const isWhole = leader.syntax === "form" && scope.get("bodyStyle") === "object";
  // Spring MVC takes a form without properties whole, unless it can hold nothing.
  const isFree = fields?.length === 0 && otherKeysOf(contentValue(leader, binding), binding) !== "refused";
  const isSpread = fields && !(isFree && peer === "spring") && fields.length <= MAX_FIELDS && !isWhole;
  if (isSpread) return fieldArguments(body, fields, group, station, context);

  const type = binaryAs(BYTES, rawType(declared, leader, peer, context));
  const reading = { validates: Boolean(options.validation), isString: isString(type) };
  const travel = type.kind === "mapped" ? undefined : bodyTravel(body, group, reading, binding);
  if (peer === "spring" && type.kind !== "mapped") gaps.push(...bodyGaps(group, binding));
  return [{ ...bodyArgument(body, type), place: fields ? "form" : "body", travel }];
}

export function formArgument(body: RequestBody): Argument {
  return bodyArgument(body, asJava(wholeForm("java"), untypedAt(body.node, "body")));
}

function fieldArguments(
  body: RequestBody,
  fields: readonly Field[],
  group: Group,
  { peer, upload, options, gaps }: Station,
  { binding }: Context,
): Argument[] {
  const media = peer === "spring" ? fieldsMedia(group) : group[0];
  const object = contentValue(media, binding);
  const validates = Boolean(options.validation);
  const declarations = new Map(membersOf(object, binding).map((it) => [it.key, it.declarations]));
  const all = fields.map(({ schema, wireName: key, type: declared, required }): Argument => {
    const jvmValue = jvmValueOf(declarations.get(key) ?? [], binding);
    const found = fieldTravel({ node: schema.node, key, jvmValue, required }, media, validates, binding);
    const item = innermost(declared);
    const isFile = found && isFileType(found.type) && (isString(item) || item.kind === "any");
    const isUpload = (peer === "spring" || peer === "client") && isFile;
    const isPart = group[0].syntax === "multipart";
    let type = isUpload ? asJava(upload, declared) : isPart ? binaryAs(upload, declared) : declared;
    if (isPart && peer === "client" && isQuotedPart(found)) type = asJava(STRING, declared);
    // Spring's client would take a map for several parts.
    if (isPart && peer === "client" && type.kind === "map") type = untypedAt(schema.node, key);
    // A field that arrives as text has no keys to guard.
    if ("guard" in item && !isUpload && isFlatType(found?.type ?? "string")) type = asJava(OBJECT, declared);
    const travel = isUpload ? found : found && !isFileType(found.type) ? fitting(found, type) : undefined;
    const hasDefault = !required && declared.shape?.default !== undefined;
    return {
      ...plainArgument(schema.node, isPart ? "part" : "field", key, type),
      required,
      defaultValue: hasDefault ? parameterDefault(jvmValue, binding) : undefined,
      encoded: media.written.encodings.get(key)?.contentType !== undefined,
      travel,
    };
  });
  return asFieldsOf(
    all,
    { object, node: media.written.node, required: body.required, validates },
    { peer, gaps },
    binding,
  );
}

/** The class whose fields a form has. A form has no subtypes, so a union gives one class with the fields of all. */
function formClass(type: DataType, context: Context): ClassModel | undefined {
  if (type.kind !== "named" || type.model.kind === "enum") return undefined;
  if (type.model.kind === "class") return type.model;
  const { uses: [use] = [], form } = context.outlines.get(type.model) ?? {};
  if (!use || form?.kind !== "union") return undefined;
  const alternatives = form.members.flatMap((it) => partsOf(it, context.shapes));
  const model = classOf(use, { uses: [use], form: { kind: "class", alternatives } }, type.model.scope, context);
  fillModels(context);
  return model;
}

export function contentType(written: MediaType, name: string, position: Position, context: Context): DataType {
  const { place, itemPlace } = mediaOf(written, context.shapes);
  const schema = place ?? itemPlace ?? placeOf(emptySchema(written.node), context.shapes);
  return filled(inlineUse(name, schema), position, context).type;
}

/** Converts a schema, and fills every model that it leads to. */
function filled(use: Use, position: Position, context: Context): Typed {
  const typed = convert([use], position, context);
  fillModels(context);
  return typed;
}

export function isString(type: DataType): boolean {
  return type.kind === "simple" && type.java === STRING;
}

/** A body without a type is text or bytes, unless its media type is a structured one. */
export function rawType(declared: DataType, media: Media, peer: Peer, { binding }: Context): DataType {
  if (peer === "client" && media.syntax === "json" && isString(declared)) return asJava(JSON_STRING, declared);
  const raw = declared.kind === "any" ? rawScalar(media, binding) : undefined;
  if (raw === "string") return { ...textAt(declared.schema.node, declared.name), shape: declared.shape };
  return raw ? asJava(BYTES, declared) : declared;
}

/** Outside JSON, `format: binary` stands for the bytes themselves. */
export function binaryAs(java: Type, type: DataType): DataType {
  return isBinary(type) && (type.kind !== "list" || java !== BYTES) ? asJava(java, type) : type;
}

function asJava(java: Type, type: DataType): DataType {
  if (type.kind === "list") return { ...type, item: asJava(java, type.item) };
  return { ...type, kind: "mapped", java, isObject: false };
}
