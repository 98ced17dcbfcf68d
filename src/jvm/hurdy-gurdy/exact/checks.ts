/** Gives arguments and classes their checks, with the option `beanValidation`. */

import { partsOf } from "../../../spec/shapes/composition.ts";
import { shapeOf } from "../../../spec/shapes/merging.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import { keyRules } from "../../binding/checks/key-rules.ts";
import { type Checks, checksFor } from "../../binding/checks/nested.ts";
import { offeredValueChecks } from "../../binding/checks.ts";
import { formAt } from "../../binding/forms.ts";
import { jvmValueOf } from "../../binding/jvm-values.ts";
import { objectFacts, openParts, otherValuesOf } from "../../binding/objects.ts";
import { exposureOf } from "../../binding/secrets.ts";
import { allProperties, type ClassDefinition, type DataType, withHeirs } from "../model.ts";
import { isServer, isSpringServer } from "../options.ts";
import type { Context } from "./context.ts";

/** The checks for a value that has to match all its `declarations`. */
export function checksAt(declarations: readonly Place[], required: boolean, context: Context): Checks | undefined {
  const { binding, options, diagnostics } = context;
  if (!options.beanValidation) return undefined;
  const jvmValue = jvmValueOf(declarations, binding);
  return checksFor(jvmValue, required && !jvmValue.shape.nullable, binding, diagnostics);
}

/** The checks of a method's argument. The framework itself refuses a request without a required one. */
export function argumentChecks(declarations: readonly Place[], type: DataType, context: Context): Checks | undefined {
  const checks = checksAt(declarations, false, context);
  return checks && fitted(checks, type);
}

/** A class has checks for what it inherits too, since it may require or limit that. It must be assembled. */
export function checkClass(definition: ClassDefinition, place: Place, context: Context): void {
  const { shapes, binding } = context;
  const form = formAt(place, binding);
  const parts = partsOf(place, shapes);
  const { properties, required, otherKeys } = objectFacts(parts, shapes);
  const alternatives = form.kind === "class" ? form.alternatives : [];
  const offered = objectFacts(alternatives, shapes).properties;
  const checks = new Map<string | undefined, Checks>();
  const demanded = new Set<string>();
  const family = withHeirs(definition).flatMap(allProperties);
  // A subtype inherits every check, and could not pass one that asks for a key which it ignores.
  const ignored = new Set(family.filter((it) => it.access === "READ_ONLY").map((it) => it.key));
  for (const { key, type } of allProperties(definition)) {
    if (key === undefined) {
      const [only, second] = openParts([...parts, ...alternatives], shapes);
      const values = only && !second ? otherValuesOf(only, shapes) : undefined;
      const element = values && checksAt([values], true, context);
      if (element) checks.set(key, fitted({ kind: "map", notNull: false, cascades: false, own: [], element }, type));
      continue;
    }
    // Where several members of a merged choice declare a key, the limits of each hold only for itself.
    const declarations = properties.get(key) ?? (offered.get(key)?.length === 1 ? offered.get(key) : undefined) ?? [];
    const isAsked = required.has(key) && !ignored.has(key) && !exposureOf(declarations, false, shapes).readOnly;
    const found = checksAt(declarations, isAsked, context);
    const listed = declarations.length === 0 ? offeredValueChecks(shapeOf(place, shapes), key, shapes) : [];
    if (found) checks.set(key, fitted(listed.length > 0 ? { ...found, own: listed } : found, type));
    // A client reads responses, which may have gained or lost a key since it was generated.
    if (isAsked && isServer(context.options)) demanded.add(key);
  }
  // Subclasses inherit the refusal, which cannot stand beside a map for other keys.
  const keepsNone = family.every(({ key }) => key !== undefined);
  const isClosed = keepsNone && (otherKeys === "refused" || (form.kind === "class" && form.closed === true));
  const rules = isSpringServer(context.options) ? keyRules(parts, shapes) : [];
  definition.validation = { checks, demanded, closed: isClosed && isServer(context.options), keyRules: rules };
}

/** A value can have another type than its form, such as `Object` or text. It then takes no constraint but `@NotNull`. */
export function fitted(checks: Checks, type: DataType): Checks {
  const { kind, element } = checks;
  if ("element" in type && type.kind === kind) return { ...checks, element: element && fitted(element, type.element) };
  if (type.kind === "defined" || type.kind === "imported") return { ...checks, own: kind === "list" ? checks.own : [] };
  const isText = type.kind === "string" && checks.own.every(({ name }) => ["Size", "Pattern", "Email"].includes(name));
  const fits = kind === "scalar" && (isText || !["any", "string", "list", "map"].includes(type.kind));
  return fits ? checks : { ...checks, cascades: checks.cascades && type.kind === "any", own: [], element: undefined };
}
