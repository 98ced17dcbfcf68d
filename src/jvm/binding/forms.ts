/** Decides which kind of JVM type carries a shape: a scalar, an enum, a list, a map, a class or a union. */
import { valuesOf } from "../../spec/openapi/values.ts";
import { definitionOf, partsOf } from "../../spec/shapes/composition.ts";
import { familyOf, membersOf } from "../../spec/shapes/families.ts";
import { asType, shapeOf } from "../../spec/shapes/merging.ts";
import type { JsonType, Place, Shape } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { listedValues } from "../../spec/shapes/tags.ts";
import { decimalText, Numeral, scalarText } from "../../spec/syntax/tree.ts";
import type { Binding, ClassForm, Form, UnionForm } from "./binding.ts";
import { fitsLiteral, MAX_TYPE_DEPTH } from "./limits.ts";
import { objectFacts, openParts, otherValuesOf } from "./objects.ts";
import {
  integerScalar,
  isFraction,
  isInteger,
  isText,
  numberScalar,
  type Scalar,
  stringScalar,
  widestInteger,
} from "./scalars.ts";

export const UNTYPED = { kind: "scalar", scalar: "any" } as const;
const PLAIN_CLASS: Form = { kind: "class", alternatives: [] };
const NONE: readonly Place[] = [];

/** The form of the definition that is used at a place. */
export function formAt(place: Place, binding: Binding): Form {
  return formOf(shapeOf(binding.layout.definitionOf(place), binding.shapes), binding);
}

/** A choice that is a member of itself counts as untyped there. */
export function formOf(shape: Shape, binding: Binding): Form {
  const known = binding.forms.get(shape);
  if (known || binding.depth > MAX_TYPE_DEPTH) return known ?? UNTYPED;
  binding.forms.set(shape, UNTYPED);
  binding.depth++;
  const found = findForm(shape, binding);
  binding.depth--;
  // Each level of nested choices repeats the members of those below, so the levels are limited in any order of asking.
  let height = 0;
  for (const it of choiceMembers(shape, binding.shapes)) {
    height = Math.max(height, 1 + (binding.heights.get(shapeOf(it, binding.shapes)) ?? 0));
  }
  if (height > 0) binding.heights.set(shape, height);
  const form = height > MAX_TYPE_DEPTH && isObjectForm(found) ? UNTYPED : found;
  binding.forms.set(shape, form);
  return form;
}

export function isObjectForm(form: Form): form is ClassForm | UnionForm {
  return form.kind === "class" || form.kind === "union";
}

export function isUntyped(form: Form): boolean {
  return form.kind === "scalar" && form.scalar === "any";
}

/** Whether a value, or each of its items, is untyped. */
export function isBlank(form: Form): boolean {
  return isUntyped(form) || ("element" in form && !form.element);
}

/** The one scalar that holds the values of all these. */
export function sharedScalar(forms: readonly Form[]): Scalar {
  const scalars = [...new Set(forms.map((it) => ("scalar" in it ? it.scalar : "any")))];
  if (scalars.length === 1) return scalars[0] ?? "any";
  return scalars.every(isText) ? "string" : "any";
}

/** The parts of a shape that offer a choice, but for those of which the shape is itself a member. */
export function choosingParts({ parts }: Shape, shapes: Shapes): readonly Place[] {
  if (!parts.some(({ schema }) => schema.oneOf || schema.anyOf || schema.discriminator)) return NONE;
  const all = new Set(parts);
  return parts.filter((part) => {
    const members = membersOf(part, shapes);
    return members.length > 0 && !members.some((member) => all.has(member));
  });
}

function choiceMembers(shape: Shape, shapes: Shapes): readonly Place[] {
  const choosing = choosingParts(shape, shapes);
  return choosing.length > 0 ? [...new Set(choosing.flatMap((part) => membersOf(part, shapes)))] : NONE;
}

/** The form that a choice has where it is no union. */
export function mergedForm(shape: Shape, binding: Binding): Form {
  return choiceForm(shape, choiceMembers(shape, binding.shapes), binding);
}

function findForm(shape: Shape, binding: Binding): Form {
  const { shapes, layout } = binding;
  const types = typesOf(shape);
  const type = types.length === 1 ? types[0] : undefined;
  if (type === "array") return listForm(shape, shapes);
  const members = choiceMembers(shape, shapes);
  if (type && type !== "object") return scalarForm(scalarOf(shape, type, members, binding), shape, binding);
  if (shape.kind === "mixed" || (shape.implied && shape.values)) return UNTYPED;

  const [place, second] = shape.places;
  const union = place && !second ? layout.unionOf(place) : undefined;
  if (union) return union;
  if (members.length > 0) return choiceForm(shape, members, binding);
  if (!type) return UNTYPED;
  if (hasProperties(shape) || layout.hasClass(shape, false)) return PLAIN_CLASS;
  const open = openParts(shape.parts, shapes).at(-1);
  return { kind: "map", element: open && otherValuesOf(open, shapes) };
}

/** Real specs have parts whose types contradict each other. Their authors mean the last to override the others. */
function typesOf(shape: Shape): readonly JsonType[] {
  const { kind, types } = shape.kind === "choice" ? shape.common : shape;
  if (kind !== "never") return types;
  const written = shape.parts.findLast(({ schema }) => schema.types.length > 0)?.schema.types ?? [];
  return written.flatMap((it) => (it === "null" ? [] : it === "integer" ? "number" : (it as JsonType)));
}

function hasProperties({ parts }: Shape): boolean {
  return parts.some(({ schema }) => schema.properties?.size);
}

/** The items of a tuple have no one type. */
function listForm(shape: Shape, shapes: Shapes): Form {
  const { items, prefixItems } = asType(shape, "array", shapes);
  if (shape.implied && !shape.parts.some(({ schema }) => schema.items)) return UNTYPED;
  return { kind: "list", element: prefixItems.length > 0 ? undefined : items.at(-1) };
}

function scalarOf(shape: Shape, type: JsonType, members: readonly Place[], { shapes, widths }: Binding): Scalar {
  if (type === "string") return stringScalar(shape.format);
  if (type !== "number") return type === "boolean" ? type : "any";
  const scalar = numberScalar(asType(shape, "number", shapes), widths);
  if (!isInteger(scalar) || members.length === 0) return scalar;
  const parts = members.flatMap((it) => partsOf(it, shapes));
  return widestInteger([scalar, integerScalar(shape.format, parts, widths)]);
}

/** A later `enum` replaces an earlier one, as its author means, even where it adds values. */
function scalarForm(scalar: Scalar, shape: Shape, { shapes, layout }: Binding): Form {
  const written = shape.values && valuesOf(shape.parts.findLast(({ schema }) => valuesOf(schema))?.schema);
  const listed = written ?? listedValues(shape, shapes);
  if (!listed || scalar === "any" || scalar === "boolean") return { kind: "scalar", scalar };
  const isNumber = isInteger(scalar) || isFraction(scalar);
  const texts = listed
    .filter((it) => scalarText(it) !== undefined)
    .map((it) => (isNumber ? (it instanceof Numeral ? decimalText(it) : undefined) : scalarText(it)));
  const fits = (text: string | undefined): text is string =>
    text !== undefined && fitsLiteral(text) && (!isNumber || Number.isFinite(Number(text)));
  const values = texts.length > 0 && texts.every(fits) && layout.enumValues([...new Set(texts)], scalar, shape);
  return values ? { kind: "enum", scalar, values } : { kind: "scalar", scalar };
}

function choiceForm(shape: Shape, members: readonly Place[], binding: Binding): Form {
  const { shapes, layout } = binding;
  const forms = members.map((member) => formOf(shapeOf(member, shapes), binding));
  const hasMaps = forms.some((it) => it.kind === "map");
  const isObject = forms.every((it) => isObjectForm(it) || it.kind === "map");
  const mayBeClass = isObject || shape.types.length === 1;
  if (forms.every(isObjectForm) || hasProperties(shape) || (mayBeClass && layout.hasClass(shape, true))) {
    const alternatives = mergedParts(members, binding);
    const isEmpty = objectFacts([...shape.parts, ...alternatives], shapes).properties.size === 0;
    const open = hasMaps || forms.some((it) => it.kind === "class" && it.open) || (isEmpty && !isObject);
    const closed = members.every((it) => objectFacts(partsOf(it, shapes), shapes).otherKeys === "refused");
    return { kind: "class", alternatives, open, closed };
  }
  if (isObject) return { kind: "map", element: undefined };
  const common = layout.commonForm(forms);
  return common.kind === "scalar" ? scalarForm(common.scalar, shape, binding) : common;
}

/** The parts of all that a value of these members can be, through further choices and discriminators too. */
function mergedParts(members: readonly Place[], { shapes, forms }: Binding): Place[] {
  const merged = new Set<Place>();
  const places = new Set(members.flatMap((member) => familyOf(member, shapes)));
  for (const place of places) {
    for (const part of partsOf(definitionOf(place, shapes), shapes)) {
      merged.add(part);
      if (part === place) for (const member of membersOf(part, shapes)) places.add(member);
    }
    const form = forms.get(shapeOf(place, shapes));
    if (form?.kind === "class") for (const part of form.alternatives) merged.add(part);
  }
  return [...merged];
}
