/** Describes where and in which style an argument travels in a request, for any framework and dialect. */
import type { Node } from "../../../spec/syntax/tree.ts";

/** The framework that reads or writes the request. `spring` is Spring MVC. */
export type Peer = "spring" | "webflux" | "micronaut" | "quarkus" | "client";

/** A place where generated code does not carry what the spec says. */
export interface Gap {
  readonly code: string;
  readonly node: Node;
  readonly message: string;
}

/** The elements of the annotation `Serialized` in support/, which says what each means. */
export interface Travel {
  readonly node: Node;
  readonly from: "path" | "query" | "header" | "cookie" | "form" | "part" | "body";
  readonly name: string;
  /** Undefined for `form` and `simple`. `json` is a JSON document. */
  readonly style?: string;
  readonly explode?: boolean;
  /** As wire-types.ts spells it. */
  readonly type: string;
  readonly properties?: readonly string[];
  readonly required: boolean;
  readonly nullable?: boolean;
  readonly defaults?: readonly string[];
  readonly except?: readonly string[];
  readonly requiredWith?: readonly string[];
  readonly requiredWithout?: readonly string[];
  readonly only?: readonly string[];
  readonly mediaTypes?: readonly string[];
  /** The query and the form both have this name, and a servlet mixes their values. */
  readonly isShared?: boolean;
}

export function isArrayType(type: string): boolean {
  return type.endsWith("]");
}

export function isScalarType(type: string): boolean {
  return !isArrayType(type) && !["object", "any", "file"].includes(type);
}

/** A scalar, or an array of scalars. */
export function isFlatType(type: string): boolean {
  return isScalarType(type.replace(/\[\]$/, ""));
}

export function isFileType(type: string): boolean {
  return type.startsWith("file");
}

/** Spring evaluates these in the name and the default of a parameter. */
export function hasExpression(text: string): boolean {
  return /[$#]\{/.test(text);
}

/** Whether Spring's own annotation reads every valid request as it was meant. A whole body that does has no travel. */
export function isPlain(travel: Travel): boolean {
  const { from, type, name, style, defaults = [], requiredWith, requiredWithout, only, mediaTypes } = travel;
  if (requiredWith || requiredWithout || only || mediaTypes || travel.isShared) return false;
  if (isFileType(type)) return true;
  // Spring answers 500 to a text part that has a file name.
  return isScalarType(type) && !style && from !== "part" && from !== "body" && ![name, ...defaults].some(hasExpression);
}

/** Keeps the arguments of one method apart: a map takes no other's field, and a form none of the query's. */
export function amongOthers<Holder extends { readonly travel?: Travel }>(all: readonly Holder[]): Holder[] {
  const travels = all.flatMap((it) => it.travel ?? []);
  return all.map((holder) => {
    const { travel } = holder;
    if (!travel) return holder;
    const rival = { query: "form", form: "query" }[travel.from as string];
    const isShared = travels.some((it) => it.from === rival && it.name === travel.name);
    if (!travel.explode || !travel.properties?.some((it) => it.startsWith("*: "))) {
      return isShared ? { ...holder, travel: { ...travel, isShared } } : holder;
    }
    const except = travels.filter((it) => it !== travel && it.from === travel.from).flatMap(namesOf);
    return { ...holder, travel: { ...travel, except } };
  });
}

/** The names under which a value is found. Those of an exploded object are its keys. */
export function namesOf({ name, type, explode, style, properties = [] }: Travel): string[] {
  if (type !== "object" || !explode || style === "deepObject") return [name];
  const keys = properties.map((it) => it.slice(0, it.lastIndexOf(": ")));
  return [name, ...keys.filter((it) => !it.includes("*"))];
}

/** The separator of an array in a query that is one text, where Micronaut and Quarkus can be told of it. */
export function querySeparator({ from, type, style, explode }: Travel): "," | " " | "|" | undefined {
  if (from !== "query" || explode || !isArrayType(type) || !isFlatType(type)) return undefined;
  return style === undefined ? "," : style === "spaceDelimited" ? " " : style === "pipeDelimited" ? "|" : undefined;
}

/** Whether Spring's client would write this part as JSON, in quotes. Its argument is then the text itself. */
export function isQuotedPart(travel: Travel | undefined): boolean {
  return travel?.from === "part" && travel.style !== "json" && /^(?:enum|date|uuid|string)/.test(travel.type);
}
