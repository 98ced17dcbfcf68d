/** The limits of the JVM's class files. */
import { MAX_SLOTS } from "../binding/limits.ts";
import type { Argument } from "./endpoint.ts";
import type { Property } from "./model.ts";
import type { Options } from "./options.ts";

/** Leaves room for the request and the response. */
export const MAX_ARGUMENTS = MAX_SLOTS - 2;

/** Each constant adds about 19 bytes to an initializer of at most 64 KB. */
export const MAX_CONSTANTS = 3000;

/** The length of a chain of `allOf`. */
export const MAX_ANCESTORS = 1000;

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
