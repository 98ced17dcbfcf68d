/** Default values as source. One that its type cannot hold is left out. */
import type { ClassType, Code } from "../../../jvm/declarations.ts";
import { javaString } from "../../../jvm/java/literals.ts";
import { kotlinName } from "../../../jvm/kotlin/identifiers.ts";
import { kotlinString } from "../../../jvm/kotlin/literals.ts";
import { classType, code, joinCode, qualifiedName } from "../../../jvm/types.ts";
import { decimalText, Mapping, Numeral, scalarText, type Value } from "../../../syntax/tree.ts";
import { fitsLiteral } from "../limits.ts";
import { allProperties, type ClassDefinition, type DataType, type Definition, type Property } from "../model.ts";
import type { Options } from "../options.ts";
import { builtIn, definedType, type Rendering } from "./types.ts";

const DATE = /^(\d{4}-\d\d-\d\d)(T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:0\d|1[0-7]):[0-5]\d))?$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const MAX_ITEMS = 100;

export function stringLiteral(text: string, { style }: Options): string {
  return style === "kotlin" ? kotlinString(text) : javaString(text);
}

/** What a new instance of `owner` holds: the value of its discriminator, or else the default. */
export function initialValue(property: Property, owner: ClassDefinition, rendering: Rendering): Code | undefined {
  const tag = property.key === undefined ? undefined : owner.tags.get(property.key);
  const value = tag ?? property.default;
  return value === undefined ? undefined : literal(value, property.type, owner, rendering);
}

/** The inherited discriminators that a class with setters has to set for itself. */
export function inheritedTags(owner: ClassDefinition, rendering: Rendering): { name: string; value: Code }[] {
  if (owner.tags.size === 0) return [];
  return owner.inherited.flatMap((property) => {
    const value = owner.tags.has(property.key ?? "") && initialValue(property, owner, rendering);
    return value ? [{ name: property.name, value }] : [];
  });
}

function literal(value: Value, type: DataType, owner: ClassDefinition, rendering: Rendering): Code | undefined {
  if (type.kind === "list") return listLiteral(value, type.element, owner, rendering);
  if (type.kind === "defined") return definedLiteral(value, type.definition, owner, rendering);
  const text = scalarText(value);
  if (text === undefined || !fitsLiteral(text)) return undefined;
  const quoted = stringLiteral(text, rendering);
  switch (type.kind) {
    case "any":
      // hurdy-gurdy gives Kotlin's `Any` a number or a flag as it is written.
      return owner.exact || typeof value === "string" ? undefined : code`${text}`;
    case "string":
      return code`${quoted}`;
    case "boolean":
      return text === "true" || text === "false" ? code`${text}` : undefined;
    case "uuid":
      return UUID.test(text) ? code`${builtIn("uuid", rendering)}.fromString(${quoted})` : undefined;
    case "date":
    case "dateTime":
      return dateKind(text) === type.kind ? code`${builtIn(type.kind, rendering)}.parse(${quoted})` : undefined;
    default:
      return numberLiteral(value instanceof Numeral ? decimalText(value) : text, type.kind, rendering);
  }
}

function dateKind(text: string): string | undefined {
  const [, day = "", time] = DATE.exec(text) ?? [];
  return new Date(day).toJSON()?.startsWith(day) ? (time ? "dateTime" : "date") : undefined;
}

function numberLiteral(text: string, kind: DataType["kind"], options: Options): Code | undefined {
  if (!/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d{1,4})?$/i.test(text)) return undefined;
  const isKotlin = options.style === "kotlin";
  const construct = (type: ClassType, digits: string): Code => code`${isKotlin ? "" : "new "}${type}("${digits}")`;
  if (kind === "decimal") return construct(builtIn(kind, options), text);
  if (kind === "float" || kind === "double") {
    const number = Number(text);
    const held = kind === "float" ? Math.fround(number) : number;
    if (!Number.isFinite(held) || (held === 0 && number !== 0)) return undefined;
    return code`${String(number).replace(/^-?\d+$/, "$&.0")}${kind === "float" ? "f" : ""}`;
  }
  const whole = /^(-?\d+)(?:\.0+)?$/.exec(text)?.[1];
  if (whole === undefined) return undefined;
  if (kind === "bigInteger") return construct(builtIn(kind, options), whole);
  if ((kind !== "int" && kind !== "long") || BigInt.asIntN(kind === "int" ? 32 : 64, BigInt(whole)) !== BigInt(whole)) {
    return undefined;
  }
  // Kotlin reads the digits before it negates them.
  if (isKotlin && BigInt(whole) === -(2n ** 63n)) return code`${builtIn("long", options)}.MIN_VALUE`;
  return code`${whole}${kind === "long" ? "L" : ""}`;
}

function listLiteral(value: Value, element: DataType, owner: ClassDefinition, rendering: Rendering): Code | undefined {
  if (!Array.isArray(value) || value.length > MAX_ITEMS) return undefined;
  const items = value.flatMap((item) => literal(item, element, owner, rendering) ?? []);
  if (items.length < value.length) return undefined;
  if (rendering.style === "kotlin") return code`listOf(${joinCode(items, ", ")})`;
  const list = items.length > 0 ? code`${builtIn("list", rendering)}.of(${joinCode(items, ", ")})` : "";
  return code`new ${classType("java.util.ArrayList")}<>(${list})`;
}

function definedLiteral(value: Value, of: Definition, owner: ClassDefinition, rendering: Rendering): Code | undefined {
  const isKotlin = rendering.style === "kotlin";
  const type = definedType(of, rendering);
  if (of.kind === "enum") {
    const text = of.numeric && value instanceof Numeral ? decimalText(value) : scalarText(value);
    const name = of.constants.find((constant) => constant.value === text)?.name;
    if (name === undefined) return undefined;
    return code`${unhidden(type, owner)}.${isKotlin ? kotlinName(name) : name}`;
  }
  const isEmptyObject = value instanceof Mapping && value.size === 0;
  if (!isKotlin || owner.exact || !isEmptyObject || of.kind !== "class" || of.abstract) return undefined;
  const properties = allProperties(of);
  const needsArgument = (it: Property): boolean =>
    it.required && it.key !== undefined && (it.default instanceof Mapping || !initialValue(it, of, rendering));
  return properties.length === 0 || properties.some(needsArgument) ? undefined : code`${unhidden(type, owner)}()`;
}

/** In an expression, a member hides the type of its name. */
function unhidden(type: ClassType, owner: ClassDefinition): ClassType {
  const [outermost] = type.name.split(".");
  const isHidden = allProperties(owner).some(({ name }) => name === outermost);
  return isHidden ? { kind: "class", package: "", name: qualifiedName(type) } : type;
}
