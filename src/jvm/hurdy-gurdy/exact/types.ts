/** Gives each schema its type, and declares the classes, unions and enums that this takes. */

import { memoised } from "../../../collections/maps.ts";
import { isNamed } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import type { Form } from "../../binding/binding.ts";
import { isBlank } from "../../binding/forms.ts";
import { UNKNOWN_CONSTANT } from "../../binding/jackson.ts";
import { type JvmValue, jvmValueOf } from "../../binding/jvm-values.ts";
import { MAX_TYPE_DEPTH } from "../../binding/limits.ts";
import { settleNames } from "../../code/names.ts";
import { guardedType } from "../access.ts";
import { deriveConstantName, isTellingName } from "../identifiers.ts";
import {
  ANY,
  type Constant,
  type DataType,
  type Definition,
  dataType,
  emptyClass,
  emptyUnion,
  type Shape,
} from "../model.ts";
import { constantCase } from "../naming.ts";
import { isServer, type Options } from "../options.ts";
import { importedClass } from "../spec.ts";
import { type Context, isOurs } from "./context.ts";
import { locationName } from "./names.ts";

/** `within` are the lists and maps around the place. One that holds itself is untyped inside. */
export function typeAt(place: Place | undefined, context: Context, within: readonly Place[] = []): DataType {
  if (!place) return ANY;
  const jvmValue = jvmValueOf([place], context.binding);
  const type = typeOf(jvmValue, context, within);
  return dataType(type, jvmValue.declaresNull || type.kind === "any");
}

export function typeOf(jvmValue: JvmValue, context: Context, within: readonly Place[] = []): Shape {
  const { definition: place, form, shape } = jvmValue;
  const guarded = isBlank(form) && guardedAt(shape.places, context);
  if (guarded) return form.kind === "list" ? { kind: "list", element: guarded } : guarded;
  if (form.kind === "scalar") return { kind: form.scalar };
  if (!place) return ANY;
  const isAlias = form.kind === "list" && context.options.aliasAsModel && isNamed(place.node);
  if ("element" in form && !isAlias) {
    if (within.includes(place) || within.length > MAX_TYPE_DEPTH) return ANY;
    return { kind: form.kind, element: typeAt(form.element, context, [...within, place]) };
  }
  const fresh = (): Definition => declare(locationName(place, context), place, form, context.options);
  if (isOurs(place, context)) return { kind: "defined", definition: memoised(context.definitions, place, fresh) };
  const imported = importedClass(place.schema, context.spec);
  if (imported) return { kind: "imported", type: imported };
  const definition = context.components.get(String(place.node.key));
  return definition ? { kind: "defined", definition } : ANY;
}

export function guardedAt(declarations: readonly Place[], context: Context): DataType | undefined {
  const [first] = declarations;
  return first && guardedType(declarations, () => locationName(first, context), context);
}

/** A new definition is empty, and its name is not yet settled. */
function declare(name: string, { schema }: Place, form: Form, options: Options): Definition {
  if (form.kind === "enum") {
    const constants = exactConstants(form.values);
    const reserved = constants.map((it) => it.name);
    const [unknown] = options.exact && !isServer(options) ? settleNames([UNKNOWN_CONSTANT], { reserved }) : [];
    return { kind: "enum", name, schema, exact: true, constants, unknown, numeric: form.scalar !== "string" };
  }
  if (form.kind === "list") return { kind: "list", name, schema, exact: true, element: ANY };
  return form.kind === "union" ? emptyUnion(name, schema, true) : emptyClass(name, schema, true);
}

/** No constant is named like the value of another, since Spring tries the names first when it binds a list. */
function exactConstants(values: readonly string[]): Constant[] {
  const others = values.filter((value) => wantedName(value) !== value);
  const names = settleNames(others.map(wantedName), { reserved: values, separator: "_" });
  const renamed = new Map(others.map((value, index) => [value, names[index]]));
  return values.map((value) => ({ name: renamed.get(value) ?? value, value }));
}

function wantedName(value: string): string {
  const name = constantCase(value);
  return isTellingName(name) && !/^[+-]\d/.test(value) ? name : deriveConstantName(value);
}
