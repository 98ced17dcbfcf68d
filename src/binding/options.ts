/** Reads the options of `exact` that both dialects have. */
import { type Diagnostic, error } from "../diagnostics/diagnostic.ts";
import { locate } from "../syntax/location.ts";
import { choiceSetting } from "../syntax/settings.ts";
import type { Node } from "../syntax/tree.ts";

/** The narrowest type that an integer without a format may get. */
export type Integers = "int" | "long";

export function readIntegers(node: Node | undefined, exact: boolean, diagnostics: Diagnostic[]): Integers {
  const integers = choiceSetting(node, ["int", "long"] as const, diagnostics) ?? "int";
  if (!node || exact || integers === "int") return integers;
  const message = '"integers" is an option of exact shapes. Set exact: true too, or remove it.';
  diagnostics.push(error("misplaced-setting", locate(node), message));
  return "int";
}
