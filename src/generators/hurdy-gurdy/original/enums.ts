import type { Schema } from "../../../openapi/document.ts";
import { child, items, Numeral } from "../../../syntax/tree.ts";
import { constantCase } from "../casing.ts";
import { isLegalName, isLegalTypeName } from "../identifiers.ts";
import { fitsLiteral, MAX_CONSTANTS } from "../limits.ts";
import type { EnumDefinition } from "../model.ts";
import { enumValues } from "../spec.ts";
import { lose, obstruct, type Scope } from "./draft.ts";
import { obstructOldBoolean } from "./old-yaml.ts";

export function defineEnum(
  name: string,
  schema: Schema,
  scope: Scope,
  owner?: EnumDefinition["owner"],
): EnumDefinition {
  const { options } = scope.draft;
  const values = enumValues(schema);
  // Of values that get one constant, the first gives the position and the last gives the value.
  const constants = Array.from(new Map(values.map((it) => [constantCase(it), it])), ([name, value]) => ({
    name,
    value,
  }));
  if (constants.length < values.length) lose(scope, "sharedConstant", schema.node);
  if (schema.enum?.some((value) => value instanceof Numeral || typeof value === "boolean")) {
    lose(scope, "numericEnum", schema.node);
  }

  if (!isLegalTypeName(name, options)) obstruct(scope, schema.node, `"${name}" cannot name an enum`);
  const isLegal = constants.every((it) => isLegalName(it.name, options) && fitsLiteral(it.value));
  if (!isLegal || constants.length === 0 || constants.length > MAX_CONSTANTS) {
    obstruct(scope, schema.node, "these values do not make an enum");
  }
  for (const item of items(child(schema.node, "enum"))) obstructOldBoolean(item.value, item, scope);
  return { kind: "enum", name, schema, exact: false, constants, numeric: false, owner };
}
