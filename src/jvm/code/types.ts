import { lazyPattern } from "../../collections/patterns.ts";
import type { Annotation, AnnotationValue, ArrayType, ClassType, Code, PrimitiveType, Type } from "./declarations.ts";

const CAPITAL = lazyPattern(String.raw`(?<![^.])\p{Lu}`, "u");

/** From a qualified name. The package ends before the first capitalised part, or else before the last part. */
export function classType(qualifiedName: string, ...typeArguments: Type[]): ClassType {
  const capital = CAPITAL().exec(qualifiedName);
  const start = capital?.index ?? qualifiedName.lastIndexOf(".") + 1;
  const home = qualifiedName.slice(0, Math.max(start - 1, 0));
  const type: ClassType = { kind: "class", package: home, name: qualifiedName.slice(start) };
  return typeArguments.length > 0 ? { ...type, arguments: typeArguments } : type;
}

export function arrayOf(element: Type): ArrayType {
  return { kind: "array", element };
}

export function primitive(name: PrimitiveType["name"]): PrimitiveType {
  return { kind: "primitive", name };
}

export function qualifiedName(type: ClassType): string {
  return type.package === "" ? type.name : `${type.package}.${type.name}`;
}

/** Named arguments in the order given; an undefined one is left out. */
export function annotation(type: ClassType, named: Record<string, AnnotationValue | undefined> = {}): Annotation {
  const given: { name: string; value: AnnotationValue }[] = [];
  for (const name in named) {
    const value = named[name];
    if (value !== undefined) given.push({ name, value });
  }
  return { type, arguments: given };
}

/** The short form, `@Type(value)`. */
export function valueAnnotation(type: ClassType, value: AnnotationValue): Annotation {
  return { type, arguments: [{ value }] };
}

/** The value of an element that is an array of strings. Undefined when empty, which leaves the argument out. */
export function textList(items: readonly string[] | undefined): AnnotationValue | undefined {
  return items?.length ? { kind: "list", items } : undefined;
}

/** A template tag: code`new ${LIST}<>(${size})`. */
export function code(texts: TemplateStringsArray, ...values: (string | Type | Code)[]): Code {
  const parts: (string | Type | Code)[] = [texts[0] ?? ""];
  for (let at = 0; at < values.length; at++) parts.push(values[at] ?? "", texts[at + 1] ?? "");
  return { kind: "code", parts };
}

export function joinCode(pieces: readonly Code[], separator: string): Code {
  const parts: (string | Code)[] = [];
  for (const piece of pieces) parts.push(parts.length > 0 ? separator : "", piece);
  return { kind: "code", parts };
}

export function codeText({ parts }: Code, spell: (type: Type) => string): string {
  let text = "";
  for (const it of parts) text += typeof it === "string" ? it : it.kind === "code" ? codeText(it, spell) : spell(it);
  return text;
}
