/** Finds the kinds of message that a property travels in. Each kind is searched when it is first asked for. */

import { memoised } from "../../collections/maps.ts";
import type { Document, MediaType, Operation, PathItem, Schema } from "../../spec/openapi/document.ts";
import { essenceOf, mediaOf } from "../../spec/shapes/media.ts";
import { asType } from "../../spec/shapes/merging.ts";
import { reachableShapes } from "../../spec/shapes/reach.ts";
import type { Place, Shape } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { hasAll } from "./objects.ts";

const BODIES = {
  request: (document: Document) => requestBodies(document.paths),
  response: (document: Document) =>
    operationsOf(document.paths).flatMap((it) => it.responses.flatMap(({ content }) => content)),
  /** In a patch an absent key keeps a value, and null removes it. */
  patch: (document: Document) => [...requestBodies(document.paths, "patch"), ...mergePatches(document)],
  mergePatch: mergePatches,
  /** The provider sends the payload of a webhook or a callback, so its receiver reads `readOnly` properties. */
  push: (document: Document) => {
    const callbacks = operationsOf(document.paths).flatMap((it) => it.callbacks());
    return requestBodies([...document.webhooks(), ...callbacks.flatMap((it) => it.paths)]);
  },
};

/** The two tables of the support class `Untyped`, which says what they mean. */
export interface Guard {
  readonly hiddenKeys: readonly string[];
  readonly paths: readonly (readonly [string, string])[];
  /** Both tables as one text, by which equal guards are found. */
  readonly text: string;
}

export interface Messages {
  readonly shapes: Shapes;
  /** The schemas, and the declarations of the properties, in each kind of message. */
  readonly found: Map<keyof typeof BODIES, ReadonlySet<Schema>>;
  /** The guard of each list of schemas, by their ids. It is null where they need none. */
  readonly guards: Map<string, Guard | null>;
  /** Whether a shape holds, at any depth, a property that a server ignores. It is made at its first use. */
  holdsIgnored?: (shape: Shape) => boolean;
}

export function travelsIn(
  kind: keyof typeof BODIES,
  declarations: readonly Place[],
  { shapes, found }: Messages,
): boolean {
  const inside = memoised(found, kind, () => {
    const starts = BODIES[kind](shapes.document).flatMap((it) => mediaOf(it, shapes).place ?? []);
    const schemas = new Set<Schema>();
    for (const shape of reachableShapes(starts, shapes)) {
      for (const { schema } of shape.places) schemas.add(schema);
      for (const [, places] of propertiesOf(shape, shapes)) for (const { schema } of places) schemas.add(schema);
    }
    return schemas;
  });
  return declarations.some((it) => inside.has(it.schema));
}

/** Whether a JSON request can hold a number that has no type, which Jackson would round to a double. */
export function readsUntyped(shapes: Shapes): boolean {
  const bodies = [...BODIES.request(shapes.document), ...BODIES.push(shapes.document)].map((it) => mediaOf(it, shapes));
  const places = bodies.filter((it) => it.syntax === "json").map((it) => it.place);
  const starts = places.filter((it) => it !== undefined);
  return starts.length < places.length || [...reachableShapes(starts, shapes)].some(isOpen);
}

function isOpen(shape: Shape): boolean {
  if (shape.kind === "array") return shape.items.length === 0 || shape.prefixItems.length > 0;
  if (shape.kind === "choice") return shape.choices.some((it) => it.members.length > 1 && !it.discriminator);
  if (shape.kind !== "object") return shape.kind === "any" || shape.kind === "mixed";
  const { properties, required, otherKeys, additional } = shape;
  const hasOtherKeys = otherKeys === "expected" || properties.size === 0 || !hasAll(properties, required);
  return hasOtherKeys && additional.length === 0 && otherKeys !== "refused";
}

/** Lists the key and the declarations of each property at any depth of a value. */
export function propertiesWithin(starts: readonly Place[], shapes: Shapes): [string, readonly Place[]][] {
  return [...reachableShapes(starts, shapes)].flatMap((it) => propertiesOf(it, shapes));
}

export function propertiesOf(shape: Shape, shapes: Shapes): [string, readonly Place[]][] {
  const { kind } = shape.kind === "choice" ? shape.common : shape;
  return kind === "object" || kind === "mixed" ? [...asType(shape, "object", shapes).properties] : [];
}

function operationsOf(items: readonly PathItem[]): Operation[] {
  return items.flatMap((it) => it.operations);
}

function requestBodies(items: readonly PathItem[], method?: string): MediaType[] {
  return operationsOf(items).flatMap((it) => ((method ?? it.method) === it.method && it.requestBody?.content) || []);
}

function mergePatches(document: Document): MediaType[] {
  return requestBodies(document.paths).filter(({ name }) => essenceOf(name) === "application/merge-patch+json");
}
