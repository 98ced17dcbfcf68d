import type { Value } from "./tree.ts";
import { plainScalar } from "./yaml-scalar.ts";
import { decodeBlock, decodeDoubleQuoted, foldLines } from "./yaml-text.ts";

/** The text is not simple YAML. That is no fault: the full parser takes over. */
export class NotSimple extends Error {}

export const [NEWLINE, SPACE, DOUBLE_QUOTE, HASH, SINGLE_QUOTE] = [10, 32, 34, 35, 39];

const PLAIN_LINE = /[^ \t\n:#]*(?:(?::(?=[^ \t\n])|(?<=[^ \t\n])#| +(?=[^ \t\n#]))[^ \t\n:#]*)*/y;
const PLAIN_START = /[^ \t\n\-?:,[\]{}#&*!|>'"%@`]|-[^ \t\n]/y;
const SINGLE_QUOTED = /'[^']*(?:''[^']*)*'/y;
const DOUBLE_QUOTED = /"[^"\\]*(?:\\(?:[0abtnvfre "/\\N_LP\n]|x[\da-fA-F]{2}|u[\da-fA-F]{4})[^"\\]*)*"/y;
const BLOCK_HEADER = /([|>])([1-9]?)([-+]?) *\n/y;

/** Moves through lines and reads scalars. The text ends with a line break. */
export class YamlCursor {
  at = 0;
  /** The column of `at` after `nextContent`, or -1 at the end. */
  column = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Gives the offset at which a sticky pattern's match ends, or -1 if it does not match at the cursor. */
  endOf(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }

  /** Skips spaces, and gives the code of the next character. */
  skipSpaces(): number {
    const text = this.text;
    let at = this.at;
    let code = text.charCodeAt(at);
    while (code === SPACE) code = text.charCodeAt(++at);
    this.at = at;
    return code;
  }

  /** Moves from the start of a line past blank lines and comments. Tells whether it passed a comment. */
  nextContent(): boolean {
    for (let commented = false; ; ) {
      const lineStart = this.at;
      if (lineStart >= this.text.length) {
        this.column = -1;
        return commented;
      }
      const code = this.skipSpaces();
      if (code !== NEWLINE && code !== HASH) {
        this.column = this.at - lineStart;
        return commented;
      }
      commented ||= code === HASH;
      this.at = this.text.indexOf("\n", this.at) + 1;
    }
  }

  /** Moves to the next line's content, as `nextContent` does. Only a comment may be left on this line. */
  finishLine(): boolean {
    const code = this.skipSpaces();
    if (code !== NEWLINE && (code !== HASH || this.text.charCodeAt(this.at - 1) !== SPACE)) throw new NotSimple();
    this.at = (code === NEWLINE ? this.at : this.text.indexOf("\n", this.at)) + 1;
    return this.nextContent() || code === HASH;
  }

  /** Here and below, `parent` is the column of the enclosing key or dash, which later lines must be right of. */
  plain(parent: number): Value {
    const start = this.at;
    if (this.endOf(PLAIN_START) < 0) throw new NotSimple();
    for (let folded = false; ; folded = true) {
      const end = this.endOf(PLAIN_LINE);
      this.at = end;
      // A space before a colon that ends a key.
      if (this.text.charCodeAt(end - 1) === SPACE) throw new NotSimple();
      const commented = this.finishLine();
      if (commented || this.column <= parent) {
        const written = this.text.slice(start, end);
        return plainScalar(folded ? foldLines(written) : written);
      }
    }
  }

  quoted(parent: number): string {
    const single = this.text.charCodeAt(this.at) === SINGLE_QUOTE;
    const start = this.at + 1;
    this.at = this.endOf(single ? SINGLE_QUOTED : DOUBLE_QUOTED);
    if (this.at < 0) throw new NotSimple();
    const raw = this.text.slice(start, this.at - 1);
    const firstBreak = raw.indexOf("\n");
    if (firstBreak < 0 && !raw.includes(single ? "'" : "\\")) return raw;
    const indent = firstBreak < 0 ? "" : " ".repeat(parent + 1);
    for (let at = firstBreak; at >= 0; at = raw.indexOf("\n", at + 1)) {
      if (raw.charCodeAt(at + 1) !== NEWLINE && !raw.startsWith(indent, at + 1)) throw new NotSimple();
    }
    return single ? foldLines(raw).replaceAll("''", "'") : decodeDoubleQuoted(raw);
  }

  /** Reads a `|` or `>` scalar that is not empty. */
  block(parent: number): string {
    const text = this.text;
    BLOCK_HEADER.lastIndex = this.at;
    const [header, symbol, width, sign] = BLOCK_HEADER.exec(text) ?? [];
    if (header === undefined) throw new NotSimple();
    const start = this.at + header.length;
    let end = start;
    while (text.charCodeAt(end) === NEWLINE) end++;
    this.at = end;
    const isBlank = this.skipSpaces() === NEWLINE;
    const indent = width ? parent + Number(width) : this.at - end;
    if (isBlank || indent <= parent || this.at - end < indent) throw new NotSimple();
    do {
      end = text.indexOf("\n", this.at) + 1;
      this.at = end;
    } while (end < text.length && (this.skipSpaces() === NEWLINE || this.at - end >= indent));
    this.at = end;
    this.nextContent();
    return decodeBlock(this.text.slice(start - 1, end), indent, symbol === ">", sign);
  }
}
