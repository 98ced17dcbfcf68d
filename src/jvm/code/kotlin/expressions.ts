import type { Annotation, AnnotationArgument, AnnotationValue, Code, Type } from "../declarations.ts";
import type { Imports } from "../imports.ts";
import { capitalize } from "../names.ts";
import { classType, codeText } from "../types.ts";
import { kotlinName, kotlinPath } from "./identifiers.ts";
import { kotlinString } from "./literals.ts";

export const STEP = "    ";

export function printType(type: Type, imports: Imports): string {
  return inlineAnnotations(type.annotations, imports) + printBareType(type, imports) + (type.nullable ? "?" : "");
}

function printBareType(type: Type, imports: Imports): string {
  switch (type.kind) {
    case "class": {
      const name = kotlinPath(imports.spell(type));
      const typeArguments = type.arguments?.map((argument) => printType(argument, imports));
      return typeArguments?.length ? `${name}<${typeArguments.join(", ")}>` : name;
    }
    case "array":
      return type.element.kind === "primitive"
        ? imports.spell(classType(`kotlin.${primitiveName(type.element.name)}Array`))
        : printBareType(classType("kotlin.Array", type.element), imports);
    case "primitive":
      return imports.spell(classType(`kotlin.${primitiveName(type.name)}`));
    case "wildcard":
      if (type.extends) return `out ${printType(type.extends, imports)}`;
      return type.super ? `in ${printType(type.super, imports)}` : "*";
    case "variable":
      return kotlinName(type.name);
  }
}

function primitiveName(name: string): string {
  return name === "void" ? "Unit" : capitalize(name);
}

export function printCode(code: Code, imports: Imports): string {
  return codeText(code, (type) => printType(type, imports));
}

function printAnnotation(annotation: Annotation, imports: Imports): string {
  const head = `@${annotation.site ? `${annotation.site}:` : ""}${printType(annotation.type, imports)}`;
  return annotation.arguments?.length ? `${head}(${printArguments(annotation.arguments, imports)})` : head;
}

/** For a line of its own that starts at `indent`. A list of several annotations gets a line for each. */
export function wrapAnnotation(annotation: Annotation, indent: string, imports: Imports): string {
  const [first, second] = annotation.arguments ?? [];
  const list = first && !first.name && !second && typeof first.value === "object" ? first.value : undefined;
  if (list?.kind !== "list" || list.items.length < 2) return printAnnotation(annotation, imports);
  const head = printAnnotation({ type: annotation.type, site: annotation.site }, imports);
  return `${head}(\n${list.items.map((item) => `${indent}${STEP}${printValue(item, imports)},\n`).join("")}${indent})`;
}

/** Each followed by a space. */
export function inlineAnnotations(annotations: readonly Annotation[] | undefined, imports: Imports): string {
  let text = "";
  if (annotations) for (const annotation of annotations) text += `${printAnnotation(annotation, imports)} `;
  return text;
}

function printArguments(given: readonly AnnotationArgument[], imports: Imports): string {
  const printed = given.map(({ name, value }) => {
    if (name) return `${kotlinName(name)} = ${printValue(value, imports)}`;
    // An array named `value` is a vararg in Kotlin.
    const items = typeof value === "object" && value.kind === "list" ? value.items : [value];
    return items.map((item) => printValue(item, imports)).join(", ");
  });
  return printed.join(", ");
}

function printValue(value: AnnotationValue, imports: Imports): string {
  if (typeof value === "string") return kotlinString(value);
  if (typeof value === "boolean") return String(value);
  if (value.kind === "code") return printCode(value, imports);
  if (value.kind === "list") return `[${value.items.map((item) => printValue(item, imports)).join(", ")}]`;
  if (value.kind !== "annotation") return `${printBareType(value, imports)}::class`;
  return `${printType(value.annotation.type, imports)}(${printArguments(value.annotation.arguments ?? [], imports)})`;
}
