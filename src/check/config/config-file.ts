/** Finds and reads specdrift.yaml. */
import { posix } from "node:path";
import { type Diagnostic, error, startOf, warning } from "../../diagnostics/diagnostic.ts";
import { closest } from "../../diagnostics/suggestion.ts";
import { readIfAllowed } from "../../files/attempts.ts";
import type { Reader } from "../../files/reader.ts";
import { loadTree } from "../../spec/syntax/load.ts";
import { locate, locateValue } from "../../spec/syntax/location.ts";
import { listSetting, mappingSetting, textSetting, unknownKeys } from "../../spec/syntax/settings.ts";
import { child, type Node } from "../../spec/syntax/tree.ts";
import type { Acceptance, Breaks } from "../../wire/breaks.ts";
import { CHANGE_CODES } from "../../wire/codes.ts";
import { ACCEPTANCE, BREAKS_SCHEMA, CHANGE_ID, CONFIG_NAMES, CONFIG_SCHEMA, OPERATIONS } from "./keys.ts";
import type { Target } from "./target.ts";
import { type Home, readTarget } from "./target-entry.ts";

/** The nearest config, from a folder of the project up to its root. */
export function findConfig(reader: Reader, start: string, diagnostics: Diagnostic[] = []): string | undefined {
  for (let folder = start; ; folder = posix.dirname(folder)) {
    const paths = CONFIG_NAMES.map((name) => posix.join(folder, name));
    const found = paths.find((path) => reader.read(path));
    const second = found && paths.find((path) => path !== found && readIfAllowed(reader, path));
    if (second) {
      const message = `This file is not read, as ${found} stands beside it. Move its targets there, and delete it.`;
      diagnostics.push(warning("second-config", startOf(second), message));
    }
    if (found !== undefined || folder === posix.dirname(folder)) return found;
  }
}

export function readConfig(
  reader: Reader,
  path: string,
  around: Omit<Home, "folder">,
  diagnostics: Diagnostic[],
): { targets: Target[]; breaks: Breaks } {
  const root = loadTree(reader, path);
  const top = mappingSetting(root, diagnostics);
  const breaks = readBreaks(top?.get("breaks"), diagnostics);
  if (!top) return { targets: [], breaks };
  const own = [...top].filter(([key]) => !key.startsWith("x-"));
  diagnostics.push(...unknownKeys(own, Object.keys(CONFIG_SCHEMA.properties), "error"));
  const written = top.get("targets");
  const entries = written ? mappingSetting(written, diagnostics) : new Map();
  if (entries?.size === 0 && !top.has("breaks")) {
    const message = 'There are no targets. Add one under "targets", with a name and a "run".';
    diagnostics.push(error("invalid-setting", locate(written ?? root), message));
  }
  const folder = posix.dirname(path);
  const targets = [...(entries ?? [])].flatMap(
    ([name, node]) => readTarget(name, node, { ...around, folder }, diagnostics) ?? [],
  );
  return { targets, breaks };
}

/** Reads only `breaks`, so that a fault in a target does not stop a run that has no use for the targets. */
export function readBreaksOf(reader: Reader, path: string, diagnostics: Diagnostic[]): Breaks {
  return readBreaks(child(loadTree(reader, path), "breaks"), diagnostics);
}

export function readBreaks(node: Node | undefined, diagnostics: Diagnostic[]): Breaks {
  const settings = mappingSetting(node, diagnostics) ?? new Map<string, Node>();
  diagnostics.push(...unknownKeys(settings, Object.keys(BREAKS_SCHEMA.properties), "error"));
  const list = (key: string): Node[] =>
    settings.get(key)?.value === null ? [] : (listSetting(settings.get(key), diagnostics) ?? []);
  const texts = (key: string, faultOf: Fault): string[] =>
    list(key).flatMap((item) => checkedText(item, faultOf, diagnostics) ?? []);
  const allow = texts("allow", codeFault);
  const forbidFault: Fault = (code) =>
    allow.includes(code) ? `"${code}" is also under "allow". Keep one of the two.` : codeFault(code);
  return {
    allow,
    forbid: texts("forbid", forbidFault),
    unstable: texts("unstable", operationsFault),
    accept: list("accept").flatMap((item) => readAcceptance(item, diagnostics) ?? []),
  };
}

function readAcceptance(node: Node, diagnostics: Diagnostic[]): Acceptance | undefined {
  const fields = mappingSetting(node, diagnostics);
  if (!fields) return undefined;
  diagnostics.push(...unknownKeys(fields, Object.keys(ACCEPTANCE), "error"));
  const lack = 'An accepted change needs an "id" and a "reason". Add what is missing.';
  if (!fields.has("id") || !fields.has("reason")) diagnostics.push(error("invalid-setting", locate(node), lack));
  const id = checkedText(fields.get("id"), idFault, diagnostics);
  const reason = checkedText(fields.get("reason"), reasonFault, diagnostics);
  const change = textSetting(fields.get("change"), diagnostics);
  return id === undefined || reason === undefined ? undefined : { id, change, reason };
}

/** Gives the message for a text that is wrong. */
type Fault = (text: string) => string | false;

const idFault: Fault = (id) =>
  !CHANGE_ID.test(id) && `"${id}" is no id. Copy the eight hex digits that specdrift shows for the change.`;
const reasonFault: Fault = (reason) => !reason.trim() && "The reason is empty. Say why the change may pass.";
const operationsFault: Fault = (text) =>
  !OPERATIONS.test(text) && `"${text}" names no operations. Write a path such as "/labs/**", or "tag:NAME".`;

function codeFault(code: string): string | false {
  if (CHANGE_CODES.some((it) => it === code)) return false;
  const likely = closest(code, CHANGE_CODES);
  return `No change has the code "${code}". ${likely ? `Did you mean "${likely}"?` : "Use a code that specdrift diff prints in square brackets."}`;
}

function checkedText(node: Node | undefined, faultOf: Fault, diagnostics: Diagnostic[]): string | undefined {
  const text = textSetting(node, diagnostics);
  const fault = text !== undefined && faultOf(text);
  if (node && fault) diagnostics.push(error("invalid-setting", locateValue(node), fault));
  return fault ? undefined : text;
}
