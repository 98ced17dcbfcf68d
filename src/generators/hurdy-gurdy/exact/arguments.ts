/** Turns the parameters and the body of an operation into the arguments of a method. */
import { argumentChecks } from "./checks.ts";
import { carrierOf } from "../../../binding/carriers.ts";
import { parameterDefault } from "../../../binding/defaults.ts";
import { formAt } from "../../../binding/forms.ts";
import { objectFacts } from "../../../binding/objects.ts";
import type { RequestBody } from "../../../openapi/document.ts";
import { partsOf } from "../../../shapes/composition.ts";
import type { Media } from "../../../shapes/media.ts";
import { type Field, parametersOf, type Route } from "../../../shapes/operations.ts";
import type { Place } from "../../../shapes/shape.ts";
import type { Argument } from "../endpoint.ts";
import { MAX_ARGUMENTS } from "../limits.ts";
import { type DataType, dataType } from "../model.ts";
import type { Context } from "./context.ts";
import { typeAt, typeOf } from "./types.ts";

export type Unnamed = Omit<Argument, "name">;

/** One property of an object that travels as a form, or in a query. */
interface Member {
  readonly key: string;
  readonly declarations: readonly Place[];
  readonly required: boolean;
}

const PLACES = ["path", "query", "header", "cookie"] as const;
const TEXT: DataType = { kind: "string", nullable: false };

/** The type of a whole body. Without a schema, the media type says what it can. */
export function contentType({ place, syntax, essence }: Media, context: Context): DataType {
  if (place || syntax === "json") return typeAt(place, context);
  return essence.startsWith("text/") ? TEXT : { kind: "binary", nullable: false };
}

export function bodyArguments(body: RequestBody, media: Media, context: Context): Unnamed[] {
  const place = media.essence === "multipart/form-data" ? "part" : media.syntax === "form" ? "form" : undefined;
  const members = place ? membersAt(media.place, context) : [];
  // Half of the room is left for the parameters.
  if (place && members.length > 0 && members.length < MAX_ARGUMENTS / 2) {
    return members.map((member) => argument(place, member, context));
  }
  const type = contentType(media, context);
  const checks = argumentChecks(media.place ? [media.place] : [], type, context);
  const { required } = body;
  return [{ place: "body", key: "", type: { ...type, nullable: type.nullable || !required }, required, checks }];
}

export function parameterArguments(route: Route, context: Context): Unnamed[] {
  const fields = parametersOf(route, context.shapes);
  return PLACES.flatMap((place) =>
    fields.filter((it) => it.in === place).flatMap((it) => argumentsOf(it, place, context)),
  );
}

/** An exploded object in a query is sent as a parameter for each property. A parameter with `content` is text. */
function argumentsOf(field: Field, place: Argument["place"], context: Context): Unnamed[] {
  const { name, required } = field;
  const schema = field.media ? undefined : field.place;
  const isDeep = field.style === "deepObject";
  const members = place === "query" && (isDeep || field.parameter.explode !== false) ? membersAt(schema, context) : [];
  if (members.length === 0 || members.length >= MAX_ARGUMENTS / 4) {
    return [argument(place, { key: name, declarations: schema ? [schema] : [], required }, context)];
  }
  return members.map((it) => {
    const key = isDeep ? `${name}[${it.key}]` : it.key;
    return argument(place, { ...it, key, required: required && it.required }, context);
  });
}

function membersAt(owner: Place | undefined, { binding, shapes }: Context): Member[] {
  const form = owner && formAt(owner, binding);
  if (!owner || form?.kind !== "class") return [];
  const parts = partsOf(binding.layout.definitionOf(owner), shapes);
  const { required } = objectFacts(parts, shapes);
  const { properties } = objectFacts([...new Set([...parts, ...form.alternatives])], shapes);
  return Array.from(properties, ([key, declarations]) => ({ key, declarations, required: required.has(key) }));
}

function argument(place: Argument["place"], { key, declarations, required }: Member, context: Context): Unnamed {
  const { binding } = context;
  const carrier = carrierOf(declarations, binding);
  const type = place === "part" ? typeOf(carrier, context) : textualType(declarations, context);
  const fallback = required ? undefined : parameterDefault(carrier, binding);
  const typed = dataType(type, !required, place === "path");
  return { place, key, type: typed, required, default: fallback, checks: argumentChecks(declarations, typed, context) };
}

/** Frameworks convert text only to scalars, enums and lists of these. Anything else arrives as the text itself. */
function textualType(declarations: readonly Place[], context: Context, isItem = false): DataType {
  const carrier = carrierOf(declarations, context.binding);
  const { form } = carrier;
  if (form.kind === "list" && !isItem) {
    return { kind: "list", element: textualType(form.element ? [form.element] : [], context, true), nullable: false };
  }
  if (!("scalar" in form) || form.scalar === "any" || form.scalar === "binary") return TEXT;
  return dataType(typeOf(carrier, context), false);
}
