/** Java names. They are those of Celesta's plugin, and change only where its class would not compile. */
import type { ClassType } from "../../code/declarations.ts";
import { JAVA_KEYWORDS, OBJECT_METHODS } from "../../code/java/keywords.ts";
import { capitalize, settleNames } from "../../code/names.ts";
import type { Column, Element, Relation } from "../model.ts";
import { CALENDAR, SQL_TYPES, STRING, TIME_ZONE, TRIGGER_TYPE, ZONE_OFFSET } from "./library.ts";

export interface Cursor {
  readonly relation: Relation;
  readonly type: ClassType;
  readonly properties: readonly Property[];
  /** The parameters of `get`. A read-only table has none, even if it has a key. */
  readonly key: readonly Property[];
}

/** A column as a cursor has it. */
export interface Property {
  readonly column: Column;
  readonly type: ClassType;
  /** The column's name as a Java literal. It has only letters, digits and underscores. */
  readonly literal: string;
  /** The name of the field, and of its method in `Columns`. */
  readonly name: string;
  /** The name as it stands after `get`, `set` and `calc`. */
  readonly suffix: string;
  /** The name of the nested class of its options, if it has any. */
  readonly optionClass: string | undefined;
}

const OWN_FIELDS = ["COLUMNS", "GRAIN_NAME", "OBJECT_NAME"];

/** The getters that each kind of cursor inherits, and cannot override with a column's. */
const COMMON_GETTERS = ["Class", "ComplexFilter", "CurrentValues", "From", "In", "OrderBy"];
const FURTHER_GETTERS: Partial<Record<Relation["kind"], readonly string[]>> = {
  table: ["CurrentKeyValues", "Recversion", "XRec"],
  materializedView: ["CurrentKeyValues"],
};

export function className(element: Element, snakeToCamel: boolean): string {
  return capitalize(javaName(element.name.text, snakeToCamel)) + (element.kind === "sequence" ? "Sequence" : "Cursor");
}

export function describeCursor(relation: Relation, type: ClassType, snakeToCamel: boolean): Cursor {
  const columns = [...relation.columns.values()];
  const stems = columns.map((column) => javaName(column.name.text, snakeToCamel));
  const capitalized = stems.map(capitalize);
  const types = columns.map((column) => propertyType(column, relation));

  const optionStems = capitalized.filter((_, index) => columns[index]?.options?.length);
  const takenClasses = ["Columns", type.name];
  const optionClasses = avoiding(optionStems, (name) => takenClasses.includes(name)).values();

  const takenFields = [...OWN_FIELDS, ...namesInExpressions(relation, optionStems)];
  const names = avoiding(stems, (name, index) => {
    const hidesObjectMethod = OBJECT_METHODS.has(name) && name !== "clone" && columns[index]?.type !== "blob";
    return takenFields.includes(name) || hidesObjectMethod;
  });

  const takenGetters = [...COMMON_GETTERS, ...(FURTHER_GETTERS[relation.kind] ?? [])];
  // `setRange(String)` is final, but a setter of another type only overloads it.
  const isInherited = (suffix: string, index: number): boolean =>
    takenGetters.includes(suffix) || (suffix === "Range" && types[index] === STRING);
  const suffixes = avoiding(capitalized, isInherited);

  const properties = columns.map((column, index) => ({
    column,
    literal: `"${column.name.text}"`,
    type: types[index] as ClassType,
    name: names[index] as string,
    suffix: suffixes[index] as string,
    optionClass: column.options?.length ? optionClasses.next().value : undefined,
  }));
  const key = relation.key.flatMap((column) => properties.filter((it) => it.column === column));
  return { relation, type, properties, key: relation.kind === "readOnlyTable" ? [] : key };
}

/** Gives distinct names for one scope. A keyword, or a name that is taken, gets an underscore. */
export function avoiding(wanted: readonly string[], isTaken?: (name: string, index: number) => boolean): string[] {
  return settleNames(wanted.map((name, at) => (JAVA_KEYWORDS.has(name) || isTaken?.(name, at) ? `${name}_` : name)));
}

/** The plugin keeps the underscores that directly follow the first character, so `x_pos` stays as it is. */
function javaName(name: string, snakeToCamel: boolean): string {
  if (!snakeToCamel) return name;
  const head = /^._*/.exec(name)?.[0] ?? "";
  return head + name.slice(head.length).replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** The plugin gives a BLOB that a query selects the type `String`. It is never read. */
function propertyType({ type }: Column, { kind }: Relation): ClassType {
  return type === "blob" && (kind === "view" || kind === "function") ? STRING : SQL_TYPES[type].java;
}

/**
 * Lists the names that open an expression such as `TimeZone.getTimeZone(…)`, since a field would hide them. Where a
 * nested class has the type's name, the expression is qualified and opens with the package's first part.
 */
function namesInExpressions(relation: Relation, nestedClasses: readonly string[]): string[] {
  const hasZoned = [...relation.columns.values()].some((column) => column.type === "zoned");
  const types = [
    ...(hasZoned ? [CALENDAR, TIME_ZONE, ZONE_OFFSET] : []),
    ...(relation.kind === "table" ? [TRIGGER_TYPE] : []),
  ];
  return types.map((type) => (nestedClasses.includes(type.name) ? type.package.replace(/\..*/, "") : type.name));
}
