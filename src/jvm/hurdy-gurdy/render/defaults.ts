/** Default values as source. One that its type cannot hold is left out. */

import { Mapping, type Value } from "../../../spec/syntax/tree.ts";
import { defaultConstant, defaultText } from "../../binding/defaults.ts";
import { instance, quoted } from "../../binding/members.ts";
import type { Scalar } from "../../binding/scalars.ts";
import type { ClassType, Code } from "../../code/declarations.ts";
import { kotlinName } from "../../code/kotlin/identifiers.ts";
import { classType, code, joinCode, qualifiedName } from "../../code/types.ts";
import { allProperties, type ClassDefinition, type DataType, type Definition, type Property } from "../model.ts";
import type { Options } from "../options.ts";
import { builtIn, definedType, type Rendering } from "./types.ts";

const MAX_ITEMS = 100;

/** Gives a property's value in a new instance: the value of its discriminator, or else the default. */
export function initialValue(property: Property, owner: ClassDefinition, rendering: Rendering): Code | undefined {
  const tag = property.key === undefined ? undefined : owner.tags.get(property.key);
  const value = tag ?? property.default;
  return value === undefined ? undefined : literal(value, property.type, owner, rendering);
}

/** The map for additional properties. Only in an exact class do they keep their order. */
export function newMap({ exact }: ClassDefinition, { style }: Options): Code {
  const name = exact ? "LinkedHashMap" : "HashMap";
  return style === "kotlin"
    ? code`${classType(`kotlin.collections.${name}`)}()`
    : code`new ${classType(`java.util.${name}`)}<>()`;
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
  if (type.kind === "map" || type.kind === "imported") return undefined;
  // hurdy-gurdy gives Kotlin's `Any` a number or a flag as it is written.
  if (type.kind === "any" && typeof value === "string") return undefined;
  const text = defaultText(value, type.kind);
  return text === undefined ? undefined : scalarLiteral(text, type.kind, rendering);
}

function scalarLiteral(text: string, scalar: Scalar, options: Options): Code {
  const isKotlin = options.style === "kotlin";
  const string = quoted(text, options.language);
  switch (scalar) {
    case "string":
      return code`${string}`;
    case "uuid":
      return code`${builtIn(scalar, options)}.fromString(${string})`;
    case "date":
    case "dateTime":
      return code`${builtIn(scalar, options)}.parse(${string})`;
    case "decimal":
    case "bigInteger":
      return instance(builtIn(scalar, options), string, options.language);
    case "float":
    case "double":
      return code`${String(Number(text)).replace(/^-?\d+$/, "$&.0")}${scalar === "float" ? "f" : ""}`;
    case "long":
      // Kotlin reads the digits before it negates them.
      return isKotlin && BigInt(text) === -(2n ** 63n) ? code`${builtIn(scalar, options)}.MIN_VALUE` : code`${text}L`;
    default:
      return code`${text}`;
  }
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
    const values = of.constants.map((it) => it.value);
    const text = defaultConstant(value, values, of.numeric);
    const name = of.constants.find((constant) => constant.value === text)?.name;
    if (name === undefined) return undefined;
    return code`${unhidden(type, owner)}.${isKotlin ? kotlinName(name) : name}`;
  }
  const isEmptyObject = value instanceof Mapping && value.size === 0;
  if (!isKotlin || !isEmptyObject || of.kind !== "class" || of.abstract) return undefined;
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
