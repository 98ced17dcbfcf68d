import { warning } from "../../../diagnostics/diagnostic.ts";
import type { ClassType } from "../../code/declarations.ts";
import { isJavaPackage } from "../../code/java/keywords.ts";
import { classType, qualifiedName } from "../../code/types.ts";
import type { Relation } from "../model.ts";
import { locatePlace, refuse } from "../places.ts";
import type { Token } from "../sql/lexer.ts";
import { mentions, readLists } from "./json.ts";

/** Celesta's plugin reads `implements`, and only on a writable table. `interfaces` counts on every cursor. */
export function readInterfaces(doc: Token | undefined, kind: Relation["kind"]): ClassType[] {
  const keys = kind === "table" ? ["implements", "interfaces"] : ["interfaces"];
  const lists = mentions(doc, keys) ? readLists(doc, keys) : [];
  // The plugin does not read this key here, so a fault in it is not reported.
  const muted = doc && kind !== "table" ? { ...doc, file: { ...doc.file, diagnostics: [] } } : undefined;
  const [ignored] = readLists(muted, ["implements"]).flat();
  if (ignored && lists.length === 0) {
    const message = `As in Celesta's plugin, "implements" counts only on a writable table. Write "interfaces" instead.`;
    doc?.file.diagnostics.push(warning("ignored-celesta-doc", locatePlace(ignored), message));
  }

  const types = new Map<string, ClassType>();
  for (const item of lists.flat()) {
    const type = parseInterface(item.text ?? "");
    if (type) types.set(qualifiedName(type), type);
    else refuse(item, "This is no name of a Java interface. Write it like com.example.HasId.");
  }
  return [...types.values()];
}

/** Parses a name, with type arguments that have none of their own. */
function parseInterface(text: string): ClassType | undefined {
  const [, name = "", typeArguments] = /^([^<>]*)(?:<([^<>]*)>)?$/.exec(text) ?? [];
  const names = [name, ...(typeArguments?.split(",") ?? [])].map((it) => it.trim());
  if (!names.every(isJavaPackage)) return undefined;
  return classType(name.trim(), ...names.slice(1).map((it) => classType(it)));
}
