import type { ClassType } from "../../../jvm/declarations.ts";
import { classType } from "../../../jvm/types.ts";
import type { Schema } from "../../../openapi/document.ts";
import { child, decimalText, Numeral, scalarText } from "../../../syntax/tree.ts";

export const STRING = classType("java.lang.String");
export const OBJECT = classType("java.lang.Object");
export const BIG_DECIMAL = classType("java.math.BigDecimal");
const LONG = classType("java.lang.Long");
export const INTEGER = classType("java.lang.Integer");
const BIG_INTEGER = classType("java.math.BigInteger");
export const FLOAT = classType("java.lang.Float");

const BY_FORMAT: ReadonlyMap<string, ClassType> = new Map([
  ["string:date", classType("java.time.LocalDate")],
  ["string:date-time", classType("java.time.OffsetDateTime")],
  ["integer:int32", INTEGER],
  ["integer:int64", LONG],
  ["number:float", FLOAT],
  ["number:double", classType("java.lang.Double")],
]);
const BY_TYPE: ReadonlyMap<string, ClassType> = new Map([
  ["string", STRING],
  ["integer", INTEGER],
  ["number", FLOAT],
  ["boolean", classType("java.lang.Boolean")],
]);

export function isScalar(type: string | undefined): boolean {
  return type !== undefined && BY_TYPE.has(type);
}

/** With `exact`, a number without a known format gets a type that holds all its digits. */
export function scalarType(type: string, schema: Schema, exact: boolean, long: boolean): ClassType | undefined {
  const formatted = schema.format === undefined ? undefined : BY_FORMAT.get(`${type}:${schema.format}`);
  if (formatted || !exact) return formatted ?? BY_TYPE.get(type);
  if (type === "number") return BIG_DECIMAL;
  if (type !== "integer") return BY_TYPE.get(type);
  const narrowest = integerType(schema);
  return long && narrowest === INTEGER ? LONG : narrowest;
}

/** The narrowest type for the numbers that the schema itself mentions. */
export function integerType(schema: Schema): ClassType {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema.constraints;
  const samples = [schema.default, schema.const, child(schema.node, "example")?.value, ...(schema.enum ?? [])];
  const numbers = [minimum, maximum, exclusiveMinimum, exclusiveMaximum, ...samples]
    .filter((value) => value instanceof Numeral)
    .map(decimalText)
    .filter((text) => /^-?\d+$/.test(text))
    .map(BigInt);
  const fits = (bits: number): boolean => numbers.every((number) => BigInt.asIntN(bits, number) === number);
  if (!fits(64) || schema.format === "uint64") return BIG_INTEGER;
  return fits(32) && !/^(?:uint32|long|unix-?time)$/.test(schema.format ?? "") ? INTEGER : LONG;
}

/** The distinct values of a string's `enum`, or with `exact` of a number's. None where no Java enum fits. */
export function enumValues(type: string, schema: Schema, exact: boolean): string[] {
  const values = schema.enum?.filter((value) => value !== null) ?? [];
  if (type === "string") return [...new Set(values.flatMap((value) => scalarText(value) ?? []))];
  if (!exact || type === "boolean") return [];
  const numbers = values.map((value) => (value instanceof Numeral ? decimalText(value) : ""));
  const form = type === "integer" ? /^-?\d+$/ : /^-?\d+(?:\.\d+)?$/;
  if (!numbers.every((text) => form.test(text))) return [];
  return [...new Set(numbers.map((text) => (text.includes(".") ? text.replace(/\.?0*$/, "") : text)))];
}

/** A number as openapi-processor writes it: a whole one as it is, and any other as Java prints a double. */
export function jvmText(numeral: Numeral): string {
  const text = decimalText(numeral);
  const number = Number(text);
  if (/^-?\d+$/.test(text) || !Number.isFinite(number)) return text;
  const isPlain = number === 0 || (Math.abs(number) >= 1e-3 && Math.abs(number) < 1e7);
  const [digits = "", exponent] = (isPlain ? String(number) : number.toExponential()).split("e");
  return (digits.includes(".") ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : "");
}
