/** Warns of the keywords in requests that no generated code validates. */
import { append } from "../../collections/maps.ts";
import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { mediaOf } from "../../shapes/media.ts";
import { parametersOf, routesOf } from "../../shapes/operations.ts";
import { reachableShapes } from "../../shapes/reach.ts";
import type { Shape } from "../../shapes/shape.ts";
import { locate } from "../../syntax/location.ts";
import { child, type Node } from "../../syntax/tree.ts";
import type { Binding } from "../binding.ts";
import { formOf, isUntyped } from "../forms.ts";
import { receiverPaths } from "../http/receivers.ts";

const NEVER_CHECKED = [
  ...["not", "if", "dependentRequired", "dependentSchemas", "dependencies", "$dynamicRef"],
  ...["contains", "prefixItems", "patternProperties", "propertyNames"],
];

/** Gives one warning for each keyword, at its first place. `hasRequiredKeys`: a class has a member for an undeclared one. */
export function uncheckedKeywords(binding: Binding, hasRequiredKeys: boolean): Diagnostic[] {
  const { shapes } = binding;
  const starts = routesOf([...shapes.document.paths, ...receiverPaths(shapes.document)]).flatMap((route) => [
    ...parametersOf(route, shapes).flatMap(({ place }) => place ?? []),
    ...(route.operation.requestBody?.content ?? []).flatMap((it) => mediaOf(it, shapes).place ?? []),
  ]);
  const found = new Map<string, Node[]>();
  const seen = new Set<unknown>();
  for (const shape of reachableShapes(starts, shapes)) {
    const keywords = uncheckedIn(shape, binding, hasRequiredKeys);
    for (const { node, schema } of shape.parts) {
      for (const keyword of schema.rare ? [...NEVER_CHECKED, ...keywords] : keywords) {
        const written = child(node, keyword);
        if (written && seen.size < seen.add(written.value).size) append(found, keyword, written);
      }
    }
  }
  return [...found].flatMap(([keyword, [first, ...others]]) => {
    const more =
      others.length > 0 ? ` The same holds in ${others.length} more ${others.length === 1 ? "place" : "places"}.` : "";
    const message = `This "${keyword}" is not validated, so a request that breaks it reaches the handler. Check it there.${more}`;
    return first ? [warning("unchecked-keyword", locate(first), message)] : [];
  });
}

/** The keywords that other shapes get checks for, but whose JVM type takes none in this one. */
function uncheckedIn(shape: Shape, binding: Binding, hasRequiredKeys: boolean): string[] {
  const form = formOf(shape, binding);
  const isToldApart = form.kind === "union" ? form.plan.fallback !== shape.places[0] : form.kind === "enum";
  const keywords = shape.choices.length > 0 && !isToldApart ? ["oneOf", "anyOf"] : [];
  if (form.kind === "class" || form.kind === "union") keywords.push("minProperties", "maxProperties");
  const lacksMember = form.kind === "map" || (form.kind === "class" && !hasRequiredKeys);
  if (lacksMember && shape.kind === "object" && [...shape.required].some((key) => !shape.properties.has(key))) {
    keywords.push("required");
  }
  if (isUntyped(form) && shape.kind === "mixed") keywords.push("type");
  const takesValues = form.kind !== "scalar" ? form.kind === "enum" : ["string", "boolean"].includes(form.scalar);
  if (shape.values && !takesValues && !(shape.kind === "number" && shape.values.length === 1))
    keywords.push("enum", "const");
  return keywords;
}
