import type { ClassType, TypeDeclaration, Unit } from "./declarations.ts";
import { STAMP_COMMENT } from "./stamp.ts";

export interface Imports {
  /** Spells a type for this file. The first to ask for a simple name gets it, and the rest are qualified. */
  spell(type: ClassType): string;
  /** Lists the types that `spell` has imported so far, sorted. */
  list(): string[];
}

/**
 * `siblings` are the other types of the file's package. They hide the types of the `implicit`
 * packages without any import, so a schema named `String` makes the JDK's `java.lang.String`.
 */
export function createImports(unit: Unit, siblings: ReadonlySet<string>, implicit: readonly string[]): Imports {
  const owners = new Map<string, string | null>();
  const imported: string[] = [];
  if (unit.type) {
    owners.set(unit.type.name, unit.package);
    reserveNested(unit.type, owners);
  }
  for (const name of unit.inheritedNames ?? []) owners.set(name, null);

  function claim(simpleName: string, home: string): boolean {
    const owner = owners.get(simpleName);
    if (owner !== undefined) return owner === home;
    const isImplicit = implicit.includes(home);
    if (isImplicit && siblings.has(simpleName)) return false;
    owners.set(simpleName, home);
    if (!isImplicit && home !== unit.package) imported.push(`${home}.${simpleName}`);
    return true;
  }

  return {
    spell(type) {
      const dot = type.name.indexOf(".");
      const simple = type.package === "" || claim(dot < 0 ? type.name : type.name.slice(0, dot), type.package);
      return simple ? type.name : `${type.package}.${type.name}`;
    },
    list: () => imported.sort(),
  };
}

export function fileText(unit: Unit, packageLine: string, importLines: readonly string[], body: string): string {
  const stamp = unit.stampComment ? `${STAMP_COMMENT}\n` : "";
  const imports = importLines.length > 0 ? `${importLines.join("")}\n` : "";
  return [stamp, unit.package === "" ? "" : `${packageLine}\n\n`, imports, body].join("");
}

function reserveNested(type: TypeDeclaration, owners: Map<string, string | null>): void {
  for (const member of type.members ?? []) {
    if (member.kind === "field" || member.kind === "method" || member.kind === "initializer") continue;
    owners.set(member.name, null);
    reserveNested(member, owners);
  }
}
