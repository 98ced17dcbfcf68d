/** With `exact`: finds the subtypes of a polymorphic schema, and how Jackson can tell them apart. */

import { append, memoised } from "../../../collections/maps.ts";
import { areDistinct } from "../../../jvm/names.ts";
import { type Discriminator, type Document, dereference, type Schema } from "../../../openapi/document.ts";
import { scalarText } from "../../../syntax/tree.ts";
import type { Dispatch, Source } from "./model.ts";
import { admitsAnything, alternativesOf, followReferences, namedSource, typeOf } from "./sources.ts";

export interface Union {
  readonly variants: readonly Variant[];
  readonly dispatch: Dispatch;
  /** Those that do not declare the discriminator's property, though their JSON has it. */
  readonly untagged: readonly Variant[];
}

export interface Variant {
  readonly source: Source;
  /** Schemas around the `oneOf` whose properties the variant lacks. It then needs a class of its own. */
  readonly context: readonly Source[];
  /** The discriminators of the choices within the choice that lead to it. */
  readonly via?: readonly Discriminator[];
}

type Tag = Dispatch & { readonly kind: "tag" };

/** The properties of a schema and of all that it extends. */
interface Outline {
  readonly properties: ReadonlyMap<string, Schema>;
  readonly required: ReadonlySet<string>;
  readonly isObject: boolean;
  /** It has alternatives of its own, so its properties are not all known. */
  readonly varies: boolean;
}

export function createUnionFinder(document: Document): (source: Source) => Union | undefined {
  const unions = new Map<Schema, Map<string, Union | undefined>>();
  const outlines = new Map<Schema, Outline>();
  let heirs: ReadonlyMap<Schema, readonly Schema[]> | undefined;
  const outline = (schema: Schema): Outline => memoised(outlines, schema, outlineOf);

  function find(source: Source): Union | undefined {
    const { discriminator, oneOf } = source.schema;
    if (!discriminator && admitsAnything(source.schema)) return undefined;
    heirs ??= heirsIn(document);
    const listed = alternativesOf(source).length > 0;
    const found = listed ? listedVariants(source, outline) : inheritingVariants(source, heirs);
    const shapes = found.map((it) => outline(it.source.schema));
    if (found.length === 0 || !shapes.every((it) => it.isObject)) return undefined;
    const tag = tagged(source.schema, found, shapes, listed);
    if (!tag) {
      // Jackson reads one tag, and guessing from keys could contradict the second.
      if (discriminator && found.some((it) => it.via?.length)) return undefined;
      const dispatch = discriminator || oneOf?.length ? deduced(shapes, found) : undefined;
      return dispatch && { variants: found, dispatch, untagged: [] };
    }
    const family = listed ? { variants: found, dispatch: tag } : withBase(source, found, tag, outline);
    if (!family) return undefined;
    const { variants, dispatch } = family;
    const hasTag = ({ schema }: Source): boolean => outline(schema).properties.has(dispatch.property);
    return { variants, dispatch, untagged: variants.filter((it) => ![it.source, ...it.context].some(hasTag)) };
  }

  return (source) => {
    const { schema, name } = source;
    if (!schema.discriminator && !schema.oneOf?.length && !schema.anyOf?.length) return undefined;
    const byName = unions.get(schema) ?? new Map<string, Union | undefined>();
    if (!byName.has(name)) unions.set(schema, byName.set(name, find(source)));
    return byName.get(name);
  };
}

/** The schema, then all that it extends through `allOf`, nearest first. */
export function ancestry(schema: Schema): Set<Schema> {
  const reached = new Set([dereference(schema)]);
  for (const next of reached) for (const part of next.allOf ?? []) reached.add(dereference(part));
  return reached;
}

function outlineOf(schema: Schema): Outline {
  const line = [...ancestry(schema)];
  return {
    properties: new Map(line.toReversed().flatMap((it) => [...(it.properties ?? [])])),
    required: new Set(line.flatMap((it) => it.required)),
    isObject: line.some((it) => typeOf(it) === "object") && line.every((it) => (typeOf(it) ?? "object") === "object"),
    varies: line.some((it) => !it.discriminator && (it.oneOf?.length || it.anyOf?.length)),
  };
}

/** The members of `oneOf` or `anyOf`. Those that are only a `oneOf` themselves give way to their own members. */
function listedVariants(union: Source, outline: (schema: Schema) => Outline): Variant[] {
  const variants: Variant[] = [];
  const seen = new Set<Schema>();
  const pending: Variant[] = [{ source: union, context: [] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { source, context, via = [] } = next;
    if (seen.has(source.schema)) continue;
    seen.add(source.schema);
    const members = source === union || source.schema.oneOf ? alternativesOf(source).map(followReferences) : [];
    const { properties } = outline(source.schema);
    const around = properties.size > 0 ? [...context, source] : context;
    const { discriminator } = source.schema;
    const through = discriminator && source !== union ? [...via, discriminator] : via;
    for (const member of members.toReversed()) pending.push({ source: member, context: around, via: through });
    const adds = (outer: Source): boolean =>
      [...outline(outer.schema).properties.keys()].some((it) => !properties.has(it));
    if (members.length === 0) variants.push({ source, context: context.filter(adds), via });
  }
  return variants;
}

/** The targets of the discriminator's mapping, and the components that extend the schema. */
function inheritingVariants(base: Source, heirs: ReadonlyMap<Schema, readonly Schema[]>): Variant[] {
  const mapped = [...(base.schema.discriminator?.mapping.values() ?? [])].map((it) => dereference(it.target));
  const family = new Set([base.schema]);
  for (const member of family) for (const heir of heirs.get(member) ?? []) family.add(heir);
  const subtypes = new Set([...mapped, ...[...family].slice(1)]);
  if (subtypes.size === 1 && subtypes.has(base.schema)) return [];
  return [...subtypes].map((it) => ({ source: namedSource(it), context: family.has(it) ? [] : [base] }));
}

/**
 * The base is a variant too, for the values that name no subtype and for JSON without a tag.
 * A subtype whose value the tag's `enum` rules out is none. Undefined when no subtype is left.
 */
function withBase(
  base: Source,
  found: readonly Variant[],
  tag: Tag,
  outline: (schema: Schema) => Outline,
): { variants: Variant[]; dispatch: Tag } | undefined {
  const allowedIn = ({ schema }: Source): string[] => fixedValues(outline(schema).properties.get(tag.property));
  const named = found
    .map((variant, index) => ({ variant, values: tag.values[index] ?? [], allowed: allowedIn(variant.source) }))
    .filter(({ values, allowed }) => allowed.length === 0 || values.some((it) => allowed.includes(it)));
  const subtypes = named.filter(({ variant }) => variant.source.schema !== base.schema);
  if (subtypes.length === 0) return undefined;

  const mapped = named.find(({ variant }) => variant.source.schema === base.schema)?.values;
  const taken = new Set(subtypes.flatMap((it) => it.values));
  const allowed = allowedIn(base);
  const rest = (allowed.length > 0 ? allowed : (mapped ?? [base.name])).filter((it) => !taken.has(it));
  const isOptional = !outline(base.schema).required.has(tag.property);
  const all =
    rest.length > 0 || isOptional ? [...subtypes, { variant: { source: base, context: [] }, values: rest }] : subtypes;
  return {
    variants: all.map((it) => it.variant),
    dispatch: { ...tag, values: all.map((it) => it.values), fallback: isOptional ? subtypes.length : undefined },
  };
}

function heirsIn(document: Document): Map<Schema, Schema[]> {
  const heirs = new Map<Schema, Schema[]>();
  for (const path of [...document.files.keys()]) {
    for (const schema of [...document.schemasOf(path).values()].map(dereference)) {
      for (const parent of (schema.allOf ?? []).map(dereference)) append(heirs, parent, schema);
    }
  }
  return heirs;
}

/** By the discriminator, one that all variants inherit, or else a property that has distinct fixed values in all. */
function tagged(
  union: Schema,
  variants: readonly Variant[],
  shapes: readonly Outline[],
  listed: boolean,
): Tag | undefined {
  const discriminators = variants.map(({ source, via = [] }) => [
    ...[union, ...ancestry(source.schema)].flatMap((it) => it.discriminator ?? []),
    ...via,
  ]);
  const declared = discriminators[0]?.[0]?.propertyName;
  const wireValues = new Map([...new Set(discriminators.flat())].map((it) => [it, wireValuesOf(it)]));
  for (const property of new Set([...(declared ? [declared] : []), ...(shapes[0]?.properties.keys() ?? [])])) {
    const fixed = shapes.map((shape) => fixedValues(shape.properties.get(property)));
    const isDeclared = discriminators.every((all) => all.some((it) => it.propertyName === property));
    const values = variants.map(({ source, via }, index): readonly string[] => {
      if (!isDeclared) return fixed[index] ?? [];
      const naming = (discriminators[index] ?? []).filter((it) => it.propertyName === property);
      const keys = new Set(naming.flatMap((it) => wireValues.get(it)?.get(source.schema) ?? []));
      if (keys.size > 0) return [...keys];
      const own = fixed[index] ?? [];
      // The outer tag then names the inner choice, and not the variant.
      if (via?.length && !via.some((it) => it.propertyName === property)) return own;
      const excludesName = listed && own.length > 0 && !own.includes(source.name);
      return own.length === 1 || excludesName || !source.referenced ? own : [source.name];
    });
    const all = values.flat();
    if (values.every((it) => it.length > 0) && areDistinct(all))
      return { kind: "tag", property, values, fallback: undefined };
  }
  return undefined;
}

function wireValuesOf({ mapping }: Discriminator): Map<Schema, string[]> {
  const values = new Map<Schema, string[]>();
  for (const [value, { target }] of mapping) append(values, dereference(target), value);
  return values;
}

function fixedValues(property: Schema | undefined): string[] {
  const fixing = property && [...ancestry(property)].find((it) => it.enum || it.const !== undefined);
  return (fixing?.enum ?? [fixing?.const]).flatMap((value) => scalarText(value) ?? []);
}

/**
 * Jackson picks the one subtype that has all the keys of the JSON, and else the default. So at most one
 * variant may have nothing of its own to be known by, and none may have keys that its class does not declare.
 */
function deduced(shapes: readonly Outline[], variants: readonly Variant[]): Dispatch | undefined {
  const open = variants.some(
    ({ source }) =>
      source.schema.additionalProperties ||
      (!source.schema.properties && !source.schema.allOf && source.schema.additionalProperties !== false),
  );
  if (open || shapes.some((it) => it.varies)) return undefined;
  const fitsAnother = (keys: readonly string[], shape: Outline): boolean =>
    shapes.some((other) => other !== shape && keys.every((key) => other.properties.has(key)));
  const hidden = shapes.filter((it) => fitsAnother([...it.properties.keys()], it));
  if (hidden.length > 1) return undefined;
  const fallback = hidden[0] ?? shapes.find((it) => fitsAnother([...it.required], it));
  return { kind: "deduction", fallback: fallback && shapes.indexOf(fallback) };
}
