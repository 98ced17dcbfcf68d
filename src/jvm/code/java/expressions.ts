import type { Annotation, AnnotationValue, Code, Type, TypeParameter } from "../declarations.ts";
import type { Imports } from "../imports.ts";
import { codeText } from "../types.ts";
import { fits, type Layout } from "./layout.ts";
import { javaString } from "./literals.ts";

/** Prints as nothing, and so leaves the second space that openapi-processor has where an annotation is missing. */
export const GAP: Annotation = { type: { kind: "class", package: "", name: "" } };

export function printType(type: Type, imports: Imports): string {
  const annotations = inlineAnnotations(type.annotations, imports);
  switch (type.kind) {
    case "class": {
      const name = imports.spell(type);
      // A type-use annotation stands after the qualifier: `java.util.@Valid List`.
      const simple = annotations ? name.lastIndexOf(".") + 1 : 0;
      const head = annotations ? name.slice(0, simple) + annotations + name.slice(simple) : name;
      return type.arguments?.length ? `${head}<${printTypes(type.arguments, imports)}>` : head;
    }
    case "array":
      return `${annotations}${printType(type.element, imports)}[]`;
    case "wildcard":
      if (type.extends) return `${annotations}? extends ${printType(type.extends, imports)}`;
      return type.super ? `${annotations}? super ${printType(type.super, imports)}` : `${annotations}?`;
    default:
      return annotations + type.name;
  }
}

export function printTypes(types: readonly Type[], imports: Imports, separator = ", "): string {
  return types.map((type) => printType(type, imports)).join(separator);
}

export function printTypeParameters(parameters: readonly TypeParameter[] | undefined, imports: Imports): string {
  if (!parameters?.length) return "";
  const printed = parameters.map(({ name, bounds }) =>
    bounds?.length ? `${name} extends ${printTypes(bounds, imports, " & ")}` : name,
  );
  return `<${printed.join(", ")}>`;
}

export function printCode(code: Code, imports: Imports): string {
  return codeText(code, (type) => printType(type, imports));
}

export function printAnnotation(annotation: Annotation, imports: Imports): string {
  if (annotation === GAP) return "";
  const name = `@${imports.spell(annotation.type)}`;
  if (!annotation.arguments?.length) return name;
  let printed = "";
  for (const argument of annotation.arguments) {
    printed += (printed && ", ") + (argument.name ? `${argument.name} = ` : "") + printValue(argument.value, imports);
  }
  return `${name}(${printed})`;
}

/** For a line that starts at `indent`. One that is too long gets a line for each argument, and for each item of a list. */
export function wrapAnnotation(annotation: Annotation, indent: string, imports: Imports, layout: Layout): string {
  const whole = printAnnotation(annotation, imports);
  if (layout.width === undefined || fits(indent + whole, layout) || !annotation.arguments?.length) return whole;
  const inner = indent + layout.step.repeat(2);
  const lines = annotation.arguments.map(({ name, value }) => {
    const head = inner + (name ? `${name} = ` : "");
    const line = head + printValue(value, imports);
    if (fits(`${line},`, layout) || typeof value !== "object" || value.kind !== "list") return line;
    return `${head}{\n${value.items.map((it) => inner + layout.step + printValue(it, imports)).join(",\n")}\n${inner}}`;
  });
  return `@${imports.spell(annotation.type)}(\n${lines.join(",\n")})`;
}

/** Each followed by a space. */
export function inlineAnnotations(annotations: readonly Annotation[] | undefined, imports: Imports): string {
  let text = "";
  if (annotations) for (const annotation of annotations) text += `${printAnnotation(annotation, imports)} `;
  return text;
}

export function printValue(value: AnnotationValue, imports: Imports): string {
  if (typeof value === "string") return javaString(value);
  if (typeof value === "boolean") return String(value);
  if (value.kind === "code") return printCode(value, imports);
  if (value.kind === "list") return `{${value.items.map((item) => printValue(item, imports)).join(", ")}}`;
  if (value.kind === "annotation") return printAnnotation(value.annotation, imports);
  return `${printType(value, imports)}.class`;
}
