import type { Annotation, Type, Variable } from "../../../jvm/declarations.ts";
import { GAP } from "../../../jvm/java/expressions.ts";
import { settleNames } from "../../../jvm/names.ts";
import { qualifiedName } from "../../../jvm/types.ts";
import { Numeral, scalarText, type Value } from "../../../syntax/tree.ts";
import type { Selector } from "../mapping/rules.ts";
import type { Scope, Subject } from "../mapping/scope.ts";
import { variableName } from "../model/identifiers.ts";
import type { Argument, DataType, Endpoint } from "../model/model.ts";
import { jvmText } from "../model/scalars.ts";
import { BYTES, binaryAs } from "./binary.ts";
import { DEPRECATED, type Dialect, javaType, ruleAnnotations, subjectOf, wrapped } from "./dialect.ts";
import type { Binding } from "./framework.ts";
import { constrainedType, constraintsOf, isValidated, required, textConstraints, valid } from "./validation.ts";

const MAPS = /^(?:java\.util\.Map|org\.springframework\.util\.MultiValueMap)$/;

export function declareParameters({ arguments: all, scope }: Endpoint, dialect: Dialect): Variable[] {
  const { options, framework } = dialect;
  const names = settleNames(all.map((it) => variableName(it.wireName, options)));
  return all.map((argument, index) => {
    const { type, constraints } = checkedType(argument, scope, dialect);
    const binder = argument.annotation ?? framework.bind(bindingOf(argument, dialect));
    const annotations = [
      ...(argument.deprecated ? [DEPRECATED, binder ?? GAP] : binder ? [binder] : []),
      ...(options.exact && framework.optional && isOptional(argument) ? [framework.optional] : []),
      ...ruleAnnotations(ruleLookups(argument), scope, "parameter", dialect),
      ...constraints,
    ];
    return { name: names[index] ?? "", type, annotations };
  });
}

export function isOptional({ required, place }: Argument): boolean {
  return !required && place !== "added" && place !== "path";
}

/** In `single` or `multi`, where the mapping has one. */
export function reactive(type: DataType, scope: Scope, convert: (type: DataType) => Type): Type | undefined {
  const wrapper = scope.get(type.kind === "list" ? "multi" : "single");
  if (!wrapper || wrapper === "plain") return undefined;
  return type.kind === "list" ? convert({ ...type, container: wrapper }) : wrapped(wrapper, convert(type));
}

function checkedType(argument: Argument, scope: Scope, dialect: Dialect): { type: Type; constraints: Annotation[] } {
  const { place } = argument;
  const { options, catalog, framework } = dialect;
  const holder = place === "part" ? framework.upload : place === "body" ? BYTES : undefined;
  const type = options.exact && holder ? binaryAs(holder, argument.type) : argument.type;
  const plain = (it: DataType): Type => javaType(it, catalog);
  const notNull = argument.required && options.validation ? [required(dialect)] : [];
  // Of a form's fields, openapi-processor checks neither sizes nor bounds.
  if ((place === "part" || place === "field") && !options.exact)
    return { type: plain(type), constraints: [...notNull, ...textConstraints(type, dialect)] };

  const stream =
    place === "body"
      ? reactive(type, scope, options.validOnReactive ? plain : (it) => constrainedType(it, dialect))
      : undefined;
  if (!stream)
    return { type: constrainedType(type, dialect), constraints: constraintsOf(type, argument.required, dialect) };
  const cascades =
    options.validation && options.validOnReactive && isValidated(type.kind === "list" ? type.item : type, dialect);
  return { type: stream, constraints: cascades ? [valid(dialect), ...notNull] : notNull };
}

function ruleLookups({ type, node, wireName, place }: Argument): [Selector, Subject][] {
  if (place === "added") return [];
  const subject = subjectOf(type);
  return [
    ["type", subject],
    ["parameter-type", subject],
    ["parameter-name", { node, name: wireName }],
  ];
}

function bindingOf(argument: Argument, dialect: Dialect): Binding {
  const { type } = argument;
  const { exact } = dialect.options;
  const given =
    type.kind === "named" && !exact ? dialect.catalog.registry.modelOf(type.model).schema.default : type.facets.default;
  const defaultValue = argument.required || (type.kind === "mapped" && !exact) ? undefined : defaultText(given);
  return { argument, shape: argument.place === "field" ? "value" : shapeOf(type, dialect), defaultValue, exact };
}

function shapeOf(type: DataType, dialect: Dialect): Binding["shape"] {
  if (type.kind === "map") return "map";
  if (type.kind === "mapped" && type.java.kind === "class" && MAPS.test(qualifiedName(type.java))) return "map";
  if (!isValidated(type, dialect)) return "value";
  return type.kind === "mapped" ? "foreign" : "bean";
}

function defaultText(value: Value | undefined): string | undefined {
  if (Array.isArray(value)) return value.map(defaultText).join(",");
  return value instanceof Numeral ? jvmText(value) : scalarText(value);
}
