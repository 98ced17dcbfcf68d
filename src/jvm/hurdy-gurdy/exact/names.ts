/** A type is named after where its schema stands, so that nothing elsewhere in the spec shifts the name. */

import { posix } from "node:path";
import { textField } from "../../../spec/openapi/fields.ts";
import { definitionOf } from "../../../spec/shapes/composition.ts";
import { enclosingPlaces, isNamed, targetPlace } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import { child, items, type Node } from "../../../spec/syntax/tree.ts";
import { deriveTypeName, exactTypeName } from "../identifiers.ts";
import type { Context } from "./context.ts";

const WORDS: Readonly<Record<string, string>> = {
  items: "Item",
  additionalProperties: "Value",
  requestBody: "Request",
};
const SUFFIXES: Readonly<Record<string, string>> = { responses: "Response", requestBodies: "Request" };
/** The keywords that hold a list or a map of further objects. The keys directly below them are names, not keywords. */
const LISTS = new Set(
  "properties allOf oneOf anyOf content responses requestBodies parameters headers paths schemas definitions $defs".split(
    " ",
  ),
);
const MAX_WORDS = 5;

/** The name of a named schema, as the spec writes it. */
export function schemaName(place: Place, context: Context): string {
  const { node, schema } = place;
  if (context.spec.names.has(schema) && node.parent) return String(node.key);
  context.aliases ??= findAliases(context);
  return context.aliases.get(place) ?? (node.parent ? String(node.key) : posix.parse(node.source.path).name);
}

function findAliases(context: Context): Map<Place, string> {
  const aliases = new Map<Place, string>();
  for (const [name, { ref }] of [...context.spec.document.schemas].reverse()) {
    if (ref) aliases.set(definitionOf(targetPlace(ref, context.shapes), context.shapes), name);
  }
  return aliases;
}

export function locationName(place: Place, context: Context): string {
  if (isNamed(place.node)) {
    const name = schemaName(place, context);
    // Files are often named in lower case, where their classes should not be.
    return place.node.parent || context.spec.document.schemas.has(name) ? exactTypeName(name) : deriveTypeName(name);
  }
  const home = enclosingPlaces(place, context.shapes).find(({ node }) => isNamed(node));
  const words = wordsTo(place.node, home?.node);
  if (home) words.unshift(schemaName(home, context));
  return deriveTypeName(...(words.length > MAX_WORDS ? [words[0] ?? "", ...words.slice(1 - MAX_WORDS)] : words));
}

/** A word for each step of the way down from `start`, or else from the root of the file. */
export function wordsTo(node: Node, start: Node | undefined): string[] {
  const way: Node[] = [];
  for (let at = node; at.parent && at.value !== start?.value; at = at.parent) way.unshift(at);
  let words = start ? [] : [posix.parse(node.source.path).name];
  let list: string | undefined;
  for (const at of way) {
    const key = String(at.key);
    const operationId = list === "properties" ? undefined : textField(at, "operationId");
    if (operationId) words = [operationId];
    else if (list !== undefined) words = withEntry(words, list, at);
    else if (child(at, "responses") && key !== "components") words.push(key);
    else if (Object.hasOwn(WORDS, key)) words.push(WORDS[key] ?? "");
    else if (!start && at === way[0] && !LISTS.has(key) && key !== "content" && key !== "schema") words = [key];
    list = list === undefined && LISTS.has(key) ? key : undefined;
  }
  return words;
}

function withEntry(words: string[], list: string, entry: Node): string[] {
  const key = String(entry.key);
  const suffix = SUFFIXES[list] ?? "";
  if (entry.parent?.parent?.key === "components" || ["paths", "schemas", "definitions", "$defs"].includes(list)) {
    return key.endsWith(suffix) ? [key] : [key, suffix];
  }
  if (list === "properties" || list === "headers") return [...words, key];
  if (list === "parameters") return [...words, textField(entry, "name") ?? key];
  if (list === "responses") return [...words, suffix];
  const isChoice = (list === "oneOf" || list === "anyOf") && !isSoleAlternative(entry);
  return isChoice ? [...words, `Option${Number(key) + 1}`] : words;
}

function isSoleAlternative({ parent }: Node): boolean {
  if (!Array.isArray(parent?.value) || parent.value.length > 2) return false;
  return items(parent).filter((it) => textField(it, "type") !== "null").length === 1;
}
