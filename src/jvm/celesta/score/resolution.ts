import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Element, Part } from "../model.ts";
import { refuse } from "../places.ts";
import { parseScript } from "../sql/script.ts";
import { Catalog } from "./catalog.ts";
import { checkConstraints } from "./constraints.ts";
import { SYSTEM_SCHEMA, SYSTEM_TABLES } from "./system-schema.ts";
import { resolveView } from "./views.ts";

/** Follows and checks the references of a score. Gives the elements that the parts define, in their order. */
export function resolveScore(parts: readonly Part[], diagnostics: Diagnostic[]): Element[] {
  const created = new Set(parts.filter((part) => part.createsSchema).map((part) => part.schema.text));
  for (const { schema } of parts.filter((part) => !created.has(part.schema.text))) {
    const advice = 'Start one of its files with CREATE SCHEMA, or check "include" and "exclude".';
    refuse(schema, `No file of the score creates the schema "${schema.text}". ${advice}`);
  }

  const system = created.has(SYSTEM_SCHEMA) ? undefined : parseScript({ ...SYSTEM_TABLES, diagnostics }, "");
  const catalog = new Catalog(system ? [system, ...parts] : parts);
  const elements = catalog.definitions.filter((it) => it.kind !== "unreadable").filter((it) => it.part !== system);
  // Materialized views come first, since the other queries can read them.
  for (const it of elements) if (it.kind === "materializedView") resolveView(it, catalog);
  for (const it of elements) if (it.kind === "view" || it.kind === "function") resolveView(it, catalog);
  checkConstraints(parts, catalog);
  checkCycles(catalog);
  return elements;
}

/** Searches depth first, with a stack of its own. Each reference that closes a cycle gets an error. */
function checkCycles({ dependencies }: Catalog): void {
  const states = new Map<string, "open" | "done">();
  const open = (schema: string) => {
    states.set(schema, "open");
    return { schema, references: dependencies.get(schema)?.values() };
  };
  for (const root of dependencies.keys()) {
    const stack = states.has(root) ? [] : [open(root)];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const reference = top.references?.next().value;
      if (!reference) {
        states.set(top.schema, "done");
        stack.pop();
      } else if (!states.has(reference.text)) stack.push(open(reference.text));
      else if (states.get(reference.text) === "open") {
        const cause = `The schemas "${top.schema}" and "${reference.text}" depend on each other`;
        refuse(reference, `${cause}, which Celesta does not allow. Remove one direction.`);
      }
    }
  }
}
