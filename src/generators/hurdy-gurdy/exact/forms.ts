/** What kind of type a schema needs. */
import { typeOfValues, valuesOf } from "../../../openapi/values.ts";
import { decimalText, Numeral, scalarText, type Value } from "../../../syntax/tree.ts";
import { fitsLiteral, MAX_CONSTANTS, MAX_TYPE_DEPTH } from "../limits.ts";
import type { Scalar } from "../model.ts";
import { partsOf, resolve } from "./composition.ts";
import type { Context } from "./context.ts";
import { type Plan, planUnion } from "./dispatch.ts";
import { familyOf, membersOf } from "./families.ts";
import { elementPlace, isNamed, type Place } from "./places.ts";
import { exactScalar } from "./scalars.ts";

export type Form =
  | { readonly kind: "scalar"; readonly scalar: Scalar }
  | { readonly kind: "enum"; readonly scalar: Scalar; readonly values: readonly string[] }
  | { readonly kind: "list" | "map"; readonly element: Place | undefined }
  | ClassForm
  | UnionForm;

export interface ClassForm {
  readonly kind: "class";
  /** Where a choice cannot be told apart, one class has the properties of all these. */
  readonly alternatives: readonly Place[];
  /** Whether one of the alternatives takes any key. */
  readonly open?: boolean;
}

export interface UnionForm {
  readonly kind: "union";
  readonly members: readonly Place[];
  readonly plan: Plan;
}

const UNTYPED: Form = { kind: "scalar", scalar: "any" };
const PLAIN_CLASS: Form = { kind: "class", alternatives: [] };

/** `place` is resolved. A schema that is a member of itself counts as untyped there. */
export function formOf(place: Place, context: Context, depth = 0): Form {
  const known = context.forms.get(place);
  if (known || depth > MAX_TYPE_DEPTH) return known ?? UNTYPED;
  context.forms.set(place, UNTYPED);
  const form = findForm(place, context, depth);
  context.forms.set(place, form);
  return form;
}

export function isObjectForm(form: Form): form is ClassForm | UnionForm {
  return form.kind === "class" || form.kind === "union";
}

export function isUntyped(form: Form): boolean {
  return form.kind === "scalar" && form.scalar === "any";
}

function findForm(place: Place, context: Context, depth: number): Form {
  const parts = partsOf(place, context);
  const types =
    parts.findLast(({ schema }) => schema.types.length > 0)?.schema.types.filter((it) => it !== "null") ?? [];
  if (types.length > 1 && !types.every((it) => it === "integer" || it === "number")) return UNTYPED;
  const values = valuesOf(parts.findLast(({ schema }) => valuesOf(schema))?.schema);
  const choices = openChoices(parts, context);
  const type = (types.length > 1 ? "number" : types[0]) ?? impliedType(parts, values, choices.length > 0);
  if (type === "array") {
    const owner = parts.findLast(({ schema }) => schema.items);
    return { kind: "list", element: owner && elementPlace(owner, "items") };
  }
  if (type !== undefined && type !== "object") {
    const scalar = exactScalar(type, parts, context.options);
    const listed = values ?? valuesOfMembers(choices.flatMap((it) => membersOf(it, context)));
    return enumForm(scalar, listed) ?? { kind: "scalar", scalar };
  }
  if (choices.length > 0) return choiceForm(place, choices, context, depth);
  if (type === undefined) return UNTYPED;
  if (isNamed(place.node) || hasMembers(parts)) return PLAIN_CLASS;
  const owner = parts.findLast(({ schema }) => schema.additionalProperties);
  return { kind: "map", element: owner && elementPlace(owner, "additionalProperties") };
}

/** A choice among constants is how OpenAPI 3.1 describes each value of an enum. */
function valuesOfMembers(members: readonly Place[]): Value[] {
  const lists = members.map(({ schema }) => valuesOf(schema));
  return lists.every((it) => it !== undefined) ? lists.flat() : [];
}

function hasMembers(parts: readonly Place[]): boolean {
  return parts.some(({ schema }) => schema.properties?.size || schema.discriminator);
}

function impliedType(
  parts: readonly Place[],
  values: readonly Value[] | undefined,
  isChoice: boolean,
): string | undefined {
  if (hasMembers(parts) || parts.some(({ schema }) => schema.additionalProperties)) return "object";
  if (!isChoice && parts.some(({ schema }) => schema.items)) return "array";
  return values && typeOfValues(values);
}

function enumForm(scalar: Scalar, listed: readonly Value[]): Form | undefined {
  const given = listed.filter((it) => it !== null);
  const isNumber = ["int", "long", "bigInteger", "float", "double", "decimal"].includes(scalar);
  if (scalar !== "string" && !isNumber) return undefined;
  const texts = given.map((it) => (isNumber ? (it instanceof Numeral ? decimalText(it) : undefined) : scalarText(it)));
  const fits = (text: string | undefined): text is string =>
    text !== undefined && fitsLiteral(text) && (!isNumber || Number.isFinite(Number(text)));
  if (texts.length === 0 || texts.length > MAX_CONSTANTS || !texts.every(fits)) return undefined;
  return { kind: "enum", scalar, values: [...new Set(texts)] };
}

/** The parts that offer a choice, but for those of which this schema is itself a member. */
function openChoices(parts: readonly Place[], context: Context): Place[] {
  const choices = parts.filter((part) => membersOf(part, context).length > 0);
  if (choices.length === 0) return choices;
  const all = new Set(parts);
  return choices.filter((choice) => !membersOf(choice, context).some((member) => all.has(member)));
}

function choiceForm(place: Place, choices: readonly Place[], context: Context, depth: number): Form {
  const members = [...new Set(choices.flatMap((choice) => membersOf(choice, context)))];
  const forms = members.map((member) => formOf(member, context, depth + 1));
  const [choice = place] = choices;
  if (forms.every(isObjectForm)) {
    const isOwn = choices.length === 1 && (choice === place || !isNamed(choice.node));
    const plan = isOwn ? planUnion(place, choice, members, context) : undefined;
    return plan ? { kind: "union", members, plan } : { kind: "class", alternatives: mergedParts(members, context) };
  }
  if (partsOf(place, context).some(({ schema }) => schema.properties?.size)) {
    const open = forms.some((it) => it.kind === "map");
    return { kind: "class", alternatives: mergedParts(members, context), open };
  }
  if (forms.every((it) => isObjectForm(it) || it.kind === "map")) return { kind: "map", element: undefined };
  if (forms.every((it) => it.kind === "list")) return { kind: "list", element: undefined };
  const scalar = sharedScalar(forms);
  return enumForm(scalar, valuesOfMembers(members)) ?? { kind: "scalar", scalar };
}

/** The one scalar that holds the values of all these. */
export function sharedScalar(forms: readonly Form[]): Scalar {
  const scalars = [...new Set(forms.map((it) => ("scalar" in it ? it.scalar : "any")))];
  if (scalars.length === 1) return scalars[0] ?? "any";
  return scalars.every((it) => ["string", "date", "dateTime", "uuid"].includes(it)) ? "string" : "any";
}

function mergedParts(members: readonly Place[], context: Context): Place[] {
  const merged = new Set<Place>();
  const places = new Set(members.flatMap((member) => familyOf(member, context)));
  for (const place of places) {
    for (const part of partsOf(resolve(place, context).place, context)) {
      merged.add(part);
      if (part === place) for (const member of membersOf(part, context)) places.add(member);
    }
    const form = context.forms.get(place);
    if (form?.kind === "class") for (const part of form.alternatives) merged.add(part);
  }
  return [...merged];
}
