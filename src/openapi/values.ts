import { decimalText, Numeral, type Value } from "../syntax/tree.ts";
import type { Schema } from "./document.ts";

/** The values that `enum` or `const` allows. */
export function valuesOf(schema: Schema | undefined): readonly Value[] | undefined {
  return schema?.enum ?? (schema?.const === undefined ? undefined : [schema.const]);
}

/** The `type` that all values of an enum have. */
export function typeOfValues(values: readonly Value[]): string | undefined {
  const types = new Set<string>();
  for (const value of values) {
    if (value instanceof Numeral) types.add(/^-?\d+$/.test(decimalText(value)) ? "integer" : "number");
    else if (value !== null) types.add(typeof value);
  }
  if (types.has("number")) types.delete("integer");
  return types.size === 1 && !types.has("object") ? [...types][0] : undefined;
}
