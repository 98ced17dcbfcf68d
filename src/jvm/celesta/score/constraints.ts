/** Foreign keys and indexes change no class. They are checked because Celesta would not start with a wrong one. */
import { checkDefinedAbove, findColumns, isLarge } from "../columns.ts";
import type { Column, ForeignKey, Part, Relation } from "../model.ts";
import { refuse } from "../places.ts";
import type { Token } from "../sql/lexer.ts";
import type { Catalog } from "./catalog.ts";

/** Reports the second use of something that a schema may have only once. */
type Claim = (what: string, place: Token) => void;

export function checkConstraints(parts: readonly Part[], catalog: Catalog): void {
  const claimed = new Set<string>();
  for (const part of parts) {
    const claim: Claim = (what, place) => {
      const key = `${part.schema.text} ${what}`;
      if (claimed.has(key)) refuse(place, `The schema already has ${what}. Change or remove one.`);
      claimed.add(key);
    };
    const tableAt = (name: Token): Relation | undefined => catalog.follow(part, { name }, "table");
    const checkKey = (table: Relation | undefined, key: ForeignKey): void =>
      checkForeignKey(key, claim, table, catalog.follow(part, key.table, "table"));

    for (const name of part.constraintNames) claim(`a constraint named "${name.text}"`, name);
    for (const table of part.definitions.filter((it) => "columns" in it)) {
      for (const { sequence } of table.columns.values())
        if (sequence) catalog.follow(part, { name: sequence }, "sequence");
      for (const key of table.foreignKeys ?? []) checkKey(table, key);
    }
    for (const { table, key } of part.alterations) checkKey(tableAt(table), key);
    for (const index of part.indexes) checkIndex(index, tableAt(index.table), claim);
    for (const { name } of part.definitions.filter((it) => it.kind === "sequence")) {
      const stem = /^(.*)_seq$/.exec(name.text)?.[1] ?? "";
      const kind = catalog.schemas.get(part.schema.text)?.get(stem)?.kind;
      if (kind === "table" || kind === "readOnlyTable")
        refuse(name, `Celesta keeps this name for the table "${stem}". Rename the sequence.`);
    }
  }
}

function checkIndex(index: Part["indexes"][number], table: Relation | undefined, claim: Claim): void {
  claim(`an index named "${index.name.text}"`, index.name);
  if (!table) return;
  const columns = findColumns(index.columns, table.columns);
  claim(`an index on ${table.name.text} (${listNames(columns)})`, index.name);
  for (const { name } of columns.filter(isLarge)) {
    refuse(index.name, `"${name.text}" is TEXT or BLOB, which no index can hold. Leave it out.`);
  }
  const repeatsKey = columns.length > 0 && listNames(columns) === listNames(table.key);
  if (repeatsKey) refuse(index.name, "This index repeats the primary key. Remove it.");
}

function checkForeignKey(key: ForeignKey, claim: Claim, table?: Relation, target?: Relation): void {
  if (!table) return;
  const columns = findColumns(key.columns, table.columns);
  if (columns.length < key.columns.length) return;
  checkDefinedAbove(key.start, columns);
  claim(`a foreign key on ${table.name.text} (${listNames(columns)})`, key.start);
  const required = columns.find((column) => !column.nullable);
  if (key.setNull && required) refuse(key.setNull, `"${required.name.text}" is NOT NULL. Use NO ACTION or CASCADE.`);
  const fault = target && targetFault(key, columns, target);
  if (fault) refuse(key.table.name, fault);
}

function targetFault({ targets }: ForeignKey, columns: readonly Column[], { name, key }: Relation): string | undefined {
  if (key.length === 0) return `"${name.text}" has no primary key to refer to. Add one.`;
  if (targets.map((it) => it.text).join(", ") !== listNames(key) || columns.length !== key.length) {
    return `A foreign key must match the whole primary key, in order. Refer to ${name.text} (${listNames(key)}).`;
  }
  const odd = columns.find(({ type, length }, at) => type !== key[at]?.type || length !== key[at]?.length);
  return odd && `"${odd.name.text}" differs in type or length from the column of "${name.text}". Make them the same.`;
}

function listNames(columns: readonly Column[]): string {
  return columns.map((column) => column.name.text).join(", ");
}
