/** The text of a rule: `Source => java.Type<Argument>` and `Source @ java.Annotation(name = value)`. */
import { lazyPattern } from "../../../collections/patterns.ts";
import type { Annotation, AnnotationArgument, ClassType, Code, Type } from "../../code/declarations.ts";
import { isJavaPackage } from "../../code/java/keywords.ts";
import { arrayOf, classType, primitive } from "../../code/types.ts";

/** Its message names what is wrong in the text. */
export class SyntaxFault extends Error {}

export interface SplitRule {
  readonly source: string;
  readonly action: "map" | "annotate" | "implement";
  readonly target: string;
}

/** The tokens that are left to read. */
type Tokens = string[];

const OPERATOR = /^(.+?)\s*(=>|=\+|@|(?<=\s)(?:map|annotate|implement)(?=\s))\s*(.*)$/s;
const TOKEN = lazyPattern(
  String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|-?\d(?:[\d.]*[eE]\+)?[\w.]*|[\p{L}\p{N}_$.]+|\S`,
  "gu",
);
const PRIMITIVES = ["boolean", "byte", "short", "char", "int", "long", "float", "double"] as const;
const MAX_DEPTH = 32;

export function splitRule(text: string): SplitRule | undefined {
  const [, source, operator = "", target = ""] = OPERATOR.exec(text.trim()) ?? [];
  if (source === undefined) return undefined;
  const action = /@|annotate/.test(operator) ? "annotate" : /=\+|implement/.test(operator) ? "implement" : "map";
  return { source: source.replace(/^(["'])(.*)\1$/, "$2"), action, target };
}

export function parseType(text: string): Type {
  return parseAll(text, (tokens) => readType(tokens, 0));
}

export function parseAnnotation(text: string): Annotation {
  return parseAll(text, readAnnotation);
}

/** Parses the target of `add`, which may start with an annotation. */
export function parseAnnotatedType(text: string): { annotation: Annotation | undefined; type: Type } {
  return parseAll(text, (tokens) => {
    const annotated = tokens[0] === "@" || /^[(\p{L}]/u.test(tokens[1] ?? "");
    return { annotation: annotated ? readAnnotation(tokens) : undefined, type: readType(tokens, 0) };
  });
}

function parseAll<Parsed>(text: string, read: (tokens: Tokens) => Parsed): Parsed {
  const tokens: Tokens = text.match(TOKEN()) ?? [];
  const parsed = read(tokens);
  // openapi-processor overlooks a surplus ">", and mapping files rely on that.
  while (accept(tokens, ">"));
  if (tokens.length > 0) fail("the end of the rule", tokens[0]);
  return parsed;
}

function readType(tokens: Tokens, depth: number): Type {
  if (depth > MAX_DEPTH) throw new SyntaxFault(`its generics are nested more than ${MAX_DEPTH} deep`);
  if (depth > 0 && accept(tokens, "?")) {
    if (accept(tokens, "extends")) return { kind: "wildcard", extends: readType(tokens, depth + 1) };
    return accept(tokens, "super") ? { kind: "wildcard", super: readType(tokens, depth + 1) } : { kind: "wildcard" };
  }
  const primitiveName = PRIMITIVES.find((name) => accept(tokens, name));
  let type: Type = primitiveName ? primitive(primitiveName) : readClass(tokens);
  if (type.kind === "class" && accept(tokens, "<")) {
    const typeArguments: Type[] = [];
    do typeArguments.push(readType(tokens, depth + 1));
    while (accept(tokens, ","));
    expect(tokens, ">");
    type = { ...type, arguments: typeArguments };
  }
  while (accept(tokens, "[")) {
    expect(tokens, "]");
    type = arrayOf(type);
  }
  return type;
}

/** The last part is the name, so a nested class is imported by itself, as openapi-processor does. */
function readClass(tokens: Tokens): ClassType {
  const name = tokens.shift();
  if (name === undefined || !isJavaPackage(name)) fail("a class name such as java.util.UUID", name);
  const dot = name.lastIndexOf(".");
  return { kind: "class", package: name.slice(0, Math.max(dot, 0)), name: name.slice(dot + 1) };
}

function readAnnotation(tokens: Tokens): Annotation {
  accept(tokens, "@");
  const type = readClass(tokens);
  const given: AnnotationArgument[] = [];
  if (accept(tokens, "(") && !accept(tokens, ")")) {
    do {
      const [name] = tokens[1] === "=" ? tokens.splice(0, 2) : [];
      given.push({ name, value: readValue(tokens) });
    } while (accept(tokens, ","));
    expect(tokens, ")");
  }
  return { type, arguments: given };
}

/** Reads any Java expression, up to the comma or the bracket that ends it. Qualified names in it are imported. */
function readValue(tokens: Tokens): Code {
  const parts: (string | Type)[] = [];
  let depth = 0;
  for (let token = tokens[0]; token !== undefined; token = tokens[0]) {
    if (depth === 0 && (token === "," || token === ")" || token === "}")) break;
    if (token === '"') fail("a closing quote", undefined);
    if (token === "(" || token === "{") depth++;
    if (token === ")" || token === "}") depth--;
    parts.push(...valueParts(token));
    tokens.shift();
  }
  if (parts.length === 0) fail("a value", tokens[0]);
  return { kind: "code", parts };
}

function valueParts(token: string): (string | Type)[] {
  if (token === ",") return [", "];
  if (token === "=" || token === "+") return [` ${token} `];
  if (!/^\p{Ll}[^"]*\.\p{Lu}/u.test(token)) return [token];
  return token.endsWith(".class") ? [classType(token.slice(0, -".class".length)), ".class"] : [classType(token)];
}

function accept(tokens: Tokens, token: string): boolean {
  return tokens[0] === token && tokens.shift() !== undefined;
}

function expect(tokens: Tokens, token: string): void {
  if (!accept(tokens, token)) fail(`"${token}"`, tokens[0]);
}

function fail(expected: string, found: string | undefined): never {
  throw new SyntaxFault(found === undefined ? `${expected} is missing` : `expected ${expected}, but found "${found}"`);
}
