import type { Schema } from "../../../openapi/document.ts";
import { decimalText, Numeral, scalarText } from "../../../syntax/tree.ts";
import { fitsLiteral } from "../limits.ts";
import type { DataType } from "../model.ts";

/** A default counts only if it has the type of its schema. A list is spelled as JSON. */
export function parameterDefault(schema: Schema | undefined, { kind }: DataType): string | undefined {
  const value = schema?.ref ? undefined : schema?.default;
  if (Array.isArray(value)) {
    const spelled = value.map((item) => (typeof item === "string" ? JSON.stringify(item) : scalarText(item)));
    return kind === "list" ? `[${spelled.join(",")}]` : undefined;
  }
  const text = value instanceof Numeral ? decimalText(value) : scalarText(value);
  if (text === undefined || kind === "list" || !fitsLiteral(text)) return undefined;
  if (kind === "int" || kind === "long")
    return value instanceof Numeral && Math.abs(Number(text)) < 2 ** 31 ? text : undefined;
  if (kind === "float" || kind === "double") return value instanceof Numeral ? text : undefined;
  return kind === "boolean" ? String(text.toLowerCase() === "true") : text;
}
