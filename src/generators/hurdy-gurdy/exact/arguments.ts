import type { MediaType, Parameter, RequestBody } from "../../../openapi/document.ts";
import { textField } from "../../../openapi/fields.ts";
import { child, scalarText } from "../../../syntax/tree.ts";
import { fitsLiteral, MAX_ARGUMENTS } from "../limits.ts";
import { type Argument, type DataType, dataType, innermost } from "../model.ts";
import type { Route } from "../spec.ts";
import { declarationsIn, partsOf, requiredIn, resolve } from "./composition.ts";
import type { Context } from "./context.ts";
import { narrowest } from "./coverage.ts";
import { formOf, isObjectForm } from "./forms.ts";
import type { Place } from "./places.ts";
import { typeAt } from "./types.ts";

export type Unnamed = Omit<Argument, "name">;

const PLACES = ["path", "query", "header", "cookie"] as const;
const FORMS: Readonly<Record<string, "part" | "form">> = {
  "multipart/form-data": "part",
  "application/x-www-form-urlencoded": "form",
};
const TEXT: DataType = { kind: "string", nullable: false };

function schemaPlace({ schema, node }: MediaType | Parameter, { places }: Context): Place | undefined {
  return schema && places.at(schema, child(node, "schema"));
}

export function isJson({ name }: MediaType): boolean {
  return /[/+]json\s*(?:;|$)/i.test(name);
}

/** The type of a whole body. Without a schema, the media type says what it can. */
export function contentType(media: MediaType, context: Context): DataType {
  const place = schemaPlace(media, context);
  if (place || isJson(media)) return typeAt(place, context);
  return media.name.startsWith("text/") ? TEXT : { kind: "binary", nullable: false };
}

export function bodyArguments(body: RequestBody, media: MediaType, context: Context): Unnamed[] {
  const essence = media.name.toLowerCase().replace(/\s*;.*/s, "");
  const place = Object.hasOwn(FORMS, essence) ? FORMS[essence] : undefined;
  const fields = place ? fieldsOf(schemaPlace(media, context), context) : [];
  // Half is left for the parameters.
  if (place && fields.length > 0 && fields.length < MAX_ARGUMENTS / 2) {
    return fields.map(({ key, schema, required }) => argument(place, key, schema, required, context));
  }
  const type = contentType(media, context);
  return [
    { place: "body", key: "", type: { ...type, nullable: type.nullable || !body.required }, required: body.required },
  ];
}

export function parameterArguments({ item, operation }: Route, context: Context): Unnamed[] {
  const identity = (it: Parameter): string => `${it.in} ${it.in === "header" ? it.name.toLowerCase() : it.name}`;
  const parameters = [
    ...new Map([...item.parameters, ...operation.parameters].map((it) => [identity(it), it])).values(),
  ];
  return PLACES.flatMap((place) =>
    parameters.filter((it) => it.in === place).flatMap((it) => argumentsOf(it, place, context)),
  );
}

/** An object in a query is sent as a parameter for each property. */
function argumentsOf(parameter: Parameter, place: Argument["place"], context: Context): Unnamed[] {
  const { name, node, required } = parameter;
  const schema = schemaPlace(parameter, context);
  const isDeep = textField(node, "style") === "deepObject";
  const fields =
    place === "query" && (isDeep || textField(node, "explode") !== "false") ? fieldsOf(schema, context) : [];
  if (fields.length === 0 || fields.length >= MAX_ARGUMENTS / 4) {
    return [argument(place, name, schema, required || place === "path", context)];
  }
  return fields.map((it) =>
    argument(place, isDeep ? `${name}[${it.key}]` : it.key, it.schema, required && it.required, context),
  );
}

interface Field {
  readonly key: string;
  readonly schema: Place | undefined;
  readonly required: boolean;
}

function fieldsOf(owner: Place | undefined, context: Context): Field[] {
  const place = owner && resolve(owner, context).place;
  const form = place && formOf(place, context);
  if (!place || form?.kind !== "class") return [];
  const parts = partsOf(place, context);
  const required = requiredIn(parts);
  const declared = declarationsIn(new Set([...parts, ...form.alternatives]));
  return Array.from(declared, ([key, places]) => ({
    key,
    schema: narrowest(places, context),
    required: required.has(key),
  }));
}

function argument(
  place: Argument["place"],
  key: string,
  schema: Place | undefined,
  isRequired: boolean,
  context: Context,
): Unnamed {
  const type = place === "part" ? typeAt(schema, context) : textualType(schema, context);
  const value = schema && (schema.schema.default ?? resolve(schema, context).place.schema.default);
  const text = Array.isArray(value) ? value.map(scalarText).join(",") : scalarText(value);
  const isUsed =
    place !== "path" && !isRequired && text !== undefined && fitsLiteral(text) && innermost(type).kind !== "binary";
  return {
    place,
    key,
    type: dataType(type, !isRequired, place === "path"),
    required: isRequired,
    default: isUsed ? text : undefined,
  };
}

/** Frameworks convert text only to scalars, enums and lists of these. Anything else arrives as the text itself. */
function textualType(schema: Place | undefined, context: Context, isItem = false): DataType {
  const form = schema && formOf(resolve(schema, context).place, context);
  if (form?.kind === "list" && !isItem)
    return { kind: "list", element: textualType(form.element, context, true), nullable: false };
  if (!form || isObjectForm(form) || "element" in form || form.scalar === "any" || form.scalar === "binary")
    return TEXT;
  return dataType(typeAt(schema, context), false);
}
