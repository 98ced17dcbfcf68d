import type { MediaType, Parameter, RequestBody } from "../../../openapi/document.ts";
import type { Node } from "../../../syntax/tree.ts";
import type { Site } from "./api.ts";
import { createFieldFinder } from "./fields.ts";
import type { Argument, DataType } from "./model.ts";
import { STRING } from "./scalars.ts";
import { followReferences, inlineSource, untypedAt } from "./sources.ts";

const FORM = "application/x-www-form-urlencoded";
/** The JVM allows a method 255 parameters. A form with more fields stays one object. */
const MAX_FIELDS = 200;

/** The parameters of the path and of the operation, and those that the mapping adds. */
export function parameterArguments(site: Site): Argument[] {
  const { path, operation, scope } = site;
  const keyOf = (parameter: Parameter): string => `${parameter.in} ${parameter.name}`;
  const own = new Map(operation.parameters.map((it) => [keyOf(it), it]));
  const inherited = new Map(path.parameters.filter((it) => !own.has(keyOf(it))).map((it) => [keyOf(it), it]));
  const declared = [...inherited.values(), ...own.values()]
    .filter(({ node, name }) => scope.matches("drop", "parameter-name", { node, name }).length === 0)
    .map((parameter) => declaredArgument(parameter, site));
  const added = scope.additions(operation.node).map(({ node, source, type, annotation }): Argument => {
    const mapped: DataType = { ...untypedAt(node, source), kind: "mapped", java: type, isObject: false };
    return { ...plainArgument(node, "added", source, mapped), annotation };
  });
  return [...declared, ...added];
}

function declaredArgument(parameter: Parameter, { scope, converter, complete }: Site): Argument {
  const { node, name, required, deprecated, description } = parameter;
  const schema = parameter.schema ?? parameter.content[0]?.schema;
  const use = { scope, lossless: converter.options.exact, parameter: name };
  const converted = schema && complete(() => converter.convert(inlineSource(name, schema), use));
  // Text is the only thing that a framework can bind without knowing the type.
  const isText =
    !converted ||
    converted.kind === "any" ||
    (!parameter.schema && converted.kind !== "simple" && converted.kind !== "mapped" && parameter.in !== "querystring");
  const type: DataType = isText ? { ...untypedAt(node, name), kind: "simple", java: STRING } : converted;
  return { node, place: parameter.in, wireName: name, type, required, deprecated, description };
}

/** A form gives an argument for each field, and the first other media type gives the body. The endpoint accepts all. */
export function bodyArguments(site: Site): { arguments: Argument[]; consumes: string[] } {
  const body = site.operation.requestBody;
  const all = (body?.content ?? []).flatMap((media) =>
    body ? [{ media, taken: mediaArguments(body, media, site) }] : [],
  );
  const wholes = all.filter(({ taken }) => taken[0]?.place === "body");
  const forms = all.filter((it) => !wholes.includes(it));
  const chosen = site.converter.options.exact ? all.slice(0, 1) : [...forms, ...wholes.slice(0, 1)];
  return {
    arguments: chosen
      .flatMap((it) => it.taken)
      .map((it) => (it.place === "body" ? { ...it, mediaCount: wholes.length } : it)),
    consumes: [...wholes, ...forms].map(({ media }) => media.name),
  };
}

function mediaArguments(body: RequestBody, media: MediaType, site: Site): Argument[] {
  const { scope, converter, registry, prefix, complete } = site;
  const schema = media.schema ?? media.itemSchema;
  const source = schema && inlineSource(`${prefix}RequestBody`, schema);
  const type = source
    ? complete(() => converter.convert(source, { scope, lossless: converter.options.exact }))
    : untypedAt(media.node, "body");
  const whole = {
    ...plainArgument(body.node, "body", "body", type),
    required: body.required,
    description: body.description,
  };
  const isMultipart = media.name.startsWith("multipart/");
  if ((!isMultipart && media.name !== FORM) || type.kind !== "named" || type.model.kind === "enum") return [whole];

  const model =
    type.model.kind === "class" ? type.model : complete(() => converter.classOf(followReferences(type.model), scope));
  const { fields } = createFieldFinder(registry)(registry.classOf(model));
  if (fields.length > MAX_FIELDS || (!isMultipart && scope.get("bodyStyle") === "object"))
    return [{ ...whole, place: "form" }];
  return fields.map((field) => ({
    ...plainArgument(field.schema.node, isMultipart ? "part" : "field", field.wireName, field.type),
    required: field.required || (isMultipart && !converter.options.exact),
    optionalPart: isMultipart && !field.required,
    encoded: media.encodings.get(field.wireName)?.contentType !== undefined,
  }));
}

function plainArgument(node: Node, place: Argument["place"], wireName: string, type: DataType): Argument {
  return { node, place, wireName, type, required: false, deprecated: false, description: undefined };
}
