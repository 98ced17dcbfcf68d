import { LIMITS, TOO_DEEP } from "../../diagnostics/limits.ts";
import { OffsetTable } from "./offsets.ts";
import { Mapping, type Node, Numeral, rootNode, type Sequence, sequenceOf, type Value } from "./tree.ts";

/** A syntax error in JSON. The text may still be YAML in flow style, unless the error is `final`. */
export class JsonSyntaxError extends Error {
  readonly offset: number;
  readonly final: boolean;
  constructor(offset: number, message: string, final = false) {
    super(message);
    this.offset = offset;
    this.final = final;
  }
}

const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const END = -1;
const WORD_SLOTS = 2 ** 13;
const MOST_WORD_LENGTH = 100;
const [QUOTE, COMMA, COLON, BACKSLASH] = [34, 44, 58, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

/** Parses JSON. `JSON.parse` would move keys such as `200` to the front, round large numbers and hide duplicate keys. */
export function parseJson(path: string, text: string): Node {
  const parser = new JsonParser(text);
  const value = parser.value(0);
  if (parser.peek() !== END) throw new JsonSyntaxError(parser.at, "There is text after the end of the document.");
  return rootNode(value, { path, text, offsets: parser.offsets.table });
}

class JsonParser {
  at = 0;
  readonly offsets = new OffsetTable();
  private readonly text: string;
  /** Short strings by their hash. Most recur, and one copy of each is smaller and far quicker to compare. */
  private readonly words: string[] = Array(WORD_SLOTS).fill("");

  constructor(text: string) {
    this.text = text;
  }

  /** Skips white space, and gives the next character's code. */
  peek(): number {
    const { text } = this;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 10 || code === 9 || code === 13) continue;
      this.at = at;
      return code;
    }
    this.at = text.length;
    return END;
  }

  value(depth: number): Value {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code !== OPEN_OBJECT && code !== OPEN_LIST) return this.literal();
    if (depth >= LIMITS.nesting) throw new JsonSyntaxError(this.at, TOO_DEEP, true);
    this.at++;
    return code === OPEN_OBJECT ? this.object(depth + 1) : this.list(depth + 1);
  }

  private object(depth: number): Mapping {
    const mapping = new Mapping();
    const opened = this.offsets.open();
    if (this.peek() === CLOSE_OBJECT) this.at++;
    else {
      do {
        if (this.peek() !== QUOTE) throw this.expected("a key in double quotes");
        const keyOffset = this.at;
        const key = this.string();
        if (this.peek() !== COLON) throw this.expected('":"');
        this.at++;
        this.peek();
        this.offsets.add(keyOffset, this.at);
        const size = mapping.size;
        if (mapping.set(key, this.value(depth)).size === size) {
          throw new JsonSyntaxError(keyOffset, `Duplicate key "${key}". Remove or rename one of the two.`, true);
        }
      } while (this.continues(CLOSE_OBJECT));
    }
    mapping.offsets = this.offsets.close(opened);
    return mapping;
  }

  private list(depth: number): Sequence {
    const list: Value[] = [];
    const opened = this.offsets.open();
    if (this.peek() === CLOSE_LIST) this.at++;
    else {
      do {
        this.peek();
        this.offsets.add(this.at, this.at);
        list.push(this.value(depth));
      } while (this.continues(CLOSE_LIST));
    }
    return sequenceOf(list, this.offsets.close(opened));
  }

  private continues(closer: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== closer) throw this.expected(`"," or "${String.fromCharCode(closer)}"`);
    const comma = this.at++;
    if (code === closer) return false;
    if (this.peek() === closer)
      throw new JsonSyntaxError(comma, "Invalid JSON: nothing follows this comma. Remove it.");
    return true;
  }

  private string(): string {
    const { text } = this;
    const start = this.at;
    let escaped = false;
    let hash = 0;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      hash = (hash * 31 + code) & (WORD_SLOTS - 1);
      if (code === BACKSLASH) {
        escaped = true;
        end++;
      } else if (code < 32 || end >= text.length)
        throw new JsonSyntaxError(start, "This string is not closed on its line.");
    }
    this.at = end + 1;
    const length = end - start - 1;
    if (!escaped && length > MOST_WORD_LENGTH) return text.slice(start + 1, end);
    const known = this.words[hash] ?? "";
    if (!escaped && known.length === length && text.startsWith(known, start + 1)) return known;
    try {
      const content: string = JSON.parse(text.slice(start, this.at));
      if (!escaped) this.words[hash] = content;
      return content;
    } catch {
      throw new JsonSyntaxError(start, "This string has an invalid escape. Write a backslash as \\\\.");
    }
  }

  private literal(): Value {
    const start = this.at;
    LITERAL.lastIndex = start;
    if (!LITERAL.test(this.text)) throw this.expected("a value");
    this.at = LITERAL.lastIndex;
    const written = this.text.slice(start, this.at);
    return written === "null" ? null : written === "true" || (written !== "false" && new Numeral(written));
  }

  private expected(what: string): JsonSyntaxError {
    if (/^\/[/*]/.test(this.text.slice(this.at, this.at + 2))) {
      const message = "Invalid JSON: it has no comments. Remove this one, or write the file as YAML.";
      return new JsonSyntaxError(this.at, message);
    }
    const [character] = this.text.slice(this.at, this.at + 2);
    const found = character ? JSON.stringify(character) : "the end of the file";
    return new JsonSyntaxError(this.at, `Invalid JSON: expected ${what}, but found ${found}.`);
  }
}
