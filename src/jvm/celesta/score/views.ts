/** Works out the columns of views, functions and materialized views, and checks their queries. */
import { note, warning } from "../../../diagnostics/diagnostic.ts";
import { byName, checkDistinct } from "../columns.ts";
import type { Column, Relation, Select } from "../model.ts";
import { locatePlace, refuse, refuseName } from "../places.ts";
import type { Catalog } from "./catalog.ts";
import { expectType, inferType, type Scope } from "./inference.ts";

/** The first column of every materialized view: the number of rows in the group. */
const ROW_COUNT = "surrogate_count";

/** Fills in the view's columns and key. */
export function resolveView(view: Relation, catalog: Catalog): void {
  if (!view.selects) return;
  const parameters = { declared: byName(view.parameters ?? []), used: new Set<string>() };
  const open = (select: Select): Scope => {
    const scope = openTables(view, select, catalog);
    const whereScope = view.kind === "function" ? { ...scope, parameters } : scope;
    if (select.where) expectType(select.where, "condition", whereScope);
    checkGrouping(select);
    return scope;
  };

  const [first, ...others] = view.selects;
  const scope = open(first);
  const selected = first.items.map(({ name, expression }): Column | undefined => {
    const type = inferType(expression, scope);
    if (type !== "condition") return type && { name, type };
    return refuse(expression.start, "Celesta has no column type for a condition. Move it to WHERE.");
  });
  for (const select of others) joinUnion(selected, select, open(select));
  // A column without a type has had its error. It stays, so that references to it add none.
  const columns = first.items.map(({ name }, index): Column => selected[index] ?? { name, type: "int" });
  for (const { name } of columns.filter((it) => it.type === "blob")) {
    const message = `Celesta selects no BLOB from a query, so "${name.text}" is always null. Read it with the table's cursor.`;
    name.file.diagnostics.push(warning("lost-bytes", locatePlace(name), message));
  }
  for (const { name } of view.parameters?.filter((it) => !parameters.used.has(it.name.text)) ?? []) {
    refuse(name, `No WHERE uses $${name.text}, and Celesta requires that. Use it, or remove it.`);
  }
  if (view.kind === "materializedView") materialize(view, columns, first, scope);
  else view.columns = byName(columns);
}

/** Each ON sees only the tables up to its own. */
function openTables({ kind, part }: Relation, select: Select, catalog: Catalog): Scope {
  const tables = new Map<string, Relation | undefined>();
  const kinds = kind === "materializedView" ? (["table"] as const) : (["table", "materializedView"] as const);
  for (const { table, alias, on } of select.sources) {
    if (tables.has(alias.text))
      refuse(alias, `The query already has a table "${alias.text}". Give this one an alias of its own.`);
    if (kind === "materializedView" && table.qualifier && table.qualifier.text !== part.schema.text)
      refuse(table.qualifier, "A materialized view can read only a table of its own schema. Move the view there.");
    tables.set(alias.text, catalog.follow(part, table, ...kinds));
    if (on) expectType(on, "condition", { tables });
  }
  return { tables };
}

/** Checks a further `SELECT`, and widens each integer column for which it has fractions. */
function joinUnion(columns: (Column | undefined)[], { start, items }: Select, scope: Scope): void {
  checkDistinct(items.map((item) => item.name));
  const matches = items.length === columns.length;
  if (!matches)
    refuse(start, `The first SELECT has ${columns.length} columns, and this one ${items.length}. Make them match.`);
  for (const [index, item] of items.entries()) {
    const column = matches ? columns[index] : undefined;
    const type = expectType(item.expression, column?.type, scope);
    if (column?.type !== "int" || (type !== "decimal" && type !== "real")) continue;
    columns[index] = { ...column, type };
    const message = `Celesta's plugin reads "${column.name.text}" as an Integer, which rounds the fractions of this union. specdrift keeps them.`;
    start.file.diagnostics.push(note("differs-from-original", locatePlace(column.name), message));
  }
}

function checkGrouping({ items, groupBy }: Select): void {
  checkDistinct(groupBy);
  const selected = new Set(items.map((item) => item.name.text));
  for (const name of groupBy.filter((it) => !selected.has(it.text))) {
    const cause = `GROUP BY takes the query's own columns, and none is "${name.text}"`;
    refuseName(name, selected, cause, "Select it, or group by its alias.");
  }
  if (groupBy.length === 0 && !items.some((item) => item.isAggregate)) return;
  const grouped = new Set(groupBy.map((name) => name.text));
  for (const { name } of items.filter((item) => !item.isAggregate && !grouped.has(item.name.text))) {
    refuse(name, `"${name.text}" is neither aggregated nor grouped. Add it to GROUP BY.`);
  }
}

/** Celesta stores a materialized view as a table. Its key is the grouped columns, in the order of SELECT. */
function materialize(view: Relation, columns: readonly Column[], { items, groupBy }: Select, scope: Scope): void {
  const aggregates = new Set(items.filter((item) => item.isAggregate).map((item) => item.name.text));
  if (aggregates.size === 0) refuse(view.name, "A materialized view needs an aggregate. Add SUM or COUNT.");
  for (const name of groupBy.filter((it) => aggregates.has(it.text))) {
    refuse(name, `"${name.text}" is an aggregate. Remove it from GROUP BY.`);
  }
  const [table] = scope.tables.values();
  for (const name of items.flatMap((item) => item.expression.column?.name ?? [])) {
    const column = table?.columns.get(name.text);
    const subject = `"${name.text}" becomes part of the view's key, so it cannot be`;
    if (column?.nullable) refuse(name, `${subject} nullable. Declare it NOT NULL.`);
    if (column?.type === "text" && !column.length) refuse(name, `${subject} TEXT. Declare it VARCHAR.`);
  }
  const rowCount: Column = { name: { ...view.name, text: ROW_COUNT }, type: "int" };
  view.columns = new Map([[ROW_COUNT, rowCount], ...byName(columns, [ROW_COUNT, "recversion"])]);
  view.key = columns.filter((it) => !aggregates.has(it.name.text));
}
