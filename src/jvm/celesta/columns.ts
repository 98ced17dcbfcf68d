/** Celesta's rules for the lists of columns in tables, queries, keys and indexes. */
import type { Column, Relation } from "./model.ts";
import { refuse, refuseName } from "./places.ts";
import type { Token } from "./sql/lexer.ts";

/** Reports each name that the list has already. */
export function checkDistinct(names: readonly Token[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name.text)) refuse(name, `"${name.text}" is already in this list. Rename or remove one.`);
    seen.add(name.text);
  }
}

/**
 * Of two columns with one name the first counts, and the second is an error. `reserved` are the columns that Celesta
 * adds to what it stores.
 */
export function byName(columns: readonly Column[], reserved: readonly string[] = []): Map<string, Column> {
  checkDistinct(columns.map((column) => column.name));
  const named = new Map<string, Column>();
  for (const column of columns) {
    const { text } = column.name;
    if (reserved.includes(text))
      refuse(column.name, `Celesta keeps the name "${text}" for a column of its own. Choose another.`);
    if (!named.has(text)) named.set(text, column);
  }
  return named;
}

/** Finds the columns that a key or an index lists, less those that do not exist. */
export function findColumns(names: readonly Token[], columns: Relation["columns"]): Column[] {
  checkDistinct(names);
  const unknown = (name: Token): undefined =>
    refuseName(name, columns.keys(), `The table has no column "${name.text}"`, "Correct the name.");
  return names.flatMap((name) => columns.get(name.text) ?? unknown(name) ?? []);
}

/** Celesta checks a key as it reads it, so what the key needs must stand above it. */
export function checkDefinedAbove(key: Token, needed: readonly { readonly name: Token }[]): void {
  const later = needed.find(({ name }) => name.file === key.file && name.offset > key.offset);
  if (later) refuse(key, `This key needs "${later.name.text}", which stands below it. Move the key down.`);
}

/** Whether it is TEXT or BLOB, which no key or index may hold. */
export function isLarge(column: Column): boolean {
  return column.type === "blob" || (column.type === "text" && column.length === undefined);
}
