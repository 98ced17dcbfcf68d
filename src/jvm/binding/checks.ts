/** Turns the limits of a shape into the constraints of Bean Validation. */

import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { compareDecimals, decimalOf, numeralOf } from "../../spec/shapes/decimal.ts";
import { mentionedNumbers } from "../../spec/shapes/examples.ts";
import { propertyShape } from "../../spec/shapes/members.ts";
import { asType, shapeOf } from "../../spec/shapes/merging.ts";
import type { Bound, Shape, ShapeOf } from "../../spec/shapes/shape.ts";
import type { Shapes } from "../../spec/shapes/shapes.ts";
import { locate } from "../../spec/syntax/location.ts";
import { child, decimalText, Numeral, type Value } from "../../spec/syntax/tree.ts";
import { boundCheck, type Check, sizeChecks } from "./checks/annotations.ts";
import { wholePattern } from "./checks/patterns.ts";
import { fitsLiteral } from "./limits.ts";

const UUID = "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";

/** The shape whose limits are checked. A choice that is carried as a `scalar` has the limits that stand beside it. */
export function limitedShape(shape: Shape, scalar: "string" | "number" | undefined, shapes: Shapes): Shape {
  if (shape.kind !== "choice") return shape;
  return shape.common.kind === "any" && scalar ? asType(shape, scalar, shapes) : shape.common;
}

/** The checks for the value itself, and not for its items or properties. `canCheck` says which its JVM type takes. */
export function checksOf(shape: Shape, canCheck: (name: Check["name"]) => boolean, diagnostics: Diagnostic[]): Check[] {
  const all = shape.values ? [...limitChecks(shape), ...valueChecks(shape)] : limitChecks(shape);
  const checks = all.filter(({ name }) => canCheck(name));
  if (shape.kind !== "string") return checks;
  if (shape.patterns.length > 0 && canCheck("Pattern")) checks.push(...patternChecks(shape, diagnostics));
  if (shape.format === "email" && canCheck("Email")) checks.push({ name: "Email" });
  if (shape.format === "uuid" && canCheck("Pattern")) checks.push({ name: "Pattern", values: { regexp: UUID } });
  return checks;
}

function limitChecks(shape: Shape): Check[] {
  if (shape.kind === "string") return sizeChecks(shape.minLength, shape.maxLength);
  if (shape.kind === "array") {
    return sizeChecks(shape.minItems, shape.maxItems).concat(shape.uniqueItems ? { name: "UniqueItems" } : []);
  }
  if (shape.kind === "object") {
    const isEmpty = shape.otherKeys === "refused" && shape.properties.size + shape.patternProperties.size === 0;
    return sizeChecks(shape.minProperties, isEmpty ? 0 : shape.maxProperties);
  }
  if (shape.kind !== "number") return [];
  const { minimum, maximum } = shape;
  const steps = shape.multipleOf.map((it) => numeralOf(it).text).filter((it) => it !== "1" || !shape.integer);
  return [
    ...(minimum ? [boundCheck("DecimalMin", boundText(minimum, shape, Math.min), minimum.exclusive)] : []),
    ...(maximum ? [boundCheck("DecimalMax", boundText(maximum, shape, Math.max), maximum.exclusive)] : []),
    ...(steps.length > 0 ? [{ name: "MultipleOf", values: { value: { kind: "list", items: steps } } } as const] : []),
  ];
}

/** The checks for an `enum` or a `const` whose type is no enum. */
function valueChecks({ kind, values }: Shape): Check[] {
  const [first, second] = values ?? [];
  if (!values || first === undefined) return [];
  if (kind === "string") return textChecks(values);
  if (second !== undefined) return [];
  if (typeof first === "boolean") return [{ name: first ? "AssertTrue" : "AssertFalse" }];
  const text = kind === "number" && first instanceof Numeral && decimalOf(first) ? decimalText(first) : undefined;
  return text ? [boundCheck("DecimalMin", text, false), boundCheck("DecimalMax", text, false)] : [];
}

function textChecks(values: readonly Value[]): Check[] {
  const regexp = [...new Set(values)].map((it) => String(it).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  return fitsLiteral(regexp) ? [{ name: "Pattern", values: { regexp } }] : [];
}

/** For a key of a merged choice. If every member lists texts for it, a value has to be one of them all. */
export function offeredValueChecks({ choices }: Shape, key: string, shapes: Shapes): Check[] {
  const declared = (choices[0]?.members ?? []).map((member) => {
    const shape = shapeOf(member, shapes);
    return shape.kind === "object" ? propertyShape(shape, key, shapes) : shape;
  });
  const isListed = declared.length > 0 && declared.every(({ kind, values }) => kind === "string" && values);
  return isListed ? textChecks(declared.flatMap(({ values }) => values ?? [])) : [];
}

/** A bound keeps the spec's spelling, as `1e300` would otherwise take 300 digits. */
function boundText({ value, exclusive }: Bound, { parts, format }: Shape, outer: typeof Math.max): string {
  // A validator widens a float, and so finds 0.1f greater than 0.1.
  const exact = Number(numeralOf(value).text);
  const widened = format === "float" && !exclusive ? outer(exact, Math.fround(exact)) : exact;
  if (widened !== exact && Number.isFinite(widened)) return String(widened);
  const written = mentionedNumbers(parts).find((it) => {
    const number = decimalOf(it);
    return number && compareDecimals(number, value) === 0;
  });
  return decimalText(written ?? numeralOf(value));
}

function patternChecks({ patterns, parts }: ShapeOf<"string">, diagnostics: Diagnostic[]): Check[] {
  return patterns.flatMap((pattern): Check[] => {
    const regexp = pattern && wholePattern(pattern);
    if (regexp !== undefined) return regexp ? [{ name: "Pattern", values: { regexp } }] : [];
    const node = child(parts.find(({ schema }) => schema.constraints.pattern === pattern)?.schema.node, "pattern");
    const message = "Java cannot compile this pattern, so it is not validated. Rewrite it for java.util.regex.";
    if (node) diagnostics.push(warning("unchecked-pattern", locate(node), message));
    return [];
  });
}
