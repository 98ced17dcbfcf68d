/**
 * A short cut for the YAML that nearly all specs keep to: no anchors, tags, tabs or complex keys. It builds the tree
 * directly, several times as fast as js-yaml. It gives up on anything else, faults included, so it decides nothing.
 */
import { LIMITS } from "../../diagnostics/limits.ts";
import { OffsetTable } from "./offsets.ts";
import { Mapping, type Node, rootNode, type Sequence, sequenceOf, type Value } from "./tree.ts";
import { DOUBLE_QUOTE, HASH, NEWLINE, NotSimple, SINGLE_QUOTE, SPACE, YamlCursor } from "./yaml-cursor.ts";
import { plainScalar } from "./yaml-scalar.ts";

const [COMMA, DASH, COLON, FOLDED, OPEN_LIST, OPEN_MAPPING, LITERAL] = [44, 45, 58, 62, 91, 123, 124];
const KEY =
  /(?:(?:[^ \t\n\-?:,[\]{}#&*!|>'"%@`<]|-(?=\w))[^\n\t:#]*(?:(?::(?=[^ \t\n])|(?<=[^ \t\n])#)[^\n\t:#]*)*(?<! )|'[^'\n]*'|"[^"\\\n]*"):(?=[ \n])/y;
const FLOW_PLAIN =
  /(?:[^ \t\n\-?:,[\]{}#&*!|>'"%@`<]|-(?=\w))[^ \t\n:#,[\]{}]*(?:(?::(?=[^ \t\n,[\]{}])| +(?=[^ \t\n:#,[\]{}]))[^ \t\n:#,[\]{}]*)*/y;
const UNPRINTABLE = /[^\t\n -~\x85\xa0-\ufffd]/;
const DOCUMENT_START = /--- *\n/y;

export function parseSimpleYaml(path: string, text: string): Node | undefined {
  if (UNPRINTABLE.test(text)) return undefined;
  try {
    const parser = new SimpleYaml(text.endsWith("\n") ? text : `${text}\n`);
    const value = parser.document();
    return rootNode(value, { path, text, offsets: parser.offsets.table });
  } catch (cause) {
    // A RangeError is a pattern out of stack, on a scalar of many megabytes.
    if (cause instanceof NotSimple || cause instanceof RangeError) return undefined;
    throw cause;
  }
}

class SimpleYaml extends YamlCursor {
  readonly offsets = new OffsetTable();

  document(): Value {
    this.nextContent();
    if (this.column === 0 && this.endOf(DOCUMENT_START) >= 0) {
      this.at += 3;
      this.finishLine();
    }
    if (this.column !== 0) throw new NotSimple();
    return this.mapping(0, 0, this.endOf(KEY));
  }

  /** Reads the value that starts at a line's content or after a dash. */
  private node(parent: number, depth: number): Value {
    if (depth > LIMITS.nesting / 2) throw new NotSimple();
    if (this.isAtDash()) return this.sequence(this.column, depth);
    const keyEnd = this.endOf(KEY);
    return keyEnd >= 0 ? this.mapping(this.column, depth, keyEnd) : this.inline(parent, depth);
  }

  private isAtDash(): boolean {
    if (this.text.charCodeAt(this.at) !== DASH) return false;
    const next = this.text.charCodeAt(this.at + 1);
    return next === SPACE || next === NEWLINE;
  }

  private mapping(column: number, depth: number, firstKeyEnd: number): Mapping {
    const { text, offsets } = this;
    const mapping = new Mapping();
    const opened = offsets.open();
    while (this.column === column) {
      const start = this.at;
      const end = mapping.size === 0 ? firstKeyEnd : this.endOf(KEY);
      if (end < 0 || (column === 0 && text.startsWith("...", start))) throw new NotSimple();
      const first = text.charCodeAt(start);
      const quotes = first === SINGLE_QUOTE || first === DOUBLE_QUOTE ? 1 : 0;
      const key = this.text.slice(start + quotes, end - 1 - quotes);
      this.at = end;
      const code = this.skipSpaces();
      const isBelow = code === NEWLINE || code === HASH;
      if (isBelow) this.finishLine();
      const isEmpty = isBelow && (this.column < column || (this.column === column && !this.isAtDash()));
      offsets.add(start, isEmpty ? start : this.at);
      let value: Value = null;
      if (!isEmpty) value = isBelow ? this.node(column, depth + 1) : this.inline(column, depth + 1);
      if (mapping.size === mapping.set(key, value).size) throw new NotSimple();
    }
    if (this.column > column) throw new NotSimple();
    mapping.offsets = offsets.close(opened);
    return mapping;
  }

  private sequence(column: number, depth: number): Sequence {
    const list: Value[] = [];
    const opened = this.offsets.open();
    while (this.column === column && this.isAtDash()) {
      const dash = this.at++;
      const code = this.skipSpaces();
      if (code === NEWLINE || code === HASH) this.finishLine();
      else this.column += this.at - dash;
      if (this.column <= column) throw new NotSimple();
      this.offsets.add(this.at, this.at);
      list.push(this.node(column, depth + 1));
    }
    if (this.column > column) throw new NotSimple();
    return sequenceOf(list, this.offsets.close(opened));
  }

  /** Reads a value that is not a block collection, and leaves the cursor at the next line's content. */
  private inline(parent: number, depth: number): Value {
    const code = this.text.charCodeAt(this.at);
    if (code === LITERAL || code === FOLDED) return this.block(parent);
    if (code !== SINGLE_QUOTE && code !== DOUBLE_QUOTE && code !== OPEN_LIST && code !== OPEN_MAPPING)
      return this.plain(parent);
    const value = this.flow(parent, depth);
    this.finishLine();
    return value;
  }

  private flow(parent: number, depth: number): Value {
    const code = this.text.charCodeAt(this.at);
    if (code !== OPEN_LIST && code !== OPEN_MAPPING) {
      return code === SINGLE_QUOTE || code === DOUBLE_QUOTE ? this.quoted(parent) : plainScalar(this.flowWord());
    }
    if (depth > LIMITS.nesting / 2) throw new NotSimple();
    const collection = code === OPEN_LIST ? ([] as Value[] as Sequence) : new Mapping();
    const opened = this.offsets.open();
    // In ASCII, each closing bracket is two after its opening one.
    const closer = code + 2;
    this.at++;
    while (this.nextInFlow(parent) !== closer) {
      if (collection instanceof Mapping) this.flowEntry(collection, parent, depth);
      else {
        this.offsets.add(this.at, this.at);
        collection.push(this.flow(parent, depth + 1));
      }
      const next = this.nextInFlow(parent);
      if (next === COMMA) this.at++;
      else if (next !== closer) throw new NotSimple();
    }
    this.at++;
    collection.offsets = this.offsets.close(opened);
    return collection;
  }

  private flowEntry(mapping: Mapping, parent: number, depth: number): void {
    const start = this.at;
    const first = this.text.charCodeAt(start);
    const key = first === SINGLE_QUOTE || first === DOUBLE_QUOTE ? this.quoted(parent) : this.flowWord();
    if (this.text.charCodeAt(this.at++) !== COLON || mapping.has(key)) throw new NotSimple();
    this.nextInFlow(parent);
    this.offsets.add(start, this.at);
    mapping.set(key, this.flow(parent, depth + 1));
  }

  private flowWord(): string {
    const start = this.at;
    this.at = this.endOf(FLOW_PLAIN);
    if (this.at < 0) throw new NotSimple();
    return this.text.slice(start, this.at);
  }

  private nextInFlow(parent: number): number {
    const code = this.skipSpaces();
    if (code !== NEWLINE && code !== HASH) return code;
    this.finishLine();
    if (this.column <= parent) throw new NotSimple();
    return this.text.charCodeAt(this.at);
  }
}
