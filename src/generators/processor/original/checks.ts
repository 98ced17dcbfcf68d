/** The constraints that openapi-processor gives a value. */
import { boundCheck, type Check, sizeChecks } from "../../../binding/checks.ts";
import type { Constraints } from "../../../openapi/document.ts";
import { decimalText, Numeral } from "../../../syntax/tree.ts";
import type { DataType } from "../model/model.ts";
import { jvmText } from "./scalars.ts";

export function writtenChecks(type: DataType, canCheck: (name: Check["name"]) => boolean): Check[] {
  const { types, format } = type.schema;
  const limits = constraintsOf(type);
  const isList = type.kind === "list" || types.includes("array");
  const checks = isList ? size(limits.minItems, limits.maxItems) : size(limits.minLength, limits.maxLength);
  if (!types.includes("string")) {
    checks.push(...bound("DecimalMin", limits.minimum, limits.exclusiveMinimum));
    checks.push(...bound("DecimalMax", limits.maximum, limits.exclusiveMaximum));
  }
  if (limits.pattern) checks.push({ name: "Pattern", values: { regexp: limits.pattern } });
  if (format === "email") checks.push({ name: "Email" });
  // openapi-processor puts the last two on whatever type the schema has, unless a rule gave it.
  const takesText = type.kind !== "mapped" && type.kind !== "any";
  return checks.filter(({ name }) => (takesText && (name === "Pattern" || name === "Email")) || canCheck(name));
}

/** Those written on the schema. A repaired type also has those of its wrappers, and the outermost of each kind counts. */
export function constraintsOf({ schema, shape }: DataType): Constraints {
  if (!shape || shape.parts.length === 1) return schema.constraints;
  return Object.assign({}, ...shape.parts.map((it) => it.schema.constraints));
}

function size(least: Numeral | undefined, most: Numeral | undefined): Check[] {
  if (!least && !most) return [];
  return sizeChecks(least ? Number(decimalText(least)) : 0, most ? Number(decimalText(most)) : Infinity);
}

function bound(
  name: "DecimalMin" | "DecimalMax",
  limit: Numeral | undefined,
  exclusive: Constraints["exclusiveMinimum"],
): Check[] {
  const number = exclusive instanceof Numeral ? exclusive : limit;
  const value = number && jvmText(number);
  return value && /\d/.test(value) ? [boundCheck(name, value, Boolean(exclusive))] : [];
}
