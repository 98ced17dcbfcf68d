import { append } from "../../../collections/maps.ts";
import type { ClassDefinition, DataType, Model, Property, UnionDefinition } from "../model.ts";
import { completeClass } from "./classes.ts";
import { partsOf } from "./composition.ts";
import { type Context, createContext, type Given } from "./context.ts";
import { settleTypeNames } from "./distinct-names.ts";
import { defineEndpoints } from "./endpoints.ts";
import { ownDiscriminator } from "./families.ts";
import { formOf } from "./forms.ts";
import { settleHierarchy } from "./hierarchy.ts";
import { assembleClass } from "./members.ts";
import type { Place } from "./places.ts";
import { undeclaredProperty } from "./properties.ts";
import { typeAt } from "./types.ts";
import { classesOf, completeUnion } from "./unions.ts";

export interface ExactPass {
  /** The type of an exact component, for what keeps the original's shape and refers to it. */
  typeOf(name: string): DataType;
  /** Gives what there is beside `kept`. */
  finish(kept: Model): Model;
}

export function startExactPass(given: Given): ExactPass {
  const context = createContext(given);
  const typeOf = (name: string): DataType => typeAt(context.places.component(name), context);
  return {
    typeOf,
    finish(kept) {
      for (const [name, schema] of given.spec.document.schemas) if (given.exactRoots.has(schema)) typeOf(name);
      const endpoints = defineEndpoints(kept.endpoints, context);
      const classes = completeDefinitions(context);
      const instances = settleHierarchy(classes, context);
      const taken = kept.definitions.map(({ name }) => name);
      return { definitions: settleTypeNames(context, instances, taken), endpoints };
    },
  };
}

/** Gives the classes, parents before their children. */
function completeDefinitions(context: Context): [Place, ClassDefinition][] {
  const classes: [Place, ClassDefinition][] = [];
  const common = new Map<UnionDefinition, Property[]>();
  const wanted = new Map<ClassDefinition, Property[]>();
  // Completing one definition adds others to the end of the map.
  for (const [place, definition] of context.definitions) {
    const form = formOf(place, context);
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
  classes.sort(([a], [b]) => partsOf(a, context).length - partsOf(b, context).length);
  for (const [place, definition] of classes) {
    const tag = ownDiscriminator(place)?.propertyName;
    const own = tag ? [undeclaredProperty(tag, place, "string")] : [];
    assembleClass(definition, [...own, ...(wanted.get(definition) ?? [])], context);
  }
  return classes;
}
