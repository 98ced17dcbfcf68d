import { attempt } from "../../../diagnostics/diagnostic.ts";
import type { Definition, Head, Part } from "../model.ts";
import { refuse, type SqlFile } from "../places.ts";
import { SYSTEM_PACKAGE, SYSTEM_SCHEMA } from "../score/system-schema.ts";
import { RESERVED, type Token, tokenize } from "./lexer.ts";
import { parseFunction, parseMaterializedView, parseView } from "./query.ts";
import { parseSequence } from "./sequence.ts";
import { parseAlter, parseIndex, parseTable } from "./table.ts";
import { TokenStream } from "./token-stream.ts";

const PARSERS: Readonly<Record<string, (tokens: TokenStream, head: Head) => Definition>> = {
  TABLE: parseTable,
  SEQUENCE: parseSequence,
  VIEW: parseView,
  MATERIALIZED: parseMaterializedView,
  FUNCTION: parseFunction,
};

const VERSIONS = /^'[A-Z_]*\d+\.\d+(?:,[A-Z_]*\d+\.\d+)*,*'$/;

/**
 * Parses a file whose folder is the package `home`. After a syntax error it goes on at the next statement.
 * It gives undefined if not even the schema's name can be read.
 */
export function parseScript(file: SqlFile, home: string): Part | undefined {
  const tokens = new TokenStream(tokenize(file));
  const part = attempt(file.diagnostics, () => parseHeader(tokens, home));
  if (!part) return undefined;
  const read = (parse: (tokens: TokenStream, part: Part) => Token): void => {
    if (!attempt(file.diagnostics, () => parse(tokens, part))) skipStatement(tokens);
  };
  read(parseHeaderEnd);
  while (tokens.next.kind !== "end") read(parseStatement);
  return part;
}

/** Skips to the next CREATE, or past the next semicolon. A statement that fails has taken its own CREATE. */
function skipStatement(tokens: TokenStream): void {
  while (tokens.next.kind !== "end" && tokens.next.key !== "CREATE") if (tokens.take().key === ";") return;
}

function parseHeader(tokens: TokenStream, home: string): Part {
  const start = tokens.accept("doc") ? tokens.expect("CREATE") : tokens.expect("CREATE", "SET");
  const from = tokens.position;
  tokens.expect("SCHEMA", "GRAIN");
  const schema = tokens.expectName(RESERVED.schema);
  tokens.forbidComments(from);
  if (schema.text.includes("_")) refuse(schema, "Celesta allows no underscore in a schema's name. Remove it.");
  const contents = { definitions: [], indexes: [], alterations: [], constraintNames: [] };
  const createsSchema = start.key === "CREATE";
  return { schema, createsSchema, package: schema.text === SYSTEM_SCHEMA ? SYSTEM_PACKAGE : home, ...contents };
}

function parseHeaderEnd(tokens: TokenStream, part: Part): Token {
  const from = tokens.position;
  if (part.createsSchema) {
    tokens.expect("VERSION");
    const version = tokens.expect("string");
    if (!VERSIONS.test(version.text))
      refuse(version, "Celesta cannot read this version. Write it like '1.0' or '1.23,TITAN3.34'.");
    if (tokens.accept("WITH")) {
      tokens.accept("NO");
      tokens.expect("AUTOUPDATE");
    }
  }
  tokens.forbidComments(from + 1);
  return tokens.expect(";");
}

function parseStatement(tokens: TokenStream, part: Part): Token {
  const doc = tokens.accept("doc");
  const start = doc ? tokens.expect("CREATE") : tokens.expect("CREATE", "ALTER", "EXECUTE", "EXEC");
  if (start.key === "CREATE") parseCreate(tokens, part, doc);
  else if (start.key === "ALTER") parseAlter(tokens, part);
  else skipNativeBlock(tokens);
  return tokens.expect(";");
}

function parseCreate(tokens: TokenStream, part: Part, doc: Token | undefined): void {
  tokens.forbidComments();
  const { key } = tokens.expect(...Object.keys(PARSERS), "INDEX");
  if (key === "MATERIALIZED" || key === "SEQUENCE") tokens.forbidComments();
  if (key === "MATERIALIZED") tokens.expect("VIEW");
  const head = { part, doc, name: tokens.expectName(key === "SEQUENCE" ? RESERVED.sequence : RESERVED.elsewhere) };
  const parse = PARSERS[key];
  if (parse) {
    // The definition stays unreadable if its parser throws.
    const count = part.definitions.push({ ...head, kind: "unreadable" });
    part.definitions[count - 1] = parse(tokens, head);
  } else parseIndex(tokens, head);
}

function skipNativeBlock(tokens: TokenStream): void {
  const from = tokens.position;
  tokens.expect("NATIVE");
  tokens.expect("H2", "POSTGRESQL", "MSSQL", "ORACLE");
  tokens.expect("BEFORE", "AFTER");
  tokens.expect("native");
  tokens.forbidComments(from);
}
