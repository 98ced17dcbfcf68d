/** Merges the parts of a schema into its shape. Each shape is made once. */
import { memoised } from "../../collections/maps.ts";
import type { Schema } from "../openapi/document.ts";
import type { Draft } from "../openapi/schema.ts";
import type { Value } from "../syntax/tree.ts";
import { hasShape, openChoices, partsOf, skipReferences } from "./composition.ts";
import { mergeConstraints } from "./constraints.ts";
import { nullVerdict, verdictOfAll } from "./nullability.ts";
import { placeOf } from "./places.ts";
import {
  type Condition,
  type Facts,
  JSON_TYPES,
  type JsonType,
  type Place,
  type Shape,
  type ShapeOf,
} from "./shape.ts";
import type { Shapes } from "./shapes.ts";
import { mergeValues, typeOfValue } from "./values.ts";

const NONE: readonly never[] = [];

/**
 * Gives the shape of a schema. A plain `$ref` has the same shape as its target, and a missing schema allows any value.
 */
export function shapeOf(written: Place | undefined, shapes: Shapes): Shape {
  if (!written) return shapeOfAll(NONE, shapes);
  if (!written.shape) {
    const place = skipReferences(written, shapes);
    place.shape ??= merge([place], partsOf(place, shapes), shapes);
    written.shape = place.shape;
  }
  return written.shape;
}

/** The shape of a value that has to match all of these, such as the declarations of one property. */
export function shapeOfAll(written: readonly Place[], shapes: Shapes): Shape {
  if (written.length === 1) return shapeOf(written[0], shapes);
  const places = [...new Set(written.map((it) => skipReferences(it, shapes)))];
  if (places.length === 1) return shapeOf(places[0], shapes);
  return memoised(shapes.merged, places.map((it) => it.id).join(), () =>
    merge(places, [...new Set(places.flatMap((it) => partsOf(it, shapes)))], shapes),
  );
}

/** The shape that allows nothing, as that of a key which a closed object does not declare. */
export function noValue(shapes: Shapes): Shape {
  return memoised(shapes.merged, "never", (): Shape => {
    return { ...shapeOfAll(NONE, shapes), id: ++shapes.lastId, kind: "never", types: NONE, nullable: false };
  });
}

/** Gives a shape's constraints on values of one type, ignoring its choices. The type need not be among its `types`. */
export function asType<Type extends JsonType>(shape: Shape, type: Type, shapes: Shapes): ShapeOf<Type> {
  const plain = shape.kind === "choice" ? shape.common : shape;
  if (plain.kind === type) return plain as ShapeOf<Type>;
  return memoised(shapes.merged, `${plain.id} as ${type}`, (): Shape => {
    const values = plain.values?.filter((it) => it !== null && typeOfValue(it) === type);
    return { ...plain, id: ++shapes.lastId, types: [type], values, ...mergeConstraints(type, plain.parts, shapes) };
  }) as ShapeOf<Type>;
}

function merge(places: readonly Place[], parts: readonly Place[], shapes: Shapes): Shape {
  const declared = declaredTypes(parts, shapes);
  const values = mergeValues(parts, declared);
  const choices = openChoices(parts, shapes);
  const isChoice = choices.some((it) => !it.constrainsOnly);
  // A choice whose members all allow only null leaves no other value.
  const types = choices.some((it) => it.members.length === 0)
    ? NONE
    : (declared ?? impliedTypes(parts, values, isChoice));
  const verdict = verdictOfAll(places.map((it) => nullVerdict(it, shapes)));
  const isBlank = types === JSON_TYPES && choices.every((it) => it.members.some(({ schema }) => isUntyped(schema)));
  const facts: Draft<Facts> = {
    id: ++shapes.lastId,
    places,
    parts,
    types,
    implied: !declared && types !== JSON_TYPES,
    nullable: verdict === "unsaid" ? isBlank : verdict,
    values,
    format: undefined,
    default: undefined,
    readOnly: false,
    writeOnly: false,
    deprecated: false,
    choices,
    conditions: NONE,
    unmodelled: NONE,
  };
  for (const { schema } of parts) {
    if (schema.format) facts.format = schema.format;
    if (schema.default !== undefined) facts.default = schema.default;
    facts.readOnly ||= schema.readOnly;
    facts.writeOnly ||= schema.writeOnly;
    facts.deprecated ||= schema.deprecated;
  }
  if (parts.some(({ schema }) => schema.rare)) {
    facts.conditions = parts.flatMap((it) => conditionsOf(it, shapes));
    facts.unmodelled = parts.flatMap(({ schema }) => schema.rare?.().unmodelled ?? NONE);
  }
  if (!isChoice) return withKind(facts, shapes);
  const common = withKind(
    { ...facts, id: ++shapes.lastId, choices: choices.filter((it) => it.constrainsOnly) },
    shapes,
  );
  return Object.assign(facts, { kind: "choice" as const, common });
}

function withKind(facts: Facts, shapes: Shapes): Shape {
  const { types } = facts;
  if (types[0] && types.length === 1) return Object.assign(facts, mergeConstraints(types[0], facts.parts, shapes));
  const kind = types.length === 0 ? "never" : types.length === JSON_TYPES.length ? "any" : "mixed";
  return Object.assign(facts, { kind } as const);
}

function isUntyped(schema: Schema): boolean {
  return schema.types.length === 0 && !hasShape(schema);
}

/** The types that every `type` allows. Undefined if no part has one that OpenAPI knows. */
function declaredTypes(parts: readonly Place[], shapes: Shapes): readonly JsonType[] | undefined {
  let common: readonly JsonType[] | undefined;
  for (const { schema } of parts) {
    if (schema.node.value === false) return NONE;
    const own = schema.types.length > 0 ? memoised(shapes.types, schema.types, jsonTypes) : null;
    if (own) common = common ? common.filter((it) => own.includes(it)) : own;
  }
  return common;
}

/** Gives null for a `type` with no name that OpenAPI knows. */
function jsonTypes(names: readonly string[]): JsonType[] | null {
  const types = JSON_TYPES.filter((it) => names.includes(it) || (it === "number" && names.includes("integer")));
  return types.length > 0 || names.includes("null") ? types : null;
}

function impliedTypes(
  parts: readonly Place[],
  values: readonly Value[] | undefined,
  isChoice: boolean,
): readonly JsonType[] {
  if (values) return [...new Set(values.flatMap((it) => (it === null ? [] : typeOfValue(it))))];
  const impliesObject = ({ schema }: Place): boolean =>
    Boolean(
      schema.properties?.size ||
        schema.discriminator ||
        schema.additionalProperties ||
        schema.rare?.().patternProperties.size,
    );
  if (parts.some(impliesObject)) return ["object"];
  return !isChoice && parts.some(({ schema }) => schema.items || schema.rare?.().prefixItems) ? ["array"] : JSON_TYPES;
}

function conditionsOf({ schema, node }: Place, shapes: Shapes): Condition[] {
  const rare = schema.rare?.();
  if (!rare) return [];
  const at = (it: Schema | undefined): Place | undefined => it && placeOf(it, shapes);
  const found: Condition[] = [];
  if (rare.not) found.push({ kind: "not", place: placeOf(rare.not, shapes) });
  if (rare.if)
    found.push({ kind: "if", place: placeOf(rare.if, shapes), ifTrue: at(rare.ifTrue), ifFalse: at(rare.ifFalse) });
  for (const key of new Set([...rare.dependentRequired.keys(), ...rare.dependentSchemas.keys()])) {
    const required = rare.dependentRequired.get(key) ?? NONE;
    found.push({ kind: "dependent", key, required, place: at(rare.dependentSchemas.get(key)), node });
  }
  return found;
}
