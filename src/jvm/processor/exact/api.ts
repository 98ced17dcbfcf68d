/** Builds the model that is true to the spec. `shapes/` says what a schema means, and `binding/` what can carry it. */

import { append, memoised } from "../../../collections/maps.ts";
import { foldCase } from "../../../files/reader.ts";
import type { Document } from "../../../spec/openapi/document.ts";
import { routesOf } from "../../../spec/shapes/operations.ts";
import { placeOf } from "../../../spec/shapes/places.ts";
import { keyPath } from "../../../spec/syntax/tree.ts";
import { uncheckedKeywords } from "../../binding/checks/unchecked.ts";
import { checksOf } from "../../binding/checks.ts";
import { gapWarnings, pathGaps } from "../../binding/http/gaps.ts";
import { receiverPaths } from "../../binding/http/receivers.ts";
import { interfaceDoc } from "../../binding/http/routes.ts";
import { RESOURCE } from "../../binding/http/spring.ts";
import { readsUntyped } from "../../binding/messages.ts";
import type { ClassType } from "../../code/declarations.ts";
import { withoutCommentStarts } from "../../code/java/literals.ts";
import { settleNames } from "../../code/names.ts";
import { qualifiedName } from "../../code/types.ts";
import type { Mapping } from "../mapping/mapping.ts";
import type { Level, Rule } from "../mapping/rules.ts";
import type { Scopes } from "../mapping/scope.ts";
import type { Api, Conventions } from "../model/api.ts";
import { type Site, sitesOf } from "../model/arguments.ts";
import type { ClassModel, Fields, Model } from "../model/model.ts";
import { namedUse } from "../model/uses.ts";
import type { Station } from "./arguments.ts";
import { withTagFields } from "./classes.ts";
import { type Context, createContext } from "./context.ts";
import { endpointsOf } from "./endpoints.ts";
import { fillModels } from "./filling.ts";
import { checkedShape, convert } from "./types.ts";

const JSON_TYPES: Readonly<Record<string, RegExp>> = {
  string: /^String$/,
  boolean: /^boolean$/i,
  integer: /^(?:byte|short|int|integer|long|BigInteger)$/i,
  number: /^(?:float|double|BigDecimal)$/i,
};
const NO_FIELDS: Fields = { fields: [], additional: undefined, namesAccessors: false };

/** `upload` is the framework's class for a file in a multipart request. */
export function buildExactApi(
  document: Document,
  mapping: Mapping,
  scopes: Scopes,
  { peer, upload }: Pick<Station, "peer" | "upload">,
): Api {
  const { options } = mapping;
  const { packageName: root, validation } = options;
  const isServed = peer === "spring";
  const checksJson = isServed && validation !== undefined && !reliesOnCoercion(mapping.global);
  const context = createContext(document, options, checksJson);
  const paths = [...document.paths, ...receiverPaths(document)];
  const routes = routesOf(paths);
  const gaps = peer === "client" ? [] : pathGaps(routes);
  const sites = sitesOf(paths, options, scopes);
  const found = sites.map((site) => {
    const own = peer === "spring" && isReactive(site) ? "webflux" : peer;
    return endpointsOf({ ...site, peer: own, upload: peer === "client" ? RESOURCE : upload, gaps }, context);
  });
  const roots = found.flatMap(({ types }) => types);
  for (const schema of options.unreferenced ? document.schemas.values() : []) {
    roots.push(convert([namedUse(placeOf(schema, context.shapes))], { scope: scopes.global }, context).type);
    fillModels(context);
  }
  const settings = { language: "java", root, models: `${root}.model`, validation, isServed, checksJson } as const;
  const used = sites.some(isReactive) ? ["reactor"] : [];
  if (peer === "micronaut" && readsUntyped(context.shapes)) used.push("MicronautNumbers");
  const whole = new Map<ClassModel, Fields>();
  return {
    endpoints: found.flatMap(({ endpoints }) => endpoints),
    roots,
    models: [...context.walk.visited],
    conventions: conventionsOf(context),
    support: { ...settings, guards: context.guards, used: new Set(used), secrets: new Set() },
    warnings: [
      ...gapWarnings(gaps),
      ...context.diagnostics,
      ...(options.validation && !options.exchange ? uncheckedKeywords(routes, context.binding, checksJson) : []),
    ],
    modelOf: (model) => model,
    fieldsOf: (model) =>
      memoised(whole, model, () => withTagFields(model, context.fields.get(model) ?? NO_FIELDS, context)),
    assignFiles,
  };
}

/** A rule such as `string:int64 => java.lang.Long` asks Jackson to convert one JSON type to another. */
function reliesOnCoercion({ rules, children }: Level): boolean {
  return rules.some(changesJsonType) || [...children.values()].some(reliesOnCoercion);
}

function changesJsonType(rule: Rule): boolean {
  if (rule.action !== "map" || !rule.selector.endsWith("type") || !("name" in rule.type)) return false;
  const { name } = rule.type;
  const target = Object.keys(JSON_TYPES).find((type) => JSON_TYPES[type]?.test(name));
  return target !== undefined && target !== rule.source && !(target === "number" && rule.source === "integer");
}

/** A mapping that wraps types in those of Reactor is taken to be for WebFlux. */
function isReactive({ scope }: Site): boolean {
  const result = scope.get("result");
  const wrappers = [scope.get("single"), scope.get("multi"), result && "type" in result ? result.type : undefined];
  return wrappers.some((it) => typeof it === "object" && it.kind === "class" && it.package.startsWith("reactor."));
}

function conventionsOf(context: Context): Conventions {
  return {
    prose: withoutCommentStarts,
    interfaceDoc: (methods) => interfaceDoc(methods, context.shapes),
    completesClasses: true,
    hasClientEnums: context.options.exchange,
    checksOf(type, canCheck, diagnostics) {
      const shape = checkedShape(type, context);
      return shape ? checksOf(shape, canCheck, diagnostics) : [];
    },
    refusesNullItem: ({ shape }) => shape?.nullable === false,
    checkedDepth: Infinity,
    valuesAllowNull: true,
    omitsNulls: true,
    printsEnumValues: true,
    marksOptional: true,
    readsFormBody: true,
  };
}

/** Every model gets a file. Names that clash are numbered in an order that does not depend on what else the spec holds. */
function assignFiles(wanted: ReadonlyMap<Model, ClassType>): Map<Model, ClassType> {
  const rivals = new Map<string, [Model, ClassType][]>();
  for (const claim of wanted) append(rivals, foldCase(qualifiedName(claim[1])), claim);
  const clashing = [...rivals.values()].filter((it) => it.length > 1).flat();
  const claims = clashing.map(([model, type]) => {
    const strength = `${Number(!model.referenced)}${Number(!type.name.startsWith(model.name))}`;
    return { model, type, rank: [strength, model.schema.node.source.path, ...keyPath(model.schema.node)].join("\0") };
  });
  claims.sort((left, right) => Number(left.rank > right.rank) - Number(left.rank < right.rank));
  const reserved = [...rivals.keys()].filter((key) => rivals.get(key)?.length === 1);
  const names = claims.map(({ type }) => qualifiedName(type));
  const settled = settleNames(names, { key: foldCase, reserved });
  const types = new Map(wanted);
  for (const [index, { model, type }] of claims.entries()) {
    types.set(model, { ...type, name: settled[index]?.slice(type.package.length + 1) ?? type.name });
  }
  return types;
}
