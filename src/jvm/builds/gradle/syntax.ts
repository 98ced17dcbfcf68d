/** The part of Groovy and Kotlin in which builds are configured. Whatever else a script holds becomes `unknown`. */
import { type Language, type Token, tokenize } from "../../code/lexer.ts";

interface Span {
  readonly start: number;
  readonly end: number;
}

export type Expression = Span &
  (
    | { readonly kind: "text"; readonly parts: readonly (string | Expression)[] }
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    /** `pair` is `a to b`, `a: b` or a named argument; `fallback` is `a ?: b`. */
    | { readonly kind: "sum" | "pair" | "fallback"; readonly operands: readonly Expression[] }
    | { readonly kind: "unknown"; readonly block: readonly Expression[] }
    | Call
  );

/** A name, a call or an assignment, which configure alike: `a.b = c`, `a.b c` and `a.b(c)` have the argument `c`. */
export interface Call extends Span {
  readonly kind: "call";
  readonly receiver?: Expression;
  readonly name: string;
  readonly args: readonly Expression[];
  readonly block?: readonly Expression[];
  readonly assigns?: boolean;
  /** It is an assignment to a new variable. */
  readonly declares?: boolean;
}

type Item = Token | Group;

/** The items in a pair of brackets. `text` is the opening bracket. */
interface Group extends Omit<Token, "kind"> {
  readonly kind: "group";
  readonly items: Item[];
  end: number;
}

// These keep the recursion over a script shallow. Builds stay far below them.
const DEEPEST = 40;
const LONGEST_CHAIN = 80;

export function parseScript(text: string, language: Language): Expression[] {
  return statementsOf(nest(tokenize(text, language)), language);
}

function nest(tokens: readonly Token[]): Item[] {
  const top: Item[] = [];
  const open: Group[] = [];
  for (const token of tokens) {
    const innermost = open.at(-1);
    if (token.kind === "comment") continue;
    if (/^[)\]}]$/.test(token.text) && innermost) {
      innermost.end = token.start + 1;
      open.pop();
    } else if (/^[([{]$/.test(token.text) && open.length < DEEPEST) {
      const group: Group = { ...token, kind: "group", items: [], end: token.start + 1 };
      (innermost?.items ?? top).push(group);
      open.push(group);
    } else (innermost?.items ?? top).push(token);
  }
  return top;
}

function statementsOf(items: readonly Item[], language: Language): Expression[] {
  const statements: Item[][] = [[]];
  items.forEach((item, index) => {
    const continues = /^[.?{]$/.test(item.text) || /^(?:[.,=+:]|to)$/.test(items[index - 1]?.text ?? "");
    if (item.text === ";" || item.text === "->" || (item.startsLine && !continues)) statements.push([]);
    if (item.text !== ";" && item.text !== "->") statements.at(-1)?.push(item);
  });
  return statements.filter((it) => it.length > 0).map((it) => statementOf(it, language));
}

function statementOf(items: readonly Item[], language: Language): Expression {
  const equals = items.findIndex((item) => item.text === "=" || item.text === "by");
  if (equals > 0) return assignmentOf(items, equals, language);
  // Groovy's call without brackets: `apiPath "a.yaml"`.
  const gap = items.findIndex(
    (item, index) => items[index - 1]?.kind === "word" && /^(?:word|string|text-block)$/.test(item.kind),
  );
  const head = language === "groovy" && gap > 0 ? expressionOf(items.slice(0, gap), language) : undefined;
  if (head?.kind !== "call") return expressionOf(items, language);
  return { ...head, ...spanOf(items), args: argumentsOf(items.slice(gap), language) };
}

/** `val name: Type`, `def name` and `String name` declare. `name`, `a.name` and `a["name"]` only assign. */
function assignmentOf(items: readonly Item[], equals: number, language: Language): Expression {
  const [left = []] = split(items.slice(0, equals), ":");
  const declares = left.length > 1 && left.slice(-2).every((item) => item.kind === "word");
  const target = expressionOf(declares ? left.slice(-1) : left, language);
  const value = expressionOf(items.slice(equals + 1), language);
  // `val name by project` only reads a property that exists.
  if (target.kind !== "call" || (items[equals]?.text === "by" && equals + 2 === items.length)) return value;
  return { ...target, ...spanOf(items), args: [...target.args, value], assigns: true, declares };
}

function argumentsOf(items: readonly Item[], language: Language): Expression[] {
  return split(items, ",").flatMap((part) => (part.length > 0 ? [expressionOf(part, language)] : []));
}

function expressionOf(written: readonly Item[], language: Language): Expression {
  const span = spanOf(written);
  for (const [kind, ...operator] of [
    ["fallback", "?", ":"],
    ["pair", ":"],
    ["pair", "to"],
    ["pair", "="],
    ["sum", "+"],
  ] as const) {
    const parts = split(written, ...operator);
    if (parts.length > 1) return { kind, ...span, operands: parts.map((part) => expressionOf(part, language)) };
  }
  const [items = []] = split(written, "as");
  const chain = items.length <= LONGEST_CHAIN ? chainOf(withoutNoise(items), language) : undefined;
  if (chain) return { ...chain, ...span };
  const blocks = items.flatMap((item) => (item.kind === "group" && item.text === "{" ? item.items : []));
  return { kind: "unknown", ...span, block: statementsOf(blocks, language) };
}

/** Leaves out what cannot change a value: `new`, `!!`, the `?` of `?.`, and type arguments. */
function withoutNoise(items: readonly Item[]): Item[] {
  const [open, close] = [items.findIndex((it) => it.text === "<"), items.findLastIndex((it) => it.text === ">")];
  const plain = open > 0 && close > open ? items.toSpliced(open, close - open + 1) : items;
  return plain.filter((item, index) => item.text !== "new" && !(index > 0 && /^[!?]$/.test(item.text)));
}

/** `a.b(c).d { e }` */
function chainOf([first, ...rest]: readonly Item[], language: Language): Expression | undefined {
  let chain = first && primaryOf(first, language);
  let afterDot = false;
  for (const item of rest) {
    if (!chain) break;
    const span = { start: chain.start, end: spanOf([item]).end };
    // A quoted name can stand for a block's: `"pets" { … }`.
    const call: Call = chain.kind === "call" ? chain : { kind: "call", ...span, name: "create", args: [chain] };
    if (afterDot) chain = { kind: "call", ...span, receiver: chain, name: item.text.replace(/["'`]/g, ""), args: [] };
    else if (item.kind !== "group") chain = item.text === "." ? chain : undefined;
    else if (item.text === "{") chain = { ...call, ...span, block: statementsOf(item.items, language) };
    else if (item.text === "(") chain = { ...call, ...span, args: argumentsOf(item.items, language) };
    else chain = { kind: "call", ...span, receiver: chain, name: "get", args: argumentsOf(item.items, language) };
    afterDot = item.text === ".";
  }
  return chain;
}

function primaryOf(item: Item, language: Language): Expression | undefined {
  const span = spanOf([item]);
  if (item.kind === "word") return { kind: "call", ...span, name: item.text, args: [] };
  if (item.kind === "string" || item.kind === "text-block")
    return { kind: "text", ...span, parts: partsOf(item.text, language) };
  if (item.kind !== "group" || item.text === "{") return undefined;
  if (item.text === "(") return expressionOf(item.items, language);
  return { kind: "list", ...span, items: argumentsOf(item.items, language) };
}

/** Groovy reads `"$a.b"` as `"${a.b}"`, and Kotlin does not. */
function partsOf(literal: string, language: Language): (string | Expression)[] {
  const body = literal.replace(/^("""|'''|["'])([\s\S]*)\1$/, "$2");
  const template = language === "groovy" ? /(?<!\\)\$(\{[^{}]*\}|\w+(?:\.[a-zA-Z]\w*)*)/ : /(?<!\\)\$(\{[^{}]*\}|\w+)/;
  return (literal.startsWith("'") ? [body] : body.split(template)).map((part, index) =>
    index % 2 === 0
      ? part.replace(/\\([\\$"'])/g, "$1")
      : expressionOf(nest(tokenize(part.replace(/[{}]/g, ""), language)), language),
  );
}

function split(items: readonly Item[], ...operator: readonly string[]): Item[][] {
  const parts: Item[][] = [[]];
  for (let at = 0, item = items[0]; item; item = items[++at]) {
    if (operator.every((text, offset) => items[at + offset]?.text === text)) {
      parts.push([]);
      at += operator.length - 1;
    } else parts.at(-1)?.push(item);
  }
  return parts;
}

function spanOf(items: readonly Item[]): Span {
  const [first, last] = [items[0], items.at(-1)];
  if (!first || !last) return { start: 0, end: 0 };
  return { start: first.start, end: last.kind === "group" ? last.end : last.start + last.text.length };
}
