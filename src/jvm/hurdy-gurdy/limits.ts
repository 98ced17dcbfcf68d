/** The limits of the JVM's class files. */

import { error, Failure } from "../../diagnostics/diagnostic.ts";
import type { Schema } from "../../spec/openapi/document.ts";
import { locate } from "../../spec/syntax/location.ts";
import { MAX_SLOTS } from "../binding/limits.ts";
import type { Argument } from "./endpoint.ts";
import type { Property } from "./model.ts";
import type { Options } from "./options.ts";

/** Leaves room for the request and the response. */
export const MAX_ARGUMENTS = MAX_SLOTS - 2;

/** Each constant adds about 19 bytes to an initializer of at most 64 KB. */
export const MAX_CONSTANTS = 3000;

/** The length of a chain of `allOf`. */
const MAX_ANCESTORS = 1000;

export function fitsConstructor(properties: readonly Property[], { style }: Options): boolean {
  // The record of a patch has one more component, for its nulls.
  if (style !== "kotlin") return properties.length + Number(properties.some((it) => it.tracksNull)) <= MAX_SLOTS;
  const wide = properties.filter(({ type, required }) => required && !type.nullable && isWide(type.kind));
  // `copy$default` also takes a bit mask for each 32 properties, and a marker.
  return properties.length + wide.length + Math.ceil(properties.length / 32) + 1 <= MAX_SLOTS;
}

export function fitsMethod(parameters: readonly Pick<Argument, "type">[]): boolean {
  const wide = parameters.filter(({ type }) => isWide(type.kind) && (type.primitive || !type.nullable));
  return parameters.length + wide.length <= MAX_ARGUMENTS;
}

function isWide(kind: string): boolean {
  return kind === "long" || kind === "double";
}

/** Counts the `allOf` between each schema and its furthest ancestor. Throws `Failure` past the limit. */
export function inheritanceDepths(schemas: Iterable<Schema>): Map<Schema, number> {
  const depths = new Map<Schema, number>();
  const stack = [...schemas].filter(({ allOf }) => allOf).map((schema) => ({ schema, isEntered: false }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { schema, isEntered } = top;
    const parts = (schema.allOf ?? []).concat(schema.ref?.target ?? []);
    if (isEntered) {
      const depth = parts.reduce((most, part) => Math.max(most, depths.get(part) ?? 0), 0) + (schema.allOf ? 1 : 0);
      depths.set(schema, depth);
      if (depth <= MAX_ANCESTORS) continue;
      const cause = `This schema extends a chain of more than ${MAX_ANCESTORS} others through allOf.`;
      throw new Failure(error("too-deep", locate(schema.node), `${cause} Write some of them as one.`));
    }
    if (depths.has(schema)) continue;
    depths.set(schema, 0);
    stack.push({ schema, isEntered: true });
    for (const part of parts) stack.push({ schema: part, isEntered: false });
  }
  return depths;
}
