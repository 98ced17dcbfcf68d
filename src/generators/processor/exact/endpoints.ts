/** Turns an operation into arguments and replies. */
import { carrierOf } from "../../../binding/carriers.ts";
import { parameterDefault } from "../../../binding/defaults.ts";
import type { ClassType, Type } from "../../../jvm/declarations.ts";
import { arrayOf, primitive } from "../../../jvm/types.ts";
import type { MediaType, RequestBody } from "../../../openapi/document.ts";
import { emptySchema } from "../../../openapi/schema.ts";
import { partsOf } from "../../../shapes/composition.ts";
import { type Media, mediaOf } from "../../../shapes/media.ts";
import { type Field as Parameter, parametersOf } from "../../../shapes/operations.ts";
import { placeOf } from "../../../shapes/places.ts";
import {
  addedArguments,
  bindableType,
  bodyArgument,
  isDropped,
  MAX_FIELDS,
  plainArgument,
  type Site,
} from "../model/arguments.ts";
import type { Argument, Endpoint } from "../model/endpoint.ts";
import type { ClassModel, DataType } from "../model/model.ts";
import { answersOf, isSuccess, repliesOf, typesOf } from "../model/replies.ts";
import { isBinary } from "../model/types.ts";
import { inlineUse, type Use } from "../model/uses.ts";
import type { Context } from "./context.ts";
import { fillModels } from "./filling.ts";
import { classOf, convert, type Position, type Typed } from "./types.ts";

const BYTES = arrayOf(primitive("byte"));

/** `upload` is the framework's class for a file in a multipart request. `types` are all that the operation uses. */
export function endpointOf(site: Site, upload: ClassType, context: Context): { endpoint: Endpoint; types: DataType[] } {
  const { path, operation, scope } = site;
  const body = operation.requestBody;
  const parameters = orderedParameters(site, context).map((it) => parameterArgument(it, site, context));
  const added = addedArguments(site);
  const bodies = (body?.content ?? []).flatMap((written) => {
    const media = mediaOf(written, context.shapes);
    return body ? { name: written.name, taken: bodyArguments(body, media, upload, site, context) } : [];
  });
  const isWhole = ({ taken }: (typeof bodies)[number]): boolean => taken[0]?.place === "body";
  const consumes = [...bodies.filter(isWhole), ...bodies.filter((it) => !isWhole(it))].map(({ name }) => name);
  // The method has the arguments of the first media type.
  const all = [...parameters, ...added, ...(bodies[0]?.taken ?? [])];

  const answers = answersOf(site, (media, name) =>
    contentType(media, name, { scope, contentType: media.name }, context),
  );
  // An operation that names no success still gets a method: for its `default`, or else without a result.
  const successes = answers.filter(answers.some(isSuccess) ? isSuccess : (it) => it.response.status === "default");
  const replies = repliesOf(successes, answers, site).map((reply) =>
    typeof reply.type === "object" ? { ...reply, type: binaryAs(BYTES, reply.type) } : reply,
  );
  for (const type of typesOf(replies)) if (type.kind === "named") context.walk.meet(type.model);
  fillModels(context);
  const types = [...all.map((it) => it.type), ...typesOf([...answers, ...replies])];
  return { endpoint: { path, operation, scope, arguments: all, consumes, replies }, types };
}

/** A parameter that the operation declares again stands among the operation's own. */
function orderedParameters(site: Site, { shapes }: Context): Parameter[] {
  const { path, operation } = site;
  const fields = parametersOf({ item: path, operation }, shapes).filter((it) => !isDropped(it.parameter, site));
  const rank = ({ parameter }: Parameter): number => operation.parameters.indexOf(parameter);
  return path.parameters.length > 0 ? fields.sort((left, right) => rank(left) - rank(right)) : fields;
}

function parameterArgument({ parameter, place, required }: Parameter, { scope }: Site, context: Context): Argument {
  const { node, name, deprecated, description } = parameter;
  const typed = place && filled(inlineUse(name, place), { scope, parameter: name }, context);
  return {
    node,
    place: parameter.in,
    wireName: name,
    type: bindableType(parameter, typed?.type),
    required,
    deprecated,
    descriptions: [description],
    defaultValue: typed && !required ? parameterDefault(typed.carrier, context.binding) : undefined,
  };
}

/** A form gives an argument for each field, and any other body gives one. */
function bodyArguments(body: RequestBody, media: Media, upload: ClassType, site: Site, context: Context): Argument[] {
  const { scope, prefix } = site;
  const type = contentType(media.written, `${prefix}RequestBody`, { scope }, context);
  const isMultipart = media.syntax === "multipart";
  const model = isMultipart || media.syntax === "form" ? formClass(type, context) : undefined;
  const fields = model && context.fields.get(model)?.fields;
  if (!fields) return [bodyArgument(body, binaryAs(BYTES, type))];
  if (fields.length > MAX_FIELDS || (!isMultipart && scope.get("bodyStyle") === "object")) {
    return [{ ...bodyArgument(body, type), place: "form" }];
  }
  return fields.map(({ schema, wireName, type, required }) => ({
    ...plainArgument(
      schema.node,
      isMultipart ? "part" : "field",
      wireName,
      isMultipart ? binaryAs(upload, type) : type,
    ),
    required,
    defaultValue: required ? undefined : fieldDefault(type, context),
    encoded: media.written.encodings.get(wireName)?.contentType !== undefined,
  }));
}

function fieldDefault({ shape }: DataType, { binding }: Context): string | undefined {
  return shape?.default === undefined ? undefined : parameterDefault(carrierOf(shape.places, binding), binding);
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

function contentType(written: MediaType, name: string, position: Position, context: Context): DataType {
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

/** Outside JSON, `format: binary` stands for the bytes themselves. */
function binaryAs(java: Type, type: DataType): DataType {
  if (!isBinary(type)) return type;
  if (type.kind === "list") return java === BYTES ? type : { ...type, item: binaryAs(java, type.item) };
  return { ...type, kind: "mapped", java, isObject: false };
}
