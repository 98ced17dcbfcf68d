/** YAML and JSON as one tree that keeps key order, the spelling of numbers, and positions. */

export type Value = null | boolean | string | Numeral | Sequence | Mapping;

/** A number as it was written, since a double rounds above 2^53 and turns `1.10` into `1.1`. */
export class Numeral {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
}

/** The key, the value, and the offset of each in the source's text. */
const SLOTS_PER_ENTRY = 4;

/** A mapping with more entries than this gets an index. */
const MOST_SEARCHED = 16;

/**
 * An ordered map whose keys are always text. A large spec has 100,000 of them with a few keys each, and as `Map`s they
 * take twice the time to build.
 */
export class Mapping {
  private readonly slots: (Value | number)[] = [];
  private index: Map<string, number> | undefined;

  constructor(entries?: Iterable<readonly [string, Value]>) {
    if (entries) for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.slots.length / SLOTS_PER_ENTRY;
  }

  has(key: string): boolean {
    return this.find(key) >= 0;
  }

  get(key: string): Value | undefined {
    const at = this.find(key);
    return at < 0 ? undefined : (this.slots[at + 1] as Value);
  }

  offsetOf(key: string, side: "key" | "value"): number {
    const at = this.find(key);
    return at < 0 ? 0 : (this.slots[at + (side === "key" ? 2 : 3)] as number);
  }

  /** Gives false, and adds nothing, if the key is there already. */
  add(key: string, value: Value, keyOffset: number, valueOffset: number): boolean {
    if (this.find(key) >= 0) return false;
    this.index?.set(key, this.slots.length);
    this.slots.push(key, value, keyOffset, valueOffset);
    if (this.size > MOST_SEARCHED) this.index ??= new Map(this.keys().map((it, at) => [it, at * SLOTS_PER_ENTRY]));
    return true;
  }

  set(key: string, value: Value): this {
    if (!this.add(key, value, 0, 0)) this.slots[this.find(key) + 1] = value;
    return this;
  }

  delete(key: string): void {
    if (this.has(key)) this.slots.splice(this.find(key), SLOTS_PER_ENTRY);
    this.index = undefined;
  }

  forEach(visit: (value: Value, key: string) => void): void {
    const { slots } = this;
    for (let at = 0; at < slots.length; at += SLOTS_PER_ENTRY) visit(slots[at + 1] as Value, slots[at] as string);
  }

  map<Item>(convert: (value: Value, key: string) => Item): Item[] {
    const items: Item[] = [];
    this.forEach((value, key) => void items.push(convert(value, key)));
    return items;
  }

  keys(): string[] {
    return this.map((_, key) => key);
  }

  entries(): [string, Value][] {
    return this.map((value, key) => [key, value]);
  }

  toJSON(): unknown {
    return this.entries();
  }

  [Symbol.iterator](): Iterator<[string, Value]> {
    return this.entries().values();
  }

  private find(key: string): number {
    const { slots, index } = this;
    if (index) return index.get(key) ?? -1;
    for (let at = 0; at < slots.length; at += SLOTS_PER_ENTRY) if (slots[at] === key) return at;
    return -1;
  }
}

/** `offsets` are those of the items in the source's text. */
export type Sequence = Value[] & { offsets: number[] };

export function sequenceOf(values: Value[], offsets: number[] = []): Sequence {
  const list = values as Sequence;
  list.offsets = offsets;
  return list;
}

export interface Source {
  /** The path as `Reader` spells it, or a label such as `<command line>`. */
  readonly path: string;
  readonly text: string;
}

/** A value with its parent and its key, from which a diagnostic gets its location. */
export interface Node {
  readonly value: Value;
  readonly source: Source;
  readonly parent: Node | undefined;
  readonly key: string | number;
}

export function rootNode(value: Value, source: Source): Node {
  return { value, source, parent: undefined, key: "" };
}

/** A value that comes from no file, such as a flag. Diagnostics about it name `label`. */
export function looseNode(value: Value, label: string): Node {
  return rootNode(value, { path: label, text: "" });
}

export function child(node: Node | undefined, key: string): Node | undefined {
  if (!(node?.value instanceof Mapping)) return undefined;
  const value = node.value.get(key);
  return value === undefined ? undefined : { value, source: node.source, parent: node, key };
}

/** The entries of a mapping in document order; none for anything else. */
export function entries(node: Node | undefined): [string, Node][] {
  if (!(node?.value instanceof Mapping)) return [];
  return node.value.map((value, key) => [key, { value, source: node.source, parent: node, key }]);
}

/** The items of a list; none for anything else. */
export function items(node: Node | undefined): Node[] {
  if (!node || !Array.isArray(node.value)) return [];
  return node.value.map((value, key) => ({ value, source: node.source, parent: node, key }));
}

/** The keys that lead from the root of the file to this node. */
export function keyPath(node: Node): string[] {
  const keys: string[] = [];
  for (let at: Node = node; at.parent; at = at.parent) keys.push(String(at.key));
  return keys.reverse();
}

/** A string, or a number or boolean spelled out: people leave the quotes off `version: 1.10`. */
export function scalarText(value: Value | undefined): string | undefined {
  if (typeof value === "string") return value;
  if (value instanceof Numeral) return value.text;
  return typeof value === "boolean" ? String(value) : undefined;
}

/** The same number in JSON's syntax, which Java also reads: `0x10`, `+1`, `.5` and `007` are YAML only. */
export function decimalText(numeral: Numeral): string {
  if (/^0[xo]/.test(numeral.text)) return BigInt(numeral.text).toString();
  return numeral.text
    .replace(/^\+/, "")
    .replace(/^(-?)0+(?=\d)/, "$1")
    .replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, ".0");
}

export function describeValue(value: Value): string {
  if (value === null) return "empty";
  if (value instanceof Mapping) return "a mapping";
  if (Array.isArray(value)) return "a list";
  const text = scalarText(value) ?? "";
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
