import { append } from "../../../collections/maps.ts";
import { partsOf } from "../../../spec/shapes/composition.ts";
import { ownDiscriminator } from "../../../spec/shapes/families.ts";
import { componentPlace } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import { Mapping, type Value } from "../../../spec/syntax/tree.ts";
import { uncheckedKeywords } from "../../binding/checks/unchecked.ts";
import { formAt } from "../../binding/forms.ts";
import { allOtherValues, objectFacts } from "../../binding/objects.ts";
import type { Model } from "../endpoint.ts";
import type { ClassDefinition, DataType, Property, UnionDefinition } from "../model.ts";
import { allProperties } from "../model.ts";
import { isServer, isSpringServer } from "../options.ts";
import { checkClass } from "./checks.ts";
import { classesOf, completeClass, completeUnion } from "./classes.ts";
import type { Context, Given } from "./context.ts";
import { settleTypeNames } from "./distinct-names.ts";
import { defineEndpoints, exactRoutes } from "./endpoints.ts";
import { settleHierarchy } from "./hierarchy.ts";
import { createContext } from "./layout.ts";
import { assembleClass } from "./members.ts";
import { inheritedProperty, undeclaredProperty, widen } from "./properties.ts";
import { typeAt } from "./types.ts";

export interface ExactPass {
  /** The type of an exact component. The original's pass calls this where one of its types refers to such a component. */
  typeOf(name: string): DataType;
  /** Gives the exact definitions and endpoints. `kept` have the original's shapes, and keep their names. */
  finish(kept: Model): Model;
}

export function startExactPass(given: Given): ExactPass {
  const context = createContext(given);
  const typeOf = (name: string): DataType => typeAt(componentPlace(name, context.shapes), context);
  return {
    typeOf,
    finish(kept) {
      for (const [name, schema] of given.spec.document.schemas) if (given.exactRoots.has(schema)) typeOf(name);
      const routes = exactRoutes(context);
      const endpoints = defineEndpoints(routes, kept.endpoints, context);
      const classes = completeDefinitions(context);
      const instances = settleHierarchy(classes, context);
      for (const [place, definition] of classes) {
        const { properties } = objectFacts(partsOf(place, context.shapes), context.shapes);
        const above = definition.parent ? allProperties(definition.parent) : [];
        definition.inherited = above.map((it) => inheritedProperty(it, properties.get(it.key ?? "") ?? [], context));
        for (const it of definition.properties) if (!hasLiteral(it.default, it.type)) it.default = undefined;
      }
      if (given.options.beanValidation)
        for (const [place, definition] of classes) checkClass(definition, place, context);
      for (const it of instances) {
        if (it.parent) Object.assign(it, { validation: it.parent.validation, inherited: allProperties(it.parent) });
      }
      if (given.options.beanValidation && isServer(given.options)) {
        given.diagnostics.push(...uncheckedKeywords(routes, context.binding, isSpringServer(given.options)));
      }
      const taken = kept.definitions.map(({ name }) => name);
      return { definitions: settleTypeNames(context, instances, taken), endpoints };
    },
  };
}

/** An object and an untyped value have no literal in source code. */
function hasLiteral(value: Value | undefined, type: DataType): boolean {
  if (Array.isArray(value) && type.kind === "list") return value.every((it) => hasLiteral(it, type.element));
  return !(value instanceof Mapping) && type.kind !== "any";
}

/** Gives the classes, parents before their children. */
function completeDefinitions(context: Context): [Place, ClassDefinition][] {
  const classes: [Place, ClassDefinition][] = [];
  const common = new Map<UnionDefinition, Property[]>();
  const wanted = new Map<ClassDefinition, Property[]>();
  // Completing one definition adds others to the end of the map.
  for (const [place, definition] of context.definitions) {
    const form = formAt(place, context.binding);
    if (definition.kind === "list" && form.kind === "list") definition.element = typeAt(form.element, context);
    if (definition.kind === "class") {
      completeClass(definition, place, context);
      classes.push([place, definition]);
    }
    if (definition.kind === "union") common.set(definition, completeUnion(definition, place, context));
  }
  for (const [union, properties] of common) {
    for (const member of properties.length > 0 ? classesOf(union) : []) {
      for (const property of properties) append(wanted, member, property);
    }
  }
  classes.sort(([a], [b]) => partsOf(a, context.shapes).length - partsOf(b, context.shapes).length);
  const retyped = new Set<Property>();
  for (const [place, definition] of classes) {
    const tag = ownDiscriminator(place)?.propertyName;
    const own = tag ? [undeclaredProperty(tag, place, "string")] : [];
    for (const it of assembleClass(definition, [...own, ...(wanted.get(definition) ?? [])], context)) retyped.add(it);
  }
  const declarations = new Map<Property, Place[]>();
  for (const [place, definition] of classes) {
    const parts = partsOf(place, context.shapes);
    for (const it of allProperties(definition).filter((each) => retyped.has(each))) {
      const { properties } = objectFacts(parts, context.shapes);
      for (const own of it.key === undefined ? allOtherValues(parts, context.shapes) : (properties.get(it.key) ?? []))
        append(declarations, it, own);
    }
  }
  for (const it of retyped) widen(it, [...new Set(declarations.get(it))], context);
  return classes;
}
