import { memoised } from "../../../collections/maps.ts";
import type { ClassType, PrimitiveType, Type } from "../../code/declarations.ts";
import { arrayOf, classType, primitive } from "../../code/types.ts";
import type { DataType, Definition } from "../model.ts";
import type { Options } from "../options.ts";

/** The class of each kind in Java, and in Kotlin where that differs. */
const NAMES = {
  any: ["java.lang.Object", "kotlin.Any"],
  string: ["java.lang.String", "kotlin.String"],
  boolean: ["java.lang.Boolean", "kotlin.Boolean"],
  int: ["java.lang.Integer", "kotlin.Int"],
  long: ["java.lang.Long", "kotlin.Long"],
  float: ["java.lang.Float", "kotlin.Float"],
  double: ["java.lang.Double", "kotlin.Double"],
  list: ["java.util.List", "kotlin.collections.List"],
  map: ["java.util.Map", "kotlin.collections.Map"],
  bigInteger: ["java.math.BigInteger"],
  decimal: ["java.math.BigDecimal"],
  date: ["java.time.LocalDate"],
  dateTime: ["java.time.ZonedDateTime"],
  uuid: ["java.util.UUID"],
} as const;

const TYPES = new Map<string, ClassType>();
const PRIMITIVES: ReadonlySet<string> = new Set(["boolean", "int", "long", "float", "double"]);
const BYTES = arrayOf(primitive("byte"));

/** The options, and the types that depend on the file or the place being written. */
export interface Rendering extends Options {
  /** The interface of the enums whose constants differ from their values. */
  readonly wireValue: ClassType;
  /** The class for binary data here, where that is no array of bytes. */
  readonly binary?: ClassType;
  /** The interface that is being written, which has its own copy of each inline enum of its operations. */
  readonly host?: ClassType;
}

export function builtIn(kind: keyof typeof NAMES, { style }: Options): ClassType {
  const [java, kotlin = java] = NAMES[kind];
  return memoised(TYPES, style === "kotlin" ? kotlin : java, classType);
}

export function dtoType(name: string, { dtoPackage }: Options): ClassType {
  return { kind: "class", package: dtoPackage, name };
}

export function definedType(definition: Definition, rendering: Rendering): ClassType {
  const owner = definition.kind === "enum" ? definition.owner : undefined;
  if (typeof owner === "object") return dtoType(`${owner.name}.${definition.name}`, rendering);
  const host = owner && rendering.host;
  return host ? { ...host, name: `${host.name}.${definition.name}` } : dtoType(definition.name, rendering);
}

export function jvmType(type: DataType, rendering: Rendering): Type {
  const isUnboxed = type.primitive && rendering.style !== "kotlin" && PRIMITIVES.has(type.kind);
  return isUnboxed ? primitive(type.kind as PrimitiveType["name"]) : boxedType(type, rendering);
}

export function boxedType(type: DataType, rendering: Rendering): Type {
  const bare = bareType(type, rendering);
  return type.nullable && rendering.style === "kotlin" ? { ...bare, nullable: true } : bare;
}

/** Neither primitive nor nullable. */
export function bareType(type: DataType, rendering: Rendering): Type {
  switch (type.kind) {
    case "list":
      return { ...builtIn("list", rendering), arguments: [boxedType(type.element, rendering)] };
    case "map":
      return {
        ...builtIn("map", rendering),
        arguments: [builtIn("string", rendering), boxedType(type.element, rendering)],
      };
    case "defined":
      return definedType(type.definition, rendering);
    case "imported":
      return type.type;
    case "binary":
      return rendering.binary ?? BYTES;
    default:
      return type.guard ?? builtIn(type.kind, rendering);
  }
}
