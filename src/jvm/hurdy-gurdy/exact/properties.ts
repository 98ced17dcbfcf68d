/** Makes the properties of a class. Each gets its final name in members.ts, when the class is whole. */

import type { Place } from "../../../spec/shapes/shape.ts";
import { accepts } from "../../binding/coverage.ts";
import { formAt, sharedScalar } from "../../binding/forms.ts";
import { jvmValueOf } from "../../binding/jvm-values.ts";
import { travelsIn } from "../../binding/messages.ts";
import { allOtherValues, otherValuesOf } from "../../binding/objects.ts";
import { accessOf } from "../access.ts";
import { ANY, type DataType, dataType, type Property } from "../model.ts";
import type { Context } from "./context.ts";
import { guardedAt, typeAt, typeOf } from "./types.ts";

/** A property that has to match all its declarations. */
export function declaredProperty(
  key: string,
  all: readonly Place[],
  required: boolean,
  context: Context,
): Property | undefined {
  const last = all.at(-1);
  if (!last) return undefined;
  const jvmValue = jvmValueOf(all, context.binding);
  const { shape, declaresNull } = jvmValue;
  const { spec, options } = context;
  const isPatched = !required && travelsIn(options.exact ? "patch" : "mergePatch", all, spec.messages);
  const type = dataType(typeOf(jvmValue, context), declaresNull || shape.nullable);
  const access = accessOf(all, type, context);
  return {
    ...undeclaredProperty(key, last, "any"),
    type,
    ...access,
    // A property that travels in one direction only is absent in the other.
    required: required && !shape.readOnly && !shape.writeOnly && !access.access,
    // In a patch an absent property is left as it is, so it must not get its default.
    default: isPatched ? undefined : (shape.default ?? undefined),
    deprecated: all.some((it) => it.schema.deprecated),
    usesJsonFormat: options.exact,
    isPatched,
    tracksNull: isPatched && shape.nullable,
  };
}

/** An optional property that has to match only one of its declarations. */
export function alternativeProperty(key: string, all: readonly Place[], context: Context): Property | undefined {
  const { binding, spec, options } = context;
  const [first] = all;
  if (!first) return undefined;
  const widest = [first, all.at(-1)].find((it) => all.every((other) => accepts(it, other, binding)));
  const shared = widest ? typeAt(widest, context) : { kind: sharedScalar(all.map((it) => formAt(it, binding))) };
  const nullable = all.some((it) => jvmValueOf([it], binding).declaresNull);
  const type = dataType((shared.kind === "any" && guardedAt(all, context)) || shared, nullable);
  const each = all.map((it) => accessOf([it], type, context));
  // A key that is a secret in one member stays one. Another member's response then lacks it too.
  const isHidden = each.some((it) => it.access === "WRITE_ONLY");
  const isPatched = options.exact && travelsIn("patch", all, spec.messages);
  return {
    ...undeclaredProperty(key, first, "any"),
    type,
    access: isHidden ? "WRITE_ONLY" : each.every((it) => it.access) ? "READ_ONLY" : undefined,
    secret: each.some((it) => it.secret),
    hiddenKeys: [...new Set(each.flatMap((it) => it.hiddenKeys ?? []))],
    usesJsonFormat: options.exact,
    isPatched,
    tracksNull: isPatched && nullable,
  };
}

/** A class may declare an inherited property again, to make it one-way or a secret. Gives the property as it has it. */
export function inheritedProperty(above: Property, all: readonly Place[], context: Context): Property {
  if (all.length < 2) return above;
  const { access, secret, hiddenKeys } = accessOf(all, above.type, context);
  above.secret ||= secret;
  return { ...above, hiddenKeys, access };
}

/** Java cannot narrow a member in a subtype, so the parent's has to hold all its declarations in the family. */
export function widen(property: Property, declarations: readonly Place[], context: Context): void {
  const value = guardedAt(declarations, context) ?? ANY;
  const { nullable } = property.type;
  property.type = property.key === undefined ? { kind: "map", element: value, nullable } : { ...value, nullable };
  const { secret, hiddenKeys } = accessOf(declarations, property.type, context);
  Object.assign(property, { secret, hiddenKeys });
}

/** A key that a schema requires or dispatches on, and does not describe. */
export function undeclaredProperty(key: string, { node }: Pick<Place, "node">, kind: "any" | "string"): Property {
  return { key, node, name: key, type: { kind, nullable: false }, required: false, pinned: true };
}

/** The map for the keys that are no properties. `owners` are the parts that expect such keys. */
export function additionalProperties(place: Place, owners: readonly Place[], context: Context): Property {
  const [values, ...others] = owners.map((it) => otherValuesOf(it, context.shapes));
  const isTyped = values && others.every((it) => accepts(values, it, context.binding));
  const element = isTyped
    ? typeAt(values, context)
    : (guardedAt(allOtherValues(owners, context.shapes), context) ?? ANY);
  const type: DataType = { kind: "map", element, nullable: false };
  const { secret, hiddenKeys } = values ? accessOf([values], type, context) : {};
  const name = "additionalProperties";
  return { key: undefined, node: place.node, name, type, required: true, pinned: false, secret, hiddenKeys };
}
