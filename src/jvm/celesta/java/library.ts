/** The types of Celesta and of the JDK that generated classes use. */
import type { ClassType, Type } from "../../code/declarations.ts";
import { classType, primitive } from "../../code/types.ts";
import type { Relation, SqlType } from "../model.ts";

export function celesta(name: string, ...typeArguments: Type[]): ClassType {
  return classType(`ru.curs.celesta.${name}`, ...typeArguments);
}

export const VOID = primitive("void");
export const OBJECT = classType("java.lang.Object");
export const STRING = classType("java.lang.String");
export const TIMESTAMP = classType("java.sql.Timestamp");
export const CALENDAR = classType("java.util.Calendar");
export const TIME_ZONE = classType("java.util.TimeZone");
export const ZONE_OFFSET = classType("java.time.ZoneOffset");
export const TRIGGER_TYPE = celesta("event.TriggerType");

/** Parameters that several methods take. */
export const CELESTA = { name: "celesta", type: celesta("ICelesta") };
export const CONTEXT = { name: "context", type: celesta("CallContext") };

export function columnMeta(value: Type = { kind: "wildcard" }): ClassType {
  return celesta("score.ColumnMeta", value);
}

/** The superclass of each kind of cursor, in Celesta's package `dbutils`, and the class of its metadata, in `score`. */
export const CURSOR_KINDS: Readonly<Record<Relation["kind"], { superclass: string; metadata: string }>> = {
  table: { superclass: "Cursor", metadata: "Table" },
  readOnlyTable: { superclass: "ReadOnlyTableCursor", metadata: "ReadOnlyTable" },
  view: { superclass: "ViewCursor", metadata: "View" },
  materializedView: { superclass: "MaterializedViewCursor", metadata: "MaterializedView" },
  function: { superclass: "ParameterizedViewCursor", metadata: "ParameterizedView" },
};

/** `getter` is the method of `ResultSet` that reads the type, and `unboxed` the primitive that it returns. */
export const SQL_TYPES: Readonly<Record<SqlType, { java: ClassType; getter?: string; unboxed?: string }>> = {
  int: { java: classType("java.lang.Integer"), getter: "getInt", unboxed: "int" },
  real: { java: classType("java.lang.Double"), getter: "getDouble", unboxed: "double" },
  bit: { java: classType("java.lang.Boolean"), getter: "getBoolean", unboxed: "boolean" },
  decimal: { java: classType("java.math.BigDecimal"), getter: "getBigDecimal" },
  text: { java: STRING, getter: "getString" },
  datetime: { java: classType("java.util.Date"), getter: "getTimestamp" },
  zoned: { java: classType("java.time.ZonedDateTime") },
  blob: { java: celesta("dbutils.BLOB") },
};
