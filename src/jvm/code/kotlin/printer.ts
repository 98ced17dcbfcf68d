/** The Kotlin printer. Declarations are public and final unless their modifiers say otherwise. */
import type {
  Code,
  Declaration,
  EnumConstant,
  Member,
  Method,
  TypeDeclaration,
  Unit,
  Variable,
} from "../declarations.ts";
import { createImports, fileText, type Imports } from "../imports.ts";
import { inlineAnnotations, printCode, printType, STEP, wrapAnnotation } from "./expressions.ts";
import { kotlinName, kotlinPath } from "./identifiers.ts";
import { kotlinCommentText } from "./literals.ts";

const DEFAULT_IMPORTS = ["kotlin", "kotlin.collections", "kotlin.jvm"];
const KEYWORDS: Record<TypeDeclaration["kind"], string> = {
  class: "class",
  interface: "interface",
  enum: "enum class",
  record: "data class",
  annotation: "annotation class",
};

/** `siblings` are the names of the types in the unit's package. */
export function printKotlin(unit: Unit, siblings: ReadonlySet<string>): string {
  const imports = createImports(unit, siblings, DEFAULT_IMPORTS);
  const body = unit.type ? printTypeDeclaration(unit.type, "", imports) : "";
  const imported = imports.list().map((name) => `import ${kotlinPath(name)}\n`);
  return fileText(unit, `package ${kotlinPath(unit.package)}`, imported, body);
}

function printTypeDeclaration(type: TypeDeclaration, indent: string, imports: Imports): string {
  const inner = indent + STEP;
  let text = lead(type, indent, imports) + modifiers(type) + (type.singleton ?? KEYWORDS[type.kind]);
  if (type.singleton !== "companion object") text += ` ${kotlinName(type.name)}`;
  if (type.components?.length) {
    const scope = qualifyingHidden(type.components, imports);
    text += `(\n${type.components.map((it) => `${printProperty(it, inner, imports, scope)},\n`).join("")}${indent})`;
  }
  text += printSupertypes(type, imports);

  const sections = (type.members ?? []).map((member) => printMember(member, inner, imports));
  if (type.kind === "enum") {
    const constants = (type.constants ?? []).map((constant) => `${printConstant(constant, inner, imports)},\n`);
    sections.unshift(constants.join("") + (sections.length > 0 ? `${inner};\n` : ""));
  }
  return sections.length > 0 ? `${text} {\n${sections.join("\n")}${indent}}\n` : `${text}\n`;
}

/** In a default value, a parameter hides the type of its name: `val Size: Size = Size.SMALL`. */
function qualifyingHidden(parameters: readonly Variable[], imports: Imports): Imports {
  return {
    ...imports,
    spell(type) {
      const hidden = type.package !== "" && parameters.some(({ name }) => name === type.name.split(".")[0]);
      return hidden ? `${type.package}.${type.name}` : imports.spell(type);
    },
  };
}

function printSupertypes(type: TypeDeclaration, imports: Imports): string {
  const supertypes = (type.interfaces ?? []).map((it) => printType(it, imports));
  if (type.superclass) {
    supertypes.unshift(`${printType(type.superclass, imports)}(${printArguments(type.superArguments, imports)})`);
  }
  return supertypes.length > 0 ? ` : ${supertypes.join(", ")}` : "";
}

function printConstant(constant: EnumConstant, indent: string, imports: Imports): string {
  const name = lead(constant, indent, imports) + kotlinName(constant.name);
  return constant.arguments?.length ? `${name}(${printArguments(constant.arguments, imports)})` : name;
}

function printArguments(values: readonly Code[] | undefined, imports: Imports): string {
  return (values ?? []).map((value) => printCode(value, imports)).join(", ");
}

function printMember(member: Member, indent: string, imports: Imports): string {
  switch (member.kind) {
    case "field":
      return `${printProperty(member, indent, imports, imports)}\n`;
    case "method":
      return printFunction(member, indent, imports);
    case "initializer":
      return `${indent}init ${printBlock(member.body, indent, imports)}`;
    default:
      return printTypeDeclaration(member, indent, imports);
  }
}

function printProperty(property: Variable, indent: string, imports: Imports, initializerScope: Imports): string {
  const head = `${lead(property, indent, imports)}${modifiers(property)}${property.mutable ? "var" : "val"}`;
  const initializer = property.initializer ? ` = ${printCode(property.initializer, initializerScope)}` : "";
  return `${head} ${printVariable(property, imports)}${initializer}`;
}

function printFunction(method: Method, indent: string, imports: Imports): string {
  let text = `${lead(method, indent, imports)}${modifiers(method)}fun ${kotlinName(method.name)}`;
  const parameters = method.parameters.map(
    (it) =>
      inlineAnnotations(it.annotations, imports) +
      printVariable(it, imports) +
      (it.initializer ? ` = ${printCode(it.initializer, qualifyingHidden(method.parameters, imports))}` : ""),
  );
  const wrapped = parameters.length > 1;
  text += wrapped
    ? `(\n${parameters.map((it) => `${indent}${STEP}${it},\n`).join("")}${indent})`
    : `(${parameters.join("")})`;
  const { returns } = method;
  if (returns && !(returns.kind === "primitive" && returns.name === "void")) text += `: ${printType(returns, imports)}`;
  return method.body ? `${text} ${printBlock(method.body, indent, imports)}` : `${text}\n`;
}

function printBlock(body: Code, indent: string, imports: Imports): string {
  const lines = printCode(body, imports).split("\n");
  return `{\n${lines.map((line) => (line ? `${indent}${STEP}${line}\n` : "\n")).join("")}${indent}}\n`;
}

function printVariable(variable: Variable, imports: Imports): string {
  return `${variable.varargs ? "vararg " : ""}${kotlinName(variable.name)}: ${printType(variable.type, imports)}`;
}

function modifiers(declaration: Declaration): string {
  let text = "";
  for (const modifier of declaration.modifiers ?? []) if (modifier !== "public") text += `${modifier} `;
  return text;
}

/** The doc comment and the annotations, a line each, and then the indent of the declaration itself. */
function lead(declaration: Declaration, indent: string, imports: Imports): string {
  let text = "";
  if (declaration.doc) {
    const lines = kotlinCommentText(declaration.doc).split(/\r\n?|\n/);
    text = `${indent}/**\n${lines.map((line) => `${indent} *${line && ` ${line}`}\n`).join("")}${indent} */\n`;
  }
  for (const annotation of declaration.annotations ?? [])
    text += `${indent}${wrapAnnotation(annotation, indent, imports)}\n`;
  return text + indent;
}
