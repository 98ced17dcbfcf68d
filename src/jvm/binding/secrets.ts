/** Finds the properties that travel in one direction only, and keeps secrets out of responses and of `toString`. */

import { shapeOf, shapeOfAll } from "../../spec/shapes/merging.ts";
import type { Place } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import type { Annotation, TypeDeclaration } from "../code/declarations.ts";
import { annotation, textList } from "../code/types.ts";
import { jackson } from "./jackson.ts";
import { MAX_COMPARED_PROPERTIES } from "./limits.ts";
import type { Language } from "./members.ts";
import { propertiesWithin } from "./messages.ts";
import { toStringMethod } from "./value-methods.ts";

export interface Exposure {
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  /** Whether the value is `writeOnly` or a password, or is untyped and can hold such a property. */
  readonly secret: boolean;
  /** The `writeOnly` keys inside an untyped value, which has no class to hide them. */
  readonly hiddenKeys: readonly string[];
}

const PUBLIC: Exposure = { readOnly: false, writeOnly: false, secret: false, hiddenKeys: [] };

/** A list, a map or a choice is `writeOnly` if one of its items or members is. `isUntyped` says that those are `Object`. */
export function exposureOf(declarations: readonly Place[], isUntyped: boolean, shapes: Shapes): Exposure {
  const own = shapeOfAll(declarations, shapes);
  const values = new Set([own]);
  let writeOnly = false;
  let secret = false;
  for (const shape of values) {
    writeOnly ||= shape.writeOnly;
    secret ||= shape.writeOnly || shape.format === "password";
    for (const { members } of shape.choices) for (const it of members) values.add(shapeOf(it, shapes));
    if (shape.kind === "array") values.add(shapeOfAll(shape.items, shapes));
    if (shape.kind === "object" && shape.properties.size === 0) values.add(shapeOfAll(shape.additional, shapes));
  }
  const readOnly =
    own.readOnly ||
    own.choices.some(({ members }) => members.length > 0 && members.every((it) => shapeOf(it, shapes).readOnly));
  // Most specs have no secret, and the untyped values of a large one each reach most of its schemas.
  const searches = isUntyped && own.kind !== "any" && shapes.document.mayHoldSecrets();
  const within = searches ? propertiesWithin(declarations, shapes) : [];
  const inner = within.map(([key, it]) => ({ key, ...exposureOf(it, false, shapes) })).filter((it) => it.secret);
  if (!readOnly && !secret && inner.length === 0) return PUBLIC;
  const hiddenKeys = [...new Set(inner.flatMap((it) => (it.writeOnly ? it.key : [])))];
  return { readOnly, writeOnly, secret: secret || inner.length > 0, hiddenKeys };
}

/** Jackson applies this to the maps at any depth of the value, and still reads those keys. */
export function hidingAnnotations(hiddenKeys: readonly string[] | undefined): Annotation[] {
  const value = textList(hiddenKeys);
  return value ? [annotation(jackson("JsonIgnoreProperties"), { value, allowSetters: true })] : [];
}

/** Gives a class that holds a secret a `toString` without it, in place of its own, of Lombok's or of the compiler's. */
export function withoutSecrets(type: TypeDeclaration, language: Language): TypeDeclaration {
  const { components = [], members = [] } = type;
  const variables = [...components, ...members.filter((it) => it.kind === "field")];
  if (!variables.some((it) => it.secret)) return type;
  const others = members.filter((it) => it.kind !== "method" || it.name !== "toString");
  const shown = variables.slice(0, MAX_COMPARED_PROPERTIES);
  return { ...type, members: [...others, toStringMethod(type.name, shown, language)] };
}
