/** Bean validation annotations. */

import { warning } from "../../../diagnostics/diagnostic.ts";
import type { Annotation, AnnotationValue, ClassType, Code, Type } from "../../../jvm/declarations.ts";
import { annotation, classType, code, qualifiedName } from "../../../jvm/types.ts";
import type { Constraints } from "../../../openapi/document.ts";
import { locate } from "../../../syntax/location.ts";
import { child, decimalText, Numeral } from "../../../syntax/tree.ts";
import type { DataType } from "../model/model.ts";
import { jvmText } from "../model/scalars.ts";
import { boxed, type Dialect, javaType } from "./dialect.ts";
import { textList } from "./framework.ts";
import { wholePattern } from "./patterns.ts";

const TEXTS = ["java.lang.String", "java.lang.CharSequence"];
const CONTAINERS = ["Collection", "List", "Set", "Map"].map((name) => `java.util.${name}`);
const NUMBERS = [
  ...["Byte", "Short", "Integer", "Long", "Float", "Double"].map((name) => `java.lang.${name}`),
  ...["java.math.BigDecimal", "java.math.BigInteger", ...TEXTS],
];
/** The types that each constraint can check. */
const CHECKED: Readonly<Record<string, readonly string[]>> = {
  Size: [...TEXTS, ...CONTAINERS],
  DecimalMin: NUMBERS,
  DecimalMax: NUMBERS,
  Pattern: TEXTS,
  Email: TEXTS,
};
const MAX_INT = 2 ** 31 - 1;

/** The annotations of a field or a parameter. */
export function constraintsOf(type: DataType, notNull: boolean, dialect: Dialect): Annotation[] {
  if (!dialect.options.validation) return [];
  const cascades =
    isValidated(type, dialect) ||
    (type.kind === "list" && !type.container && isValidated(type.item, dialect) && !isInterface(type.item));
  return [
    ...(cascades ? [valid(dialect)] : []),
    ...(notNull ? [required(dialect)] : []),
    ...valueConstraints(type, dialect),
  ];
}

/** The type, with the constraints of its items. Only `exact` goes deeper than the first level. */
export function constrainedType(type: DataType, dialect: Dialect): Type {
  const { catalog, options } = dialect;
  if (!options.validation) return javaType(type, catalog);
  return javaType(type, catalog, (item, depth) =>
    depth === 1 || options.exact ? constraintsOf(item, false, dialect) : [],
  );
}

export function valid({ options }: Dialect): Annotation {
  return annotation({ kind: "class", package: `${options.validation}.validation`, name: "Valid" });
}

export function required(dialect: Dialect): Annotation {
  return annotation(constraintType("NotNull", dialect));
}

/** Whether it has properties of its own to check. */
export function isValidated(type: DataType, { catalog }: Dialect): boolean {
  if (type.kind === "mapped") return type.isObject;
  return (
    type.kind === "named" &&
    catalog.registry.modelOf(type.model).kind !== "enum" &&
    !type.circular &&
    catalog.typeOf(type.model) !== undefined
  );
}

function valueConstraints(type: DataType, dialect: Dialect): Annotation[] {
  const { constraints } = type.facets;
  const found: Annotation[] = [];
  const add = (name: string, values: Record<string, AnnotationValue | undefined> | undefined): void => {
    if (values && canCheck(name, type, dialect)) found.push(annotation(constraintType(name, dialect), values));
  };

  add("Size", size(type, dialect.options.exact));
  if (!type.schema.types.includes("string")) {
    add("DecimalMin", bound(constraints.minimum, constraints.exclusiveMinimum, dialect.options.exact));
    add("DecimalMax", bound(constraints.maximum, constraints.exclusiveMaximum, dialect.options.exact));
  }
  found.push(...textConstraints(type, dialect));
  if (type.kind === "simple" && type.values) {
    const values = classType(`${dialect.options.packageName}.validation.Values`);
    found.push(annotation(values, { values: textList(type.values) }));
  }
  return found;
}

/** openapi-processor puts these on whatever type the schema has, unless a rule gave it. */
export function textConstraints(type: DataType, dialect: Dialect): Annotation[] {
  const { pattern } = type.facets.constraints;
  if (!dialect.options.validation || (!pattern && type.schema.format !== "email")) return [];
  const unchecked = !dialect.options.exact && type.kind !== "mapped" && type.kind !== "any";
  const checks = (name: string): boolean => unchecked || canCheck(name, type, dialect);
  const regexp = pattern && checks("Pattern") ? regexpOf(pattern, type, dialect) : undefined;
  return [
    ...(regexp ? [annotation(constraintType("Pattern", dialect), { regexp })] : []),
    ...(type.schema.format === "email" && checks("Email") ? [annotation(constraintType("Email", dialect))] : []),
  ];
}

function regexpOf(pattern: string, { schema }: DataType, { options, diagnostics }: Dialect): string | undefined {
  const regexp = options.exact ? wholePattern(pattern) : pattern;
  if (regexp === undefined) {
    const message = "Java cannot compile this pattern, so it is not validated. Rewrite it for java.util.regex.";
    diagnostics.push(warning("unchecked-pattern", locate(child(schema.node, "pattern") ?? schema.node), message));
  }
  return regexp;
}

function canCheck(name: string, type: DataType, dialect: Dialect): boolean {
  if (type.kind === "list" || type.kind === "map") return name === "Size";

  const java = boxed(javaType(type, dialect.catalog));
  if (java.kind !== "class") return name === "Size";
  const added = dialect.constrainedTypes.get(qualifiedName(constraintType(name, dialect))) ?? [];
  return [CHECKED[name] ?? [], added].some((types) => types.includes(qualifiedName(java)));
}

function size(type: DataType, exact: boolean): Record<string, Code | undefined> | undefined {
  const { minLength, maxLength, minItems, maxItems, minProperties, maxProperties } = type.facets.constraints;
  const isList = type.kind === "list" || type.schema.types.includes("array");
  const [least, most] = isList
    ? [minItems, maxItems]
    : type.kind === "map" && exact
      ? [minProperties, maxProperties]
      : [minLength, maxLength];
  const [min, max] = [least, most].map((it) =>
    it ? Math.min(Math.trunc(Number(decimalText(it))), MAX_INT) : Number.NaN,
  );
  const values = {
    min: min !== undefined && min > 0 ? code`${String(min)}` : undefined,
    max: max !== undefined && max >= 0 ? code`${String(max)}` : undefined,
  };
  return values.min || values.max ? values : undefined;
}

function bound(
  limit: Numeral | undefined,
  exclusive: Constraints["exclusiveMinimum"],
  exact: boolean,
): Record<string, AnnotationValue | undefined> | undefined {
  const number = exclusive instanceof Numeral ? exclusive : limit;
  const value = number && (exact ? decimalText(number) : jvmText(number));
  return value && /\d/.test(value) ? { value, inclusive: exclusive ? false : undefined } : undefined;
}

function constraintType(name: string, { options }: Dialect): ClassType {
  return { kind: "class", package: `${options.validation}.validation.constraints`, name };
}

function isInterface(type: DataType): boolean {
  return type.kind === "named" && type.model.kind === "choice";
}
