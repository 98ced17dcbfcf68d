/**
 * The types to generate, apart from language, DTO style and framework. Two passes fill it: `original/` gives the shapes
 * of hurdy-gurdy itself, and `exact/` gives shapes that are true to the spec. Definitions refer to one another,
 * in cycles too, so each is made empty and completed later.
 */

import type { Operation, Schema } from "../../spec/openapi/document.ts";
import type { Node, Value } from "../../spec/syntax/tree.ts";
import type { KeyRule } from "../binding/checks/key-rules.ts";
import type { Checks } from "../binding/checks/nested.ts";
import type { Scalar } from "../binding/scalars.ts";
import type { ClassType } from "../code/declarations.ts";

/** A component or an operation. It gets the original's shapes or exact ones as a whole. */
export type Root = Schema | Operation;

export type Shape =
  /** An untyped value with a `guard` has that class, as binding/guards.ts gives it. */
  | { readonly kind: Scalar; readonly guard?: ClassType }
  | { readonly kind: "list" | "map"; readonly element: DataType }
  | { readonly kind: "defined"; readonly definition: Definition }
  | { readonly kind: "imported"; readonly type: ClassType };

export type DataType = Shape & {
  readonly nullable: boolean;
  /** Java's `int` rather than `Integer`. */
  readonly primitive?: boolean;
};

export type Definition = ClassDefinition | UnionDefinition | EnumDefinition | ListDefinition;

interface Named {
  name: string;
  readonly schema: Schema;
  /** False for a type that keeps the original's shape. */
  readonly exact: boolean;
}

export interface ClassDefinition extends Named {
  readonly kind: "class";
  parent?: ClassDefinition;
  importedParent?: ClassType;
  readonly children: ClassDefinition[];
  readonly unions: UnionDefinition[];
  /** From `x-extends`. */
  interfaces: readonly ClassType[];
  properties: Property[];
  /** The ancestors' properties, which a constructor takes too. */
  inherited: readonly Property[];
  readonly enums: EnumDefinition[];
  dispatch?: Dispatch;
  /** Whether a supertype dispatches to it by other means than its own. */
  relays?: boolean;
  /** The value of each discriminator that a new instance starts with. */
  readonly tags: Map<string, string>;
  /** A sealed class in Kotlin, and a sealed interface among records. */
  abstract: boolean;
  /** Kotlin: may be extended. */
  open: boolean;
  /** Has setters, because its style does or because no constructor could take so many values. */
  bean: boolean;
  /** Whether it or another class of its family notes the properties that were sent as null. */
  isPatch?: boolean;
  /** Only with the option `beanValidation`. */
  validation?: Validation;
}

export interface Validation {
  /** By key, for inherited properties too. */
  readonly checks: ReadonlyMap<string | undefined, Checks>;
  /** The keys that a request has to have. */
  readonly demanded: ReadonlySet<string>;
  /** Whether a key that is no property is refused. */
  readonly closed: boolean;
  readonly keyRules: readonly KeyRule[];
}

export interface UnionDefinition extends Named {
  readonly kind: "union";
  /** Those that implement it. */
  readonly members: (ClassDefinition | UnionDefinition)[];
  readonly unions: UnionDefinition[];
  interfaces: readonly ClassType[];
  dispatch?: Dispatch;
  /** Whether a supertype dispatches to it by other means than its own. */
  relays?: boolean;
}

export interface EnumDefinition extends Named {
  readonly kind: "enum";
  readonly constants: readonly Constant[];
  /** Whether the values are JSON numbers. */
  readonly numeric: boolean;
  /** The constant that a client's enum has for values that its server has added since. */
  readonly unknown?: string;
  /** The owner of a nested enum: a class, or each interface that has the endpoint. */
  owner?: ClassDefinition | "interface";
}

/** An array schema under `generateAliasAsModel`. */
export interface ListDefinition extends Named {
  readonly kind: "list";
  element: DataType;
}

export interface Constant {
  readonly name: string;
  readonly value: string;
}

export interface Property {
  /** The name in JSON. None for the map of additional properties. */
  readonly key: string | undefined;
  /** The declaration in the spec. */
  readonly node: Node;
  name: string;
  /** `nullable` says whether null is a value. A property that is not required may be null anyway. */
  type: DataType;
  required: boolean;
  default?: Value;
  readonly deprecated?: boolean;
  /** Whether the key has to be spelled out for Jackson. */
  pinned: boolean;
  /** Jackson does not read a `READ_ONLY` property, nor write a `WRITE_ONLY` one. */
  readonly access?: "READ_ONLY" | "WRITE_ONLY";
  /** These two are as binding/secrets.ts finds them. */
  secret?: boolean;
  readonly hiddenKeys?: readonly string[];
  /** Whether its times need no support classes, which only one version of Jackson could use. */
  readonly usesJsonFormat?: boolean;
  /** Whether it is optional in a patch, and so is never written as null unless it was given as null. */
  readonly isPatched?: boolean;
  /** Whether its class notes that it was sent as null, as a patch has to. */
  readonly tracksNull?: boolean;
}

/** The rule by which Jackson picks a subtype. */
export interface Dispatch {
  /** None for deduction from the keys that are there. */
  readonly property?: string;
  readonly variants: readonly Variant[];
  readonly fallback?: ClassDefinition;
}

export interface Variant {
  readonly type: DataType;
  readonly tag?: string;
}

export const ANY: DataType = { kind: "any", nullable: true };

export function emptyClass(name: string, schema: Schema, exact: boolean): ClassDefinition {
  return {
    kind: "class",
    name,
    schema,
    exact,
    properties: [],
    inherited: [],
    children: [],
    unions: [],
    interfaces: [],
    enums: [],
    tags: new Map(),
    abstract: false,
    open: false,
    bean: false,
  };
}

export function emptyUnion(name: string, schema: Schema, exact: boolean): UnionDefinition {
  return { kind: "union", name, schema, exact, members: [], unions: [], interfaces: [] };
}

export function dataType(shape: Shape, nullable: boolean, primitive = false): DataType {
  const isScalar = !["list", "map", "defined", "imported"].includes(shape.kind);
  return { ...shape, nullable, primitive: isScalar && primitive };
}

export function typeOfDefinition(definition: Definition, nullable = false): DataType {
  return { kind: "defined", definition, nullable };
}

/** Gives the type inside all lists and maps. */
export function innermost(type: DataType): DataType {
  return "element" in type ? innermost(type.element) : type;
}

export function enumOf(type: DataType): EnumDefinition | undefined {
  return type.kind === "defined" && type.definition.kind === "enum" ? type.definition : undefined;
}

/** Whether the constants carry their values, rather than being named like them or annotated with them. */
export function hasWireValues({ exact, constants, unknown }: EnumDefinition): boolean {
  return exact && (unknown !== undefined || constants.some(({ name, value }) => name !== value));
}

/** The nearest first. */
export function ancestorsOf(definition: ClassDefinition): ClassDefinition[] {
  const ancestors: ClassDefinition[] = [];
  for (let at = definition.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}

/** A class with all its descendants. */
export function withHeirs(definition: ClassDefinition): ClassDefinition[] {
  const family = [definition];
  for (const { children } of family) family.push(...children);
  return family;
}

/** In the order of a constructor, which takes the additional properties last. */
export function allProperties({ inherited, properties }: ClassDefinition): readonly Property[] {
  return inherited.length === 0 ? properties : withAdditionalLast([...inherited, ...properties]);
}

export function withAdditionalLast(all: readonly Property[]): Property[] {
  return [...all.filter((it) => it.key !== undefined), ...all.filter((it) => it.key === undefined)];
}
