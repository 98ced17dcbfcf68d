import type { Place, SqlFile } from "../places.ts";

/** Tried in this order. Whatever fits no other is a symbol of one character, for the parser to refuse. */
const PATTERNS = [
  ["space", /[ \t\n]+/y],
  ["word", /[A-Za-z_]\w*/y],
  ["string", /'[^']*(?:''[^']*)*'(?!')/y],
  // Celesta takes the longer match, so `/**/` opens a CelestaDoc if anything closes it.
  ["doc", /\/\*\*.*?\*\//sy],
  ["comment", /--[^\n]*|\/\*.*?\*\//sy],
  ["unclosed", /(?:'|\/\*).*/sy],
  ["binary", /0x(?:[0-9a-f]{2})+/iy],
  ["fraction", /\d*\.\d+(?:e[+-]?\d+)?|\d+e[+-]?\d+/iy],
  ["integer", /\d+/y],
  ["parameter", /\$[A-Za-z_]\w*/y],
  ["symbol", /\|\||./suy],
] as const;

/** Only after `NATIVE H2 BEFORE` and its like does `--{{` open a block. Elsewhere it opens a comment. */
const AFTER_NATIVE = [["native", /--\{\{.*?--\}\}/sy], ["unclosed", /--\{\{.*/sy], ...PATTERNS] as const;

const ALWAYS_RESERVED = `ACTION ADD ALL ALTER AND AS BETWEEN BY CASCADE CONSTRAINT COUNT CREATE DEFAULT DELETE DISTINCT
  EXEC EXECUTE FALSE FOREIGN FROM FULL FUNCTION GETDATE GROUP IN INDEX INNER IS JOIN KEY LEFT LIKE LOWER MATERIALIZED MAX
  MIN NEXTVAL NO NOT NULL ON OR PRIMARY REFERENCES RIGHT SELECT SEQUENCE SET SUM TABLE TEXT TRUE UNION UPDATE UPPER VIEW
  WHERE WITH`.split(/\s+/);

/** Celesta's reserved words depend on the statement: a column may be `version` or `start`. */
export const RESERVED = {
  schema: new Set([...ALWAYS_RESERVED, "GRAIN", "SCHEMA", "VERSION"]),
  sequence: new Set([...ALWAYS_RESERVED, "CYCLE", "INCREMENT", "MAXVALUE", "MINVALUE", "START"]),
  elsewhere: new Set([...ALWAYS_RESERVED, "BIT", "BLOB", "DATETIME", "DECIMAL", "INT", "REAL", "VARCHAR"]),
};

export interface Token extends Place {
  readonly kind: (typeof AFTER_NATIVE)[number][0] | "end";
  readonly text: string;
  /** The text that the grammar matches: a word in capitals, or a symbol. Empty for the other kinds. */
  readonly key: string;
  /** The first plain comment since the token before. */
  readonly comment: Place | undefined;
}

/** Never fails, and leaves out spaces and plain comments. The last token is always `end`. */
export function tokenize(file: SqlFile): Token[] {
  const tokens: Token[] = [];
  let comment: Place | undefined;
  for (let offset = 0; offset < file.text.length; ) {
    for (const [kind, pattern] of tokens.at(-3)?.key === "NATIVE" ? AFTER_NATIVE : PATTERNS) {
      pattern.lastIndex = offset;
      const text = pattern.exec(file.text)?.[0];
      if (text === undefined) continue;
      if (kind === "comment") comment ??= { file, offset };
      else if (kind !== "space") {
        const key = kind === "word" ? text.toUpperCase() : kind === "symbol" ? text : "";
        tokens.push({ file, offset, kind, text, key, comment });
        comment = undefined;
      }
      offset += text.length;
      break;
    }
  }
  tokens.push({ file, offset: file.text.trimEnd().length, kind: "end", text: "", key: "", comment });
  return tokens;
}
