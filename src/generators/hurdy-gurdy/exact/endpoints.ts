import { append } from "../../../collections/maps.ts";
import { error, warning } from "../../../diagnostics/diagnostic.ts";
import { OBJECT_METHODS } from "../../../jvm/java/keywords.ts";
import { foldCase, settleNames } from "../../../jvm/names.ts";
import type { MediaType, Operation } from "../../../openapi/document.ts";
import { type Media, mediaOf } from "../../../shapes/media.ts";
import { type Route, routesOf } from "../../../shapes/operations.ts";
import { locate } from "../../../syntax/location.ts";
import { snakeToCamel } from "../casing.ts";
import type { Argument, Endpoint } from "../endpoint.ts";
import { deriveMemberName, deriveTypeName, isPlainName } from "../identifiers.ts";
import { fitsMethod, MAX_ARGUMENTS } from "../limits.ts";
import { groupName, methodName } from "../naming.ts";
import { bodyArguments, contentType, parameterArguments, type Unnamed } from "./arguments.ts";
import type { Context } from "./context.ts";

const COMMON_METHODS = ["get", "post", "put", "patch", "delete", "head", "options"];
const METHODS = { spring: [...COMMON_METHODS, "trace"], quarkus: COMMON_METHODS };

const QUERIES: Unnamed = {
  place: "queries",
  key: "query",
  type: { kind: "map", element: { kind: "string", nullable: false }, nullable: false },
  required: true,
};

/** Defines the exact endpoints. Those in `kept` have the original's shapes, and their names are taken. */
export function defineEndpoints(kept: readonly Endpoint[], context: Context): Endpoint[] {
  const spellings = new Map(kept.map(({ group }) => [foldCase(group), group]));
  const groups = new Map<string, Endpoint[]>();
  for (const route of routesOf(context.spec.document.paths)) {
    if (!context.exactRoots.has(route.operation) || !isServable(route.operation, context)) continue;
    const written = groupName(route.operation);
    const wanted = written === "" || isPlainName(written) ? written : deriveTypeName(written);
    const group = spellings.get(foldCase(wanted)) ?? wanted;
    spellings.set(foldCase(group), group);
    const endpoint = defineEndpoint(route, group, context);
    append(groups, group, endpoint);
  }
  const taken = new Map<string, string[]>();
  for (const { group, name } of kept) append(taken, group, name);
  return [...groups].flatMap(([group, endpoints]) => {
    const names = settleNames(
      endpoints.map(({ name }) => name),
      { reserved: taken.get(group) },
    );
    return endpoints.map((endpoint, index) => ({ ...endpoint, name: names[index] ?? endpoint.name }));
  });
}

function isServable({ method, node }: Operation, { options, diagnostics }: Context): boolean {
  if (METHODS[options.framework].includes(method)) return true;
  const cause = `The framework has no annotation for the method ${method.toUpperCase()}, so this operation is left out.`;
  diagnostics.push(warning("unsupported-method", locate(node), `${cause} Route it by hand.`));
  return false;
}

function defineEndpoint(route: Route, group: string, context: Context): Endpoint {
  const { item, operation } = route;
  const { requestBody, responses } = operation;
  const successes =
    responses.length === 1 && responses[0]?.status === "default"
      ? responses
      : responses.filter(({ status }) => status.startsWith("2"));
  const produced = preferred(successes.find(({ content }) => content.length > 0)?.content, context);
  const consumed = preferred(requestBody?.content, context);
  const body = requestBody && consumed ? bodyArguments(requestBody, consumed, context) : [];
  const unnamed = fitted([...body, ...parameterArguments(route, context)], operation, context);
  const type = produced && contentType(produced, context);
  const nullable = type?.nullable || successes.some(({ content }) => content.length === 0);
  return {
    operation,
    exact: true,
    path: item.path,
    group,
    name: exactMethodName(route),
    arguments: named(unnamed),
    result: type && { ...type, nullable, primitive: !nullable },
    consumes: consumed?.written.name,
    produces: produced?.written.name,
    enums: [],
  };
}

/** A method that cannot take all parameters does without the optional ones of the query. */
function fitted(all: readonly Unnamed[], { node }: Operation, { options, diagnostics }: Context): readonly Unnamed[] {
  if (fitsMethod(all)) return all;
  const kept = all.filter(({ place, required }) => required || place !== "query");
  if (options.framework === "spring") kept.push(QUERIES);
  const cause = `This operation has ${all.length} parameters, and a method can take ${MAX_ARGUMENTS}.`;
  const way = options.framework === "spring" ? "come as one map" : "are left out: read them from UriInfo";
  if (fitsMethod(kept))
    diagnostics.push(warning("too-many-parameters", locate(node), `${cause} The optional ones of the query ${way}.`));
  else diagnostics.push(error("too-many-parameters", locate(node), `${cause} Move some into a request body.`));
  return kept;
}

function preferred(content: readonly MediaType[] | undefined, { shapes }: Context): Media | undefined {
  const all = content?.map((it) => mediaOf(it, shapes)) ?? [];
  return all.find((it) => it.written.name === "application/json") ?? all.find((it) => it.syntax === "json") ?? all[0];
}

function exactMethodName(route: Route): string {
  const { operationId, method } = route.operation;
  const written = snakeToCamel(methodName(route));
  const name =
    isPlainName(written) && !/^_+$/.test(written)
      ? written
      : deriveMemberName(operationId || `${route.item.path} ${method}`);
  return OBJECT_METHODS.has(name) || name === "equals" ? `${name}_` : name;
}

function named(unnamed: readonly Unnamed[]): Argument[] {
  const wanted = unnamed.map(({ place, key }) => {
    const name = place === "body" ? "request" : snakeToCamel(key);
    return place !== "header" && isPlainName(name) && !/^_+$/.test(name) ? name : deriveMemberName(name);
  });
  const names = settleNames(wanted);
  return unnamed.map((it, index) => ({ ...it, name: names[index] ?? it.key }));
}
