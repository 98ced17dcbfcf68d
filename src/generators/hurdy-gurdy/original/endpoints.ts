import { memoised } from "../../../collections/maps.ts";
import { foldCase } from "../../../jvm/names.ts";
import type { MediaType, Parameter, Schema } from "../../../openapi/document.ts";
import { child, type Node } from "../../../syntax/tree.ts";
import { headerToCamel, snakeToCamel } from "../casing.ts";
import { isLegalName, isLegalTypeName } from "../identifiers.ts";
import { fitsMethod } from "../limits.ts";
import {
  ANY,
  type Argument,
  type DataType,
  dataType,
  type Endpoint,
  type EnumDefinition,
  enumOf,
  innermost,
} from "../model.ts";
import { groupName, isObjectMethod, methodName } from "../naming.ts";
import { declaredProperties, isWrittenIn, type Route } from "../spec.ts";
import { lose, obstruct, type Scope } from "./draft.ts";
import { parameterDefault } from "./parameter-default.ts";
import { typeOf } from "./types.ts";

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
  const success = operation.responses.find(({ status }) => /^2\d\d$/.test(status));
  const [produced] = writtenContent(success, "droppedResult", scope);
  const [consumed] = writtenContent(operation.requestBody, "droppedInput", scope);
  const result = produced?.schema && unboxed(typing(produced.schema, produced.node));
  const endpoint: Endpoint = {
    operation,
    exact: false,
    path: item.path,
    group: groupName(operation),
    name: methodName(route),
    arguments: [...bodyArguments(consumed, typing, scope), ...parameterArguments(route, typing, scope)],
    result,
    consumes: consumed?.name,
    produces: produced?.name,
    enums,
  };
  checkEndpoint(endpoint, scope);
  return endpoint;
}

/** A `$ref` to anything but a schema is not followed. */
function writtenContent(
  holder: { readonly node: Node; readonly content: readonly MediaType[] } | undefined,
  loss: "droppedResult" | "droppedInput",
  scope: Scope,
): readonly MediaType[] {
  if (!holder || isWrittenIn(scope.root.node, holder.node)) return holder?.content ?? [];
  if (holder.content.length > 0) lose(scope, loss, holder.node);
  return [];
}

function bodyArguments(media: MediaType | undefined, typing: Typing, scope: Scope): Argument[] {
  if (!media?.schema) return [];
  const { schema } = media;
  if (media.name.toLowerCase() !== "multipart/form-data") {
    return [{ place: "body", key: "", name: "request", type: unboxed(typing(schema, media.node)), required: true }];
  }
  if (!schema.properties && scope.draft.options.style === "kotlin") lose(scope, "droppedInput", media.node);
  else if (!schema.properties) obstruct(scope, media.node, "this multipart body has no properties of its own");
  return declaredProperties(schema).map(({ key, schema: part, node }) => {
    return { place: "part", key, name: key.replace(/[[\]]/g, ""), type: unboxed(typing(part, node)), required: true };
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
          name: place === "header" ? headerToCamel(key) : snakeToCamel(key),
          type: place === "path" ? unboxed(type) : dataType(type, type.nullable),
          required,
          default: place === "query" ? parameterDefault(schema, type) : undefined,
        };
      }),
  );
}

function unboxed(type: DataType): DataType {
  return dataType(type, type.nullable, true);
}

function checkEndpoint(endpoint: Endpoint, scope: Scope): void {
  const { options } = scope.draft;
  const { node, method } = endpoint.operation;
  const names = endpoint.arguments.map((it) => it.name);
  const illegal = names.find((name, index) => !isLegalName(name, options) || names.indexOf(name) < index);
  if (!METHODS.includes(method)) obstruct(scope, node, `it has no annotation for the method ${method.toUpperCase()}`);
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
    const erased = endpoint.arguments.map(({ type }) => (type.kind === "defined" ? type.definition.name : type.kind));
    const members = [`${name}(${erased.join()})`, ...enums.map((it) => it.name)];
    const clash = members.find((member) => taken.size === taken.add(`${group}.${member}`).size);
    if (clash) obstruct(scopeOf(endpoint), operation.node, "another operation has the same signature or inline enum");
  }
}
