/** Conditions and terms, from the loosest operator to the tightest. `depth` counts the open parentheses. */
import { LIMITS } from "../../../diagnostics/limits.ts";
import type { Expression, Reference } from "../model.ts";
import { abort } from "../places.ts";
import type { Token } from "./lexer.ts";
import type { TokenStream } from "./token-stream.ts";

export function parseReference(tokens: TokenStream): Reference {
  const first = tokens.expectName();
  return tokens.accept(".") ? { qualifier: first, name: tokens.expectName() } : { name: first };
}

export function parseColumnName(tokens: TokenStream): Expression {
  return { start: tokens.next, operator: "word", operands: [], column: parseReference(tokens) };
}

export function parseCondition(tokens: TokenStream, depth = 0): Expression {
  return parseChain(tokens, ["AND", "OR"], () => {
    const not = tokens.accept("NOT");
    return not ? applied(not, parsePredicate(tokens, depth)) : parsePredicate(tokens, depth);
  });
}

export function parseTerm(tokens: TokenStream, depth = 0): Expression {
  const parseProduct = (): Expression => parseChain(tokens, ["*", "/"], () => parseFactor(tokens, depth));
  return parseChain(tokens, ["+", "-", "||"], parseProduct);
}

function parseChain(tokens: TokenStream, operators: readonly string[], parseOperand: () => Expression): Expression {
  const first = parseOperand();
  const operands = [first];
  let operator = "";
  for (let next = tokens.accept(...operators); next; next = tokens.accept(...operators)) {
    operator = next.key;
    operands.push(parseOperand());
  }
  return operator ? { start: first.start, operator, operands } : first;
}

function parsePredicate(tokens: TokenStream, depth: number): Expression {
  const term = (): Expression => parseTerm(tokens, depth);
  const left = term();
  let operator = tokens.accept("=", "<", ">", "LIKE", "BETWEEN", "IN", "IS")?.key;
  if (!operator) return left;
  if (operator === "<") operator += tokens.accept("=", ">")?.key ?? "";
  else if (operator === ">") operator += tokens.accept("=")?.key ?? "";
  else if (operator === "IS") operator += ` ${tokens.expect("NULL").key}`;
  const others = operator === "IS NULL" ? [] : operator === "IN" ? tokens.list(term) : [term()];
  if (operator === "BETWEEN" && tokens.expect("AND")) others.push(term());
  return { start: left.start, operator, operands: [left, ...others] };
}

function parseFactor(tokens: TokenStream, depth: number): Expression {
  if (depth > LIMITS.nesting)
    abort(tokens.next, `Nesting is deeper than ${LIMITS.nesting} levels. Simplify the expression.`);
  const term = (): Expression => parseTerm(tokens, depth + 1);
  const start = tokens.accept("UPPER", "LOWER", "-");
  if (!start) return parsePrimary(tokens, depth);
  return applied(start, start.key === "-" ? parsePrimary(tokens, depth) : tokens.parenthesized(term));
}

function parsePrimary(tokens: TokenStream, depth: number): Expression {
  const bracket = tokens.accept("(");
  if (bracket) {
    const content = parseCondition(tokens, depth + 1);
    tokens.expect(")");
    return applied(bracket, content);
  }
  const value =
    tokens.accept("TRUE", "FALSE", "integer", "fraction", "string", "parameter") ??
    tokens.acceptPhrase("GETDATE", "(", ")");
  return value ? applied(value) : parseColumnName(tokens);
}

function applied(start: Token, ...operands: Expression[]): Expression {
  return { start, operator: start.key || start.kind, operands };
}
