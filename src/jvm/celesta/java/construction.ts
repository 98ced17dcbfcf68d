/** The ways to make a cursor. Only these differ between Celesta 7 and 8. */
import type { Method, Variable } from "../../code/declarations.ts";
import { classType, code } from "../../code/types.ts";
import type { Options } from "../options.ts";
import { CONTEXT, columnMeta, OBJECT, SQL_TYPES, STRING, TIMESTAMP } from "./library.ts";
import { constructorOf, listNames, method, overriding } from "./members.ts";
import { avoiding, type Cursor } from "./names.ts";

type Version = Options["celestaVersion"];

const DEPRECATED = { type: classType("java.lang.Deprecated") };
const COLUMNS: Variable = { name: "columns", type: columnMeta(), varargs: true };
const FIELD_NAMES: Variable = { name: "fields", type: classType("java.util.Set", STRING) };
const PARAMETERS: Variable = { name: "parameters", type: classType("java.util.Map", STRING, OBJECT) };

export function constructors(cursor: Cursor, version: Version): Method[] {
  const passing = (...parameters: Variable[]): Method =>
    constructorOf(cursor.type.name, parameters, code`super(${listNames(parameters)});`);
  const isFunction = cursor.relation.kind === "function";
  const map = isFunction ? [PARAMETERS] : [];
  const byFieldNames = { ...passing(CONTEXT, FIELD_NAMES, ...map), annotations: [DEPRECATED] };
  return [
    passing(CONTEXT, ...map),
    passing(CONTEXT, ...map, COLUMNS),
    ...(version === "7" ? [byFieldNames] : []),
    ...(isFunction ? typedConstructors(cursor) : []),
  ];
}

/** A function's parameters keep their spelling, whatever `snakeToCamel` says. A DATETIME is no plain `Date` here. */
function typedConstructors({ relation: { parameters: declared = [] }, type }: Cursor): Method[] {
  const keys = declared.map((it) => it.name.text);
  const names = avoiding(keys, (name) => [CONTEXT.name, COLUMNS.name, "params"].includes(name));
  const parameters = declared.map((it, index) => ({
    name: names[index] as string,
    type: it.type === "datetime" ? TIMESTAMP : SQL_TYPES[it.type].java,
  }));
  const mapping = method("paramsMap", PARAMETERS.type, parameters, [
    code`${PARAMETERS.type} params = new ${classType("java.util.HashMap")}<>();`,
    ...keys.map((key, index) => code`params.put("${key}", ${names[index] as string});`),
    code`return params;`,
  ]);
  const call = `paramsMap(${listNames(parameters)})`;
  return [
    constructorOf(type.name, [CONTEXT, ...parameters], code`super(context, ${call});`),
    constructorOf(type.name, [CONTEXT, ...parameters, COLUMNS], code`super(context, ${call}, columns);`),
    { ...mapping, modifiers: ["private", "static"] },
  ];
}

export function bufferCopy({ relation, type }: Cursor, version: Version): Method {
  // Through `super`, since a column may be named `parameters`.
  const map = relation.kind === "function" ? ", super.parameters" : "";
  const [fieldsType, narrowing] =
    version === "7"
      ? [classType("java.util.List", STRING), code`, new ${classType("java.util.LinkedHashSet")}<>(fields)${map}`]
      : [
          classType("java.util.Collection", { kind: "wildcard", extends: columnMeta() }),
          code`${map}, fields.toArray(new ${columnMeta()}[0])`,
        ];
  const lines = [
    code`${type} copy = fields == null`,
    code`        ? new ${type}(context${map})`,
    code`        : new ${type}(context${narrowing});`,
    code`copy.copyFieldsFrom(this);`,
    code`return copy;`,
  ];
  return overriding("public", "_getBufferCopy", type, [CONTEXT, { name: "fields", type: fieldsType }], lines);
}
