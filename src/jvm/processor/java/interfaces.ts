import { memoised } from "../../../collections/maps.ts";
import { type Diagnostic, error, warning } from "../../../diagnostics/diagnostic.ts";
import type { Route } from "../../../spec/shapes/operations.ts";
import { locate } from "../../../spec/syntax/location.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import { withJoinedItems } from "../../binding/http/client.ts";
import { binderMethod, type Editor, negotiated } from "../../binding/http/spring.ts";
import { MAX_SLOTS } from "../../binding/limits.ts";
import type { ClassType, Method, Type, Variable } from "../../code/declarations.ts";
import { OBJECT_METHODS } from "../../code/java/keywords.ts";
import { settleNames } from "../../code/names.ts";
import { code, primitive, qualifiedName } from "../../code/types.ts";
import type { Options } from "../mapping/options.ts";
import type { Result } from "../mapping/rules.ts";
import { packageAt } from "../model/catalog.ts";
import type { Endpoint, Reply } from "../model/endpoint.ts";
import { camelCase, className, methodTail, shortened, variableName } from "../model/identifiers.ts";
import { OBJECT } from "../model/java-types.ts";
import { NO_REPLY } from "../model/replies.ts";
import {
  DEPRECATED,
  type Declared,
  type Dialect,
  declared,
  javaType,
  slotsOf,
  withModelNames,
  wrapped,
} from "./dialect.ts";
import { type MethodText, methodDoc } from "./javadoc.ts";
import { parameterEnums } from "./models.ts";
import { declareParameters, reactive, wrapperOf } from "./parameters.ts";

const OBJECT_SIGNATURES = [...[...OBJECT_METHODS].map((name) => `${name}()`), "equals(java.lang.Object)", "wait(long)"];

interface Group {
  readonly type: ClassType;
  readonly node: Node;
  readonly own: Endpoint[];
  readonly methods: Method[];
  readonly omitted: Method[];
  readonly routes: (Route & { name: string })[];
}

/** An interface for each first tag. */
export function declareInterfaces(endpoints: readonly Endpoint[], dialect: Dialect): Declared[] {
  const groups = new Map<string, Group>();
  for (const endpoint of endpoints) {
    const type = interfaceOf(endpoint, dialect.options);
    const group = memoised(groups, qualifiedName(type), (): Group => {
      return { type, node: endpoint.operation.node, own: [], methods: [], omitted: [], routes: [] };
    });
    group.own.push(endpoint);
    for (const method of declareMethods(endpoint, dialect)) {
      group.methods.push(method);
      group.routes.push({ item: endpoint.path, operation: endpoint.operation, name: method.name });
    }
    if (endpoint.replies.length === 0) {
      group.omitted.push(...declareMethods({ ...endpoint, replies: [NO_REPLY] }, { ...dialect, diagnostics: [] }));
    }
  }
  return [...groups.values()].map(({ type, node, own, methods, omitted, routes }) =>
    declared(node, {
      package: type.package,
      omitted,
      type: {
        kind: "interface",
        name: type.name,
        doc: dialect.conventions.interfaceDoc?.(routes),
        annotations: dialect.stamp,
        modifiers: ["public"],
        members: [
          ...distinctMethods(methods).flatMap((it) => withJoinedItems(it, "java")),
          ...declareBinders(type.name, own, dialect),
        ],
      },
    }),
  );
}

function interfaceOf({ path, operation, scope }: Endpoint, options: Options): ClassType {
  const [tag = ""] = operation.tags;
  // openapi-processor converts a tag twice, which turns X-Ray into Xray.
  const name = `${tag === "" ? "" : shortened(className(className(tag, options), options))}${scope.get("exclude") ? "Excluded" : ""}Api`;
  return { kind: "class", package: packageAt(path.node, "api", options), name };
}

function declareMethods(whole: Endpoint, dialect: Dialect): Method[] {
  const { operation, path, consumes, scope } = whole;
  const { framework, markdown, diagnostics } = dialect;
  const endpoint = withinParameterLimit(whole, diagnostics);
  const parameters = declareParameters(endpoint, dialect);
  if (endpoint !== whole) {
    const [name = ""] = settleNames(["query"], { reserved: parameters.map((it) => it.name) });
    parameters.push({ name, ...framework.wholeQuery });
  }
  return endpoint.replies.flatMap((reply): Method[] => {
    const route = framework.route({
      method: operation.method.toLowerCase(),
      path: whole.exact?.pattern ?? path.path,
      consumes,
      produces: reply.produces,
    });
    if (!route) {
      const message = `Spring cannot map the method ${operation.method}, so this operation is left out. Route it by hand.`;
      diagnostics.push(warning("unsupported-method", locate(operation.node), message));
      return [];
    }
    const isFixed = scope.get("resultStatus") !== false && !whole.exact?.enveloped;
    const status = reply.status !== undefined && isFixed ? framework.status(reply.status) : undefined;

    return [
      {
        kind: "method",
        name: methodName(endpoint, reply, dialect.options) + (endpoint.exact?.suffix ?? ""),
        doc: markdown && methodDoc(methodText(endpoint, reply, parameters, dialect), markdown),
        annotations: [
          ...(operation.deprecated ? [DEPRECATED] : []),
          ...(status ? [status] : []),
          route,
          ...(reply.negotiated ? [negotiated(`${dialect.options.packageName}.support`)] : []),
        ],
        returns: resultType(endpoint, reply, dialect),
        parameters,
      },
    ];
  });
}

/** Leaves out the query parameters where a method cannot have them all. */
function withinParameterLimit(endpoint: Endpoint, diagnostics: Diagnostic[]): Endpoint {
  if (slotsOf(endpoint.arguments) <= MAX_SLOTS) return endpoint;
  const kept = endpoint.arguments.filter(({ place }) => place !== "query");
  const cause = `This operation has ${endpoint.arguments.length} parameters, more than a Java method can take`;
  const at = locate(endpoint.operation.node);
  diagnostics.push(
    slotsOf(kept) < MAX_SLOTS
      ? warning(
          "too-many-parameters",
          at,
          `${cause}, so the query is passed as one map. Drop some in the mapping to have the rest typed.`,
        )
      : error("too-many-parameters", at, `${cause}. Drop some in the mapping.`),
  );
  return { ...endpoint, arguments: kept };
}

function methodText(
  { operation, arguments: all }: Endpoint,
  reply: Reply,
  parameters: readonly Variable[],
  { conventions }: Dialect,
): MethodText {
  const described = all.flatMap(({ descriptions }, index) =>
    descriptions.map((description) => ({ name: parameters[index]?.name ?? "", description })),
  );
  return {
    summary: operation.summary && conventions.prose(operation.summary),
    description: operation.description,
    hasParameters: all.some(({ place }) => place !== "body" && place !== "form"),
    parameters: described,
    returns: reply.contentType === undefined ? undefined : reply.description,
  };
}

function methodName({ operation, path, replies }: Endpoint, { contentType }: Reply, options: Options): string {
  const media = replies.length > 1 && contentType !== undefined ? contentType.split("/") : [];
  const tail = (words: readonly string[]): string =>
    words.map((word) => (word === "" ? "" : className(word, options))).join("");
  if (operation.operationId) return variableName(operation.operationId, options) + tail(media);
  const name = camelCase(operation.method, options) + tail([...path.path.split("/"), ...media]);
  return name === "getClass" ? `get${methodTail("class")}` : name;
}

function resultType({ scope, exact }: Endpoint, { type }: Reply, dialect: Dialect): Type {
  const { catalog } = dialect;
  const result: Result | undefined = exact?.enveloped
    ? { kind: "wrap", type: dialect.framework.envelope }
    : scope.get("result");
  if (result?.kind === "replace") return withModelNames(result.type, catalog);
  const wrap = (inner: Type): Type => (result?.kind === "wrap" ? wrapped(result.type, inner) : inner);
  if (type === "several") return result?.kind === "wrap" ? wrap({ kind: "wildcard" }) : OBJECT;
  if (type !== "none")
    return wrap(
      reactive(type, scope, wrapperOf(type, false, dialect), (it) => javaType(it, catalog)) ?? javaType(type, catalog),
    );
  const single = scope.get("single");
  return wrap(single && single !== "plain" ? wrapped(single, primitive("void")) : primitive("void"));
}

/** Overloads are fine. A method is renamed only where its erased signature is taken, by `Object` too. */
function distinctMethods(methods: readonly Method[]): Method[] {
  const names = new Set(methods.map((it) => it.name));
  const signatures = new Set(OBJECT_SIGNATURES);
  return methods.map((method) => {
    const erased = `(${method.parameters.map((it) => erasure(it.type))})`;
    if (signatures.size < signatures.add(method.name + erased).size) return method;
    const [name = ""] = settleNames([method.name], { reserved: names });
    names.add(name);
    return { ...method, name };
  });
}

function erasure(type: Type): string {
  if (type.kind === "array") return `${erasure(type.element)}[]`;
  return type.kind === "class" ? qualifiedName(type) : "name" in type ? type.name : "?";
}

/** The method's name is unique, as a class may implement several interfaces. */
function declareBinders(host: string, all: readonly Endpoint[], dialect: Dialect): Method[] {
  const { catalog } = dialect;
  const endpoints = all.filter(({ exact }) => exact?.peer === "spring" || exact?.peer === "webflux");
  const editors = [...parameterEnums(endpoints, dialect)].flatMap((model): Editor[] => {
    const type = catalog.typeOf(model);
    const name = `${type?.name}Editor`;
    if (!type || catalog.names.has(name)) return [];
    return [{ target: code`${type}.class`, instance: code`new ${{ ...type, name }}()` }];
  });
  return editors.length > 0 ? [binderMethod(`bindParametersOf${host}`, editors, "java")] : [];
}
