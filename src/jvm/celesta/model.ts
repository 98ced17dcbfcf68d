/** A score as the parsers in `sql/` read it. `score/` then follows its references. Names are tokens, so each has a place. */
import type { ClassType } from "../code/declarations.ts";
import type { Token } from "./sql/lexer.ts";

/** `text` is both VARCHAR and TEXT. */
export type SqlType = "int" | "real" | "decimal" | "text" | "blob" | "datetime" | "zoned" | "bit";

/** One file of a schema. */
export interface Part {
  readonly schema: Token;
  readonly package: string;
  /** Whether it starts with CREATE SCHEMA, and not with SET SCHEMA. */
  readonly createsSchema: boolean;
  readonly definitions: Definition[];
  readonly indexes: { readonly name: Token; readonly table: Token; readonly columns: readonly Token[] }[];
  /** The keys that ALTER TABLE adds. */
  readonly alterations: { readonly table: Token; readonly key: ForeignKey }[];
  readonly constraintNames: Token[];
}

/** The start of a CREATE statement. `doc` is its CelestaDoc comment. */
export interface Head {
  readonly part: Part;
  readonly name: Token;
  readonly doc: Token | undefined;
}

/** A definition that gets a class. */
export type Element = Relation | (Head & { readonly kind: "sequence" });

/** An unreadable one has a syntax error. Its name is kept so that references to it add no further errors. */
export type Definition = Element | (Head & { readonly kind: "unreadable" });

/** Whatever has rows, and so a cursor. The columns and the key of a query are empty until the score is resolved. */
export interface Relation extends Head {
  readonly kind: "table" | "readOnlyTable" | "view" | "materializedView" | "function";
  columns: ReadonlyMap<string, Column>;
  key: readonly Column[];
  readonly interfaces: readonly ClassType[];
  /** Whether rows have Celesta's `recversion`. */
  readonly versioned?: boolean;
  readonly foreignKeys?: readonly ForeignKey[];
  readonly parameters?: readonly Column[];
  /** The parts of a query's UNION ALL. */
  readonly selects?: readonly [Select, ...Select[]];
}

export interface Column {
  readonly name: Token;
  readonly type: SqlType;
  /** Only a VARCHAR has one. */
  readonly length?: number;
  /** Known only for a table's column. */
  readonly nullable?: boolean;
  /** The sequence of its DEFAULT NEXTVAL. */
  readonly sequence?: Token;
  readonly options?: readonly Option[];
}

export interface Option {
  readonly name: string;
  /** Undefined in a text column, where the name is the value. */
  readonly number?: number;
}

export interface Key {
  readonly start: Token;
  readonly columns: readonly Token[];
}

export interface ForeignKey extends Key {
  readonly table: Reference;
  readonly targets: readonly Token[];
  readonly setNull: Token | undefined;
}

/** `schema.table`, or `table.column`. */
export interface Reference {
  readonly qualifier?: Token;
  readonly name: Token;
}

export interface Select {
  readonly start: Token;
  readonly items: readonly { readonly name: Token; readonly expression: Expression; readonly isAggregate: boolean }[];
  readonly sources: readonly { readonly table: Reference; readonly alias: Token; readonly on?: Expression }[];
  readonly where?: Expression;
  readonly groupBy: readonly Token[];
}

export interface Expression {
  readonly start: Token;
  /**
   * A keyword, a symbol, `(` for parentheses, or the kind of a token that stands alone, such as `integer`.
   * A chain such as `a / b * c` is one expression, with its last operator.
   */
  readonly operator: string;
  readonly operands: readonly Expression[];
  /** Set if the expression is only a column's name. */
  readonly column?: Reference;
}
