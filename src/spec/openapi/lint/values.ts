/**
 * Lints the value of a known key. Quotes around a number or a flag, and missing quotes around text, are not reported,
 * since both are read as they were meant.
 */
import { closest, suggestion } from "../../../diagnostics/suggestion.ts";
import {
  decimalText,
  describeValue,
  items,
  Mapping,
  type Node,
  Numeral,
  scalarText,
  type Value,
} from "../../syntax/tree.ts";
import { plainScalar } from "../../syntax/yaml-scalar.ts";
import { TYPES } from "../schema.ts";
import { type Finding, wrongType } from "./finding.ts";
import { looksLikeSchema, MISPLACED_PROPERTY } from "./keys.ts";
import type { Expected } from "./vocabulary.ts";

const OTHER_NAMES = new Map([
  ...["float", "double", "decimal"].map((name) => [name, "number"] as const),
  ...["long", "int32", "int64"].map((name) => [name, "integer"] as const),
  ...["date", "datetime", "date-time", "uuid", "text", "file"].map((name) => [name, "string"] as const),
  ["list", "array"],
  ["map", "object"],
]);

/** The formats that decide a generated type or a check, by the type that they are for. */
const FORMATS = new Map<Value | undefined, readonly string[]>([
  ["integer", ["int32", "int64"]],
  ["number", ["float", "double"]],
  ["string", ["date", "date-time", "uuid", "binary", "byte", "email"]],
]);

/** Formats in their own right, which are close to one of those. */
const LOOKALIKES =
  /^(?:[us]?int(?:8|16|32|64|128)?|int53|[cglo]uid|ulid|uid|uri|uuid\d|bytes|data|rate|emails|dates)$/i;

export function valueFindings(node: Node, expected: Expected, isSwagger: boolean): Finding[] {
  const { value, key } = node;
  const owner = node.parent?.value as Mapping;
  if (holdsProperty(node, owner)) {
    const message = `"${key}" is a keyword here, but holds a schema. ${MISPLACED_PROPERTY}`;
    return [{ code: "wrong-type", node, at: "key", message }];
  }
  switch (expected.form) {
    case "type":
      return typeFindings(node, isSwagger);
    case "format":
      return formatFindings(node, owner);
    case "required":
      return requiredFindings(node, owner);
    case "default":
      if (isMisspelledDate(value, owner)) return [wrongType(node, "a date", "Start it with YYYY-MM-DD.")];
      return fits(value, onlyType(owner)) ? [] : [misfit(node, onlyType(owner))];
    case "enum":
      return enumFindings(node, owner);
    case "text":
      return fits(value, "string") ? [] : [wrongType(node, "text", "Put it in quotes.")];
    case "texts": {
      const wrong = (Array.isArray(value) ? items(node) : [node]).filter((it) => !fits(it.value, "string"));
      return wrong.map((it) => wrongType(it, "text", "Write only the name."));
    }
    case "flag":
      if (typeof value === "boolean" || value === "true" || value === "false") return [];
      return [wrongType(node, "true or false", `It is read as false. ${flagAdvice(value)}`)];
    case "choice":
      return choiceFindings(node, expected.choices);
    default: {
      const isRight =
        value !== null && (fits(value, "number") || (expected.form === "bound" && fits(value, "boolean")));
      return isRight ? [] : [wrongType(node, "a number", "It is ignored. Correct it, or remove it.")];
    }
  }
}

/** A keyword that holds a schema is a property of that name, such as `title`, which stands level with `properties`. */
function holdsProperty({ key, value }: Node, owner: Mapping): boolean {
  if (!looksLikeSchema(value) || !owner.has("properties")) return false;
  if (key !== "default") return true;
  const properties = owner.get("properties");
  const hasTypeProperty = properties instanceof Mapping && properties.has("type");
  return !hasTypeProperty && TYPES.includes(scalarText((value as Mapping).get("type")) ?? "");
}

function choiceFindings(node: Node, choices: readonly string[]): Finding[] {
  const text = scalarText(node.value) ?? "";
  if (choices.includes(text)) return [];
  const message = `"${node.key}" cannot be ${describeValue(node.value)}. ${suggestion(text, choices)}`;
  return [{ code: "unknown-value", node, at: "value", message }];
}

function typeFindings(node: Node, allowsFile: boolean): Finding[] {
  if (TYPES.includes(node.value as string)) return [];
  if (node.value instanceof Mapping) return [wrongType(node, "the name of a type", "Move its keywords up a level.")];
  return (Array.isArray(node.value) ? items(node) : [node]).flatMap((item): Finding[] => {
    const type = scalarText(item.value) ?? "null";
    if (TYPES.includes(type) || (allowsFile && type === "file")) return [];
    const meant = OTHER_NAMES.get(type.toLowerCase());
    const advice = meant ? `Did you mean "${meant}"?` : suggestion(type, TYPES);
    const message = `"${type}" is not a type of OpenAPI. ${advice}`;
    return [{ code: "unknown-type", node: item, at: "value", message }];
  });
}

/** Anyone may invent a format, so only a near miss of a known one is reported. */
function formatFindings(node: Node, schema: Mapping): Finding[] {
  const format = scalarText(node.value);
  if (format === undefined) return node.value === null ? [] : [wrongType(node, "text", "Write only the name.")];
  const known = FORMATS.get(onlyType(schema) ?? "string") ?? [];
  if (known.includes(format) || (LOOKALIKES.test(format) && !/^int(?:32|64)$/i.test(format))) return [];
  const typed = format
    .toLowerCase()
    .replace(/[-_ ]/g, "")
    .replace(/^(?:long|integer64)$/, "int64");
  const meant = known.find((it) => isOneEditFrom(typed, it.replace("-", "")));
  if (meant === undefined) return [];
  const message = `The format "${format}" is unknown, so it is ignored. Did you mean "${meant}"?`;
  return [{ code: "unknown-format", node, at: "value", message }];
}

/** Whether two words are the same but for one letter that is added, left out, replaced or swapped with the next. */
function isOneEditFrom(typed: string, known: string): boolean {
  if (Math.abs(typed.length - known.length) > 1) return false;
  let at = 0;
  while (at < typed.length && typed[at] === known[at]) at++;
  const [left, right] = [typed.slice(at), known.slice(at)];
  const swapped = `${left[1]}${left[0]}${left.slice(2)}`;
  return left.slice(1) === right.slice(1) || left.slice(1) === right || left === right.slice(1) || swapped === right;
}

function requiredFindings(node: Node, schema: Mapping): Finding[] {
  const { value, parent } = node;
  if (value === null) return [];
  if (!Array.isArray(value)) return [wrongType(node, "a list of names", requiredAdvice(node))];
  const properties = schema.get("properties");
  if (!(properties instanceof Mapping) || value.every((name) => properties.has(name as string))) return [];
  // A part of a composition may require what another part declares.
  const isWhole = typeof parent?.key === "string" && !OPEN_KEYWORDS.some((keyword) => schema.has(keyword));
  if (!isWhole || BRANCHES.includes(parent.key)) return [];
  const required = new Set(value.map(scalarText));
  const optional = properties.size > MOST_COMPARED ? [] : [...properties.keys()].filter((it) => !required.has(it));
  return items(node).flatMap((item): Finding[] => {
    const name = scalarText(item.value);
    if (name === undefined) return [wrongType(item, "a name", "Write only the name.")];
    const meant = properties.has(name) ? undefined : optional.find((it) => isSameName(name, it));
    if (meant === undefined) return [];
    const message = `"${name}" is required, but there is no such property. Did you mean "${meant}"?`;
    return [{ code: "unknown-property", node: item, at: "value", message }];
  });
}

const OPEN_KEYWORDS = ["$ref", "allOf", "oneOf", "anyOf", "patternProperties"];
const BRANCHES = ["if", "then", "else", "not"];

/** Keeps the search for a misspelled name linear. */
const MOST_COMPARED = 200;

function isSameName(typed: string, known: string): boolean {
  const [left, right] = [typed, known].map((it) => it.toLowerCase().replace(/[-_ ]/g, "")) as [string, string];
  const differsInDigit = left.replace(/\d/g, "") === right.replace(/\d/g, "");
  return left === right || (left.length > 3 && !differsInDigit && isOneEditFrom(left, right));
}

function requiredAdvice({ value, parent }: Node): string {
  const text = scalarText(value) ?? "";
  if (/^(?:false|no|off)$/i.test(text)) return "Remove it: a property is optional unless its object lists it.";
  if (!/^(?:true|yes|on)$/i.test(text)) return `It is ignored. Write [${text || "name"}].`;
  return parent?.parent?.key === "properties"
    ? `It is ignored. List "${parent.key}" in the "required" beside "properties".`
    : "It is ignored. Move it to the parameter or request body, or list the required properties.";
}

function enumFindings(node: Node, schema: Mapping): Finding[] {
  if (!Array.isArray(node.value))
    return node.value === null ? [] : [wrongType(node, "a list", "Start each value with a dash.")];
  const type = onlyType(schema);
  const first = node.value.findIndex((value) => !fits(value, type));
  return first < 0 ? [] : [misfit(items(node)[first] as Node, type)];
}

/** A value that is not of its schema's type. */
function misfit(node: Node, type: string | undefined): Finding {
  if (type === "boolean") return wrongType(node, "true or false", flagAdvice(node.value));
  const isEnumOfItems = type === "array" && typeof node.key === "number";
  const advice = isEnumOfItems ? 'Move "enum" under "items".' : "Correct the value or the type.";
  return wrongType(node, `of the type ${type}`, advice);
}

/** The generators leave out a default such as `02/01/2024`, which could be either of two days. */
function isMisspelledDate(value: Value, schema: Mapping): boolean {
  const format = schema.get("format");
  return (format === "date" || format === "date-time") && typeof value === "string" && !/^\d{4}-\d\d-\d\d/.test(value);
}

function flagAdvice(value: Value): string {
  const text = scalarText(value) ?? "";
  if (/^(?:y|yes|on|1)$/i.test(text)) return "Write true.";
  if (/^(?:n|no|off|0)$/i.test(text)) return "Write false.";
  const meant = closest(text, ["true", "false"]);
  return meant ? `Write ${meant}.` : "Write one of the two.";
}

function fits(value: Value, type: string | undefined): boolean {
  if (value === null) return true;
  if (type === "string") return typeof value === "string" || scalarText(value) !== undefined;
  if (type === "array") return Array.isArray(value);
  if (type === "object") return value instanceof Mapping;
  const read = typeof value === "string" ? plainScalar(value) : value;
  if (type === "boolean") return typeof read === "boolean";
  if (type === "integer") return read instanceof Numeral && Number.isInteger(Number(decimalText(read)));
  return type !== "number" || read instanceof Numeral;
}

/** The schema's type, if it has one beside `null`. */
function onlyType(schema: Mapping): string | undefined {
  const type = schema.get("type");
  if (!Array.isArray(type)) return scalarText(type);
  const types = type.filter((it) => it !== "null" && it !== null);
  return types.length === 1 ? scalarText(types[0]) : "several";
}
