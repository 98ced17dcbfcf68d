import { memoised } from "../../../collections/maps.ts";
import { foldCase } from "../../../files/reader.ts";
import type { MediaType, Operation, Parameter, Schema } from "../../../spec/openapi/document.ts";
import { child, type Node } from "../../../spec/syntax/tree.ts";
import type { Argument, Endpoint } from "../endpoint.ts";
import { isLegalName, isLegalTypeName } from "../identifiers.ts";
import { fitsMethod } from "../limits.ts";
import { ANY, type DataType, dataType, type EnumDefinition, enumOf, innermost } from "../model.ts";
import { groupName, headerToCamel, isObjectMethod, methodName, parameterName, snakeToCamel } from "../naming.ts";
import { declaredProperties, isWrittenIn, type Route } from "../spec.ts";
import { parameterDefault } from "./defaults.ts";
import { differ, lose, obstruct, type Scope } from "./draft.ts";
import { erasedName, typeOf } from "./types.ts";

const METHODS = ["get", "post", "put", "patch", "delete"];
const PLACES = ["path", "query", "header"] as const;

type Typing = (schema: Schema | undefined, at: Node) => DataType;

export function defineEndpoint(route: Route, scope: Scope): Endpoint {
  const { item, operation } = route;
  const enums: EnumDefinition[] = [];
  const typing: Typing = (schema, at) => {
    if (schema) return typeOf(schema, { name: undefined, owner: "interface", enums, depth: 0 }, scope);
    obstruct(scope, at, "this has no schema");
    return ANY;
  };
  const produced = producedType(operation, scope);
  const consumed = consumedType(operation, scope);
  const result = produced && resultType(produced, typing, scope);
  const endpoint: Endpoint = {
    operation,
    exact: false,
    path: item.path,
    group: groupName(operation),
    name: methodName(route),
    arguments: [...bodyArguments(consumed, typing, scope), ...parameterArguments(route, typing, scope)],
    result,
    resultIsPart: produced !== undefined && isMultipart(produced),
    unmapped: isUnmapped(operation, scope),
    consumes: consumed?.name,
    produces: produced?.name,
    enums,
  };
  checkEndpoint(endpoint, scope);
  return endpoint;
}

/** The first media type of the first success that has `content`. A `$ref` to anything but a schema is not followed. */
function producedType({ node, responses }: Operation, scope: Scope): MediaType | undefined {
  const successes = responses.filter((it) => /^2\d\d$/.test(it.status) && child(it.node, "content")?.value);
  const written = successes.find((it) => isWrittenIn(node, it.node));
  const dropped = written ? undefined : successes.find((it) => it.content.length > 0);
  if (dropped) lose(scope, "droppedResult", dropped.node);
  return written?.content[0];
}

function consumedType({ node, requestBody }: Operation, scope: Scope): MediaType | undefined {
  if (!requestBody || isWrittenIn(node, requestBody.node)) return requestBody?.content[0];
  if (requestBody.content.length > 0) lose(scope, "droppedInput", requestBody.node);
  return undefined;
}

/** A multipart response is split into parts as a body is, and the first of them is the result. */
function resultType(media: MediaType, typing: Typing, scope: Scope): DataType | undefined {
  const { schema, node } = media;
  if (!schema) return undefined;
  // Without properties, hurdy-gurdy stops in Java.
  if (!isMultipart(media) || (!schema.properties && scope.draft.options.style !== "kotlin"))
    return unboxed(typing(schema, node));
  lose(scope, "firstPart", node);
  const [first] = declaredProperties(schema);
  return first && unboxed(typing(first.schema, first.node));
}

function isMultipart({ name }: MediaType): boolean {
  return name.toLowerCase() === "multipart/form-data";
}

function bodyArguments(media: MediaType | undefined, typing: Typing, scope: Scope): Argument[] {
  if (!media?.schema) return [];
  const { schema } = media;
  if (!isMultipart(media)) {
    return [{ place: "body", key: "", name: "request", type: unboxed(typing(schema, media.node)), required: true }];
  }
  if (!schema.properties && scope.draft.options.style === "kotlin") lose(scope, "droppedInput", media.node);
  else if (!schema.properties) obstruct(scope, media.node, "this multipart body has no properties of its own");
  return declaredProperties(schema).map(({ key, schema: part, node }) => {
    return { place: "part", key, name: parameterName(key), type: unboxed(typing(part, node)), required: true };
  });
}

function parameterArguments({ item, operation }: Route, typing: Typing, scope: Scope): Argument[] {
  const isWritten = (owner: Node) => (parameter: Parameter) => parameter.node.parent?.parent?.value === owner.value;
  const written = [
    ...item.parameters.filter(isWritten(item.node)),
    ...operation.parameters.filter(isWritten(operation.node)),
  ];
  // Parameters are told apart by name alone, and the last of a name counts.
  const kept = new Map(written.map((it) => [it.name, it]));
  for (const parameter of [...item.parameters, ...operation.parameters]) {
    if (kept.get(parameter.name)?.in !== parameter.in || parameter.in === "cookie")
      lose(scope, "droppedInput", parameter.node);
  }
  return PLACES.flatMap((place) =>
    [...kept.values()]
      .filter((parameter) => parameter.in === place)
      .map(({ name: key, schema, node, required }): Argument => {
        const type = typing(schema, node);
        if (enumOf(innermost(type))?.constants.some((it) => it.name !== it.value)) lose(scope, "enumParameter", node);
        return {
          place,
          key,
          name: parameterName(place === "header" ? headerToCamel(key) : snakeToCamel(key)),
          type: place === "path" ? unboxed(type) : dataType(type, type.nullable),
          required,
          default: place === "query" ? parameterDefault(schema, scope) : undefined,
        };
      }),
  );
}

function unboxed(type: DataType): DataType {
  return dataType(type, type.nullable, true);
}

/** hurdy-gurdy has no Spring annotation for these methods. In Java it stops, and in Kotlin it goes on without one. */
function isUnmapped({ method }: Operation, { draft: { options } }: Scope): boolean {
  return options.style === "kotlin" && options.framework === "spring" && ["head", "options", "trace"].includes(method);
}

function checkEndpoint(endpoint: Endpoint, scope: Scope): void {
  const { options } = scope.draft;
  const { node, method } = endpoint.operation;
  const names = endpoint.arguments.map((it) => it.name);
  const illegal = names.find((name, index) => !isLegalName(name, options) || names.indexOf(name) < index);
  if (endpoint.unmapped) lose(scope, "unmapped", node);
  else if (!METHODS.includes(method))
    obstruct(scope, node, `it has no annotation for the method ${method.toUpperCase()}`);
  if (!isLegalName(endpoint.name, options) || (names.length === 0 && isObjectMethod(endpoint.name))) {
    obstruct(scope, child(node, "operationId") ?? node, `"${endpoint.name}" cannot name a method`);
  }
  if (!isLegalTypeName(`${endpoint.group}Controller`, options))
    obstruct(scope, node, "this tag cannot name an interface");
  if (illegal !== undefined) obstruct(scope, node, `"${illegal}" cannot name a parameter here`);
  if (!fitsMethod(endpoint.arguments)) obstruct(scope, node, "no method can take so many parameters");
}

/** Methods may share a name, unless their erased signatures are the same too. */
export function obstructClashes(endpoints: readonly Endpoint[], scopeOf: (endpoint: Endpoint) => Scope): void {
  const taken = new Set<string>();
  const spellings = new Map<string, string>();
  for (const endpoint of endpoints) {
    const { group, name, enums, operation } = endpoint;
    if (memoised(spellings, foldCase(group), () => group) !== group)
      lose(scopeOf(endpoint), "letterCase", operation.node);
    const erased = endpoint.arguments.map(({ type }) => erasedName(type));
    const members = [`${name}(${erased.join()})`, ...enums.map((it) => it.name)];
    const clash = members.find((member) => taken.size === taken.add(`${group}.${member}`).size);
    if (clash) obstruct(scopeOf(endpoint), operation.node, "another operation has the same signature or inline enum");
  }
}

/** hurdy-gurdy groups operations by their tag in camel case, and only then drops what a class name cannot have. */
export function noteSharedInterfaces(endpoints: readonly Endpoint[], scopeOf: (endpoint: Endpoint) => Scope): void {
  const firstTags = new Map<string, string>();
  for (const endpoint of endpoints) {
    const { node, tags } = endpoint.operation;
    const tag = snakeToCamel(tags[0] ?? "");
    if (memoised(firstTags, endpoint.group, () => tag) !== tag)
      differ(scopeOf(endpoint), "sharedInterface", child(node, "tags") ?? node);
  }
}
