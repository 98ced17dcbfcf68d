/** The types of expressions. Each rule is Celesta's, also where a database would compute another type. */
import type { Column, Expression, Reference, Relation, SqlType } from "../model.ts";
import { refuse, refuseName } from "../places.ts";
import type { Token } from "../sql/lexer.ts";

type ValueType = SqlType | "condition";

export interface Scope {
  /** By alias. Undefined for a table that was not found, whose columns then cause no more errors. */
  readonly tables: ReadonlyMap<string, Relation | undefined>;
  /** Only in a function's WHERE. */
  readonly parameters?: { readonly declared: ReadonlyMap<string, Column>; readonly used: Set<string> };
}

const TYPE_NAMES: Readonly<Record<ValueType, string>> = {
  int: "an INT",
  real: "a REAL",
  decimal: "a DECIMAL",
  text: "text",
  blob: "a BLOB",
  datetime: "a DATETIME",
  zoned: "a DATETIME WITH TIME ZONE",
  bit: "a BIT",
  condition: "a condition",
};

const NUMBERS: readonly ValueType[] = ["int", "real", "decimal"];
const ORDERED: readonly ValueType[] = [...NUMBERS, "text", "datetime"];

interface Signature {
  readonly operators: readonly string[];
  /** The type of every operand. Without it, any will do. */
  readonly takes?: ValueType;
  /** The types that a comparison takes on its left. Its other operands must match that one. */
  readonly compares?: readonly ValueType[];
  /** Without it, the result has the type of an operand. Parentheses, MIN and MAX therefore need no signature. */
  readonly gives?: ValueType;
}

const SIGNATURES: readonly Signature[] = [
  { operators: ["integer", "COUNT"], gives: "int" },
  { operators: ["fraction", "/"], takes: "int", gives: "real" },
  { operators: ["string", "||", "UPPER", "LOWER"], takes: "text", gives: "text" },
  { operators: ["TRUE", "FALSE"], gives: "bit" },
  { operators: ["GETDATE"], gives: "datetime" },
  { operators: ["+", "-", "*", "SUM"], takes: "int" },
  { operators: ["IS NULL"], gives: "condition" },
  { operators: ["AND", "OR", "NOT"], takes: "condition", gives: "condition" },
  { operators: ["="], compares: [...ORDERED, "bit"] },
  { operators: ["<>", "<", "<=", ">", ">="], compares: ORDERED },
  { operators: ["BETWEEN", "IN"], compares: ["int", "real", "text", "datetime"] },
  { operators: ["LIKE"], compares: ["text"] },
];

/** Gives undefined after an error. */
export function inferType({ start, operator, operands, column }: Expression, scope: Scope): ValueType | undefined {
  if (column) return findColumn(column, scope)?.type;
  if (operator === "parameter") return findParameter(start, scope)?.type;
  const { takes, compares, gives } = SIGNATURES.find((it) => it.operators.includes(operator)) ?? {};
  if (compares) {
    let left = inferType(operands[0] as Expression, scope);
    if (left && !compares.includes(left))
      left = refuse(start, `Celesta does not allow ${TYPE_NAMES[left]} before ${operator}. Rewrite the condition.`);
    for (const other of operands.slice(1)) expectType(other, left, scope);
    return "condition";
  }
  const types = operands.map((it) => expectType(it, takes, scope));
  // In arithmetic the first operand that is no INT decides, so REAL * DECIMAL and DECIMAL * REAL differ.
  return gives ?? (takes ? (types.find((type) => type !== "int") ?? "int") : types[0]);
}

/** Checks that an expression can stand for `wanted`. Any number can stand for any other. */
export function expectType(expression: Expression, wanted: ValueType | undefined, scope: Scope): ValueType | undefined {
  const type = inferType(expression, scope);
  if (!type || !wanted || type === wanted || (NUMBERS.includes(type) && NUMBERS.includes(wanted))) return type;
  const needed = NUMBERS.includes(wanted) ? "a number" : TYPE_NAMES[wanted];
  const advice = wanted === "condition" ? "Compare it with a value." : "CelestaSQL converts no types, so use one.";
  return refuse(expression.start, `This is ${TYPE_NAMES[type]}, where ${needed} is needed. ${advice}`);
}

function findColumn({ qualifier, name }: Reference, scope: Scope): Column | undefined {
  if (qualifier && !scope.tables.has(qualifier.text)) {
    const cause = `The query has no table "${qualifier.text}" at this point`;
    return refuseName(qualifier, scope.tables.keys(), cause, "Where a table has an alias, use that.");
  }
  const tables = qualifier ? [scope.tables.get(qualifier.text)] : [...scope.tables.values()];
  const [column, another] = tables.flatMap((table) => table?.columns.get(name.text) ?? []);
  if (another) return refuse(name, `Several tables have a column "${name.text}". Put a table's name before it.`);
  if (column || tables.includes(undefined)) return column;
  const known = tables.flatMap((table) => [...(table?.columns.keys() ?? [])]);
  return refuseName(name, known, `There is no column "${name.text}"`, "Correct the name.");
}

function findParameter(token: Token, { parameters }: Scope): Column | undefined {
  if (!parameters) return refuse(token, "Celesta allows a parameter only in a function's WHERE. Move it there.");
  const name = token.text.slice(1);
  parameters.used.add(name);
  return parameters.declared.get(name) ?? refuse(token, `There is no parameter "${name}". Declare it.`);
}
