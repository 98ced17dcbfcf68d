/** Merges what the parts of a schema ask of a value of one type. The tightest limit counts. */
import { append, memoised } from "../../collections/maps.ts";
import type { Constraints, Schema } from "../openapi/document.ts";
import type { Draft } from "../openapi/schema.ts";
import { valuesOf } from "../openapi/values.ts";
import { decimalText, Numeral } from "../syntax/tree.ts";
import { compareDecimals, decimalOf } from "./decimal.ts";
import { elementPlace, placeOf } from "./places.ts";
import type { ArrayFacts, Bound, JsonType, NumberFacts, ObjectFacts, Place, StringFacts, Typed } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

const NONE: readonly never[] = [];

export function mergeConstraints(type: JsonType, parts: readonly Place[], shapes: Shapes): Typed {
  switch (type) {
    case "boolean":
      return { kind: type };
    case "string":
      return mergeStrings(parts);
    case "number":
      return mergeNumbers(parts);
    case "array":
      return mergeArrays(parts, shapes);
    case "object":
      return sharedObject(parts, shapes);
  }
}

/** The wrappers of one large object share its facts. */
function sharedObject(parts: readonly Place[], shapes: Shapes): ObjectFacts {
  const telling = parts.filter(({ schema }) => speaksOfObjects(schema));
  const key = telling[0] && telling.length === 1 ? telling[0].id : telling.map((it) => it.id).join();
  return memoised(shapes.objects, key, () => mergeObjects(telling, shapes));
}

function count(numeral: Numeral | undefined, otherwise: number): number {
  const number = numeral ? Number(decimalText(numeral)) : Number.NaN;
  return Number.isNaN(number) ? otherwise : number;
}

function atLeast(limit: number, written: Numeral | undefined): number {
  return written ? Math.max(limit, count(written, limit)) : limit;
}

function atMost(limit: number, written: Numeral | undefined): number {
  return written ? Math.min(limit, count(written, limit)) : limit;
}

function mergeStrings(parts: readonly Place[]): StringFacts {
  const facts: Draft<StringFacts> = {
    kind: "string",
    minLength: 0,
    maxLength: Infinity,
    patterns: NONE,
    contentEncoding: undefined,
    contentMediaType: undefined,
  };
  for (const { schema } of parts) {
    const { pattern, minLength, maxLength } = schema.constraints;
    facts.minLength = atLeast(facts.minLength, minLength);
    facts.maxLength = atMost(facts.maxLength, maxLength);
    if (pattern !== undefined && !facts.patterns.includes(pattern)) facts.patterns = [...facts.patterns, pattern];
    facts.contentEncoding = schema.rare?.().contentEncoding ?? facts.contentEncoding;
    facts.contentMediaType = schema.rare?.().contentMediaType ?? facts.contentMediaType;
  }
  return facts;
}

function mergeNumbers(parts: readonly Place[]): NumberFacts {
  const isTyped = parts.some(({ schema }) => schema.types.length > 0);
  const isWhole = ({ schema }: Place): boolean =>
    isTyped
      ? schema.types.includes("integer") && !schema.types.includes("number")
      : (valuesOf(schema)?.every((it) => !(it instanceof Numeral) || /^-?\d+$/.test(decimalText(it))) ?? false);
  const integer = parts.some(isWhole);
  const facts: Draft<NumberFacts> = {
    kind: "number",
    integer,
    minimum: undefined,
    maximum: undefined,
    multipleOf: NONE,
  };
  for (const { schema } of parts) {
    const { minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = schema.constraints;
    if (minimum || exclusiveMinimum) facts.minimum = tightest(bounds(facts.minimum, minimum, exclusiveMinimum), 1);
    if (maximum || exclusiveMaximum) facts.maximum = tightest(bounds(facts.maximum, maximum, exclusiveMaximum), -1);
    const step = multipleOf && decimalOf(multipleOf);
    if (step && step.digits > 0n) facts.multipleOf = [...facts.multipleOf, step];
  }
  return facts;
}

/** The exclusive keyword is a flag on the plain one in OpenAPI 3.0, and a bound of its own from 3.1. */
function bounds(
  known: Bound | undefined,
  plain: Numeral | undefined,
  exclusive: Constraints["exclusiveMinimum"],
): Bound[] {
  const first = plain && decimalOf(plain);
  const second = exclusive instanceof Numeral ? decimalOf(exclusive) : undefined;
  const all = [
    known,
    first && { value: first, exclusive: exclusive === true },
    second && { value: second, exclusive: true },
  ];
  return all.filter((it) => it !== undefined);
}

/** `sign` is 1 for lower bounds and -1 for upper ones. */
export function tightest(all: readonly Bound[], sign: 1 | -1): Bound | undefined {
  let best = all[0];
  for (const bound of all) {
    const order = best ? compareDecimals(bound.value, best.value) * sign : 1;
    if (order > 0 || (order === 0 && bound.exclusive)) best = bound;
  }
  return best;
}

function mergeArrays(parts: readonly Place[], shapes: Shapes): ArrayFacts {
  const at = (schema: Schema | undefined): Place[] => (schema ? [placeOf(schema, shapes)] : []);
  const lists = parts.map((part) => {
    const rare = part.schema.rare?.();
    const items = elementPlace(part, "items", shapes);
    // A list under `items` is the tuple of older drafts, whose further items have a keyword of their own.
    const rest = items && !Array.isArray(items.node.value) ? [items] : at(rare?.additionalItems);
    return { rare, first: rare?.prefixItems ?? [], rest };
  });
  const length = lists.reduce((longest, { first }) => Math.max(longest, first.length), 0);
  const items = lists.flatMap(({ rest }) => rest);
  return {
    kind: "array",
    prefixItems: Array.from({ length }, (_, index) =>
      lists.flatMap(({ first, rest }) => (first[index] ? at(first[index]) : rest)),
    ),
    items: items.length > 0 ? items : lists.flatMap(({ rare }) => at(rare?.unevaluatedItems)),
    minItems: parts.reduce((limit, it) => atLeast(limit, it.schema.constraints.minItems), 0),
    maxItems: parts.reduce((limit, it) => atMost(limit, it.schema.constraints.maxItems), Infinity),
    uniqueItems: parts.some(({ schema }) => schema.constraints.uniqueItems),
    contains: lists.flatMap(({ rare }) =>
      at(rare?.contains).map((place) => ({
        place,
        least: count(rare?.minContains, 1),
        most: count(rare?.maxContains, Infinity),
      })),
    ),
  };
}

function speaksOfObjects({ properties, required, additionalProperties, rare, constraints }: Schema): boolean {
  if (properties || required.length > 0 || additionalProperties !== undefined || rare) return true;
  return Boolean(constraints.minProperties || constraints.maxProperties);
}

function mergeObjects(parts: readonly Place[], shapes: Shapes): ObjectFacts {
  const properties = new Map<string, Place[]>();
  const patternProperties = new Map<string, Place[]>();
  const required = new Set<string>();
  const additional: Place[] = [];
  const propertyNames: Place[] = [];
  for (const part of parts) {
    part.schema.properties?.forEach((schema, key) => {
      append(properties, key, placeOf(schema, shapes));
    });
    for (const key of part.schema.required) required.add(key);
    const values = elementPlace(part, "additionalProperties", shapes);
    if (values) additional.push(values);
    const rare = part.schema.rare?.();
    if (!rare) continue;
    for (const [pattern, schema] of rare.patternProperties) append(patternProperties, pattern, placeOf(schema, shapes));
    if (rare.propertyNames) propertyNames.push(placeOf(rare.propertyNames, shapes));
    const unevaluated = rare.unevaluatedProperties;
    if (unevaluated && typeof unevaluated.node.value !== "boolean") additional.push(placeOf(unevaluated, shapes));
  }
  return {
    kind: "object",
    properties,
    required,
    patternProperties,
    additional,
    otherKeys: patternProperties.size > 0 ? "expected" : otherKeysOf(parts, properties),
    propertyNames,
    minProperties: parts.reduce((limit, it) => atLeast(limit, it.schema.constraints.minProperties), 0),
    maxProperties: parts.reduce((limit, it) => atMost(limit, it.schema.constraints.maxProperties), Infinity),
  };
}

function otherKeysOf(parts: readonly Place[], declared: ReadonlyMap<string, unknown>): ObjectFacts["otherKeys"] {
  if (parts.some(({ schema }) => schema.additionalProperties === false)) return "refused";
  if (parts.some(({ schema }) => schema.additionalProperties)) return "expected";
  const rares = parts.map(({ schema }) => schema.rare?.()).filter((it) => it !== undefined);
  const branches = rares.flatMap((it) => [it.ifTrue, it.ifFalse, ...it.dependentSchemas.values()]);
  const addsKeys = (branch: Schema | undefined): boolean =>
    Boolean(branch?.ref) || [...(branch?.properties?.keys() ?? [])].some((key) => !declared.has(key));
  if (branches.some(addsKeys)) return "expected";
  const unevaluated = rares.flatMap((it) => it.unevaluatedProperties ?? []);
  if (unevaluated.length === 0) return "unmentioned";
  return unevaluated.some(({ node }) => node.value === false) ? "refused" : "expected";
}
