import { memoised } from "../../collections/maps.ts";
import type { Location } from "../../diagnostics/diagnostic.ts";
import { writtenNode } from "./derived.ts";
import { Mapping, type Node, type Source } from "./tree.ts";

type Text = Pick<Source, "path" | "text">;

const lineStarts = new WeakMap<Text, number[]>();
const keyIndexes = new WeakMap<Mapping, Map<string, number>>();

/** Locates the node's key, or the start of a list item. */
export function locate(node: Node): Location {
  const written = writtenNode(node);
  return locateOffset(written.source, offsetOf(written, 0));
}

export function locateValue(node: Node): Location {
  const written = writtenNode(node);
  return locateOffset(written.source, offsetOf(written, 1));
}

/** Whether the node's key or its value is written in quotes. Its offset is that of the quote or just after it. */
export function isQuoted(node: Node, side: "key" | "value"): boolean {
  const written = writtenNode(node);
  const offset = offsetOf(written, side === "key" ? 0 : 1);
  return /["']/.test(written.source.text.slice(Math.max(offset - 1, 0), offset + 1));
}

/** Whether the node's value has a YAML anchor, and so may be there only for its aliases. */
export function isAnchored(node: Node): boolean {
  const offset = offsetOf(node, 0);
  return /^[^\n]*?:[ \t]+&\S/.test(node.source.text.slice(offset, offset + 200));
}

export function locateOffset(source: Text, offset: number): Location {
  const starts = lineStartsUpTo(source, offset);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  const column = source.text.slice(starts[low], offset).length + 1;
  return { file: source.path, line: low + 1, column };
}

function lineStartsUpTo(source: Text, offset: number): number[] {
  const starts = memoised(lineStarts, source, () => [0]);
  for (let start = starts.at(-1) ?? 0; start <= offset; starts.push(start)) {
    start = source.text.indexOf("\n", start) + 1 || Infinity;
  }
  return starts;
}

function offsetOf(node: Node, side: 0 | 1): number {
  const container = node.parent?.value;
  if (Array.isArray(container)) return node.source.offsets[container.offsets + 2 * Number(node.key) + side] ?? 0;
  if (!(container instanceof Mapping)) return 0;
  return node.source.offsets[container.offsets + 2 * indexOfKey(container, String(node.key)) + side] ?? 0;
}

function indexOfKey(mapping: Mapping, key: string): number {
  const indexes = memoised(keyIndexes, mapping, () => new Map([...mapping.keys()].map((name, index) => [name, index])));
  return indexes.get(key) ?? 0;
}
