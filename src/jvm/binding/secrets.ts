/** Finds the properties that travel in one direction only, and keeps secrets out of responses and of `toString`. */

import type { Media } from "../../spec/shapes/media.ts";
import { shapeOf, shapeOfAll } from "../../spec/shapes/merging.ts";
import type { Place } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import type { Annotation, TypeDeclaration } from "../code/declarations.ts";
import { annotation, textList } from "../code/types.ts";
import type { Gap } from "./http/gap-warnings.ts";
import type { Peer } from "./http/travel.ts";
import { jackson } from "./jackson.ts";
import type { Language } from "./keys.ts";
import { MAX_COMPARED_PROPERTIES } from "./limits.ts";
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
  const inner =
    isUntyped && own.kind !== "any" && shapes.document.mayHoldSecrets() ? secretsWithin(declarations, shapes) : [];
  if (!readOnly && !secret && inner.length === 0) return PUBLIC;
  const hiddenKeys = [...new Set(inner.flatMap(([key, it]) => (it.writeOnly ? key : [])))];
  return { readOnly, writeOnly, secret: secret || inner.length > 0, hiddenKeys };
}

function secretsWithin(starts: readonly Place[], shapes: Shapes): [string, Exposure][] {
  const all = propertiesWithin(starts, shapes).map(([key, places]): [string, Exposure] => [
    key,
    exposureOf(places, false, shapes),
  ]);
  return all.filter(([, it]) => it.secret);
}

/** Jackson applies this to the maps at any depth of the value, and still reads those keys. */
export function hidingAnnotations(hiddenKeys: readonly string[] | undefined): Annotation[] {
  const value = textList(hiddenKeys);
  return value ? [annotation(jackson("JsonIgnoreProperties"), { value, allowSetters: true })] : [];
}

/** Gives the `writeOnly` keys in a result that is untyped. Only Spring MVC can hide them, so other peers get a gap. */
export function hiddenInResult({ place, written }: Media, peer: Peer, shapes: Shapes, gaps: Gap[]): readonly string[] {
  const keys = place && peer !== "client" ? exposureOf([place], true, shapes).hiddenKeys : [];
  if (peer === "spring" || keys.length === 0) return keys;
  const message = `This response is untyped, so nothing hides the writeOnly "${keys[0]}" in it. Give its alternatives a discriminator, or leave the key out in the handler.`;
  gaps.push({ code: "leaked-write-only", node: written.node, message });
  return [];
}

/** Gives a class that holds a secret a `toString` without it, in place of its own, of Lombok's or of the compiler's. */
export function withoutSecrets(type: TypeDeclaration, language: Language): TypeDeclaration {
  const { components = [], members = [] } = type;
  const variables = [...components, ...members.filter((it) => it.kind === "field")];
  if (!variables.some((it) => it.secret)) return type;
  const others = members.filter((it) => it.kind !== "method" || it.name !== "toString");
  return {
    ...type,
    members: [...others, toStringMethod(type.name, variables.slice(0, MAX_COMPARED_PROPERTIES), language)],
  };
}
