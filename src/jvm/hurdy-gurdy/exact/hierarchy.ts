/** Settles what is abstract, and what Jackson dispatches to, once all classes are whole. */

import { discriminatorsOf, ownDiscriminator } from "../../../spec/shapes/families.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import type { Plan } from "../../binding/binding.ts";
import { withUntaggedBase } from "../../binding/dispatch.ts";
import { formAt } from "../../binding/forms.ts";
import { reservedKeys } from "../../binding/patches.ts";
import { fitsConstructor } from "../limits.ts";
import {
  allProperties,
  ancestorsOf,
  type ClassDefinition,
  type Dispatch,
  emptyClass,
  typeOfDefinition,
  type UnionDefinition,
  withHeirs,
} from "../model.ts";
import { usesConstructors } from "../options.ts";
import { classesOf } from "./classes.ts";
import type { Context } from "./context.ts";
import { planByTag } from "./plans.ts";

type Subtype = ClassDefinition | UnionDefinition;

/** `classes` has parents before their children. Gives the classes that stand for an instance of an abstract one. */
export function settleHierarchy(classes: readonly [Place, ClassDefinition][], context: Context): ClassDefinition[] {
  for (const [, definition] of classes) if (!definition.parent) settleFamily(definition, context);
  const plans = new Map<Subtype, Plan>();
  const instances = new Map<Subtype, ClassDefinition>();
  for (const [place, definition] of classes) {
    if (definition.children.length === 0) continue;
    definition.open = true;
    const discriminator = ownDiscriminator(place) ?? discriminatorsOf(place, context.shapes).at(-1);
    if (!discriminator) continue;
    const plan = withUntaggedBase(planByTag(discriminator.propertyName, [place], [], context), place, context.shapes);
    plans.set(definition, plan);
    definition.abstract =
      !definition.bean && (context.options.style === "records" || ownDiscriminator(place) !== undefined);
    const hasInstances = plan.variants.has(place) || plan.fallback === place;
    if (definition.abstract && hasInstances) instances.set(definition, instanceClass(definition));
  }
  for (const [place, definition] of context.definitions) {
    const form = formAt(place, context.binding);
    if (definition.kind === "union" && form.kind === "union") plans.set(definition, form.plan);
  }
  for (const [definition, plan] of plans) definition.dispatch = dispatchOf(definition, plan, plans, instances, context);
  for (const definition of [...classes.map(([, it]) => it), ...instances.values()]) {
    dropRivalTags(definition);
    for (const [key, tag] of definition.parent?.tags ?? [])
      if (!definition.tags.has(key)) definition.tags.set(key, tag);
  }
  // The base of a family is the class for values without a tag, so it must not write one.
  for (const [place, { dispatch }] of classes) {
    if (dispatch?.property && ownDiscriminator(place)) dispatch.fallback?.tags.delete(dispatch.property);
  }
  return [...instances.values()];
}

/** Gives a whole family setters if one of its classes has more properties than a constructor can take. */
function settleFamily(root: ClassDefinition, { options, diagnostics }: Context): void {
  const family = withHeirs(root);
  const bean = !usesConstructors(options) || !family.every((it) => fitsConstructor(allProperties(it), options));
  const isPatch = family.some(({ properties }) => properties.some((it) => it.tracksNull));
  for (const definition of family) Object.assign(definition, { bean, isPatch });
  const keys = isPatch ? family.flatMap(({ properties }) => properties.map((it) => it.key)) : [];
  diagnostics.push(...reservedKeys(keys, root.schema.node));
}

/** A value of one union must not gain the optional discriminator of another, so neither is preset. */
function dropRivalTags(definition: ClassDefinition): void {
  const rivals = new Set(definition.unions.flatMap(({ dispatch }) => dispatch?.property ?? []));
  if (rivals.size < 2) return;
  for (const { key, required } of allProperties(definition)) {
    if (key !== undefined && !required && rivals.has(key)) definition.tags.delete(key);
  }
}

/** An abstract class has no instances of its own, so a subclass without members stands in for it. */
function instanceClass(parent: ClassDefinition): ClassDefinition {
  const instance = { ...emptyClass(`${parent.name}Value`, parent.schema, true), parent, isPatch: parent.isPatch };
  parent.children.push(instance);
  return instance;
}

function dispatchOf(
  owner: Subtype,
  { property, variants, fallback }: Plan,
  plans: ReadonlyMap<Subtype, Plan>,
  instances: ReadonlyMap<Subtype, ClassDefinition>,
  { definitions }: Context,
): Dispatch {
  const dispatched = [...variants].flatMap(([place, tags]) => {
    const found = definitions.get(place);
    if ((found?.kind !== "class" && found?.kind !== "union") || !isSubtype(found, owner)) return [];
    const relays = plans.has(found) && plans.get(found)?.property !== property;
    if (relays) found.relays = true;
    const target = (relays ? undefined : instances.get(found)) ?? found;
    const type = typeOfDefinition(target);
    const [first] = tags;
    if (property === undefined || first === undefined) return property === undefined ? [{ type }] : [];
    for (const it of target.kind === "union" ? classesOf(target) : [target]) {
      if (!it.tags.has(property)) it.tags.set(property, first);
    }
    return tags.map((tag) => ({ type, tag }));
  });
  const defaultClass = fallback && definitions.get(fallback);
  if (defaultClass?.kind !== "class") return { property, variants: dispatched };
  return { property, variants: dispatched, fallback: instances.get(defaultClass) ?? defaultClass };
}

function isSubtype(definition: Subtype, of: Subtype): boolean {
  const above = new Set<Subtype>([definition, ...(definition.kind === "class" ? ancestorsOf(definition) : [])]);
  if (of.kind === "union") for (const it of above) for (const union of it.unions) above.add(union);
  return above.has(of);
}
