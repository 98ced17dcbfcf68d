import { itemTrigger } from "../../binding/checks/nested.ts";
import { sentSeparator } from "../../binding/http/client.ts";
import type { Annotation, Type, Variable } from "../../code/declarations.ts";
import { GAP } from "../../code/java/expressions.ts";
import { settleNames } from "../../code/names.ts";
import { qualifiedName } from "../../code/types.ts";
import type { Selector } from "../mapping/rules.ts";
import type { Scope, Subject } from "../mapping/scope.ts";
import type { Argument, Endpoint } from "../model/endpoint.ts";
import { variableName } from "../model/identifiers.ts";
import type { DataType } from "../model/model.ts";
import { DEPRECATED, type Dialect, javaType, ruleAnnotations, subjectOf, wrapped } from "./dialect.ts";
import type { Binding } from "./framework.ts";
import { constrainedType, constraintsOf, isValidated, required, textConstraints, valid } from "./validation.ts";

type Reactive = "single" | "multi";

const MAPS = /^(?:java\.util\.Map|org\.springframework\.util\.MultiValueMap)$/;

export function declareParameters({ arguments: all, scope, exact }: Endpoint, dialect: Dialect): Variable[] {
  const { options, framework, conventions } = dialect;
  const names = settleNames(all.map((it) => variableName(it.wireName, options)));
  return all.map((argument, index) => {
    const { type, constraints } = checkedType(argument, scope, dialect);
    const binder = argument.annotation ?? framework.bind(bindingOf(argument, exact?.peer, dialect));
    const annotations = [
      ...(argument.deprecated ? [DEPRECATED, binder ?? GAP] : binder ? [binder] : []),
      ...(exact ? framework.describe(argument, exact.peer, `${options.packageName}.support`) : []),
      ...(conventions.marksOptional && framework.optional && isOptional(argument) ? [framework.optional] : []),
      ...(scope.annotates ? ruleAnnotations(ruleLookups(argument, dialect), scope, "parameter", dialect) : []),
      ...constraints,
      ...(exact?.peer === "spring" && options.validation
        ? itemTrigger({ annotations: constraints, type }, options.validation)
        : []),
    ];
    const isJoined = exact?.peer === "client" && type.kind === "class" && type.package === "java.util";
    const separator = isJoined ? sentSeparator(argument.travel) : undefined;
    return { name: names[index] ?? "", type, annotations, separator };
  });
}

export function isOptional({ required, place }: Argument): boolean {
  return !required && place !== "added" && place !== "path";
}

export function wrapperOf(type: DataType, isBody: boolean, { conventions }: Dialect): Reactive | undefined {
  if (conventions.wrapperOf) return conventions.wrapperOf(type, isBody);
  return type.kind === "list" ? "multi" : "single";
}

/** Wraps a type in the mapping's `single` or `multi`. Undefined where the mapping has none. */
export function reactive(
  type: DataType,
  scope: Scope,
  key: Reactive | undefined,
  convert: (type: DataType) => Type,
): Type | undefined {
  const wrapper = key && scope.get(key);
  if (!wrapper || wrapper === "plain") return undefined;
  return key === "multi" && type.kind === "list"
    ? convert({ ...type, container: wrapper })
    : wrapped(wrapper, convert(type));
}

function checkedType(argument: Argument, scope: Scope, dialect: Dialect): { type: Type; constraints: Annotation[] } {
  const { place, type } = argument;
  const { options, catalog } = dialect;
  const plain = (it: DataType): Type => javaType(it, catalog);
  const refusesNull = argument.required && !argument.travel?.nullable;
  const notNull = refusesNull && options.validation ? [required(dialect)] : [];
  if (argument.checksTextOnly)
    return { type: plain(type), constraints: [...notNull, ...textConstraints(type, dialect)] };

  const stream =
    place === "body"
      ? reactive(
          type,
          scope,
          wrapperOf(type, true, dialect),
          options.validOnReactive ? plain : (it) => constrainedType(it, dialect),
        )
      : undefined;
  if (!stream) return { type: constrainedType(type, dialect), constraints: constraintsOf(type, refusesNull, dialect) };
  const cascades =
    options.validation && options.validOnReactive && isValidated(type.kind === "list" ? type.item : type, dialect);
  return { type: stream, constraints: cascades ? [valid(dialect), ...notNull] : notNull };
}

function ruleLookups({ type, node, wireName, place }: Argument, { conventions }: Dialect): [Selector, Subject][] {
  if (place === "added") return [];
  const subject = subjectOf(type, conventions);
  return [
    ["type", subject],
    ["parameter-type", subject],
    ["parameter-name", { node, name: wireName }],
  ];
}

function bindingOf(argument: Argument, peer: Binding["peer"], dialect: Dialect): Binding {
  const isField = argument.place === "field";
  const inBody = isField && dialect.conventions.readsFormBody;
  return { argument, holder: isField ? "value" : holderOf(argument.type, dialect), inBody, peer };
}

function holderOf(type: DataType, dialect: Dialect): Binding["holder"] {
  if (type.kind === "map") return "map";
  if (type.kind === "mapped" && type.java.kind === "class" && MAPS.test(qualifiedName(type.java))) return "map";
  if (!isValidated(type, dialect)) return "value";
  return type.kind === "mapped" ? "foreign" : "bean";
}
