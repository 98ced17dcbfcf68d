/** Warns of the keywords in requests that no generated code validates. */

import { append } from "../../../collections/maps.ts";
import { type Diagnostic, warning } from "../../../diagnostics/diagnostic.ts";
import { morePlaces } from "../../../diagnostics/places.ts";
import { partsOf } from "../../../spec/shapes/composition.ts";
import { mediaOf } from "../../../spec/shapes/media.ts";
import { parametersOf, type Route } from "../../../spec/shapes/operations.ts";
import { reachableShapes } from "../../../spec/shapes/reach.ts";
import type { Shape } from "../../../spec/shapes/shape.ts";
import { locate } from "../../../spec/syntax/location.ts";
import { child, type Node } from "../../../spec/syntax/tree.ts";
import type { Binding } from "../binding.ts";
import { formOf, isUntyped } from "../forms.ts";
import { jvmValueOf } from "../jvm-values.ts";
import { hasAll } from "../objects.ts";
import { type KeyRule, keyRules } from "./key-rules.ts";

const NEVER_CHECKED = [
  ...["not", "if", "dependentRequired", "dependentSchemas", "dependencies", "$dynamicRef"],
  ...["contains", "prefixItems", "patternProperties", "propertyNames"],
];

/** Gives one warning for each keyword, at its first place. With `checksJson`, the rules of key-rules.ts hold in JSON. */
export function uncheckedKeywords(routes: readonly Route[], binding: Binding, checksJson: boolean): Diagnostic[] {
  const { shapes } = binding;
  const carried = routes.flatMap((route) => [
    ...parametersOf(route, shapes).map(({ place, media }) => ({ place, syntax: media?.syntax })),
    ...(route.operation.requestBody?.content ?? []).map((it) => mediaOf(it, shapes)),
  ]);
  const found = new Map<string, Node[]>();
  const seen = new Set<unknown>();
  for (const isJson of [true, false]) {
    const starts = carried.flatMap(({ place, syntax }) => (place && isJson === (syntax === "json") ? place : []));
    for (const shape of reachableShapes(starts, shapes)) {
      for (const [keyword, written] of uncheckedNodes(shape, isJson && checksJson, binding)) {
        if (seen.size < seen.add(written.value).size) append(found, keyword, written);
      }
    }
  }
  return [...found].flatMap(([keyword, [first, ...others]]) => {
    const message = `This "${keyword}" is not validated, so a request that breaks it reaches the handler. Check it there.${morePlaces(others.length)}`;
    return first ? [warning("unchecked-keyword", locate(first), message)] : [];
  });
}

function* uncheckedNodes(shape: Shape, hasRules: boolean, binding: Binding): Generator<[string, Node]> {
  const keywords = uncheckedIn(shape, binding);
  let rules: KeyRule[] | undefined;
  for (const part of shape.parts) {
    for (const keyword of part.schema.rare ? [...NEVER_CHECKED, ...keywords] : keywords) {
      const written = child(part.node, keyword);
      if (!written) continue;
      rules ??= hasRules ? rulesOf(shape, binding) : [];
      const isRuled = ({ owner, keyword: own }: KeyRule): boolean =>
        own === keyword && (owner === part || own === "required");
      if (!rules.some(isRuled)) yield [keyword, written];
    }
  }
}

function rulesOf(shape: Shape, binding: Binding): KeyRule[] {
  const { form, definition } = jvmValueOf(shape.places, binding);
  return definition && form.kind === "class" ? keyRules(partsOf(definition, binding.shapes), binding.shapes) : [];
}

/** The keywords that other shapes get checks for, but whose JVM type takes none in this one. */
function uncheckedIn(shape: Shape, binding: Binding): string[] {
  const form = formOf(shape, binding);
  const isToldApart = form.kind === "union" ? form.plan.fallback !== shape.places[0] : form.kind === "enum";
  const keywords = shape.choices.length > 0 && !isToldApart ? ["oneOf", "anyOf"] : [];
  if (form.kind === "class" || form.kind === "union") keywords.push("minProperties", "maxProperties");
  if (shape.kind === "object" && !hasAll(shape.properties, shape.required)) keywords.push("required");
  if (isUntyped(form) && shape.kind === "mixed") keywords.push("type");
  const takesValues = form.kind !== "scalar" ? form.kind === "enum" : ["string", "boolean"].includes(form.scalar);
  if (shape.values && !takesValues && !(shape.kind === "number" && shape.values.length === 1))
    keywords.push("enum", "const");
  return keywords;
}
