import { append } from "../../../collections/maps.ts";
import { error, warning } from "../../../diagnostics/diagnostic.ts";
import { foldCase } from "../../../files/reader.ts";
import type { Operation } from "../../../spec/openapi/document.ts";
import { parametersOf, type Route, routesOf } from "../../../spec/shapes/operations.ts";
import { locate } from "../../../spec/syntax/location.ts";
import { type Group, mayBeAbsent, mediaWords, requestGroups, sentMediaType } from "../../binding/http/content.ts";
import { gapWarnings, pathGaps, travelGaps, unsentGaps } from "../../binding/http/gaps.ts";
import { receiverPaths } from "../../binding/http/receivers.ts";
import { needsEnvelope } from "../../binding/http/responses.ts";
import { consumedMedia, routableMedia, type SpringPath, springPath } from "../../binding/http/routes.ts";
import { amongOthers } from "../../binding/http/travel.ts";
import { OBJECT_METHODS } from "../../code/java/keywords.ts";
import { settleNames } from "../../code/names.ts";
import { type Argument, type Endpoint, peerOf } from "../endpoint.ts";
import { deriveMemberName, deriveTypeName, isPlainName, isTellingName } from "../identifiers.ts";
import { fitsMethod, MAX_ARGUMENTS } from "../limits.ts";
import { groupName, methodName, snakeToCamel } from "../naming.ts";
import { bodyArguments, isSpringClient, parameterArguments, type Station, type Unnamed } from "./arguments.ts";
import type { Context } from "./context.ts";
import { byPreference, resultsOf } from "./results.ts";

const COMMON_METHODS = ["get", "post", "put", "patch", "delete", "head", "options"];
const METHODS = { spring: [...COMMON_METHODS, "trace"], quarkus: COMMON_METHODS };

const QUERIES: Unnamed = {
  place: "queries",
  key: "query",
  type: { kind: "map", element: { kind: "string", nullable: false }, nullable: false },
  required: true,
};

/** The operations that get the exact shape. */
export function exactRoutes({ options, spec, exactRoots }: Context): Route[] {
  const own = routesOf(spec.document.paths).filter(({ operation }) => exactRoots.has(operation));
  return options.exact ? [...own, ...routesOf(receiverPaths(spec.document))] : own;
}

/** Defines the exact endpoints. Those in `kept` have the original's shapes, and their names are taken. */
export function defineEndpoints(all: readonly Route[], kept: readonly Endpoint[], context: Context): Endpoint[] {
  const { options, diagnostics } = context;
  const routes = all.filter(({ operation }) => isServable(operation, context));
  const peers = new Set(options.roles.map((role) => peerOf(role, options)));
  const gaps = peers.has("spring") || peers.has("quarkus") ? pathGaps(routes) : [];
  const endpoints = [...peers].flatMap((peer) => peerEndpoints(routes, kept, { ...context, peer, gaps }));
  diagnostics.push(...gapWarnings(gaps));
  return endpoints;
}

function peerEndpoints(routes: readonly Route[], kept: readonly Endpoint[], station: Station): Endpoint[] {
  const spellings = new Map(kept.map(({ group }) => [foldCase(group), group]));
  const groups = new Map<string, Endpoint[][]>();
  for (const route of routes) {
    const written = groupName(route.operation);
    const wanted = written === "" || isPlainName(written) ? written : deriveTypeName(written);
    const group = spellings.get(foldCase(wanted)) ?? wanted;
    spellings.set(foldCase(group), group);
    append(groups, group, routeEndpoints(route, group, station));
  }
  const taken = new Map<string, string[]>();
  for (const { group, name } of kept) append(taken, group, name);
  return [...groups].flatMap(([group, lists]) => {
    // The first method of each operation has the stronger claim to its name.
    const endpoints = [...lists.flatMap((it) => it.slice(0, 1)), ...lists.flatMap((it) => it.slice(1))];
    const wanted = endpoints.map(({ name }) => name);
    const names = settleNames(wanted, { reserved: taken.get(group) });
    return endpoints.map((endpoint, index) => ({ ...endpoint, name: names[index] ?? endpoint.name }));
  });
}

function isServable({ method, node }: Operation, { options, diagnostics }: Context): boolean {
  if (METHODS[options.framework].includes(method)) return true;
  const cause = `The framework has no annotation for the method ${method.toUpperCase()}, so this operation is left out.`;
  diagnostics.push(warning("unsupported-method", locate(node), `${cause} Route it by hand.`));
  return false;
}

/** A server has a method for each type of body and each type of result. The first has the operation's own name. */
function routeEndpoints(route: Route, group: string, station: Station): Endpoint[] {
  const { item, operation } = route;
  const { peer, shapes, binding, gaps } = station;
  const { requestBody: body } = operation;
  const isServer = peer === "spring" || peer === "quarkus";
  const fields = parametersOf(route, shapes);
  const hasQuery = fields.some((it) => it.in === "query");
  const path = peer === "spring" ? springPath(item.path, fields) : undefined;
  const media = byPreference(body?.content ?? [], shapes);
  const bodies = requestGroups(media, peer ?? "client", binding);
  if (peer === "client") gaps.push(...unsentGaps(media));

  const takers = (bodies.length > 0 ? bodies : [undefined]).map((taken, index) => {
    const own = body && taken ? bodyArguments(body, taken, hasQuery, station) : [];
    const all = named(fitted([...own, ...parameterArguments(fields, station)], operation, station));
    if (peer) gaps.push(...all.flatMap(({ travel }) => travelGaps(travel, peer)));
    return { taken, suffix: index > 0 && taken ? suffixOf("From", taken) : "", all: amongOthers(renamedIn(all, path)) };
  });
  const results = resultsOf(operation, station);
  return takers.flatMap(({ taken, suffix, all }, index) => {
    const names = taken?.map(({ written }) => written.name) ?? [];
    const consumes =
      peer === "spring" ? consumedMedia(names, index === 0 && mayBeAbsent(body, media)) : routableMedia(names);
    return results.map(
      ({ result, offered, ...answer }, at): Endpoint => ({
        operation,
        item,
        exact: true,
        enveloped: peer && needsEnvelope(operation),
        deprecated: operation.deprecated,
        suppressesWildcards: station.options.style === "kotlin" && all.some(hasWildcard),
        path: item.path,
        group,
        name: exactMethodName(route) + suffix + (at > 0 && offered ? suffixOf("As", offered) : ""),
        arguments: all,
        result,
        consumes: taken && isSpringClient(station) ? sentMediaType(taken[0], hasQuery, binding) : names[0],
        produces: offered?.[0].written.name,
        enums: [],
        peer,
        served: isServer ? { pattern: path?.pattern ?? item.path, consumes, ...answer } : undefined,
      }),
    );
  });
}

/** Kotlin compiles such a list to `List<? extends T>`, which Quarkus cannot bind. */
function hasWildcard({ place, type }: Argument): boolean {
  return place !== "body" && type.kind === "list" && ["defined", "binary"].includes(type.element.kind);
}

function suffixOf(word: string, [media]: Group): string {
  return deriveTypeName(word, mediaWords(media));
}

/** Gives each path variable the name that it has in the pattern. */
function renamedIn(all: readonly Argument[], path: SpringPath | undefined): Argument[] {
  return all.map((it) => {
    const key = it.place === "path" ? path?.renamed.get(it.key) : undefined;
    return key ? { ...it, key, travel: it.travel && { ...it.travel, name: key } } : it;
  });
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

function exactMethodName(route: Route): string {
  const { operationId, method } = route.operation;
  const written = snakeToCamel(methodName(route));
  const name = isTellingName(written) ? written : deriveMemberName(operationId || `${route.item.path} ${method}`);
  return OBJECT_METHODS.has(name) || name === "equals" ? `${name}_` : name;
}

function named(unnamed: readonly Unnamed[]): Argument[] {
  const wanted = unnamed.map(({ place, key }) => {
    const name = place === "body" ? "request" : snakeToCamel(key);
    return place !== "header" && isTellingName(name) ? name : deriveMemberName(name);
  });
  const names = settleNames(wanted);
  return unnamed.map((it, index) => ({ ...it, name: names[index] ?? it.key }));
}
