/** Gives a class its parent and its own properties, and a union its members. Their types lead to further definitions. */

import { basesOf, partsOf } from "../../../spec/shapes/composition.ts";
import { discriminatorsOf, heirsOf } from "../../../spec/shapes/families.ts";
import { isNamed } from "../../../spec/shapes/places.ts";
import type { ObjectFacts, Place } from "../../../spec/shapes/shape.ts";
import { holds, narrowest } from "../../binding/coverage.ts";
import { formAt } from "../../binding/forms.ts";
import { guardsAll } from "../../binding/guards.ts";
import { objectFacts, openParts, without } from "../../binding/objects.ts";
import { exposureOf } from "../../binding/secrets.ts";
import type { ClassDefinition, Property, UnionDefinition } from "../model.ts";
import { isServer } from "../options.ts";
import { extendedInterfaces } from "../spec.ts";
import { type Context, isOurs } from "./context.ts";
import { additionalProperties, alternativeProperty, declaredProperty, undeclaredProperty } from "./properties.ts";
import { typeAt } from "./types.ts";

export function completeClass(definition: ClassDefinition, place: Place, context: Context): void {
  const { shapes, binding } = context;
  const form = formAt(place, binding);
  const { alternatives = [], open = false } = form.kind === "class" ? form : {};
  const parts = partsOf(place, shapes);
  const parent = alternatives.length === 0 && isNamed(place.node) ? parentOf(place, context) : undefined;
  const above = parent ? partsOf(parent, shapes) : [];
  const own = without(parts, above);
  const { required } = objectFacts(parts, shapes);
  const { properties: declared, required: ownRequired } = objectFacts(own, shapes);
  const parentFacts = objectFacts(above, shapes);
  const inherited = parentFacts.properties;
  const offered = objectFacts(without(alternatives, parts), shapes).properties;

  const found: (Property | undefined)[] = [];
  for (const [key, places] of declared) {
    if (isInherited(key, parentFacts, places, context)) continue;
    found.push(declaredProperty(key, [...(inherited.get(key) ?? []), ...places], required.has(key), context));
  }
  for (const [key, places] of offered) if (!declared.has(key)) found.push(alternativeProperty(key, places, context));
  const opening = openParts([...own, ...alternatives], shapes);
  const hasHeirs = heirsOf(place, shapes).length > 0;
  for (const key of opening.length > 0 || hasHeirs ? [] : ownRequired) {
    if (!declared.has(key) && !offered.has(key) && !inherited.has(key))
      found.push(undeclaredProperty(key, place, "any"));
  }
  // Jackson has no way to name the empty key, so it goes with the additional properties.
  definition.properties = found.filter((it): it is Property => it !== undefined && it.key !== "");
  const isEmpty = declared.size === 0 && offered.size === 0 && !parent && !hasHeirs;
  if (open || declared.has("")) definition.properties.push(additionalProperties(place, [], context));
  else if (opening.length > 0 || (isEmpty && objectFacts(parts, shapes).otherKeys !== "refused")) {
    definition.properties.push(additionalProperties(place, opening, context));
  }

  const inline = own.filter((part) => part === place || !isNamed(part.node)).map(({ schema }) => schema);
  definition.interfaces = extendedInterfaces(inline, context.diagnostics);
  const parentType = parent && typeAt(parent, context);
  if (parentType?.kind === "defined" && parentType.definition.kind === "class")
    definition.parent = parentType.definition;
  // Subtypes in other files may be reached by nothing else.
  if (discriminatorsOf(place, shapes).length > 0) for (const heir of heirsOf(place, shapes)) typeAt(heir, context);
}

/** Whether the parent's member can keep what a subtype declares again, and keep its keys one-way. */
function isInherited(key: string, parent: ObjectFacts, own: readonly Place[], context: Context): boolean {
  const { binding, shapes, spec, options } = context;
  const earlier = parent.properties.get(key) ?? [];
  if (!earlier[0] || !holds(earlier[0], narrowest([...earlier, ...own], binding), binding)) return false;
  if (!isServer(options)) return true;
  const isReadOnly = (places: readonly Place[]): boolean => exposureOf(places, false, shapes).readOnly;
  if (parent.required.has(key) && isReadOnly(own) && !isReadOnly(earlier)) return false;
  // The member of a union has a class of its own.
  return formAt(earlier[0], binding).kind === "union" || guardsAll(earlier, own, spec.messages);
}

/**
 * The parent is the first base that has a discriminator, and else the last base. A class that gives an inherited
 * property another type does without a parent, unless a discriminator needs the link.
 */
function parentOf(place: Place, context: Context): Place | undefined {
  const { shapes, binding } = context;
  const parts = partsOf(place, shapes);
  const bases = new Set(basesOf(place, shapes));
  const candidates: Place[] = [];
  for (const base of bases) {
    const form = formAt(base, binding);
    if (form.kind === "union") for (const next of basesOf(base, shapes)) bases.add(next);
    const isPlain = form.kind === "class" && form.alternatives.length === 0 && isNamed(base.node);
    // In a circle of allOf, all have the same parts.
    if (isPlain && isOurs(base, context) && partsOf(base, shapes).length < parts.length) candidates.push(base);
  }
  const polymorphic = candidates.find((it) => discriminatorsOf(it, shapes).length > 0);
  const last = candidates.at(-1);
  if (polymorphic || !last) return polymorphic;
  const above = partsOf(last, shapes);
  const inherited = objectFacts(above, shapes);
  const isRetyped = [...objectFacts(without(parts, above), shapes).properties].some(
    ([key, places]) => inherited.properties.has(key) && !isInherited(key, inherited, places, context),
  );
  return isRetyped ? undefined : last;
}

/** Links a union to its members, and gives the properties that each of them has to hold for it. */
export function completeUnion(union: UnionDefinition, place: Place, context: Context): Property[] {
  const form = formAt(place, context.binding);
  if (form.kind !== "union") return [];
  for (const type of form.members.map((it) => typeAt(it, context))) {
    if (type.kind !== "defined" || !type.definition.exact || !("unions" in type.definition)) continue;
    type.definition.unions.push(union);
    union.members.push(type.definition);
  }
  union.interfaces = extendedInterfaces([place.schema], context.diagnostics);

  const parts = partsOf(place, context.shapes);
  const declared = objectFacts(parts, context.shapes).properties;
  const common = [...declared].flatMap(([key, places]) => declaredProperty(key, places, false, context) ?? []);
  const { property } = form.plan;
  if (property !== undefined && !declared.has(property)) common.push(undeclaredProperty(property, place, "string"));
  const opening = openParts(parts, context.shapes);
  if (opening.length > 0) common.push(additionalProperties(place, opening, context));
  return common.filter(({ key }) => key !== "").map((it) => ({ ...it, default: undefined }));
}

/** The classes that implement a union, directly or through others. */
export function classesOf(union: UnionDefinition): ClassDefinition[] {
  const all = new Set(union.members);
  for (const member of all) if (member.kind === "union") for (const next of member.members) all.add(next);
  return [...all].filter((it) => it.kind === "class");
}
