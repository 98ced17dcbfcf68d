/** CREATE VIEW, CREATE FUNCTION and CREATE MATERIALIZED VIEW. Their columns are worked out in `score/views.ts`. */
import { readInterfaces } from "../doc/interfaces.ts";
import type { Expression, Head, Relation, Select } from "../model.ts";
import { abort } from "../places.ts";
import { parseParameterType } from "./column.ts";
import { parseColumnName, parseCondition, parseReference, parseTerm } from "./expression.ts";
import type { Token } from "./lexer.ts";
import type { TokenStream } from "./token-stream.ts";

export function parseView(tokens: TokenStream, head: Head): Relation {
  tokens.expect("AS");
  const selects: [Select, ...Select[]] = [parseSelect(tokens)];
  while (tokens.acceptPhrase("UNION", "ALL")) selects.push(parseSelect(tokens));
  return unresolved("view", head, selects);
}

export function parseFunction(tokens: TokenStream, head: Head): Relation {
  const parameters = tokens.list(() => {
    tokens.accept("doc");
    return { name: tokens.expectName(), type: parseParameterType(tokens) };
  });
  return { ...parseView(tokens, head), kind: "function", parameters };
}

/** Its query is narrower than a view's: columns, SUM and COUNT, from one table. */
export function parseMaterializedView(tokens: TokenStream, head: Head): Relation {
  tokens.expect("AS");
  const start = tokens.expect("SELECT");
  const items = tokens.commaSeparated(() => parseItem(tokens, ["SUM"], () => parseColumnName(tokens)));
  const sources = [parseSource(tokens, "FROM")];
  return unresolved("materializedView", head, [{ start, items, sources, groupBy: parseGroupBy(tokens) }]);
}

function unresolved(kind: Relation["kind"], head: Head, selects: Relation["selects"]): Relation {
  return { ...head, kind, selects, columns: new Map(), key: [], interfaces: readInterfaces(head.doc, kind) };
}

function parseSelect(tokens: TokenStream): Select {
  const start = tokens.expect("SELECT");
  tokens.accept("DISTINCT");
  const items = tokens.commaSeparated(() => parseItem(tokens, ["SUM", "MIN", "MAX"], () => parseTerm(tokens)));
  const sources = [parseSource(tokens, "FROM")];
  while (tokens.accept("INNER", "LEFT", "RIGHT")) {
    const source = parseSource(tokens, "JOIN");
    tokens.expect("ON");
    sources.push({ ...source, on: parseCondition(tokens) });
  }
  const where = tokens.accept("WHERE") && parseCondition(tokens);
  return { start, items, sources, where, groupBy: parseGroupBy(tokens) };
}

function parseItem(tokens: TokenStream, aggregates: string[], parseValue: () => Expression): Select["items"][number] {
  tokens.accept("doc");
  const start = tokens.next;
  const isCount = tokens.acceptPhrase("COUNT", "(", "*", ")") !== undefined;
  const isAggregate = isCount || tokens.accept(...aggregates) !== undefined;
  const expression: Expression = isAggregate
    ? { start, operator: start.key, operands: isCount ? [] : [tokens.parenthesized(parseValue)] }
    : parseValue();
  const name = acceptAlias(tokens) ?? expression.column?.name;
  if (name) return { name, expression, isAggregate };
  if (tokens.next.key !== "," && tokens.next.key !== "FROM") tokens.fail();
  return abort(start, 'This column has no name. Add "AS name".');
}

function parseSource(tokens: TokenStream, keyword: "FROM" | "JOIN"): Select["sources"][number] {
  tokens.expect(keyword);
  const table = parseReference(tokens);
  return { table, alias: acceptAlias(tokens) ?? table.name };
}

/** Celesta lets either part go, so an AS without a name is no fault. */
function acceptAlias(tokens: TokenStream): Token | undefined {
  tokens.accept("AS");
  return tokens.acceptName();
}

/** The names are those of the query's own columns, so Celesta disregards a table before one. */
function parseGroupBy(tokens: TokenStream): Token[] {
  return tokens.acceptPhrase("GROUP", "BY") ? tokens.commaSeparated(() => parseReference(tokens).name) : [];
}
