/** The settings that every declaration of one target is written with, and the Java type of each data type. */

import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import type { Annotation, ClassType, Type, Unit } from "../../code/declarations.ts";
import { capitalize } from "../../code/names.ts";
import { annotation, arrayOf, classType, qualifiedName } from "../../code/types.ts";
import type { Support } from "../../support/selection.ts";
import type { Mapping } from "../mapping/mapping.ts";
import type { AnnotationTarget, Selector } from "../mapping/rules.ts";
import type { Scope, Subject } from "../mapping/scope.ts";
import type { Conventions } from "../model/api.ts";
import type { Catalog } from "../model/catalog.ts";
import { OBJECT, STRING } from "../model/java-types.ts";
import type { DataType } from "../model/model.ts";
import type { Framework } from "./framework.ts";
import type { Markdown } from "./javadoc.ts";

export interface Dialect extends Mapping {
  readonly framework: Framework;
  readonly catalog: Catalog;
  readonly conventions: Conventions;
  readonly support: Support | undefined;
  /** `@Generated`, unless it is switched off. */
  readonly stamp: readonly Annotation[];
  /** Undefined without `javadoc`. */
  readonly markdown: Markdown | undefined;
  readonly diagnostics: Diagnostic[];
}

export const DEPRECATED = annotation(classType("java.lang.Deprecated"));

const BOXES: Readonly<Record<string, string>> = { int: "Integer", char: "Character" };

export const PUBLIC = ["public"] as const;

/** Gives the annotations of a type argument, at a depth from 1. */
type Annotate = (type: DataType, depth: number) => Annotation[];

export function javaType(type: DataType, catalog: Catalog, annotate?: Annotate, depth = 1): Type {
  switch (type.kind) {
    case "simple":
      return type.java;
    case "mapped":
      return withModelNames(type.java, catalog);
    case "named":
      return catalog.typeOf(type.model) ?? OBJECT;
    case "list":
      return type.container
        ? { ...type.container, arguments: [typeArgument(type.item, catalog, annotate, depth)] }
        : arrayOf(javaType(type.item, catalog));
    case "map":
      return classType("java.util.Map", STRING, typeArgument(type.value, catalog, annotate, depth));
    case "any":
      return type.guard ?? OBJECT;
  }
}

function typeArgument(type: DataType, catalog: Catalog, annotate: Annotate | undefined, depth: number): Type {
  const java = boxed(javaType(type, catalog, annotate, depth + 1));
  const annotations = annotate?.(type, depth);
  return annotations?.length ? { ...java, annotations } : java;
}

/** A generated class among the generics of a rule gets its suffix. */
export function withModelNames(type: Type, catalog: Catalog): Type {
  if (type.kind !== "class" || !type.arguments) return type;
  const named = (argument: Type): Type => {
    const model = argument.kind === "class" ? catalog.modelNamed(argument) : undefined;
    return (model && catalog.typeOf(model)) ?? withModelNames(boxed(argument), catalog);
  };
  return { ...type, arguments: type.arguments.map(named) };
}

/** Counts the slots that parameters take in a method. A `long` or a `double` takes two. */
export function slotsOf(variables: readonly { readonly type: DataType }[]): number {
  const isWide = (type: Type): boolean => type.kind === "primitive" && (type.name === "long" || type.name === "double");
  return variables.length + variables.filter(({ type }) => type.kind === "mapped" && isWide(type.java)).length;
}

export function boxed(type: Type): Type {
  if (type.kind !== "primitive") return type;
  return classType(`java.lang.${BOXES[type.name] ?? capitalize(type.name)}`);
}

/** Puts `inner` at the innermost place, so `Mono<ResponseEntity>` gives `Mono<ResponseEntity<Inner>>`. */
export function wrapped(wrapper: ClassType, inner: Type): ClassType {
  const [nested] = wrapper.arguments ?? [];
  return { ...wrapper, arguments: [nested?.kind === "class" ? wrapped(nested, inner) : boxed(inner)] };
}

/** Describes a type for the annotation rules. An array is described by its innermost item. */
export function subjectOf(type: DataType, conventions: Conventions): Subject {
  if (conventions.subjectOf) return conventions.subjectOf(type);
  if (type.kind === "list") return subjectOf(type.item, conventions);
  const { name, schema, selector } = type;
  return { node: schema.node, name, type: type.kind === "named" ? undefined : selector, format: schema.format };
}

/** The annotations of the matching rules, each once, and only those that may stand on `target`. */
export function ruleAnnotations(
  lookups: readonly (readonly [Selector, Subject])[],
  scope: Scope,
  target: AnnotationTarget,
  dialect: Dialect,
): Annotation[] {
  if (!scope.annotates) return [];
  const found = new Map<string, Annotation>();
  for (const [selector, subject] of lookups) {
    for (const rule of scope.matches("annotate", selector, subject)) {
      const targets = dialect.annotationTargets.get(qualifiedName(rule.annotation.type));
      if (targets?.includes(target) ?? true) found.set(JSON.stringify(rule.annotation), rule.annotation);
    }
  }
  return [...found.values()];
}

/** A file to be. All names must be known before any is printed, but a model is declared only while it is printed. */
export interface Declared {
  readonly node: Node;
  readonly package: string;
  readonly name: string;
  readonly declare: () => Unit;
}

export function declared(node: Node, unit: Unit): Declared {
  return { node, package: unit.package, name: unit.type?.name ?? "package-info", declare: () => unit };
}
