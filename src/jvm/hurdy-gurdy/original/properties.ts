import type { Schema } from "../../../spec/openapi/document.ts";
import { placeOf } from "../../../spec/shapes/places.ts";
import { child } from "../../../spec/syntax/tree.ts";
import { accessOf } from "../access.ts";
import { ANY, type ClassDefinition, type DataType, dataType, type Property } from "../model.ts";
import { capitalised, keyOnWire, snakeToCamel } from "../naming.ts";
import type { Declared } from "../spec.ts";
import { propertyDefault } from "./defaults.ts";
import { differ, lose, type Scope } from "./draft.ts";
import { obstructOldBoolean } from "./old-yaml.ts";
import { allowsNull, nullableKeyword, optionalMember } from "./reading.ts";
import { typeOf } from "./types.ts";

export function defineProperty(declared: Declared, owner: ClassDefinition, depth: number, scope: Scope): Property {
  const { key, schema, node, required } = declared;
  const { spec, options } = scope.draft;
  const site = { name: capitalised(snakeToCamel(key)), owner, enums: owner.enums, depth };
  const isOptionalRecordComponent = options.style === "records" && optionalMember(schema) !== undefined;
  const nullable = isOptionalRecordComponent || (nullableKeyword(schema, spec) ?? false);
  const written = typeOf(schema, site, scope);
  const type = dataType(written, nullable, written.primitive);
  const name = options.snakeCase ? snakeToCamel(key) : key;
  // Jackson 3 sees an accessor only if a letter follows its prefix.
  const pinned = (options.snakeCase && key.startsWith("_")) || (options.jackson === "3" && /^[\d_$ -/:-@]/.test(key));

  obstructOldBoolean(key, node, scope);
  if (!pinned && keyOnWire(name, type, options) !== key) lose(scope, "renamedKey", node);
  if (type.primitive && options.style !== "kotlin" && (!required || nullable)) lose(scope, "primitiveBoolean", node);
  if (!owner.bean && required && !nullable && allowsNull(schema)) lose(scope, "refusedNull", node);
  const value = options.style === "kotlin" ? propertyDefault(schema, type, scope) : undefined;
  const place = placeOf(schema, spec.shapes);
  const { access, secret, hiddenKeys } = accessOf([place], type, scope.draft);
  if (access || secret) differ(scope, "oneWay", node);
  // A request never fills a readOnly property, so no constructor can insist on it.
  const isRequired = required && access !== "READ_ONLY";
  return {
    key,
    node,
    name,
    type,
    required: isRequired,
    default: value,
    pinned: pinned || access !== undefined,
    access,
    secret,
    hiddenKeys,
  };
}

export function additionalProperties(part: Schema, owner: ClassDefinition, depth: number, scope: Scope): Property {
  const values = part.additionalProperties;
  const node = child(part.node, "additionalProperties") ?? part.node;
  let element: DataType = ANY;
  if (typeof values === "object") {
    element = { ...typeOf(values, { name: undefined, owner, enums: owner.enums, depth }, scope), primitive: false };
  } else if (scope.draft.spec.document.minorVersion === 0) {
    element = { kind: "string", nullable: false };
    if (values) lose(scope, "stringValues", node);
  }
  const type: DataType = { kind: "map", element, nullable: false };
  return { key: undefined, node, name: "additionalProperties", type, required: true, pinned: false };
}
