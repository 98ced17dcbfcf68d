import type { Schema } from "../../../spec/openapi/document.ts";
import { child, items, Numeral, type Value } from "../../../spec/syntax/tree.ts";
import { fitsLiteral } from "../../binding/limits.ts";
import { isLegalName, isLegalTypeName } from "../identifiers.ts";
import { MAX_CONSTANTS } from "../limits.ts";
import type { EnumDefinition } from "../model.ts";
import { constantCase } from "../naming.ts";
import { lose, obstruct, type Scope } from "./draft.ts";
import { reprinted, reprintedDecimal } from "./numbers.ts";
import { noteOldScalar, obstructOldBoolean } from "./old-yaml.ts";

export function defineEnum(
  name: string,
  schema: Schema,
  scope: Scope,
  owner?: EnumDefinition["owner"],
): EnumDefinition {
  const { options } = scope.draft;
  const values = enumTexts(schema);
  // Of values that get one constant, the first gives the position and the last gives the value.
  const constants = Array.from(
    new Map(values.map((it) => [constantCase(it, options.style !== "kotlin"), it])),
    ([name, value]) => ({
      name,
      value,
    }),
  );
  if (constants.length < values.length) lose(scope, "sharedConstant", schema.node);
  if (schema.enum?.some((value) => value instanceof Numeral || typeof value === "boolean")) {
    lose(scope, "numericEnum", schema.node);
  }

  if (!isLegalTypeName(name, options)) obstruct(scope, schema.node, `"${name}" cannot name an enum`);
  const isLegal = constants.every((it) => isLegalName(it.name, options) && fitsLiteral(it.value));
  if (!isLegal || constants.length === 0 || constants.length > MAX_CONSTANTS) {
    obstruct(scope, schema.node, "these values do not make an enum");
  }
  for (const item of items(child(schema.node, "enum"))) {
    obstructOldBoolean(item.value, item, scope);
    noteOldScalar(item, scope);
  }
  return { kind: "enum", name, schema, exact: false, constants, numeric: false, owner };
}

/** The values as text, without null and without repeats. */
function enumTexts({ enum: values = [], types }: Schema): string[] {
  const textOf = (value: Value): string | undefined => {
    if (!(value instanceof Numeral)) return reprinted(value);
    // A code such as 01 is not meant as a number.
    if (/^0\d+$/.test(value.text)) return value.text;
    return types[0] === "number" ? reprintedDecimal(value) : reprinted(value);
  };
  return [...new Set(values.map(textOf))].filter((text) => text !== undefined);
}
