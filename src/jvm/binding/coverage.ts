/** Compares the types of schemas, to find one that loses nothing where a property has several declarations. */
import { partsOf } from "../../spec/shapes/composition.ts";
import { shapeOf } from "../../spec/shapes/merging.ts";
import { elementPlace } from "../../spec/shapes/places.ts";
import type { Place } from "../../spec/shapes/shape.ts";
import type { Binding, Form } from "./binding.ts";
import { formAt, isBlank, isUntyped } from "./forms.ts";
import { hasAll, objectFacts, openParts } from "./objects.ts";
import { isText } from "./scalars.ts";

/** Schemas that differ deeper than this count as different. */
const MAX_DEPTH = 4;

interface Comparison {
  readonly binding: Binding;
  /** Whether a value need not meet what `wide` requires. */
  readonly isAlternative: boolean;
}

/** Whether the type of `wide` can keep every value that matches both schemas. No schema stands for any value. */
export function holds(wide: Place | undefined, narrow: Place | undefined, binding: Binding): boolean {
  return compare(wide, narrow, { binding, isAlternative: false }, 0);
}

/** Whether the type of `wide` can keep every value of `other`, even one that does not match `wide`. */
export function accepts(wide: Place | undefined, other: Place | undefined, binding: Binding): boolean {
  return compare(wide, other, { binding, isAlternative: true }, 0);
}

function compare(wide: Place | undefined, narrow: Place | undefined, comparison: Comparison, depth: number): boolean {
  const { binding } = comparison;
  const { shapes, layout } = binding;
  if (!wide) return true;
  const form = formAt(wide, binding);
  if (isUntyped(form)) return true;
  if (!narrow) return false;
  const refusesNull = comparison.isAlternative && depth > 0 && !shapeOf(wide, shapes).nullable;
  if (refusesNull && shapeOf(narrow, shapes).nullable) return false;
  const [outer, inner] = [layout.definitionOf(wide), layout.definitionOf(narrow)];
  if (outer === inner) return true;
  if (depth > MAX_DEPTH) return false;
  const other = formAt(inner, binding);
  switch (form.kind) {
    case "scalar":
      return "scalar" in other && (form.scalar === other.scalar || (form.scalar === "string" && isText(other.scalar)));
    case "enum":
      return other.kind === "enum" && hasAll(new Set(form.values), other.values);
    case "list":
    case "map":
      if (form.kind === "map" && !form.element && other.kind === "class") return true;
      return other.kind === form.kind && compare(form.element, other.element, comparison, depth + 1);
    case "class":
      return other.kind === "class" && other.alternatives.length === 0 && holdsMembers(outer, inner, comparison, depth);
    case "union":
      return form.members.includes(inner);
  }
}

function holdsMembers(wide: Place, narrow: Place, comparison: Comparison, depth: number): boolean {
  const { shapes } = comparison.binding;
  const [outerParts, innerParts] = [partsOf(wide, shapes), partsOf(narrow, shapes)];
  const [outer, inner] = [objectFacts(outerParts, shapes), objectFacts(innerParts, shapes)];
  if (comparison.isAlternative && !hasAll(inner.required, outer.required)) return false;
  if (openParts(innerParts, shapes).some((part) => !outerParts.includes(part))) return false;
  return [...inner.properties].every(([key, places]) => {
    const own = outer.properties.get(key)?.at(-1);
    return own !== undefined && compare(own, places.at(-1), comparison, depth + 1);
  });
}

/**
 * The declaration whose type to use for a value that matches all of them.
 * Undefined if it takes an untyped value to keep all that they describe.
 */
export function narrowest(declarations: readonly Place[], binding: Binding): Place | undefined {
  if (declarations.length === 1) return declarations[0];
  const form = (place: Place): Form => formAt(place, binding);
  const typed = declarations.filter((it) => !isBlank(form(it)));
  if (typed.length === 0) return declarations.findLast((it) => !isUntyped(form(it)));
  const last = typed.at(-1);
  if (typed.every((it) => "scalar" in form(it))) return typed.findLast((it) => form(it).kind === "enum") ?? last;
  return [last, typed[0]].find((candidate) => typed.every((it) => keeps(candidate, it, binding)));
}

/** Whether the type of one declaration keeps all that another declaration of the same value describes. */
export function keeps(candidate: Place | undefined, other: Place, binding: Binding): boolean {
  if (!candidate || holds(candidate, other, binding)) return true;
  const { shapes, layout } = binding;
  const inside = (place: Place): Place => {
    const outer = layout.definitionOf(place);
    return layout.definitionOf(elementPlace(outer, "items", shapes) ?? outer);
  };
  // A subtype has all the properties of its ancestors.
  return partsOf(inside(candidate), shapes).includes(inside(other));
}
