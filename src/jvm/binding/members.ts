/** Declares methods, and spells what differs between Java and Kotlin. */
import type { Annotation, ClassType, Code, Member, Method, Modifier, Type, Variable } from "../code/declarations.ts";
import { javaString } from "../code/java/literals.ts";
import { kotlinString } from "../code/kotlin/literals.ts";
import { classType, code, primitive } from "../code/types.ts";

export type Language = "java" | "kotlin";

export const VOID = primitive("void");
export const BOOLEAN = primitive("boolean");
const OVERRIDE: Annotation = { type: classType("java.lang.Override") };

/** Takes its parts in the order in which Java writes them. A constructor `returns` nothing. */
export function method(
  modifiers: readonly Modifier[],
  returns: Type | undefined,
  name: string,
  parameters: readonly Variable[],
  body: Code,
  ...annotations: Annotation[]
): Method {
  return { kind: "method", name, annotations, modifiers, returns, parameters, body };
}

export function overriding(name: string, returns: Type, body: Code, language: Language, ...given: Variable[]): Method {
  if (language === "kotlin") return method(["override"], returns, name, given, body);
  return method(["public"], returns, name, given, body, OVERRIDE);
}

/** Kotlin's home for a static method is the companion object. */
export function staticMember(own: Method, language: Language): Member {
  if (language === "java") return own;
  const annotations = [{ type: classType("kotlin.jvm.JvmStatic") }, ...(own.annotations ?? [])];
  const members = [{ ...own, annotations, modifiers: [] }];
  return { kind: "class", name: "Companion", singleton: "companion object", members };
}

/** A class that each language has under the same name, such as `String`. */
export function platformType(name: string, language: Language): ClassType {
  return { kind: "class", package: language === "java" ? "java.lang" : "kotlin", name };
}

export function anyValue(language: Language): ClassType {
  return language === "java" ? platformType("Object", language) : { ...platformType("Any", language), nullable: true };
}

export function quoted(text: string, language: Language): string {
  return language === "java" ? javaString(text) : kotlinString(text);
}

export function semicolon(language: Language): string {
  return language === "java" ? ";" : "";
}

export function returning(value: Code | string, language: Language): Code {
  return code`return ${value}${semicolon(language)}`;
}

export function instance(type: Type, values: string, language: Language): Code {
  return code`${language === "java" ? "new " : ""}${type}(${values})`;
}

export function refusal(message: string, language: Language): Code {
  return code`throw ${instance(platformType("IllegalArgumentException", language), message, language)}`;
}
