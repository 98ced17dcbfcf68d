/** Schemas to data types. A type is found without looking into any class, and classes are filled from a work list. */

import { classType } from "../../../jvm/types.ts";
import { dereference, type Schema } from "../../../openapi/document.ts";
import type { Node } from "../../../syntax/tree.ts";
import type { Options } from "../mapping/options.ts";
import type { RuleOf } from "../mapping/rules.ts";
import type { Scope } from "../mapping/scope.ts";
import type { Polymorphism } from "./composition.ts";
import type { ChoiceModel, ClassModel, DataType, Facets, Model, Shape, Source } from "./model.ts";
import { BIG_DECIMAL, enumValues, isScalar, STRING, scalarType } from "./scalars.ts";
import {
  facetsOf,
  followReference,
  inlineSource,
  isComposed,
  isNull,
  mergeFacets,
  typeOf,
  untypedAt,
} from "./sources.ts";
import type { Walk } from "./walk.ts";

export interface Use {
  readonly scope: Scope;
  /** Keep the JSON, even where openapi-processor's shape would lose it. */
  readonly lossless: boolean;
  readonly contentType?: string;
  /** With `exact`, a rule for a parameter's name holds through a `$ref` too. */
  readonly parameter?: string;
}

export interface Converter {
  readonly options: Options;
  readonly polymorphism: Polymorphism;
  convert(source: Source, use: Use): DataType;
  /** The class with a schema's properties, whatever type the schema has where it is used. */
  classOf(source: Source, scope: Scope): ClassModel;
}

const LIST = classType("java.util.List");
/** Arrays and maps in one another. Only a schema that contains itself gets this deep. */
const MAX_NESTING = 16;
/** The static initializer of a larger enum would pass the JVM's 64 KB for a method. */
const MAX_CONSTANTS = 2500;
const ANY: Shape = { kind: "any" };

export function createConverter(options: Options, polymorphism: Polymorphism, walk: Walk): Converter {
  const known = new Map<Node, Map<string, Model>>();

  function model<Kind extends Model>(kind: Kind["kind"], { name, schema }: Source, create: () => Kind): Kind {
    const key = `${kind} ${isComposed(schema)} ${name}`;
    const models = known.get(schema.node) ?? new Map<string, Model>();
    const found = models.get(key) ?? create();
    known.set(schema.node, models.set(key, found));
    walk.meet(found);
    return found as Kind;
  }

  function classOf(source: Source, scope: Scope): ClassModel {
    return model<ClassModel>("class", source, () => ({ ...emptyClass(source, scope), lossless: options.exact }));
  }

  function convert(start: Source, use: Use, within: readonly Schema[] = []): DataType {
    const { source, facets, rule } = resolve(start, use, options.exact, polymorphism);
    const { name, schema, referenced } = source;
    const endless = within.includes(schema) || within.length > MAX_NESTING;
    const inner = (suffix: string, of: Schema | boolean | undefined): DataType =>
      typeof of === "object"
        ? convert(inlineSource(name + suffix, of), { scope: use.scope, lossless: use.lossless }, [...within, schema])
        : untypedAt(schema.node, name + suffix);
    // openapi-processor takes any schema for a reference back, if it has the name of one on the way here.
    const open = options.exact ? undefined : walk.open(name);
    const back: Shape | undefined = open && { kind: "named", model: open, circular: true };
    const shape = back ?? (endless ? ANY : shapeOf(source, use, inner));
    return { name, schema, referenced, facets, ...(rule ? mapped(shape, rule) : shape) };
  }

  function shapeOf(source: Source, use: Use, inner: (suffix: string, of?: Schema | boolean) => DataType): Shape {
    const { schema } = source;
    const { scope } = use;
    const form = polymorphism.formOf(source, use.lossless);
    if (form === "class") return { kind: "named", model: classOf(source, scope) };
    if (form === "choice") return { kind: "named", model: model("choice", source, () => emptyChoice(source, scope)) };
    if (form === "map") return { kind: "map", value: inner("Value", schema.additionalProperties) };
    if (form === "array") {
      return { kind: "list", container: options.exact ? LIST : undefined, item: inner("ArrayItem", schema.items) };
    }
    const java = scalarType(form, schema, options.exact, options.integers === "long");
    if (!java) return ANY;
    const values = schema.enum ? enumValues(form, schema, options.exact) : [];
    if (values.length === 0 || values.length > MAX_CONSTANTS) return { kind: "simple", java };
    if (options.enumType === "string")
      return form === "string" ? { kind: "simple", java: STRING, values } : { kind: "simple", java };
    const valueType = form === "string" ? STRING : form === "number" ? BIG_DECIMAL : java;
    return {
      kind: "named",
      model: model("enum", source, () => ({ ...source, scope, kind: "enum", valueType, values })),
    };
  }

  return { options, polymorphism, convert, classOf };
}

export function emptyClass(source: Source, scope: Scope): ClassModel {
  const { name, schema, referenced } = source;
  const members = { properties: [], parts: [], alternatives: [], additional: undefined };
  return { kind: "class", name, schema, referenced, scope, ...members, lossless: false };
}

export function emptyChoice({ name, schema, referenced }: Source, scope: Scope): ChoiceModel {
  return { kind: "choice", name, schema, referenced, scope, members: [], form: "object", dispatch: undefined };
}

/** Follows `$ref`s and compositions that only wrap one schema, and looks for a rule on the way. */
function resolve(
  start: Source,
  use: Use,
  exact: boolean,
  { aliasOf }: Polymorphism,
): { source: Source; facets: Facets; rule?: RuleOf<"map"> } {
  let source = start;
  let outer: Facets | undefined;
  let rule = exact && use.parameter ? use.scope.mapping({ node: start.schema.node, name: use.parameter }) : undefined;
  let seen: Set<Schema> | undefined;
  for (;;) {
    const { name, schema } = source;
    const facets = outer ? mergeFacets(outer, facetsOf(schema)) : facetsOf(schema);
    if (use.lossless) outer = facets;
    if (schema.ref) {
      source = followReference(source, schema.ref.target);
      continue;
    }
    const type = isComposed(schema) ? undefined : typeOf(schema);
    const selectable = isScalar(type) || type === "array" ? type : undefined;
    const format = type === "array" ? undefined : schema.format;
    rule ??= use.scope.mapping({ node: schema.node, name, type: selectable, format, contentType: use.contentType });
    const alias = isComposed(schema) && !seen?.has(schema) ? aliasOf(source, use.lossless) : undefined;
    if (!alias || rule) return { source, facets, rule };
    seen = (seen ?? new Set<Schema>()).add(schema);
    if (use.lossless || allowsNull(schema)) outer = wrapperFacets(facets, schema, alias.schema);
    source = alias;
  }
}

function allowsNull(schema: Schema): boolean {
  return (schema.oneOf ?? schema.anyOf ?? []).some((member) => isNull(dereference(member)));
}

function wrapperFacets(own: Facets, wrapper: Schema, wrapped: Schema): Facets {
  const notes = (wrapper.allOf ?? []).filter((it) => it !== wrapped).map((it) => facetsOf(dereference(it)));
  return notes.reduce(mergeFacets, allowsNull(wrapper) ? { ...own, nullable: true } : own);
}

/** The target of an array's rule is a container for its items, unless it cannot be one. */
function mapped(shape: Shape, { type: java }: RuleOf<"map">): Shape {
  const contains = java.kind === "class" && java.package !== "java.lang" && (java.arguments?.length ?? 0) < 2;
  if (shape.kind === "list" && contains) return { ...shape, container: { ...java, arguments: undefined } };
  const isObject = shape.kind === "map" || (shape.kind === "named" && shape.model.kind !== "enum");
  return { kind: "mapped", java, isObject };
}
