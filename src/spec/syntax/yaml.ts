import {
  EVENT_ID,
  type Event,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  YAMLException,
} from "js-yaml";
import { error, Failure } from "../../diagnostics/diagnostic.ts";
import { LIMITS, TOO_DEEP } from "../../diagnostics/limits.ts";
import { locateOffset } from "./location.ts";
import { OffsetTable } from "./offsets.ts";
import { Mapping, type Node, rootNode, type Sequence, scalarText, sequenceOf, type Value } from "./tree.ts";
import { plainScalar } from "./yaml-scalar.ts";

/** YAML 1.2 with merge keys. An alias is expanded, so that it reads like a copy made by hand. */
export function parseYaml(path: string, written: string): Node {
  const { text, events } = readEvents(path, written);
  const builder = new TreeBuilder(path, text, events);
  const value = builder.onlyDocument();
  return rootNode(value, { path, text, offsets: builder.offsets.table });
}

const MOST_CHARACTERS_REREAD = 30_000_000;

/** Aliases may add this many times a file's own size. Anchors that double at each level soon pass any factor. */
const MOST_GROWTH = 50;

/** The aliases of even the smallest file may expand to this many values. */
const FEW_VALUES = 10_000;

const TOO_MANY_ALIASES =
  `Aliases expand this file to more than ${MOST_GROWTH} times its size, or by more than ` +
  `${LIMITS.aliasedValues} values. Use $ref for what is shared.`;

/**
 * YAML 1.2 wants every line of a quoted or bracketed value indented. The JVM's parsers do not, and real specs
 * rely on that, so such a line is indented and the text read again.
 */
function readEvents(path: string, written: string): { text: string; events: Event[] } {
  let first: YAMLException | undefined;
  for (let text = written, reread = 0; ; reread += text.length + 10_000) {
    try {
      return { text, events: parseEvents(withoutInnerTabs(text), { maxDepth: LIMITS.nesting + 1 }) };
    } catch (cause) {
      if (!(cause instanceof YAMLException)) throw cause;
      first ??= cause;
      const at = cause.mark?.position ?? text.length;
      if (cause.reason !== "deficient indentation" || at >= text.length || reread > MOST_CHARACTERS_REREAD) {
        const { offset, message } = explainYamlError(first, written);
        throw new Failure(error("syntax-error", locateOffset({ path, text: written }, offset), message));
      }
      const lineStart = text.lastIndexOf("\n", at) + 1;
      text = text.slice(0, lineStart) + " ".repeat(2 * (at - lineStart) + 16) + text.slice(at);
    }
  }
}

/** Explains an error of js-yaml. In text that was pasted from a page, the real cause is nearby and often invisible. */
function explainYamlError({ reason, mark }: YAMLException, text: string): { offset: number; message: string } {
  const offset = mark?.position ?? 0;
  if (reason.includes("maxDepth")) return { offset, message: TOO_DEEP };
  if (text.startsWith("```", offset)) {
    return { offset, message: "This is a Markdown code fence. Remove it, and the one at the end." };
  }
  const lineStart = text.lastIndexOf("\n", offset) + 1;
  const from = text.lastIndexOf("\n", lineStart - 2) + 1;
  const hardSpace = /^ *(?:[\w$-]+:|-)?(?=\u00a0)/m.exec(text.slice(from, offset + 1));
  if (hardSpace) {
    const message = "Invalid YAML: this is a no-break space. Replace it with a plain one.";
    return { offset: from + hardSpace.index + hardSpace[0].length, message };
  }
  if (reason === "deficient indentation") {
    return { offset, message: "Invalid YAML: a quote or bracket above is still open here. Close it." };
  }
  const advice = /\btab/.test(reason) ? "Indent with spaces." : "Check the indentation and quotes near here.";
  return { offset, message: `Invalid YAML: ${reason}. ${advice}` };
}

/**
 * js-yaml takes a tab before or within brackets for indentation. Only a tab that starts a line can be that, so it is
 * shown spaces for the others. The offsets stay the same, and values are cut from the text that has the tabs.
 */
function withoutInnerTabs(text: string): string {
  return text.includes("\t") ? text.replace(/[^ \t\n][^\n]*/g, (line) => line.replaceAll("\t", " ")) : text;
}

type Entry = readonly [value: Value, keyOffset: number, valueOffset: number];

class TreeBuilder {
  readonly offsets = new OffsetTable();
  private at = 0;
  /** The remaining budget for the expansion of aliases. */
  private valuesLeft: number;
  private charactersLeft: number;
  private readonly anchors = new Map<string, Value>();
  private readonly text: string;
  private readonly events: Event[];
  private readonly path: string;

  constructor(path: string, text: string, events: Event[]) {
    this.text = text;
    this.events = events;
    this.path = path;
    const values = Math.max(MOST_GROWTH * events.length, FEW_VALUES);
    this.valuesLeft = Math.min(values, LIMITS.aliasedValues);
    this.charactersLeft = Math.min(MOST_GROWTH * Math.max(text.length, FEW_VALUES), LIMITS.fileBytes);
  }

  onlyDocument(): Value {
    let found: Value = null;
    while (this.at < this.events.length) {
      this.at++;
      const offset = this.offset(0);
      const value = this.atEnd() ? null : this.value(0);
      this.at++;
      if (value === null) continue;
      if (found !== null) this.fail(offset, "A second YAML document starts here. Keep one document in a file.");
      found = value;
    }
    return found;
  }

  private fail(offset: number, message: string): never {
    throw new Failure(error("syntax-error", locateOffset({ path: this.path, text: this.text }, offset), message));
  }

  private atEnd(): boolean {
    return this.events[this.at]?.type === EVENT_ID.POP;
  }

  /** Gives the offset of the next value, or `fallback` for an empty value, which has none. */
  private offset(fallback: number): number {
    const event = this.events[this.at];
    if (event?.type === EVENT_ID.MAPPING || event?.type === EVENT_ID.SEQUENCE) return event.start;
    if (event?.type === EVENT_ID.ALIAS) return event.anchorStart - 1;
    if (event?.type !== EVENT_ID.SCALAR || event.valueStart < 0) return fallback;
    const quoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
    return quoted ? event.valueStart - 1 : event.valueStart;
  }

  private value(depth: number): Value {
    const event = this.events[this.at++] as Exclude<Event, { type: typeof EVENT_ID.DOCUMENT | typeof EVENT_ID.POP }>;
    const anchor = event.anchorStart < 0 ? undefined : this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const target = this.anchors.get(anchor ?? "");
      if (target !== undefined) return this.copy(target, event.anchorStart - 1, depth);
      return this.fail(event.anchorStart - 1, `No anchor &${anchor} ends above this alias. Use $ref for recursion.`);
    }
    let value: Value;
    if (event.type === EVENT_ID.SCALAR) value = this.scalar(event);
    else value = event.type === EVENT_ID.MAPPING ? this.mapping(depth + 1) : this.sequence(event.start, depth + 1);
    if (anchor !== undefined) this.anchors.set(anchor, value);
    return value;
  }

  private scalar(event: ScalarEvent): Value {
    const text = getScalarValue(this.text, event);
    if (event.tagStart < 0) return event.style === SCALAR_STYLE.PLAIN ? plainScalar(text) : text;
    return /(?:int|float|bool|null)>?$/.test(this.text.slice(event.tagStart, event.tagEnd)) ? plainScalar(text) : text;
  }

  private sequence(start: number, depth: number): Sequence {
    const list: Value[] = [];
    const opened = this.offsets.open();
    while (!this.atEnd()) {
      const offset = this.offset(start);
      this.offsets.add(offset, offset);
      list.push(this.value(depth));
    }
    this.at++;
    return sequenceOf(list, this.offsets.close(opened));
  }

  private mapping(depth: number): Mapping {
    const mapping = new Mapping();
    const opened = this.offsets.open();
    let merges = false;
    while (!this.atEnd()) {
      const keyOffset = this.offset(0);
      const key = this.key(keyOffset, depth);
      if (mapping.has(key)) this.fail(keyOffset, `Duplicate key "${key}". Remove or rename one of the two.`);
      merges ||= key === "<<" && this.text[keyOffset] === "<";
      this.offsets.add(keyOffset, this.offset(keyOffset));
      mapping.set(key, this.value(depth));
    }
    this.at++;
    mapping.offsets = this.offsets.close(opened);
    return merges ? this.merge(mapping) : mapping;
  }

  /** A key keeps its spelling: `1.10`, `null` and `True` are names here. */
  private key(offset: number, depth: number): string {
    const event = this.events[this.at];
    if (event?.type === EVENT_ID.SCALAR && event.anchorStart < 0) {
      this.at++;
      return getScalarValue(this.text, event);
    }
    return scalarText(this.value(depth)) ?? this.fail(offset, "A key must be text. Put it in quotes.");
  }

  /** Merged keys take the place of `<<`. The mapping's own keys win, and then the earlier source. */
  private merge(mapping: Mapping): Mapping {
    const merged = new Map<string, Entry>();
    for (const [key, entry] of this.entries(mapping)) {
      if (key !== "<<") {
        merged.set(key, entry);
        continue;
      }
      const [sources, , offset] = entry;
      for (const source of Array.isArray(sources) ? sources : [sources]) {
        if (!(source instanceof Mapping)) this.fail(offset, "`<<` takes a mapping, or a list of them.");
        for (const [name, inherited] of this.entries(source)) if (!merged.has(name)) merged.set(name, inherited);
      }
    }
    const result = new Mapping();
    const opened = this.offsets.open();
    for (const [key, [value, keyOffset, valueOffset]] of merged) {
      this.offsets.add(keyOffset, valueOffset);
      result.set(key, value);
    }
    result.offsets = this.offsets.close(opened);
    return result;
  }

  private entries(mapping: Mapping): [string, Entry][] {
    const offset = (index: number): number => this.offsets.table[mapping.offsets + index] ?? 0;
    return [...mapping].map(([key, value], at) => [key, [value, offset(2 * at), offset(2 * at + 1)]]);
  }

  private copy(value: Value, offset: number, depth: number): Value {
    this.charactersLeft -= scalarText(value)?.length ?? 0;
    if (--this.valuesLeft < 0 || this.charactersLeft < 0) this.fail(offset, TOO_MANY_ALIASES);
    if (depth > LIMITS.nesting) this.fail(offset, TOO_DEEP);
    if (Array.isArray(value)) {
      const list = value.map((item) => this.copy(item, offset, depth + 1));
      return sequenceOf(list, value.offsets);
    }
    if (!(value instanceof Mapping)) return value;
    const mapping = new Mapping();
    mapping.offsets = value.offsets;
    for (const [key, item] of value) {
      this.charactersLeft -= key.length;
      mapping.set(key, this.copy(item, offset, depth + 1));
    }
    return mapping;
  }
}
