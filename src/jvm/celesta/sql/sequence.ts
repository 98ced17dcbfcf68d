import type { Element, Head } from "../model.ts";
import { refuse } from "../places.ts";
import type { Token } from "./lexer.ts";
import type { TokenStream } from "./token-stream.ts";

const LONG_MAX = 2n ** 63n - 1n;

export function parseSequence(tokens: TokenStream, head: Head): Element {
  const from = tokens.position;
  const values = new Map<string, bigint>();
  for (let clause = acceptClause(tokens); clause; clause = acceptClause(tokens)) {
    if (values.has(clause.key)) refuse(clause, `${clause.key} is given twice. Remove one.`);
    values.set(clause.key, clause.key === "CYCLE" ? 0n : parseLong(tokens));
  }
  tokens.forbidComments(from);
  // The values are in doubt while a syntax error follows them.
  const fault = tokens.next.key === ";" ? rangeFault(values) : undefined;
  if (fault) refuse(head.name, fault);
  return { ...head, kind: "sequence" };
}

function acceptClause(tokens: TokenStream): Token | undefined {
  return (
    tokens.acceptPhrase("START", "WITH") ??
    tokens.acceptPhrase("INCREMENT", "BY") ??
    tokens.accept("MINVALUE", "MAXVALUE", "CYCLE")
  );
}

function parseLong(tokens: TokenStream): bigint {
  const sign = tokens.accept("-") ? -1n : 1n;
  const digits = tokens.expect("integer");
  const value = BigInt(digits.text);
  if (value > LONG_MAX) refuse(digits, `This number is above ${LONG_MAX}. Use a smaller one.`);
  return sign * value;
}

function rangeFault(values: ReadonlyMap<string, bigint>): string | undefined {
  const start = values.get("START") ?? 1n;
  const step = values.get("INCREMENT") ?? 1n;
  const min = values.get("MINVALUE") ?? start;
  const max = values.get("MAXVALUE") ?? LONG_MAX;
  if (step === 0n) return "This sequence has INCREMENT BY 0. Use another step.";
  if (min >= max) return `This sequence's MINVALUE, ${min}, is not below its MAXVALUE, ${max}. Widen the range.`;
  if (start < min || start > max) return `This sequence starts at ${start}, outside its range. Correct START WITH.`;
  if (step > 0n) return undefined;
  if ((start > 0n && start + step < min) || -step >= max - min) {
    return "This descending sequence has no room for a step. Give it a lower MINVALUE, which defaults to START WITH.";
  }
  // Celesta measures the range in a Java long, which overflows.
  const overflows = max - min > LONG_MAX && -step >= BigInt.asIntN(64, min - max);
  return overflows ? "This descending sequence's range is too wide for Celesta. Lower its MAXVALUE." : undefined;
}
