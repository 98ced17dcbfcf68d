import { readOptions } from "../doc/option-list.ts";
import type { Column, SqlType } from "../model.ts";
import { refuse } from "../places.ts";
import type { Token } from "./lexer.ts";
import type { TokenStream } from "./token-stream.ts";

const PARAMETER_TYPES = ["INT", "REAL", "DECIMAL", "VARCHAR", "TEXT", "DATETIME", "BIT"];
const INT_MAX = 2 ** 31 - 1;
const MOST_DIGITS = 38;

interface ColumnType {
  readonly type: SqlType;
  readonly length?: number;
  /** The digits that a DECIMAL has before the point. */
  readonly wholeDigits?: number;
}

/** A parameter's type has no size, and cannot be BLOB. */
export function parseParameterType(tokens: TokenStream): SqlType {
  return typeOf(tokens.expect(...PARAMETER_TYPES));
}

/** Parses a column's definition, from its type to its default value. */
export function parseColumn(tokens: TokenStream, name: Token, doc: Token | undefined): Column {
  const columnType = parseColumnType(tokens);
  let nullable = !tokens.acceptPhrase("NOT", "NULL");
  if (nullable) tokens.accept("NULL");
  let sequence: Token | undefined;
  if (tokens.accept("DEFAULT")) {
    if (columnType.type === "int" && tokens.accept("NEXTVAL")) {
      sequence = tokens.parenthesized(() => tokens.expectName());
      // No other default may stand before NOT NULL.
      if (tokens.acceptPhrase("NOT", "NULL")) nullable = false;
    } else {
      const start = tokens.next;
      const fault = readDefault(tokens, columnType);
      if (fault) refuse(start, fault);
    }
  }
  return { ...columnType, name, nullable, sequence, options: readOptions(columnType.type, doc) };
}

function typeOf({ key }: Token): SqlType {
  return key === "VARCHAR" ? "text" : (key.toLowerCase() as SqlType);
}

function parseColumnType(tokens: TokenStream): ColumnType {
  const keyword = tokens.expect(...PARAMETER_TYPES, "BLOB");
  if (keyword.key === "VARCHAR") {
    return { type: "text", length: tokens.parenthesized(() => parseSize(tokens, "length", 1, INT_MAX)) };
  }
  if (keyword.key === "DECIMAL") {
    return tokens.parenthesized(() => {
      const precision = parseSize(tokens, "precision", 1, MOST_DIGITS);
      tokens.expect(",");
      return { type: "decimal", wholeDigits: precision - parseSize(tokens, "scale", 0, precision) };
    });
  }
  if (keyword.key === "DATETIME" && tokens.accept("WITH")) {
    tokens.expect("TIME");
    tokens.forbidComments(tokens.position - 1);
    tokens.expect("ZONE");
    return { type: "zoned" };
  }
  return { type: typeOf(keyword) };
}

function parseSize(tokens: TokenStream, what: string, least: number, most: number): number {
  const digits = tokens.expect("integer");
  const size = Number(digits.text);
  if (size < least || size > most) refuse(digits, `This ${what} is out of range. Use ${least} to ${most}.`);
  return size;
}

/** Gives what is wrong with the value, if anything. */
function readDefault(tokens: TokenStream, { type, wholeDigits = 0 }: ColumnType): string | false {
  const sign = (type === "int" || type === "real" || type === "decimal") && tokens.accept("-") ? "-" : "";
  switch (type) {
    case "int": {
      const value = Number(sign + tokens.expect("integer").text);
      return (value > INT_MAX || value < -INT_MAX - 1) && "This default does not fit an INT. Use a smaller one.";
    }
    case "decimal":
      return (
        wholePart(sign, tokens.expect("fraction").text).length > wholeDigits &&
        `This column has room for ${wholeDigits} characters before the point, a sign included. Raise its precision.`
      );
    case "bit":
      return (
        !tokens.accept("TRUE", "FALSE") &&
        !/^(?:[01]|'true'|'false')$/i.test(tokens.expect("integer", "string").text) &&
        "This is no value of a BIT. Use TRUE or FALSE."
      );
    case "datetime":
    case "zoned": {
      const isDate =
        tokens.acceptPhrase("GETDATE", "(", ")") || /^'\d{4}[01]\d[0-3]\d'$/.test(tokens.expect("string").text);
      if (type === "zoned") return "Celesta allows no default for DATETIME WITH TIME ZONE. Remove it.";
      return !isDate && "Celesta cannot read this date. Write it as 'YYYYMMDD'.";
    }
    default:
      tokens.expect(...(type === "real" ? ["integer", "fraction"] : [type === "blob" ? "binary" : "string"]));
      return false;
  }
}

function wholePart(sign: string, literal: string): string {
  const plain = /e/i.test(literal) ? BigInt(Math.trunc(Math.min(Number(literal), Number.MAX_VALUE))) : literal;
  const digits = String(plain).split(".")[0]?.replace(/^0+/, "");
  return digits ? sign + digits : "0";
}
