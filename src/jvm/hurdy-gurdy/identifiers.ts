/** Tests whether the compilers take a name, and derives a legal one from any text. */
import { isJavaIdentifier } from "../code/java/keywords.ts";
import { isKotlinName } from "../code/kotlin/identifiers.ts";
import { capitalised, isAscii } from "./naming.ts";
import type { Options } from "./options.ts";

/** A class file's name may hold two names, and file systems stop at 255 bytes. */
const MAX_FILE_NAME_BYTES = 240;
const MAX_DERIVED_BYTES = 100;

/** Contextual keywords, and packages that a class of the same name would hide. */
const NO_TYPE_NAMES = new Set(["var", "yield", "record", "sealed", "permits", "java", "kotlin", "lombok"]);

/** Words for the symbols that are often all that tells two names apart. */
const SYMBOLS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "<": "less",
  ">": "greater",
  "=": "equal",
  "!": "not",
  "%": "percent",
  "#": "hash",
  "@": "at",
  "&": "and",
  "~": "tilde",
  ".": "dot",
  ",": "comma",
  _: "underscore",
  $: "dollar",
};

export function isLegalName(name: string, { style }: Options): boolean {
  return style === "kotlin" ? isKotlinName(name) : isJavaIdentifier(name);
}

export function isLegalTypeName(name: string, options: Options): boolean {
  if (!isLegalName(name, options) || NO_TYPE_NAMES.has(name) || /[?*"|]/.test(name)) return false;
  return Buffer.byteLength(name) <= MAX_FILE_NAME_BYTES;
}

/** A name that both languages take as it is. */
export function isPlainName(name: string): boolean {
  if (!isJavaIdentifier(name) || name.includes("$") || Buffer.byteLength(name) > MAX_DERIVED_BYTES) return false;
  return isAscii(name) || !/[\p{M}\u{10000}-\u{10ffff}]/u.test(name);
}

/** A plain name that is more than underscores. */
export const isTellingName = (name: string): boolean => isPlainName(name) && !/^_+$/.test(name);

export function isPlainTypeName(name: string): boolean {
  return isPlainName(name) && !NO_TYPE_NAMES.has(name);
}

/** The class of a named schema, where it does not keep the original's shape. */
export function exactTypeName(name: string): string {
  return isPlainTypeName(name) ? name : deriveTypeName(name);
}

export function deriveTypeName(...texts: string[]): string {
  return identifier(texts.flatMap(wordsOf).map(capitalised).join("") || "Value");
}

export function deriveMemberName(text: string): string {
  const [first = "value", ...others] = wordsOf(text);
  // `URLPath` gives `urlPath`.
  const start = first.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
  return identifier(start + others.map(capitalised).join(""));
}

export function deriveConstantName(text: string): string {
  return identifier(wordsOf(text).join("_").toUpperCase() || "EMPTY");
}

function wordsOf(text: string): string[] {
  const signed = /^[+-]\d/.test(text) ? `${SYMBOLS[text.charAt(0)]} ${text}` : text;
  // Kotlin takes neither combining marks nor letters outside the basic plane without backticks.
  const words = isAscii(signed)
    ? signed.match(/[A-Za-z\d]+/g)
    : signed.normalize("NFC").match(/(?:(?![\u{10000}-\u{10ffff}])[\p{L}\p{Nd}])+/gu);
  return words ?? Array.from(text.trim(), (symbol) => SYMBOLS[symbol] ?? `u${symbol.codePointAt(0)?.toString(16)}`);
}

function identifier(letters: string): string {
  let name = letters.slice(0, MAX_DERIVED_BYTES);
  while (Buffer.byteLength(name) > MAX_DERIVED_BYTES) name = name.slice(0, -1);
  if (isJavaIdentifier(name)) return name;
  return /^\p{Nd}/u.test(name) ? `_${name}` : `${name}_`;
}
