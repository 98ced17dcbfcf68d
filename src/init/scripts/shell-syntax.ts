/** The structure of a shell script. Words keep their quotes, and a script with faults is read as far as it goes. */

export type Statement =
  | Command
  | { readonly kind: "block" | "subshell" | "branch"; readonly body: readonly Statement[] }
  | { readonly kind: "pipeline"; readonly body: readonly Statement[] }
  | { readonly kind: "function"; readonly name: string; readonly body: readonly Statement[] }
  | {
      readonly kind: "loop";
      readonly name: string;
      readonly items: readonly string[];
      readonly body: readonly Statement[];
    };

export interface Command {
  readonly kind: "command";
  readonly words: readonly string[];
  readonly redirects: readonly { readonly operator: string; readonly target: string }[];
  /** The text of its here-document. */
  readonly input?: string;
  readonly offset: number;
}

interface Token {
  readonly text: string;
  readonly offset: number;
  readonly isOperator: boolean;
  /** For the word that ends a here-document, its text. */
  readonly input?: string;
}

interface Cursor {
  readonly tokens: readonly Token[];
  at: number;
  depth: number;
}

const BLANK = /(?:[ \t]|\\\n)*(?:#.*)?/y;
const OPERATOR = /&&|\|\||;;|[\d&]?>[>&|]?|<<<|<<-?|[<;&|()\n]/y;
const TEST = /^(?:\[\[?|test|command|which|type|hash|grep)$/;
// This keeps the recursion over a script shallow. Real scripts stay far below it.
const DEEPEST = 50;

export function parseShell(text: string): Statement[] {
  return statementsUntil({ tokens: tokenize(text), at: 0, depth: 0 }, []);
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let opened: number | undefined;
  for (let at = 0; ; ) {
    at += matchAt(BLANK, text, at)?.length ?? 0;
    if (at >= text.length) return tokens;
    const operator = matchAt(OPERATOR, text, at);
    const word = operator ?? text.slice(at, endOfWord(text, at));
    if (/^<<-?$/.test(tokens.at(-1)?.text ?? "")) opened = tokens.length;
    tokens.push({ text: word, offset: at, isOperator: operator !== undefined });
    at += word.length;
    const delimiter = tokens[opened ?? -1];
    if (operator === "\n" && opened !== undefined && delimiter) {
      const end = endOfHereDocument(text, at, delimiter.text);
      tokens[opened] = { ...delimiter, input: text.slice(at, end) };
      [at, opened] = [end, undefined];
    }
  }
}

/** The end of the line that closes it, before the line break. */
function endOfHereDocument(text: string, start: number, delimiter: string): number {
  const word = delimiter.replace(/["'\\]/g, "");
  for (let at = start; at < text.length; ) {
    const line = matchAt(/[^\n]*/y, text, at) ?? "";
    if (line.trim() === word) return at + line.length;
    at += line.length + 1;
  }
  return text.length;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function endOfWord(text: string, start: number): number {
  let at = start;
  // The bracket of an array, as in `flags=(-a -b)`, is a part of the word.
  while (at < text.length && (!/[ \t\n;&|<>()]/.test(text.charAt(at)) || text.startsWith("=(", at - 1))) {
    at = endOfPiece(text, at);
  }
  return Math.max(at, start + 1);
}

/** The end of the character, the quotation or the substitution that starts at `start`. */
export function endOfPiece(text: string, start: number): number {
  const closers: string[] = [];
  let at = start;
  do {
    const [character, inside] = [text.charAt(at), closers.at(-1)];
    // In a substitution, a comment or a here-document may hold a lone quote.
    const prose = inside === ")" ? endOfProse(text, at) : undefined;
    if (prose !== undefined) at = prose - 1;
    else if (character === inside) closers.pop();
    else if (inside !== "'") {
      if (character === "\\") at++;
      else if (/^\$[({]/.test(text.slice(at, at + 2))) closers.push(text.charAt(++at) === "(" ? ")" : "}");
      else if (character === "`" || character === '"') closers.push(character);
      else if (inside !== '"' && character === "'") closers.push("'");
      else if (inside !== '"' && character === "(") closers.push(")");
    }
    at++;
  } while (closers.length > 0 && at < text.length);
  return Math.min(at, text.length);
}

function endOfProse(text: string, at: number): number | undefined {
  const comment = matchAt(/(?<=\s)#.*/y, text, at);
  if (comment) return at + comment.length;
  const opening = matchAt(/(?<!<)<<-? *["'\\]?[A-Za-z_]\w*["']?[^\n)]*\n/y, text, at);
  return opening ? endOfHereDocument(text, at + opening.length, /\w+/.exec(opening)?.[0] ?? "") : undefined;
}

function peek(cursor: Cursor, ahead = 0): string | undefined {
  return cursor.tokens[cursor.at + ahead]?.text;
}

/** Reads up to one of `ends`, and past it. */
function statementsUntil(cursor: Cursor, ends: readonly string[]): Statement[] {
  const statements: Statement[] = [];
  if (++cursor.depth > DEEPEST) cursor.at = cursor.tokens.length;
  let connector = "";
  for (let next = peek(cursor); next !== undefined && !ends.includes(next); next = peek(cursor)) {
    if (/^(?:&&|\|\||[;&|)\n]|;;|then|else|elif|do|!)$/.test(next)) {
      if (next !== "\n") connector = next;
      cursor.at++;
      continue;
    }
    const statement = statementAt(cursor);
    const last = statements.at(-1);
    const followsTest = last?.kind === "branch" || (last?.kind === "command" && TEST.test(last.words[0] ?? ""));
    if (connector === "|" && last) {
      const earlier = last.kind === "pipeline" ? last.body : [last];
      statements.splice(-1, 1, { kind: "pipeline", body: [...earlier, statement] });
    } else if (connector === "||" || (connector === "&&" && followsTest)) {
      statements.push({ kind: "branch", body: [statement] });
    } else statements.push(statement);
    connector = "";
  }
  cursor.at++;
  cursor.depth--;
  return statements;
}

function statementAt(cursor: Cursor): Statement {
  const first = peek(cursor) ?? "";
  const enclosed = (skipped: number, end: string): Statement[] => {
    cursor.at += skipped;
    return statementsUntil(cursor, [end]);
  };
  if (first === "(") return { kind: "subshell", body: enclosed(1, ")") };
  if (first === "{") return { kind: "block", body: enclosed(1, "}") };
  if (first === "if") return { kind: "branch", body: enclosed(1, "fi") };
  if (first === "while" || first === "until") return { kind: "branch", body: enclosed(1, "done") };
  if (first === "case") return { kind: "branch", body: enclosed(3, "esac") };
  if (first === "for") {
    const [, name = "", , ...items] = commandAt(cursor).words;
    return { kind: "loop", name, items, body: enclosed(0, "done") };
  }
  if (first === "function" || (peek(cursor, 1) === "(" && peek(cursor, 2) === ")")) {
    const name = (first === "function" ? peek(cursor, 1) : first) ?? "";
    while (peek(cursor) !== undefined && peek(cursor) !== "{") cursor.at++;
    return { kind: "function", name, body: enclosed(1, "}") };
  }
  return commandAt(cursor);
}

function commandAt(cursor: Cursor): Command {
  const offset = cursor.tokens[cursor.at]?.offset ?? 0;
  const words: string[] = [];
  const redirects: { operator: string; target: string }[] = [];
  const start = cursor.at;
  for (let token = cursor.tokens[cursor.at]; token; token = cursor.tokens[++cursor.at]) {
    if (!token.isOperator) words.push(token.text);
    else if (/[<>]/.test(token.text))
      redirects.push({ operator: token.text, target: cursor.tokens[++cursor.at]?.text ?? "" });
    else break;
  }
  // A pattern of a `case` is no command.
  const isPattern = peek(cursor) === ")" && words.length === 1 && /^(?:;;|in|\||\n)$/.test(peek(cursor, -2) ?? "");
  const input = cursor.tokens.slice(start, cursor.at).find((token) => token.input)?.input;
  return { kind: "command", words: isPattern ? [] : words, redirects, input, offset };
}
