import { isUtf8 } from "node:buffer";
import { error, Failure, startOf } from "../diagnostics/diagnostic.ts";
import type { Reader } from "../files/reader.ts";
import { JsonFault, parseJson } from "./json.ts";
import { locateOffset } from "./location.ts";
import { decodeText, type NamedAt, readBytes } from "./text.ts";
import type { Node } from "./tree.ts";
import { parseYaml } from "./yaml.ts";
import { parseSimpleYaml } from "./yaml-simple.ts";

/** Reads a YAML or JSON file. Throws `Failure`. */
export function loadTree(reader: Reader, path: string, namedAt?: NamedAt): Node {
  const bytes = readBytes(reader, path, namedAt);
  const root = parseUndecodedJson(path, bytes) ?? parseTree(path, decodeText(path, bytes));
  if (root.value === null)
    throw new Failure(error("empty-file", startOf(path), "This file is empty. Restore it, or name another."));
  return root;
}

/**
 * A short cut for JSON in lines. One character beyond Latin-1 would make the whole text, and every name cut from it,
 * two bytes wide, which slows all later work. A fault is left to the full reader.
 */
function parseUndecodedJson(path: string, bytes: Buffer): Node | undefined {
  if (!/^\{\r?\n/.test(bytes.toString("latin1", 0, 3)) || !isUtf8(bytes)) return undefined;
  try {
    return parseJson(path, bytes.toString("latin1"), true);
  } catch (fault) {
    if (fault instanceof JsonFault) return undefined;
    throw fault;
  }
}

export function parseTree(path: string, text: string): Node {
  if (!/^\s*(?:[{[]|\/\/ |\/\*)/.test(text)) return parseSimpleYaml(path, text) ?? parseYaml(path, text);
  try {
    return parseJson(path, text);
  } catch (fault) {
    if (!(fault instanceof JsonFault)) throw fault;
    // YAML would read a missing comma or a comment in a .json file as part of some key.
    if (!fault.final && !/\.json$/i.test(path)) return parseYaml(path, text);
    throw new Failure(error("syntax-error", locateOffset({ path, text }, fault.offset), fault.message));
  }
}
