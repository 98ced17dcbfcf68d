import { closest } from "../../../diagnostics/suggestion.ts";
import { RESERVED, type Token } from "./lexer.ts";

const KIND_NAMES: Readonly<Record<string, string>> = {
  name: "a name",
  integer: "a whole number",
  fraction: "a number with a decimal point",
  string: "a string in single quotes",
  binary: "bytes such as 0xFF",
  parameter: "a $parameter",
  native: "SQL between --{{ and --}}",
};

/** Advice for what other dialects of SQL allow. */
const ADVICE: Readonly<Record<string, string>> = {
  "*": "CelestaSQL has no SELECT *. List the columns.",
  "!": 'Write "<>" for "not equal".',
  JOIN: "Write INNER JOIN, LEFT JOIN or RIGHT JOIN.",
  CREATE: 'End the statement before it with ";".',
};

/** `tried` holds the keywords, symbols and kinds of token that could have stood in place of `found`. */
export function syntaxMessage(found: Token, tried: readonly string[]): string {
  if (found.kind === "unclosed") {
    if (found.text.startsWith("'")) return "This string never ends. Close it with a single quote.";
    if (found.text.startsWith("/*")) return "This comment never ends. Close it with */.";
    return "This native block never ends. Close it with --}}.";
  }
  if (found.kind === "doc") {
    return "A CelestaDoc comment can stand only before CREATE, a column or a parameter. Open a plain comment with /*.";
  }
  const expected = tried.filter((it) => it !== "doc").map((it) => KIND_NAMES[it] ?? (/^\w/.test(it) ? it : `"${it}"`));
  const choices = expected.length > 1 ? `${expected.slice(0, -1).join(", ")} or ${expected.at(-1)}` : expected[0];
  return `Expected ${choices}, but found ${describe(found)}. ${ADVICE[found.key] ?? advice(found, tried)}`;
}

function describe(token: Token): string {
  if (token.kind === "end") return "the end of the file";
  if (token.kind === "string") return "a string";
  if (/^[!-~]+$/.test(token.text)) return JSON.stringify(token.text.slice(0, 40));
  return `the character U+${token.text.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}

function advice({ kind, key }: Token, tried: readonly string[]): string {
  if (kind === "end") return "Complete the statement.";
  if (key > "~") return "Outside comments and strings, use only ASCII.";
  if (/["`[]/.test(key)) return "CelestaSQL has no quoted names. Use Latin letters, digits and underscores.";
  const isReserved = Object.values(RESERVED).some((words) => words.has(key));
  if (isReserved && tried.includes("name")) return `${key} is a keyword, so it cannot be a name.`;
  const keywords = tried.filter((it) => /^[A-Z]/.test(it));
  const likely = kind === "word" && closest(key, keywords);
  return likely ? `Did you mean ${likely}?` : "Correct the statement.";
}
