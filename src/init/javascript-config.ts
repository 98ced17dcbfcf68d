/** The value that a config in JavaScript or TypeScript exports, as far as reading tells. Nothing in it is run. */
import { posix } from "node:path";
import { UNKNOWN } from "./scripts/step.ts";

interface Reading {
  readonly tokens: readonly string[];
  readonly names: Map<string, unknown>;
  readonly folder: string;
  at: number;
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/;
const REGULAR_EXPRESSION = /(?<=[(,=:[]\s*)\/(?:\\.|[^/\\\n])+\//;
const TOKEN = new RegExp(
  [COMMENT, STRING, REGULAR_EXPRESSION, /[\w$]+|\.\.\.|=>|\?\?|\|\||\?\.|\S/].map((it) => it.source).join("|"),
  "g",
);

/** A value that is not known is the text `UNKNOWN`. */
export function exportedValue(text: string, folder: string): unknown {
  const names = new Map<string, unknown>(Object.entries({ __dirname: folder, true: true, false: false }));
  const reading = { tokens: tokensOf(text), names, folder, at: 0 };
  const { tokens } = reading;
  let exported: unknown;
  while (reading.at < tokens.length) {
    const [first, second = ""] = tokens.slice(reading.at, ++reading.at + 1);
    if (first === "export" && second === "default") {
      reading.at++;
      exported = expression(reading);
    } else if (first === "function") {
      reading.at++;
      names.set(second, functionValue(reading));
    } else if (/^(?:const|let|var|exports)$/.test(first ?? "")) {
      // A type may stand between the name and its value.
      while (reading.at < tokens.length && tokens[reading.at++] !== "=");
      const value = expression(reading);
      if (first === "exports") exported = value;
      else if (second !== "__dirname") names.set(second, value);
    }
  }
  return exported;
}

function tokensOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
}

function take(reading: Reading, ...expected: string[]): boolean {
  const matches = expected.includes(reading.tokens[reading.at] ?? "");
  if (matches) reading.at++;
  return matches;
}

/** A variable of the environment is taken to be unset, so that `process.env.SPEC ?? "api.yaml"` gives the default. */
function expression(reading: Reading): unknown {
  let value = operand(reading);
  for (;;) {
    if (take(reading, "+")) value = `${asText(value)}${asText(operand(reading))}`;
    else if (take(reading, "??", "||")) {
      const fallback = operand(reading);
      if (value === UNKNOWN) value = fallback;
    } else if (take(reading, "?")) {
      const chosen = expression(reading);
      const other = take(reading, ":") ? expression(reading) : UNKNOWN;
      value = value === true ? chosen : other;
    } else if (take(reading, "as", "satisfies")) reading.at++;
    else return value;
  }
}

function operand(reading: Reading): unknown {
  take(reading, "await", "async", "new");
  const token = reading.tokens[reading.at++] ?? "";
  if (token === "{") return objectLiteral(reading);
  if (token === "function") return functionValue(reading);
  if (token === "[") return itemsUntil("]", reading);
  if (/^["']/.test(token)) return token.slice(1, -1).replace(/\\(.)/g, "$1");
  if (token.startsWith("`")) {
    const inner = (code: string): string => asText(expression({ ...reading, tokens: tokensOf(code), at: 0 }));
    return token.slice(1, -1).replace(/\$\{([^{}]*)\}/g, (_, code) => inner(code));
  }
  let value = token === "(" ? itemsUntil(")", reading)[0] : (reading.names.get(token) ?? UNKNOWN);
  if (take(reading, "=>")) return reading.tokens[reading.at] === "{" ? returnedValue(reading) : expression(reading);
  for (let name = token; ; ) {
    if (take(reading, ".", "?.")) {
      name = reading.tokens[reading.at++] ?? "";
      const own = typeof value === "object" && value !== null && Object.hasOwn(value, name);
      value = own ? (value as Record<string, unknown>)[name] : name === "dirname" ? reading.folder : UNKNOWN;
    } else if (take(reading, "(")) value = called(name, value, itemsUntil(")", reading), reading);
    else if (!take(reading, "!")) return value;
  }
}

/** A function stands for what it returns, with its parameters unknown. */
function called(name: string, callee: unknown, args: readonly unknown[], { folder }: Reading): unknown {
  if (name === "resolve" || name === "join") {
    const parts = args.map(asText);
    return name === "join"
      ? posix.join(...parts)
      : parts.reduce((path, part) => (part.startsWith("/") ? part : posix.join(path, part)), ".");
  }
  if (name === "cwd") return ".";
  if (name === "dirname") return folder;
  return /^(?:defineConfig|fileURLToPath|URL)$/.test(name) ? args[0] : callee;
}

/** Reads a function from its parameters on. A parameter with a default has that value. */
function functionValue(outer: Reading): unknown {
  const reading = { ...outer, names: new Map(outer.names) };
  while (reading.at < reading.tokens.length && !take(reading, "{")) {
    const name = reading.tokens[reading.at++] ?? "";
    if (take(reading, "=")) reading.names.set(name, expression(reading));
  }
  reading.at--;
  const value = returnedValue(reading);
  outer.at = reading.at;
  return value;
}

function returnedValue(reading: Reading): unknown {
  const start = reading.at++;
  skipTo(["}"], reading);
  const body = reading.tokens.slice(start, reading.at++);
  return body.includes("return")
    ? expression({ ...reading, tokens: body, at: body.lastIndexOf("return") + 1 })
    : UNKNOWN;
}

function objectLiteral(reading: Reading): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  while (reading.at < reading.tokens.length && !take(reading, "}")) {
    if (take(reading, "...")) {
      const spread = expression(reading);
      if (typeof spread === "object" && spread !== null) entries.push(...Object.entries(spread));
    } else if (reading.tokens[reading.at] !== "[") {
      const key = (reading.tokens[reading.at++] ?? "").replace(/^["']|["']$/g, "");
      entries.push([key, take(reading, ":") ? expression(reading) : (reading.names.get(key) ?? UNKNOWN)]);
    }
    skipTo([",", "}"], reading);
    take(reading, ",");
  }
  return Object.fromEntries(entries);
}

function itemsUntil(end: string, reading: Reading): unknown[] {
  const items: unknown[] = [];
  while (reading.at < reading.tokens.length && !take(reading, end)) {
    items.push(expression(reading));
    skipTo([",", end], reading);
    take(reading, ",");
  }
  return items;
}

/** Passes over what is not understood, and over all that stands in brackets. */
function skipTo(ends: readonly string[], reading: Reading): void {
  for (let depth = 0; reading.at < reading.tokens.length; reading.at++) {
    const token = reading.tokens[reading.at] ?? "";
    if (depth <= 0 && ends.includes(token)) return;
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token)) depth--;
  }
}

function asText(value: unknown): string {
  return typeof value === "string" ? value : UNKNOWN;
}
