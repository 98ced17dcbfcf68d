/** YAML and JSON as one tree that keeps key order, the spelling of numbers, and positions. */

export type Value = null | boolean | string | Numeral | Sequence | Mapping;

/** A number as it was written, since a double rounds above 2^53 and turns `1.10` into `1.1`. */
export class Numeral {
  readonly text: string;
  constructor(text: string) {
    this.text = text;
  }
}

/** Keys are always text. `offsets` is where this container's entries start in `Source.offsets`. */
export class Mapping extends Map<string, Value> {
  offsets = 0;

  /** `JSON.stringify` would write none of a `Map`'s entries. */
  toJSON(): unknown {
    return [...this];
  }
}

export type Sequence = Value[] & { offsets: number };

export function sequenceOf(values: Value[], offsets = 0): Sequence {
  const list = values as Sequence;
  list.offsets = offsets;
  return list;
}

export interface Source {
  /** The path as `Reader` spells it, or a label such as `<command line>`. */
  readonly path: string;
  readonly text: string;
  /** Two offsets into `text` for each entry of each container: of its key, and of its value. */
  readonly offsets: ArrayLike<number>;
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
  return rootNode(value, { path: label, text: "", offsets: [] });
}

export function child(node: Node | undefined, key: string): Node | undefined {
  if (!(node?.value instanceof Mapping)) return undefined;
  const value = node.value.get(key);
  return value === undefined ? undefined : { value, source: node.source, parent: node, key };
}

/** The entries of a mapping in document order; none for anything else. */
export function entries(node: Node | undefined): [string, Node][] {
  const found: [string, Node][] = [];
  if (!(node?.value instanceof Mapping)) return found;
  node.value.forEach((value, key) => {
    found.push([key, { value, source: node.source, parent: node, key }]);
  });
  return found;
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
