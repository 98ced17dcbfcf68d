/** Says in plain keywords what a schema only implies. Both originals overlook all of this, so it is for `exact`. */

import { Mapping, type Value } from "../syntax/tree.ts";
import type { Schema } from "./document.ts";
import { type Draft, emptySchema } from "./schema.ts";
import { typeOfValues, valuesOf } from "./values.ts";

export function spellOutImplied(schema: Draft<Schema>, keywords: Mapping, minorVersion: number): void {
  if (keywords.get("patternProperties") instanceof Mapping) schema.additionalProperties = true;
  else if (declaresOtherKeys(keywords)) schema.additionalProperties ??= true;

  // From 3.1 on, what stands beside a $ref holds too.
  if (schema.ref && schema.properties?.size && minorVersion > 0) {
    schema.allOf = [{ ...emptySchema(schema.node), ref: schema.ref }, ...(schema.allOf ?? [])];
    schema.ref = undefined;
  }

  const values = valuesOf(schema) ?? [];
  const type = schema.types.length === 0 && !schema.ref && !values.includes(null) ? typeOfValues(values) : undefined;
  if (type && type !== "string") schema.types = [type];
}

function declaresOtherKeys(keywords: Mapping): boolean {
  const dependent = keywords.get("dependentSchemas");
  const branches = [
    keywords.get("then"),
    keywords.get("else"),
    ...(dependent instanceof Mapping ? dependent.values() : []),
  ];
  return (
    Boolean(keywords.get("unevaluatedProperties")) || branches.some((it) => addsKeys(it, keywords.get("properties")))
  );
}

function addsKeys(branch: Value | undefined, declared: Value | undefined): boolean {
  if (!(branch instanceof Mapping)) return false;
  const own = branch.get("properties");
  const isNew = (key: string): boolean => !(declared instanceof Mapping && declared.has(key));
  return branch.has("$ref") || (own instanceof Mapping && [...own.keys()].some(isNew));
}
