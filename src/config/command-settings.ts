import { resolve } from "node:path";
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { locate, locateValue } from "../syntax/location.ts";
import { booleanSetting, textSetting, wrongShape } from "../syntax/settings.ts";
import { child, items, type Node, scalarText } from "../syntax/tree.ts";
import type { CommandSettings } from "./target.ts";

const DEFAULT_TIMEOUT_SECONDS = 300;

export function readCommandSettings(
  target: Node,
  root: string,
  folder: string,
  diagnostics: Diagnostic[],
): CommandSettings {
  const texts = (key: string): [string, Node][] => {
    const node = child(target, key);
    if (node && !Array.isArray(node.value)) wrongShape(node, "a list, as in [first, second]", diagnostics);
    return items(node).map((item) => [textSetting(item, diagnostics) ?? "", item]);
  };
  const run = child(target, "run");
  if (!run || (Array.isArray(run.value) && run.value.length === 0)) {
    const message = 'A command needs "run" in specdrift.yaml, as in run: [my-tool, "{spec}", "{output}"].';
    diagnostics.push(error("missing-setting", locate(run ?? target), message));
  }
  return {
    run: texts("run").map(([text]) => text),
    ignore: texts("ignore").map(([glob]) => globPattern(glob)),
    ignoreLines: texts("ignore-lines").flatMap(([text, node]) => linePattern(text, node, diagnostics)),
    ownsOutput: booleanSetting(child(target, "owns-output"), diagnostics) ?? false,
    timeoutSeconds: readTimeout(child(target, "timeout"), diagnostics) ?? DEFAULT_TIMEOUT_SECONDS,
    directory: resolve(root, folder),
    root,
  };
}

function readTimeout(node: Node | undefined, diagnostics: Diagnostic[]): number | undefined {
  if (!node) return undefined;
  const seconds = Number(scalarText(node.value));
  return seconds > 0 ? seconds : wrongShape(node, "a number of seconds above 0", diagnostics);
}

function linePattern(text: string, node: Node, diagnostics: Diagnostic[]): RegExp[] {
  try {
    return [new RegExp(text)];
  } catch (cause) {
    diagnostics.push(
      error("invalid-setting", locateValue(node), `${(cause as Error).message}. Put \\ before a literal ( [ * or +.`),
    );
    return [];
  }
}

const WILDCARDS: Readonly<Record<string, string>> = { "**/": "(?:.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

/** As in .gitignore: a folder stands for its files, and a glob with no inner "/" matches at any depth. */
export function globPattern(glob: string): RegExp {
  const body = glob.replace(/\/$/, "");
  const translate = (text: string): string =>
    text.replace(/\*\*\/?|\{[^{}]*\}|[*?.+^$(){}|[\]\\]/g, (token) => {
      if (token.length > 1 && token.startsWith("{"))
        return `(?:${token.slice(1, -1).split(",").map(translate).join("|")})`;
      return WILDCARDS[token] ?? `\\${token}`;
    });
  return new RegExp(`${body.includes("/") ? "^" : "(?:^|/)"}${translate(body.replace(/^\.?\//, ""))}(?:/|$)`);
}
