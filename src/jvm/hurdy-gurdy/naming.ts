/** The names that hurdy-gurdy, Lombok, Kotlin and Jackson give to things. They need not be legal names. */

import type { Operation } from "../../spec/openapi/document.ts";
import type { Route } from "../../spec/shapes/operations.ts";
import { OBJECT_METHODS } from "../code/java/keywords.ts";
import type { DataType, Property } from "./model.ts";
import type { Options } from "./options.ts";

export const DATE_SERIALIZER = "ZonedDateTimeSerializer";
export const DATE_DESERIALIZER = "ZonedDateTimeDeserializer";
export const WIRE_VALUE = "WireValue";
export const SUPPORT_NAMES: readonly string[] = [DATE_SERIALIZER, DATE_DESERIALIZER];

export function groupName({ tags }: Operation): string {
  return wordsToPascal(tags[0] ?? "");
}

export function methodName({ item, operation }: Route): string {
  if (operation.operationId) return snakeToCamel(operation.operationId);
  return pathToCamel(item.path) + capitalised(operation.method.toLowerCase());
}

/** An interface may declare the protected ones. */
export function isObjectMethod(name: string): boolean {
  return OBJECT_METHODS.has(name) && name !== "clone" && name !== "finalize";
}

export function getterName({ name, type }: Pick<Property, "name" | "type">, options: Options): string {
  const { style } = options;
  if (style === "records") return name;
  if (style === "pojo") return `get${accessorStem(name, false, options)}`;
  const startsWithIs = hasIsPrefix(name);
  if (style === "lombok" && type.primitive) return startsWithIs ? name : `is${capitalised(name)}`;
  return style === "kotlin" && startsWithIs ? name : `get${capitalised(name)}`;
}

export function hasIsPrefix(name: string): boolean {
  return name.startsWith("is") && (isAscii(name) ? /^is[^a-z]/ : /^is\P{Ll}/u).test(name);
}

/** Gives the name after `get` and `set`. An exact class keeps a trailing underscore, as `class_` must not get `getClass`. */
export function accessorStem(name: string, exact: boolean, { style }: Options): string {
  if (style === "lombok" || style === "kotlin") return capitalised(name);
  return capitalised(snakeToCamel(name)) + (exact && name.endsWith("_") ? "_" : "");
}

/** The key that Jackson gives a member that has no `@JsonProperty`. None if it may not see the member. */
export function keyOnWire(name: string, type: DataType, options: Options): string | undefined {
  const { style, snakeCase } = options;
  let seen = name;
  if (style !== "records") {
    if (style === "lombok" && name.startsWith("$")) return undefined;
    const getter = getterName({ name, type }, options);
    const stem = style === "kotlin" && getter === name ? name : getter.replace(/^(?:get|is)/, "");
    seen = stem.replace(isAscii(stem) ? /^[A-Z]+/ : /^\p{Lu}+/u, (capitals) =>
      Array.from(capitals, decapitalised).join(""),
    );
  }
  return snakeCase ? jacksonSnakeCase(seen) : seen;
}

/** A pattern with Unicode classes takes milliseconds to compile, so each has a twin for ASCII. */
export function isAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

export function capitalised(text: string): string {
  return upperCased(text.charAt(0)) + text.slice(1);
}

export function decapitalised(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** Leading underscores stay. */
export function snakeToCamel(text: string): string {
  if (!text.includes("_")) return text;
  const start = text.search(/[^_]|$/);
  return text.slice(0, start) + text.slice(start).replace(/_+(.?)/gs, (_, next: string) => upperCased(next));
}

/** The second character is never taken for a separator, so `X-Api-Key` gives `x-ApiKey`. */
export function headerToCamel(text: string): string {
  return decapitalised(text.slice(0, 2)) + text.slice(2).replace(/-+(.?)/gs, (_, next: string) => upperCased(next));
}

/** Only the brace that opens a segment and the one that ends it are dropped. */
export function pathToCamel(path: string): string {
  const segments = path.split("/").map((segment) => segment.replace(/^\{/, "").replace(/\}$/, ""));
  const [first = "", ...others] = segments.filter((segment) => segment !== "");
  return first + others.map(capitalised).join("");
}

export function wordsToPascal(text: string): string {
  return text
    .split(isAscii(text) ? /[^A-Za-z\d]+/ : /[^\p{L}\p{Nd}]+/u)
    .map(capitalised)
    .join("");
}

/** Drops white space and the characters that the JVM forbids in a name: `page[size]` gives `pagesize`. */
export function parameterName(text: string): string {
  return text.replace(/[.;[\]/<>:\\\s]/g, "").replace(/^\d/, "_$&");
}

/** Java takes combining marks in a name. Kotlin does not, so hurdy-gurdy has no working code to match there. */
export function constantCase(value: string, keepsMarks = false): string {
  const ascii = isAscii(value);
  const separator = ascii
    ? /[^\w$]+/
    : keepsMarks
      ? /[^\p{L}\p{Nl}\p{Nd}\p{Sc}\p{Mn}\p{Mc}_]+/u
      : /[^\p{L}\p{Nd}\p{Sc}_]+/u;
  const words = value.split(separator).filter((word) => word !== "");
  const name = ascii ? words.join("_").toUpperCase() : Array.from(words.join("_"), upperCased).join("");
  if (name === "" || name === "_") return "__";
  return (ascii ? /^\d/ : /^[\p{Nd}\p{M}]/u).test(name) ? `_${name}` : name;
}

/** Gives the key that Jackson's `SnakeCaseStrategy` derives from a member's name. */
export function jacksonSnakeCase(name: string): string {
  return name
    .replace(/^_/, "")
    .replace(isAscii(name) ? /(?<=[^_A-Z])[A-Z]/g : /(?<=[^_\p{Lu}])\p{Lu}/gu, "_$&")
    .toLowerCase();
}

/** One character for one, as on the JVM: `ß` stays. */
function upperCased(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}
