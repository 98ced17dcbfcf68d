/** The class of one element of a schema: a sequence or a cursor. */
import type { ClassType, Member, TypeDeclaration } from "../../code/declarations.ts";
import { javaString } from "../../code/java/literals.ts";
import { classType, code, valueAnnotation } from "../../code/types.ts";
import type { Element } from "../model.ts";
import type { Options } from "../options.ts";
import { bufferMethods } from "./buffer.ts";
import { bufferCopy, constructors } from "./construction.ts";
import { CELESTA, CONTEXT, CURSOR_KINDS, celesta, columnMeta, SQL_TYPES, STRING } from "./library.ts";
import { constant, constructorOf, method, overriding } from "./members.ts";
import { avoiding, type Cursor, className, describeCursor, type Property } from "./names.ts";
import { keyMethods, writableTableMethods } from "./table-methods.ts";

const GENERATED = { type: celesta("dbutils.CelestaGenerated") };
const NAME_METHODS = [
  overriding("protected", "_grainName", STRING, [], code`return GRAIN_NAME;`),
  overriding("protected", "_objectName", STRING, [], code`return OBJECT_NAME;`),
];

export function declareAccessor(element: Element, options: Options): TypeDeclaration {
  const name = className(element, options.snakeToCamel);
  const type: ClassType = { kind: "class", package: element.part.package, name };
  const head = { kind: "class", name, annotations: [GENERATED], modifiers: ["public"] } as const;
  const names = [
    constant("private", STRING, "GRAIN_NAME", javaString(element.part.schema.text)),
    constant("private", STRING, "OBJECT_NAME", javaString(element.name.text)),
  ];
  if (element.kind === "sequence") {
    const members = [...names, constructorOf(name, [CONTEXT], code`super(context);`), ...NAME_METHODS];
    return { ...head, superclass: celesta("dbutils.Sequence"), members };
  }
  return {
    ...head,
    superclass: celesta(`dbutils.${CURSOR_KINDS[element.kind].superclass}`),
    interfaces: [classType("java.lang.Iterable", type), ...element.interfaces],
    members: [...names, ...cursorMembers(describeCursor(element, type, options.snakeToCamel), options)],
  };
}

function cursorMembers(cursor: Cursor, { celestaVersion }: Options): Member[] {
  const { relation, type, properties } = cursor;
  const columns: ClassType = { ...type, name: `${type.name}.Columns` };
  const initializer = code`new ${columns}(callContext().getCelesta())`;
  const iterating = code`return new ${celesta("dbutils.CursorIterator")}<>(this);`;
  return [
    { kind: "field", modifiers: ["public", "final"], type: columns, name: "COLUMNS", initializer },
    ...properties.map((it): Member => ({ kind: "field", modifiers: ["private"], type: it.type, name: it.name })),
    ...constructors(cursor, celestaVersion),
    ...properties.flatMap((property) => getterAndSetter(property, type)),
    ...(relation.kind === "table" || relation.kind === "materializedView" ? keyMethods(cursor) : []),
    ...(relation.kind === "table" ? writableTableMethods(cursor) : []),
    overriding("public", "iterator", classType("java.util.Iterator", type), [], iterating),
    bufferCopy(cursor, celestaVersion),
    ...bufferMethods(cursor),
    ...NAME_METHODS,
    columnsClass(cursor),
    ...properties.flatMap(optionClass),
  ];
}

function getterAndSetter({ name, type, suffix }: Property, owner: ClassType): Member[] {
  return [
    method(`get${suffix}`, type, [], code`return this.${name};`),
    method(`set${suffix}`, owner, [{ name, type }], code`this.${name} = ${name};`, code`return this;`),
  ];
}

/** Declares the typed columns that `setRange`, `setFilter` and `orderBy` take. A BLOB has none. */
function columnsClass({ relation, properties }: Cursor): TypeDeclaration {
  const metadata = celesta(`score.${CURSOR_KINDS[relation.kind].metadata}`);
  const lookUp = code`celesta.getScore().getGrains().get(GRAIN_NAME).getElements(${metadata}.class).get(OBJECT_NAME)`;
  const accessor = ({ name, type, literal }: Property): Member =>
    method(name, columnMeta(type), [], code`return (${columnMeta(type)}) this.element.getColumns().get(${literal});`);
  const declaration = nestedClass("Columns", [
    { kind: "field", modifiers: ["private", "final"], type: metadata, name: "element" },
    constructorOf("Columns", [CELESTA], code`this.element = ${lookUp};`),
    ...properties.filter((it) => it.column.type !== "blob").map(accessor),
  ]);
  const unchecked = valueAnnotation(classType("java.lang.SuppressWarnings"), "unchecked");
  return { ...declaration, annotations: [unchecked, GENERATED] };
}

function optionClass({ optionClass: owner, column: { options = [] } }: Property): TypeDeclaration[] {
  if (owner === undefined) return [];
  const names = avoiding(options.map((option) => option.name));
  const constants = options.map(({ name, number }, index) => {
    const [type, literal] = number === undefined ? [STRING, javaString(name)] : [SQL_TYPES.int.java, String(number)];
    return constant("public", type, names[index] as string, literal);
  });
  return [nestedClass(owner, [...constants, { ...constructorOf(owner, [], code``), modifiers: ["private"] }])];
}

function nestedClass(name: string, members: readonly Member[]): TypeDeclaration {
  return { kind: "class", name, annotations: [GENERATED], modifiers: ["public", "static", "final"], members };
}
