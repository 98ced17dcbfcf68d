/** Turns the parameters and the body of an operation into arguments, as openapi-processor does. */
import { defaultText } from "../../../binding/defaults.ts";
import { isInteger } from "../../../binding/scalars.ts";
import { note } from "../../../diagnostics/diagnostic.ts";
import type { MediaType, Parameter, RequestBody } from "../../../openapi/document.ts";
import { locateValue } from "../../../syntax/location.ts";
import { child, Numeral, scalarText, type Value } from "../../../syntax/tree.ts";
import {
  addedArguments,
  bindableType,
  bodyArgument,
  isDropped,
  MAX_FIELDS,
  plainArgument,
  type Site,
} from "../model/arguments.ts";
import type { Argument } from "../model/endpoint.ts";
import { scalarOfJava } from "../model/java-types.ts";
import type { DataType } from "../model/model.ts";
import { untypedAt } from "../model/types.ts";
import type { Context } from "./context.ts";
import { classOf } from "./converter.ts";
import { createFieldFinder } from "./fields.ts";
import { converted, fillModels } from "./members.ts";
import { jvmText } from "./scalars.ts";
import { followReferences, inlineSource } from "./sources.ts";

const FORM = "application/x-www-form-urlencoded";

/** The parameters of the path and of the operation, and those that the mapping adds. */
export function parameterArguments(site: Site, context: Context): Argument[] {
  const { path, operation } = site;
  const keyOf = (parameter: Parameter): string => `${parameter.in} ${parameter.name}`;
  const own = new Map(operation.parameters.map((it) => [keyOf(it), it]));
  const inherited = new Map(path.parameters.filter((it) => !own.has(keyOf(it))).map((it) => [keyOf(it), it]));
  const declared = [...inherited.values(), ...own.values()].filter((it) => !isDropped(it, site));
  return [...declared.map((it) => declaredArgument(it, site, context)), ...addedArguments(site)];
}

function declaredArgument(parameter: Parameter, { scope }: Site, context: Context): Argument {
  const { node, name, required, deprecated, description } = parameter;
  const schema = parameter.schema ?? parameter.content[0]?.schema;
  const type = bindableType(parameter, schema && converted(inlineSource(name, schema), { scope }, context));
  // openapi-processor describes no query parameter.
  const descriptions = parameter.in === "query" ? [] : [description];
  const defaultValue = required ? undefined : defaultOf(type, context);
  return { node, place: parameter.in, wireName: name, type, required, deprecated, descriptions, defaultValue };
}

/** A form gives an argument for each field, and the first other media type gives the body. The endpoint accepts all. */
export function bodyArguments(site: Site, context: Context): { arguments: Argument[]; consumes: string[] } {
  const body = site.operation.requestBody;
  const all = (body?.content ?? []).flatMap((media) =>
    body ? [{ media, taken: mediaArguments(body, media, site, context) }] : [],
  );
  const wholes = all.filter(({ taken }) => taken[0]?.place === "body");
  const forms = all.filter((it) => !wholes.includes(it));
  // openapi-processor describes the body once for each of its media types.
  const descriptions = wholes.map(() => body?.description);
  return {
    arguments: [...forms, ...wholes.slice(0, 1)]
      .flatMap((it) => it.taken)
      .map((it) => (it.place === "body" ? { ...it, descriptions } : it)),
    consumes: [...wholes, ...forms].map(({ media }) => media.name),
  };
}

function mediaArguments(body: RequestBody, media: MediaType, { scope, prefix }: Site, context: Context): Argument[] {
  const schema = media.schema ?? media.itemSchema;
  const source = schema && inlineSource(`${prefix}RequestBody`, schema);
  const type = source ? converted(source, { scope }, context) : untypedAt(media.node, "body");
  const whole = bodyArgument(body, type);
  const isMultipart = media.name.startsWith("multipart/");
  if ((!isMultipart && media.name !== FORM) || type.kind !== "named" || type.model.kind === "enum") return [whole];

  const model = type.model.kind === "class" ? type.model : classOf(followReferences(type.model), scope, context);
  fillModels(context);
  const { fields } = createFieldFinder(context)(context.registry.classOf(model));
  if (fields.length > MAX_FIELDS || (!isMultipart && scope.get("bodyStyle") === "object"))
    return [{ ...whole, place: "form" }];
  return fields.map((field) => ({
    ...plainArgument(field.schema.node, isMultipart ? "part" : "field", field.wireName, field.type),
    required: field.required || isMultipart,
    defaultValue: field.required || isMultipart ? undefined : defaultOf(field.type, context),
    optionalPart: isMultipart && !field.required,
    encoded: media.encodings.get(field.wireName)?.contentType !== undefined,
    checksTextOnly: true,
  }));
}

/** openapi-processor spells the default `20.0` of an integer so, and Spring then fails on each request that needs it. */
function defaultOf(type: DataType, { registry, diagnostics }: Context): string | undefined {
  if (type.kind === "mapped") return undefined;
  const value =
    type.kind === "named" ? registry.modelOf(type.model).schema.default : (type.shape ?? type.schema).default;
  const item = type.kind === "list" ? type.item : type;
  const scalar = item.kind === "simple" ? scalarOfJava(item.java) : "any";
  const asOriginal = (it: Value): string | undefined => (it instanceof Numeral ? jvmText(it) : scalarText(it));
  const spelled = spell(value, asOriginal);
  const whole = isInteger(scalar) ? spell(value, (it) => defaultText(it, scalar) ?? asOriginal(it)) : spelled;
  if (whole === spelled) return spelled;
  const cause = `openapi-processor writes this default as "${spelled}", which is no integer to Java.`;
  const at = locateValue(child(type.schema.node, "default") ?? type.schema.node);
  diagnostics.push(
    note("differs-from-original", at, `${cause} specdrift writes "${whole}". Write it so in the spec too.`),
  );
  return whole;
}

function spell(value: Value | undefined, spellItem: (item: Value) => string | undefined): string | undefined {
  if (Array.isArray(value)) return value.map((it) => spell(it, spellItem)).join(",");
  return value === undefined ? undefined : spellItem(value);
}
