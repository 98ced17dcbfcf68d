import { decimalText, Numeral } from "../../../syntax/tree.ts";
import type { Scalar } from "../model.ts";
import type { Options } from "../options.ts";
import { scalarOf } from "../spec.ts";
import type { Place } from "./places.ts";

const INTEGER_FORMATS = new Map<string | undefined, Scalar>([
  ["uint32", "long"],
  ["long", "long"],
  ["unix-time", "long"],
  ["uint64", "bigInteger"],
]);

/** A double keeps this many decimal digits. */
const DOUBLE_DIGITS = 15;

/** A number gets a type that holds every figure that its schema names. */
export function exactScalar(type: string | undefined, parts: readonly Place[], { exact, integers }: Options): Scalar {
  const format = parts.findLast(({ schema }) => schema.format)?.schema.format;
  const scalar = scalarOf(type, format) ?? "any";
  if (type !== "integer" && type !== "number") return scalar;
  const figures = parts
    .flatMap(({ schema }) => {
      const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema.constraints;
      return [minimum, maximum, exclusiveMinimum, exclusiveMaximum, schema.default];
    })
    .flatMap((it) => (it instanceof Numeral ? [decimalText(it)] : []));
  if (type === "number") {
    if (format === "float" || format === "double") return scalar;
    const isPrecise = (text: string): boolean => text.replace(/e.*|\D/gi, "").length > DOUBLE_DIGITS;
    return exact || format === "decimal" || figures.some(isPrecise) ? "decimal" : scalar;
  }
  if (format === "int32" || format === "int64") return scalar;
  const exceeds = (bits: number): boolean =>
    figures.some((it) => Number(it) > 2 ** bits - 1 || Number(it) < -(2 ** bits));
  return exceeds(63)
    ? "bigInteger"
    : (INTEGER_FORMATS.get(format) ?? (exceeds(31) || integers === "long" ? "long" : scalar));
}
