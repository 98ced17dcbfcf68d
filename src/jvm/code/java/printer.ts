/** The one Java printer. */
import type {
  Code,
  Declaration,
  EnumConstant,
  Member,
  Method,
  Type,
  TypeDeclaration,
  Unit,
  Variable,
} from "../declarations.ts";
import { createImports, fileText, type Imports } from "../imports.ts";
import {
  GAP,
  inlineAnnotations,
  printCode,
  printType,
  printTypeParameters,
  printTypes,
  printValue,
  wrapAnnotation,
} from "./expressions.ts";
import { fits, type Layout, WIDE, wrapWords } from "./layout.ts";
import { javaCommentText } from "./literals.ts";

/** One file in the making. */
interface Page extends Layout {
  readonly imports: Imports;
}

/** `siblings` are the names of the types in the unit's package. */
export function printJava(unit: Unit, siblings: ReadonlySet<string>, layout: Layout = WIDE): string {
  const imports = createImports(unit, siblings, ["java.lang"]);
  const page: Page = { step: layout.step, width: layout.width, imports };
  const header = lead({ name: "", annotations: unit.packageAnnotations }, "", page);
  const body = unit.type ? printTypeDeclaration(unit.type, "", page) : "";
  for (const member of unit.omitted ?? []) printMember(member, "", page);
  const imported = imports.list().map((name) => `import ${name};\n`);
  return fileText(unit, `${header}package ${unit.package};`, imported, body);
}

function printTypeDeclaration(type: TypeDeclaration, indent: string, page: Page): string {
  const inner = indent + page.step;
  const keyword = type.kind === "annotation" ? "@interface" : type.kind;
  let text = lead(type, indent, page);
  if (type.docRunsOn && page.width === undefined) text = text.replace("*/\n", "*/");
  text += `${modifiers(type)}${keyword} ${type.name}`;
  text += printTypeParameters(type.typeParameters, page.imports);
  if (type.kind === "record") {
    const components = (type.components ?? []).map((it) => lead(it, inner, page) + printVariable(it, page));
    text += `(\n${components.join(",\n\n")}\n${indent})`;
  }
  text = withClause(text, "extends", type.superclass && [type.superclass], indent, page);
  text = withClause(text, type.kind === "interface" ? "extends" : "implements", type.interfaces, indent, page);
  text = withClause(text, "permits", type.permits, indent, page);

  let members = "";
  for (const member of type.members ?? []) members += `\n${printMember(member, inner, page)}`;
  if (type.kind === "enum") {
    const constants = (type.constants ?? []).map((constant) => printConstant(constant, inner, page));
    return `${text} {\n${constants.join(",\n") || inner};\n${members}${indent}}\n`;
  }
  if (members === "" && type.kind === "record") return `${text} {}\n`;
  if (!type.members && type.kind === "interface") return `${text} {\n${indent}}\n`;
  return `${text} {\n${members}\n${indent}}\n`;
}

function withClause(
  text: string,
  keyword: string,
  types: readonly Type[] | undefined,
  indent: string,
  page: Page,
): string {
  if (!types?.length) return text;
  const clause = ` ${keyword} ${printTypes(types, page.imports)}`;
  if (page.width === undefined || fits(`${lastLine(text)}${clause} {`, page)) return text + clause;
  const continued = indent + page.step.repeat(2);
  return `${text}\n${continued}${keyword} ${printTypes(types, page.imports, `,\n${continued}${page.step.repeat(2)}`)}`;
}

function printConstant(constant: EnumConstant, indent: string, page: Page): string {
  const values = constant.arguments?.map((argument) => printCode(argument, page.imports));
  return lead(constant, indent, page) + constant.name + (values?.length ? `(${values.join(", ")})` : "");
}

function printMember(member: Member, indent: string, page: Page): string {
  switch (member.kind) {
    case "field": {
      const head = lead(member, indent, page) + printVariable(member, page);
      return member.initializer ? `${head} = ${printCode(member.initializer, page.imports)};\n` : `${head};\n`;
    }
    case "method":
      return printMethod(member, indent, page);
    case "initializer":
      return `${indent}static ${printBlock(member.body, indent, page)}`;
    default:
      return printTypeDeclaration(member, indent, page);
  }
}

function printMethod(method: Method, indent: string, page: Page): string {
  const { imports } = page;
  let text = lead(method, indent, page) + modifiers(method);
  if (method.typeParameters?.length) text += `${printTypeParameters(method.typeParameters, imports)} `;
  text += method.returns ? `${printType(method.returns, imports)} ${method.name}` : method.name;
  if (!method.compact) text += `(${printParameters(method.parameters, text, indent, page)})`;
  if (method.throws?.length) text += ` throws ${printTypes(method.throws, imports)}`;
  if (method.defaultValue !== undefined) text += ` default ${printValue(method.defaultValue, imports)}`;
  return method.body ? `${text} ${printBlock(method.body, indent, page)}` : `${text};\n`;
}

function printParameters(parameters: readonly Variable[], before: string, indent: string, page: Page): string {
  const first = parameters[0];
  if (!first) return "";
  if (parameters.length === 1 && page.width === undefined) return printParameter(first, page);
  const printed = parameters.map((it) => printParameter(it, page));
  if (page.width !== undefined && fits(`${lastLine(before)}(${printed.join(", ")}) {`, page)) return printed.join(", ");
  const continued = indent + page.step.repeat(2);
  const lines = parameters.map((it, index) => {
    const line = continued + printed[index];
    return fits(`${line});`, page) ? line : lead(it, continued, page) + printVariable(it, page);
  });
  return lines.map((line) => `\n${line}`).join(",");
}

function printParameter(parameter: Variable, page: Page): string {
  return inlineAnnotations(parameter.annotations, page.imports) + printVariable(parameter, page);
}

function printBlock(body: Code, indent: string, page: Page): string {
  let statements = printCode(body, page.imports);
  if (page.step !== WIDE.step) statements = statements.replace(/^ +/gm, (it) => it.replaceAll(WIDE.step, page.step));
  if (statements === "") return `{\n${indent}}\n`;
  const inner = indent + page.step;
  const lines = statements.includes("\n")
    ? `\n${statements}`.replace(/\n(?=[^\n])/g, `\n${inner}`)
    : `\n${inner}${statements}`;
  return `{${lines}\n${indent}}\n`;
}

function printVariable(variable: Variable, { imports }: Page): string {
  return `${modifiers(variable)}${printType(variable.type, imports)}${variable.varargs ? "..." : ""} ${variable.name}`;
}

function modifiers({ modifiers: words }: Declaration): string {
  return words?.reduce((text, word) => `${text}${word} `, "") ?? "";
}

/** The doc comment and the annotations, a line each, and then the indent of the declaration itself. */
function lead(declaration: Declaration, indent: string, page: Page): string {
  let text = declaration.doc === undefined ? "" : printDoc(declaration.doc, indent, page);
  const { annotations } = declaration;
  if (!annotations?.length) return text + indent;
  for (const annotation of annotations) {
    if (annotation !== GAP) text += `${indent}${wrapAnnotation(annotation, indent, page.imports, page)}\n`;
  }
  return text + indent;
}

function printDoc(doc: string, indent: string, { width }: Layout): string {
  if (doc === "") return width === undefined ? `${indent}\n` : "";
  let lines = javaCommentText(doc).split(/\r\n?|\n/);
  if (width !== undefined && !doc.includes("<pre>"))
    lines = lines.flatMap((it) => wrapWords(it, width - indent.length - 3));
  return `${indent}/**\n${lines.map((line) => (line ? `${indent} * ${line}\n` : `${indent} *\n`)).join("")}${indent} */\n`;
}

function lastLine(text: string): string {
  return text.slice(text.lastIndexOf("\n") + 1);
}
