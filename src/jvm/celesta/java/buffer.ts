/** The methods through which Celesta fills, reads, clears and copies a cursor's fields. */
import type { Code, Method } from "../../code/declarations.ts";
import { arrayOf, classType, code, primitive } from "../../code/types.ts";
import { CALENDAR, celesta, OBJECT, SQL_TYPES, STRING, TIME_ZONE, TIMESTAMP, VOID, ZONE_OFFSET } from "./library.ts";
import { block, listNames, overriding } from "./members.ts";
import type { Cursor, Property } from "./names.ts";

const SOURCE = { name: "c", type: celesta("dbutils.BasicCursor") };
const WITH_KEYS = { name: "withKeys", type: primitive("boolean") };
const NAME = { name: "name", type: STRING };
const VALUE = { name: "value", type: OBJECT };
const RESULT = { name: "rs", type: classType("java.sql.ResultSet") };

export function bufferMethods(cursor: Cursor): Method[] {
  const { relation, type, properties, key } = cursor;
  const copying = properties.map(({ name }) => code`this.${name} = source.${name};`);
  if (relation.versioned) copying.push(code`setRecversion(source.getRecversion());`);
  const clearing = properties.filter((it) => !key.includes(it)).map(clear);
  if (key.length > 0) clearing.unshift(block(code`if (withKeys)`, key.map(clear)));
  const getting = properties.map((it) => code`case ${it.literal}: return this.${it.name};`);
  const setting = properties.map((it) => code`case ${it.literal}: this.${it.name} = (${it.type}) value; break;`);
  const byName = (cases: Code[], otherwise: string): Code =>
    block(code`switch (name)`, [...cases, code`default: ${otherwise};`]);
  return [
    overriding("public", "copyFieldsFrom", VOID, [SOURCE], code`${type} source = (${type}) c;`, copying),
    overriding("public", "_clearBuffer", VOID, [WITH_KEYS], clearing),
    valuesOf("public", "_currentValues", properties),
    overriding("protected", "_getFieldValue", OBJECT, [NAME], byName(getting, "return null")),
    overriding("protected", "_setFieldValue", VOID, [NAME, VALUE], byName(setting, "break")),
    parseResult(cursor),
  ];
}

export function valuesOf(access: "public" | "protected", name: string, properties: readonly Property[]): Method {
  const body = code`return new ${OBJECT}[] {${listNames(properties, "this.")}};`;
  return overriding(access, name, arrayOf(OBJECT), [], body);
}

function clear({ name }: Property): Code {
  return code`this.${name} = null;`;
}

function parseResult({ relation, properties }: Cursor): Method {
  // A BLOB is fetched only on demand.
  const lines = properties.map((it) =>
    it.column.type === "blob" ? clear(it) : block(code`if (inRec(${it.literal}))`, read(it)),
  );
  if (relation.versioned) lines.push(code`setRecversion(rs.getInt("recversion"));`);
  const name = relation.kind === "table" ? "_parseResultInternal" : "_parseResult";
  return { ...overriding("protected", name, VOID, [RESULT], lines), throws: [classType("java.sql.SQLException")] };
}

function read({ name, literal, column }: Property): Code[] {
  if (column.type === "zoned") {
    return [
      code`${TIMESTAMP} value = rs.getTimestamp(${literal}, ${CALENDAR}.getInstance(${TIME_ZONE}.getTimeZone("UTC")));`,
      code`this.${name} = value == null ? null : value.toLocalDateTime().atZone(${ZONE_OFFSET}.systemDefault());`,
    ];
  }
  const { getter, unboxed } = SQL_TYPES[column.type];
  const call = `rs.${getter}(${literal})`;
  if (!unboxed) return [code`this.${name} = ${call};`];
  return [code`${unboxed} value = ${call};`, code`this.${name} = rs.wasNull() ? null : value;`];
}
