import { memoised } from "../../collections/maps.ts";
import type { Location } from "../../diagnostics/diagnostic.ts";
import { writtenNode } from "./derived.ts";
import { Mapping, type Node, type Source } from "./tree.ts";

const lineStarts = new WeakMap<Source, number[]>();

/** Locates the node's key, or the start of a list item. */
export function locate(node: Node): Location {
  const written = writtenNode(node);
  return locateOffset(written.source, offsetOf(written, "key"));
}

export function locateValue(node: Node): Location {
  const written = writtenNode(node);
  return locateOffset(written.source, offsetOf(written, "value"));
}

/** Whether the node's key or its value is written in quotes. Its offset is that of the quote or just after it. */
export function isQuoted(node: Node, side: "key" | "value"): boolean {
  const written = writtenNode(node);
  const offset = offsetOf(written, side);
  return /["']/.test(written.source.text.slice(Math.max(offset - 1, 0), offset + 1));
}

/** Whether the node's value has a YAML anchor, and so may be there only for its aliases. */
export function isAnchored(node: Node): boolean {
  const offset = offsetOf(node, "key");
  return /^[^\n]*?:[ \t]+&\S/.test(node.source.text.slice(offset, offset + 200));
}

export function locateOffset(source: Source, offset: number): Location {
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

function lineStartsUpTo(source: Source, offset: number): number[] {
  const starts = memoised(lineStarts, source, () => [0]);
  for (let start = starts.at(-1) ?? 0; start <= offset; starts.push(start)) {
    start = source.text.indexOf("\n", start) + 1 || Infinity;
  }
  return starts;
}

function offsetOf({ parent, key }: Node, side: "key" | "value"): number {
  const container = parent?.value;
  if (Array.isArray(container)) return container.offsets[Number(key)] ?? 0;
  return container instanceof Mapping ? container.offsetOf(String(key), side) : 0;
}
