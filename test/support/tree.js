import { Numeral } from "../../src/spec/syntax/tree.ts";

/** A tree as JSON text, with its keys in order and its numbers as written. */
export function spelled(value) {
  if (value instanceof Numeral) return value.text;
  if (value instanceof Map)
    return `{${[...value].map(([key, item]) => `${JSON.stringify(key)}:${spelled(item)}`).join(",")}}`;
  return Array.isArray(value) ? `[${value.map(spelled).join(",")}]` : JSON.stringify(value);
}
