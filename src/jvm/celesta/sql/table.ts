/** CREATE TABLE, ALTER TABLE and CREATE INDEX. What needs other definitions is checked in `score/constraints.ts`. */
import { byName, checkDefinedAbove, findColumns, isLarge } from "../columns.ts";
import { readInterfaces } from "../doc/interfaces.ts";
import type { Column, ForeignKey, Head, Key, Part, Relation } from "../model.ts";
import { refuse } from "../places.ts";
import { parseColumn } from "./column.ts";
import { parseReference } from "./expression.ts";
import type { Token } from "./lexer.ts";
import type { TokenStream } from "./token-stream.ts";

/** One item in a table's parentheses: a column, a key, or a column with keys of its own. */
interface Constituent {
  readonly column?: Column;
  readonly primaryKey?: Key;
  readonly foreignKey?: ForeignKey;
}

export function parseTable(tokens: TokenStream, head: Head): Relation {
  const { part, name, doc } = head;
  const items = tokens.list(() => parseConstituent(tokens, part));
  const { kind, versioned } = parseOptions(tokens);
  const declared = items.flatMap((it) => it.column ?? []);
  const columns = byName(declared, ["recversion"]);
  const [primary, second] = items.flatMap((it) => it.primaryKey ?? []);
  if (second) refuse(second.start, "This is a second primary key. List all its columns in one PRIMARY KEY (…).");
  if (!primary && kind === "table")
    refuse(name, `"${name.text}" has no primary key. Add one, or declare the table WITH READ ONLY.`);
  const foreignKeys = items.flatMap((it) => it.foreignKey ?? []);
  for (const { start, table } of foreignKeys) {
    const refersToItself = (table.qualifier ?? part.schema).text === part.schema.text && table.name.text === name.text;
    if (refersToItself && primary) checkDefinedAbove(start, [{ name: primary.start }]);
  }
  const key = primary ? keyColumns(primary, columns) : [];
  return { ...head, kind, versioned, columns, key, foreignKeys, interfaces: readInterfaces(doc, kind) };
}

export function parseAlter(tokens: TokenStream, part: Part): void {
  tokens.expect("TABLE");
  const table = tokens.expectName();
  tokens.expect("ADD");
  acceptConstraintName(tokens, part);
  part.alterations.push({ table, key: acceptForeignKey(tokens) ?? tokens.fail() });
}

export function parseIndex(tokens: TokenStream, { part, name }: Head): void {
  tokens.expect("ON");
  part.indexes.push({ name, table: tokens.expectName(), columns: parseNames(tokens) });
}

function keyColumns(key: Key, columns: Relation["columns"]): Column[] {
  const found = findColumns(key.columns, columns);
  checkDefinedAbove(key.start, found);
  for (const column of found) {
    const subject = `"${column.name.text}" is in the primary key, so it cannot be`;
    if (isLarge(column)) refuse(column.name, `${subject} TEXT or BLOB. Use VARCHAR.`);
    else if (column.nullable) refuse(column.name, `${subject} nullable. Add NOT NULL.`);
  }
  return found;
}

function parseConstituent(tokens: TokenStream, part: Part): Constituent {
  const doc = tokens.accept("doc");
  const name = doc ? tokens.expectName() : tokens.acceptName();
  const column = name && parseColumn(tokens, name, doc);
  acceptConstraintName(tokens, part);
  const start = tokens.acceptPhrase("PRIMARY", "KEY");
  const primaryKey = start && { start, columns: name ? [name] : parseNames(tokens) };
  if (!column) return primaryKey ? { primaryKey } : { foreignKey: acceptForeignKey(tokens) ?? tokens.fail() };
  if (primaryKey) acceptConstraintName(tokens, part);
  return { column, primaryKey, foreignKey: acceptForeignKey(tokens, name) };
}

function acceptConstraintName(tokens: TokenStream, part: Part): void {
  if (tokens.accept("CONSTRAINT")) part.constraintNames.push(tokens.expectName());
}

/** With `column`, this reads the form that ends a column's definition. */
function acceptForeignKey(tokens: TokenStream, column?: Token): ForeignKey | undefined {
  const start = tokens.acceptPhrase("FOREIGN", "KEY");
  if (!start) return undefined;
  const columns = column ? [column] : parseNames(tokens);
  tokens.expect("REFERENCES");
  const table = parseReference(tokens);
  const targets = column ? [tokens.parenthesized(() => tokens.expectName())] : parseNames(tokens);
  let setNull: Token | undefined;
  for (const events = new Set(["UPDATE", "DELETE"]); events.size > 0 && tokens.accept("ON"); ) {
    events.delete(tokens.expect(...events).key);
    const rule = tokens.acceptPhrase("NO", "ACTION") ?? tokens.acceptPhrase("SET", "NULL") ?? tokens.expect("CASCADE");
    if (rule.key === "SET") setNull = rule;
  }
  return { start, columns, table, targets, setNull };
}

function parseNames(tokens: TokenStream): Token[] {
  return tokens.list(() => tokens.expectName());
}

/** READ ONLY stands alone. The other options may repeat, and the last one counts. */
function parseOptions(tokens: TokenStream): Pick<Relation, "kind" | "versioned"> {
  if (!tokens.accept("WITH")) return { kind: "table", versioned: true };
  const from = tokens.position;
  const isWritable = !tokens.acceptPhrase("READ", "ONLY");
  let versioned = isWritable;
  while (isWritable) {
    const negated = tokens.accept("NO");
    if (tokens.acceptPhrase("VERSION", "CHECK")) versioned = !negated;
    else if (!tokens.accept("AUTOUPDATE")) {
      if (negated || tokens.position === from) tokens.fail();
      break;
    }
  }
  tokens.forbidComments(from);
  return { kind: isWritable ? "table" : "readOnlyTable", versioned };
}
