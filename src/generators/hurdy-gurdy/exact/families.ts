/** Who extends whom, and what discriminators say of that. */

import { append, memoised } from "../../../collections/maps.ts";
import type { Discriminator, Schema } from "../../../openapi/document.ts";
import { routesOf, subschemas } from "../spec.ts";
import { alternativesOf, basesOf, partsOf, resolve } from "./composition.ts";
import type { Context } from "./context.ts";
import { isNamed, type Place } from "./places.ts";

const NONE: readonly Place[] = [];

/** The named schemas that extend one directly. */
export function heirsOf(place: Place, context: Context): readonly Place[] {
  context.heirs ??= findHeirs(context);
  return context.heirs.get(place) ?? [];
}

function findHeirs(context: Context): Map<Place, Place[]> {
  const { spec, places } = context;
  const schemas = new Set<Schema>(spec.document.schemas.values());
  // Only a spec in several files has named schemas that are no components.
  if (spec.document.files.size > 1) {
    for (const { operation } of routesOf(spec)) {
      const holders = [...operation.responses, ...(operation.requestBody ? [operation.requestBody] : [])];
      for (const { schema } of holders.flatMap((it) => it.content)) if (schema) schemas.add(schema);
    }
    for (const schema of schemas) {
      const references = [...(schema.ref ? [schema.ref] : []), ...(schema.discriminator?.mapping.values() ?? [])];
      for (const next of [...subschemas(schema), ...references.map((it) => it.target)]) schemas.add(next);
    }
  }
  const heirs = new Map<Place, Place[]>();
  for (const schema of schemas) {
    if (!schema.allOf && !schema.ref) continue;
    const name = spec.names.get(schema);
    const heir = (name === undefined ? undefined : places.component(name)) ?? places.at(schema);
    if (!isNamed(heir.node) || resolve(heir, context).place !== heir) continue;
    for (const base of basesOf(heir, context)) append(heirs, base, heir);
  }
  return heirs;
}

/** Written on the schema, or in an inline part of its `allOf`. */
export function ownDiscriminator({ schema }: Place): Discriminator | undefined {
  return schema.discriminator ?? schema.allOf?.find((part) => part.discriminator)?.discriminator;
}

/** Its own and those of its ancestors, the nearest last. */
export function discriminatorsOf(place: Place, context: Context): Discriminator[] {
  const found: Discriminator[] = [];
  for (const { schema } of partsOf(place, context)) if (schema.discriminator) found.push(schema.discriminator);
  return found;
}

/** A schema, and all that a value of it may be by a discriminator. */
export function familyOf(place: Place, context: Context): Place[] {
  if (discriminatorsOf(place, context).length === 0) return [place];
  const family = new Set([place]);
  for (const member of family) for (const heir of heirsOf(member, context)) family.add(heir);
  return [...family];
}

/** The values that a discriminator maps to each schema. */
export function mappingOf(discriminator: Discriminator, context: Context): Map<Place, string[]> {
  return memoised(context.mappings, discriminator, ({ mapping }) => {
    const tags = new Map<Place, string[]>();
    for (const [tag, reference] of mapping) append(tags, resolve(context.places.target(reference), context).place, tag);
    return tags;
  });
}

/** What a schema offers a choice of, resolved. A mapping to schemas that do not extend it is a choice too. */
export function membersOf(place: Place, context: Context): readonly Place[] {
  const { discriminator, oneOf, anyOf } = place.schema;
  if (!discriminator && !oneOf && !anyOf) return NONE;
  let members = context.members.get(place);
  if (!members) {
    const listed = alternativesOf(place).map((it) => resolve(it, context).place);
    const mapped = discriminator ? [...mappingOf(discriminator, context).keys()] : [];
    const isStranger = (it: Place): boolean => !partsOf(it, context).includes(place);
    const isChoice = listed.length > 0 || (isNamed(place.node) && mapped.some(isStranger));
    members = isChoice ? [...new Set([...listed, ...mapped])] : NONE;
    context.members.set(place, members);
  }
  return members;
}
