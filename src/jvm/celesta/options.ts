import { posix } from "node:path";
import type { Target } from "../../check/config/target.ts";
import { escapeRegExp } from "../../collections/patterns.ts";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import { locateValue } from "../../spec/syntax/location.ts";
import { booleanSetting, choiceSetting, listSetting, textSetting, unknownKeys } from "../../spec/syntax/settings.ts";
import type { Node } from "../../spec/syntax/tree.ts";

export const CELESTA_OPTIONS = ["snakeToCamel", "celestaVersion", "resources", "include", "exclude"] as const;

export interface Options {
  readonly snakeToCamel: boolean;
  readonly celestaVersion: "7" | "8";
  /** Spelled as `Reader` takes it. */
  readonly resources: string | undefined;
  /** Empty includes every file. */
  readonly include: readonly NamespacePattern[];
  readonly exclude: readonly NamespacePattern[];
}

/** A namespace is a file's path in the score, with dots and without `.sql`. `*` is one part of it, and `**` several. */
interface NamespacePattern {
  readonly text: string;
  readonly node: Node;
  readonly matches: (path: string) => boolean;
}

export function readOptions({ options, folder }: Target, diagnostics: Diagnostic[]): Options {
  diagnostics.push(...unknownKeys(options, CELESTA_OPTIONS, "error"));
  const patterns = (key: string): NamespacePattern[] =>
    (listSetting(options.get(key), diagnostics) ?? []).flatMap((node) => readPattern(node, diagnostics) ?? []);
  const resources = textSetting(options.get("resources"), diagnostics)?.replaceAll("\\", "/");
  return {
    snakeToCamel: booleanSetting(options.get("snakeToCamel"), diagnostics) ?? true,
    celestaVersion: choiceSetting(options.get("celestaVersion"), ["7", "8"], diagnostics) ?? "7",
    resources: resources ? posix.join(/^(?:[A-Za-z]:)?\//.test(resources) ? "" : folder, resources, ".") : undefined,
    include: patterns("include"),
    exclude: patterns("exclude"),
  };
}

function readPattern(node: Node, diagnostics: Diagnostic[]): NamespacePattern | undefined {
  const text = textSetting(node, diagnostics);
  if (text === undefined) return undefined;
  const parts = text.split(".");
  if (!parts.every((part) => /^(?:\*\*?|[^*/\\]+)$/.test(part))) {
    const advice = 'Use names, "*" and "**" with dots between them, as in ds1.** or ds1.test.*';
    diagnostics.push(error("invalid-setting", locateValue(node), `"${text}" is no namespace pattern. ${advice}`));
    return undefined;
  }
  const steps = parts.map((part, index) => {
    // `a.**` is what lies in the folder `a`, so not `a.sql` beside it. Further in, `**` may stand for nothing.
    if (part === "**") return `(?:[^./]*[./])${index === parts.length - 1 ? "+" : "*"}`;
    return `${part === "*" ? "[^./]*" : escapeRegExp(part)}[./]`;
  });
  const pattern = new RegExp(`^${steps.join("")}sql$`);
  return { text, node, matches: (path) => pattern.test(path) };
}
