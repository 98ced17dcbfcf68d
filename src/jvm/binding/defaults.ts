/** Spells a default value so that its JVM type reads it. One that the type cannot hold is left out. */

import { decimalOf } from "../../spec/shapes/decimal.ts";
import { decimalText, Numeral, scalarText, type Value } from "../../spec/syntax/tree.ts";
import { fitsLiteral } from "./limits.ts";
import { isFraction, isInteger, type Scalar, widestInteger, widthOf } from "./scalars.ts";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d{1,4})?$/i;
const DATE = /^(\d{4}-\d\d-\d\d)(T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:0\d|1[0-7]):[0-5]\d))?$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The text that the type's own parser takes: `20.0` is `20` for an integer. A number may be written in quotes. */
export function defaultText(value: Value | undefined, scalar: Scalar): string | undefined {
  const text = scalarText(value);
  if (text === undefined || !fitsLiteral(text)) return undefined;
  if (isInteger(scalar) || isFraction(scalar))
    return numberText(value instanceof Numeral ? decimalText(value) : text, scalar);
  if (scalar === "boolean") return /^(?:true|false)$/i.test(text) ? text.toLowerCase() : undefined;
  if (scalar === "uuid") return UUID.test(text) ? text : undefined;
  if (scalar === "date" || scalar === "dateTime") return dateScalar(text) === scalar ? text : undefined;
  return scalar === "binary" ? undefined : text;
}

/** The value of an enum that a default stands for. */
export function defaultConstant(
  value: Value | undefined,
  values: readonly string[],
  isNumeric: boolean,
): string | undefined {
  const text = scalarText(value);
  if (!isNumeric || text === undefined) return values.find((it) => it === text);
  const number = value instanceof Numeral ? decimalText(value) : text;
  if (values.includes(number)) return number;
  return values.find((it) => NUMBER.test(number) && Number(it) === Number(number));
}

function numberText(text: string, scalar: Scalar): string | undefined {
  if (!NUMBER.test(text)) return undefined;
  if (scalar === "decimal") return text;
  if (isFraction(scalar)) {
    const held = scalar === "float" ? Math.fround(Number(text)) : Number(text);
    // Compilers refuse a literal that rounds to infinity or to zero.
    return Number.isFinite(held) && (held !== 0 || /^-?[0.]+(?:e.*)?$/i.test(text)) ? text : undefined;
  }
  const number = decimalOf(new Numeral(text));
  return number?.scale === 0 && widestInteger([scalar, widthOf(number)]) === scalar ? String(number.digits) : undefined;
}

function dateScalar(text: string): Scalar | undefined {
  const [, day = "", time] = DATE.exec(text) ?? [];
  return new Date(day).toJSON()?.startsWith(day) ? (time ? "dateTime" : "date") : undefined;
}
