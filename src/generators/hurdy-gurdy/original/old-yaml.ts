import { isQuoted } from "../../../syntax/location.ts";
import type { Node, Value } from "../../../syntax/tree.ts";
import { obstruct, type Scope } from "./draft.ts";

const OLD_BOOLEANS = new Set(["yes", "Yes", "YES", "no", "No", "NO", "on", "On", "ON", "off", "Off", "OFF"]);

/** hurdy-gurdy reads YAML 1.1, which turns the country code `NO` into `false`. That is not worth keeping. */
export function obstructOldBoolean(text: Value, node: Node, scope: Scope): void {
  if (typeof text !== "string" || !OLD_BOOLEANS.has(text) || isQuoted(node)) return;
  obstruct(scope, node, `it reads the unquoted "${text}" as a boolean`);
}
