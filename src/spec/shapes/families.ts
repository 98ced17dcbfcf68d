/** Finds which named schemas extend which, and which values a discriminator maps to them. */
import { append, memoised } from "../../collections/maps.ts";
import type { Discriminator, Schema } from "../openapi/document.ts";
import { alternativesOf, basesOf, definitionOf, partsOf } from "./composition.ts";
import { isNamed, placeOf, targetPlace } from "./places.ts";
import type { Place } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

const NONE: readonly Place[] = [];

/** The named schemas that extend one directly. */
export function heirsOf(place: Place, shapes: Shapes): readonly Place[] {
  shapes.heirs ??= findHeirs(shapes);
  return shapes.heirs.get(place) ?? NONE;
}

function findHeirs(shapes: Shapes): Map<Place, Place[]> {
  const { schemas, files } = shapes.document;
  const heirs = new Map<Place, Place[]>();
  // Only a spec in several files has named schemas that are no components.
  for (const schema of files.size > 1 ? reachableSchemas(shapes) : new Set(schemas.values())) {
    const heir = (schema.allOf || schema.ref) && placeOf(schema, shapes);
    if (!heir || !isNamed(heir.node) || definitionOf(heir, shapes) !== heir) continue;
    for (const base of basesOf(heir, shapes)) append(heirs, base, heir);
  }
  return heirs;
}

function reachableSchemas({ document }: Shapes): Set<Schema> {
  const schemas = new Set(document.schemas.values());
  for (const { responses, requestBody } of document.paths.flatMap((it) => it.operations)) {
    const holders = requestBody ? [...responses, requestBody] : responses;
    for (const { schema } of holders.flatMap((it) => it.content)) if (schema) schemas.add(schema);
  }
  for (const schema of schemas) {
    const references = [...(schema.ref ? [schema.ref] : []), ...(schema.discriminator?.mapping.values() ?? [])];
    for (const next of [...subschemas(schema), ...references.map((it) => it.target)]) schemas.add(next);
  }
  return schemas;
}

/** The schemas that are written directly inside one, but for those under its rare keywords. */
function subschemas({ properties, items, additionalProperties, allOf = [], oneOf = [], anyOf = [] }: Schema): Schema[] {
  const single = [items, additionalProperties].filter((it) => typeof it === "object");
  return [...(properties?.values() ?? []), ...single, ...allOf, ...oneOf, ...anyOf];
}

/** The discriminator that is written on a schema, or in an inline part of its `allOf`. */
export function ownDiscriminator({ schema }: Place): Discriminator | undefined {
  return schema.discriminator ?? schema.allOf?.find((part) => part.discriminator)?.discriminator;
}

/** A schema's own discriminators and those of its ancestors, the nearest last. */
export function discriminatorsOf(place: Place, shapes: Shapes): Discriminator[] {
  return partsOf(place, shapes).flatMap(({ schema }) => schema.discriminator ?? []);
}

/** A schema, and all that a value of it may be by a discriminator. */
export function familyOf(place: Place, shapes: Shapes): Place[] {
  if (discriminatorsOf(place, shapes).length === 0) return [place];
  const family = new Set([place]);
  for (const member of family) for (const heir of heirsOf(member, shapes)) family.add(heir);
  return [...family];
}

/** The values that a discriminator maps to each schema. */
export function mappingOf(discriminator: Discriminator, shapes: Shapes): Map<Place, string[]> {
  return memoised(shapes.mappings, discriminator, ({ mapping }) => {
    const tags = new Map<Place, string[]>();
    for (const [tag, reference] of mapping) append(tags, definitionOf(targetPlace(reference, shapes), shapes), tag);
    return tags;
  });
}

/** The definitions that a schema itself offers a choice of. A mapping to schemas that do not extend it is a choice too. */
export function membersOf(place: Place, shapes: Shapes): readonly Place[] {
  const { discriminator, oneOf, anyOf } = place.schema;
  if (!discriminator && !oneOf && !anyOf) return NONE;
  return memoised(shapes.members, place, () => {
    const listed = alternativesOf(place, shapes).map((it) => definitionOf(it, shapes));
    const mapped = discriminator ? [...mappingOf(discriminator, shapes).keys()] : [];
    const isStranger = (it: Place): boolean => !partsOf(it, shapes).includes(place);
    const isChoice = listed.length > 0 || (isNamed(place.node) && mapped.some(isStranger));
    return isChoice ? [...new Set([...listed, ...mapped])] : NONE;
  });
}
