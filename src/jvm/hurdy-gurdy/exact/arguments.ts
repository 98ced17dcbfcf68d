/** Turns the parameters and the body of an operation into the arguments of a method. */

import type { RequestBody } from "../../../spec/openapi/document.ts";
import type { Media } from "../../../spec/shapes/media.ts";
import type { Field } from "../../../spec/shapes/operations.ts";
import { wholeForm } from "../../binding/http/client.ts";
import {
  bodyTravel,
  contentValue,
  fieldsMedia,
  type Group,
  rawScalar,
  sentMediaType,
} from "../../binding/http/content.ts";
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
  isArrayType,
  isFileType,
  isFlatType,
  isQuotedPart,
  type Peer,
  type Travel,
} from "../../binding/http/travel.ts";
import { elementOf, type Member, membersOf, otherKeysOf, textType } from "../../binding/http/wire-types.ts";
import { type JvmValue, jvmValueOf } from "../../binding/jvm-values.ts";
import type { Argument } from "../endpoint.ts";
import { MAX_ARGUMENTS } from "../limits.ts";
import { ANY, type DataType, dataType, enumOf, innermost } from "../model.ts";
import { argumentChecks } from "./checks.ts";
import type { Context } from "./context.ts";
import { typeAt, typeOf } from "./types.ts";

export type Unnamed = Omit<Argument, "name">;

/** The pass, with the framework that carries its requests. */
export interface Station extends Context {
  /** Undefined without `exact`, where an operation is here because hurdy-gurdy has no code for it. */
  readonly peer: Peer | undefined;
  readonly gaps: Gap[];
}

const PLACES = ["path", "query", "header", "cookie"] as const;
const TEXT: DataType = { kind: "string", nullable: false };
const BINARY: DataType = { kind: "binary", nullable: false };

/** The type of a whole body. Without a schema, the media type says what it can. */
export function contentType(media: Media, context: Station): DataType {
  const { place, syntax, essence } = media;
  const raw = context.peer && rawScalar(media, context.binding);
  if (raw) return raw === "string" ? TEXT : BINARY;
  const type = place || syntax === "json" ? typeAt(place, context) : undefined;
  const isJsonString = type?.kind === "string" && syntax === "json" && isSpringClient(context);
  if (type) return isJsonString ? { kind: "imported", type: JSON_STRING, nullable: type.nullable } : type;
  return essence.startsWith("text/") ? TEXT : BINARY;
}

export function isSpringClient({ peer, options }: Station): boolean {
  return peer === "client" && options.framework === "spring";
}

export function bodyArguments(body: RequestBody, group: Group, hasQuery: boolean, station: Station): Unnamed[] {
  const { binding, peer, gaps, options } = station;
  const [leader] = group;
  const { required } = body;
  if (isSpringClient(station) && hasQuery && leader.syntax === "form") {
    const type = dataType({ kind: "imported", type: wholeForm(options.language) }, !required);
    return [{ place: "body", key: "", type, required }];
  }
  const hasFields = leader.essence === "multipart/form-data" || leader.syntax === "form";
  const members = hasFields ? spreadMembers(elementOf(leader.place, binding), station) : [];
  // Half of the room is left for the parameters.
  if (members.length > 0 && members.length < MAX_ARGUMENTS / 2) return fieldArguments(body, members, group, station);

  const type = contentType(leader, station);
  const reading = { validates: options.beanValidation, isString: type.kind === "string" };
  const isCarried = type.kind === "binary" || (type.kind === "imported" && type.type === JSON_STRING);
  const travel = peer && !isCarried ? bodyTravel(body, group, reading, binding) : undefined;
  if (peer === "spring") gaps.push(...bodyGaps(group, binding));
  const checks = argumentChecks(leader.place ? [leader.place] : [], type, station);
  const sent = { ...type, nullable: type.nullable || !required };
  const isMutableList =
    peer === "spring" && options.style === "kotlin" && type.kind === "list" && type.element.kind === "any";
  const whole: Unnamed = { place: "body", key: "", type: sent, required, travel, checks, isMutableList };
  if (!isSpringClient(station) || sentMediaType(leader, hasQuery, binding)) return [whole];
  return [whole, { place: "header", key: "Content-Type", type: TEXT, required: true }];
}

function fieldArguments(body: RequestBody, members: readonly Member[], group: Group, station: Station): Unnamed[] {
  const { binding, peer } = station;
  const validates = station.options.beanValidation;
  const media = peer === "spring" ? fieldsMedia(group) : group[0];
  const object = contentValue(media, binding);
  const fields = members.map((member) => {
    const jvmValue = jvmValueOf(member.declarations, binding);
    const node = member.declarations[0]?.node ?? body.node;
    return { member, travel: peer && fieldTravel({ ...member, node, jvmValue }, media, validates, binding) };
  });
  const whole = { object, node: media.written.node, required: body.required, validates };
  const place = group[0].syntax === "form" ? "form" : "part";
  return asFieldsOf(fields, whole, station, binding).map(({ member, travel }) =>
    argument(place, member, travel, station),
  );
}

export function parameterArguments(fields: readonly Field[], station: Station): Unnamed[] {
  const isAt = (field: Field, place: string): boolean =>
    field.in === place || (station.peer === "spring" && field.in === "querystring" && place === "query");
  return PLACES.flatMap((place) =>
    fields.filter((it) => isAt(it, place)).flatMap((it) => argumentsOf(it, place, station)),
  );
}

/** An exploded object in a query gives an argument for each property. */
function argumentsOf(field: Field, place: Argument["place"], station: Station): Unnamed[] {
  const { binding, peer } = station;
  const { name, required, parameter } = field;
  const object = elementOf(field.place, binding);
  const members = isSpread(field, object, station) ? spreadMembers(object, station) : [];
  if (members.length === 0 || members.length >= MAX_ARGUMENTS / 4) {
    const travel = peer && parameterTravel(field, object, binding);
    if (field.in === "querystring" && !travel) return [];
    const isText = !field.place || (field.media && !(peer === "spring" && travel));
    return [argument(place, { key: name, declarations: isText ? [] : [field.place], required }, travel, station)];
  }
  const isDeep = field.style === "deepObject";
  const spread = members.map((it) => {
    const key = isDeep ? `${name}[${it.key}]` : it.key;
    const head = { node: parameter.node, from: "query", name: key, required: it.required } as const;
    const style = isDeep && peer === "spring" ? field : EXPLODED;
    const travel = peer && styledTravel(head, style, jvmValueOf(it.declarations, binding), binding);
    return { member: { ...it, key, required: required && it.required }, travel };
  });
  const whole = { object, node: parameter.node, required, validates: station.options.beanValidation };
  return asFieldsOf(spread, whole, station, binding).map(({ member, travel }) =>
    argument(place, member, travel, station),
  );
}

/** A union stays whole, as its members have properties of their own. */
function spreadMembers(object: JvmValue, { binding }: Context): Member[] {
  return object.form.kind === "class" ? membersOf(object, binding) : [];
}

/** Spring MVC can take an object whole, and does where its properties alone would not hold all of it. */
function isSpread(field: Field, object: JvmValue, { binding, peer }: Station): boolean {
  if (field.in !== "query" || field.media) return false;
  if (peer !== "spring") return field.style === "deepObject" || field.parameter.explode !== false;
  const isFlat = (it: Member): boolean => isFlatType(textType(jvmValueOf(it.declarations, binding).form, binding));
  const isExploded = field.style === "deepObject" || field.explode;
  return isExploded && otherKeysOf(object, binding) !== "expected" && membersOf(object, binding).every(isFlat);
}

function argument(place: Argument["place"], member: Member, travel: Travel | undefined, station: Station): Unnamed {
  const { key, declarations } = member;
  const { binding, peer } = station;
  const read = peer === "spring" ? travel : undefined;
  const required = read?.required ?? member.required;
  const jvmValue = jvmValueOf(declarations, binding);
  const isTyped = place === "part" || (read && (read.style === "json" || !isFlatType(read.type)));
  const isSent = isSpringClient(station) && place === "part";
  const isFile = (read || isSent) && travel && isFileType(travel.type);
  const raw = isFile ? BINARY : isSent && isQuotedPart(travel) && TEXT;
  // Spring's client would take a map for several parts.
  const declared =
    isSent && jvmValue.form.kind === "map" ? ANY : isTyped ? typeOf(jvmValue, station) : textualType(jvmValue, station);
  const type = raw ? (isArrayType(travel?.type ?? "") ? listOf(raw) : raw) : declared;
  const fallback = required ? undefined : parameterDefault(jvmValue, binding);
  const nullable = !required || Boolean(read?.nullable);
  const typed = dataType(type, nullable, place === "path");
  const checks = argumentChecks(declarations, typed, station);
  const item = innermost(typed);
  const isText = enumOf(item) !== undefined || !["any", "binary", "defined", "imported"].includes(item.kind);
  const timeFormat = peer === "client" ? "OFFSET" : "DATE_TIME";
  const isoFormat = item.kind === "date" ? "DATE" : item.kind === "dateTime" ? timeFormat : undefined;
  const isTextPart = place === "part" && isText;
  return { place, key, type: typed, required, default: fallback, travel, checks, isTextPart, isoFormat };
}

/** Frameworks convert text only to scalars, enums and lists of these. Anything else arrives as the text itself. */
function textualType(jvmValue: JvmValue, context: Context, isItem = false): DataType {
  const { form } = jvmValue;
  if (form.kind === "list" && !isItem)
    return listOf(textualType(elementOf(form.element, context.binding), context, true));
  if (!("scalar" in form) || form.scalar === "any" || form.scalar === "binary") return TEXT;
  return dataType(typeOf(jvmValue, context), false);
}

function listOf(element: DataType): DataType {
  return { kind: "list", element, nullable: false };
}
