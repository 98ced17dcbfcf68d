/** The types of one version of the API, and how they inherit from one another. */
import type { Declaration, Member, Modifier, Type, TypeDeclaration, Unit } from "../code/declarations.ts";
import { qualifiedName } from "../code/types.ts";

export interface ApiFile {
  readonly path: string;
  readonly unit: Unit;
}

export interface ApiType {
  /** The qualified name. */
  readonly name: string;
  /** The name without its package, such as `Outer.Inner`. */
  readonly shortName: string;
  readonly path: string;
  readonly kotlin: boolean;
  readonly declaration: TypeDeclaration;
  readonly outer: ApiType | undefined;
  /** The version of the API that it belongs to. */
  readonly catalog: Catalog;
}

/** The types of an API, keyed by qualified name. */
export type Catalog = ReadonlyMap<string, ApiType>;

export function catalogOf(files: readonly ApiFile[]): Catalog {
  const catalog = new Map<string, ApiType>();
  function enter(declaration: TypeDeclaration, file: ApiFile, outer?: ApiType): void {
    const shortName = outer ? `${outer.shortName}.${declaration.name}` : declaration.name;
    const name = qualifiedName({ kind: "class", package: file.unit.package, name: shortName });
    const type = { name, shortName, path: file.path, kotlin: file.path.endsWith(".kt"), declaration, outer, catalog };
    catalog.set(name, type);
    for (const member of declaration.members ?? []) {
      if (isType(member) && visibility(member, type) !== "hidden") enter(member, file, type);
    }
  }
  for (const file of files) if (file.unit.type) enter(file.unit.type, file);
  return catalog;
}

function isType(member: Member): member is TypeDeclaration {
  return member.kind !== "field" && member.kind !== "method" && member.kind !== "initializer";
}

export function has(declaration: Declaration, modifier: Modifier): boolean {
  return declaration.modifiers?.includes(modifier) ?? false;
}

export function visibility(member: Declaration, owner: ApiType): "public" | "protected" | "hidden" {
  if (has(member, "private")) return "hidden";
  if (has(member, "protected")) return "protected";
  return has(member, "public") || owner.kotlin || isInterface(owner) ? "public" : "hidden";
}

export function isInterface(type: ApiType): boolean {
  return type.declaration.kind === "interface" || type.declaration.kind === "annotation";
}

/** Whether hand-written code can implement or extend it. */
export function isExtensible(type: ApiType): boolean {
  const { declaration } = type;
  if (has(declaration, "sealed")) return false;
  if (declaration.kind !== "class") return declaration.kind === "interface";
  return type.kotlin ? has(declaration, "open") || has(declaration, "abstract") : !has(declaration, "final");
}

export function supertypesOf({ declaration }: ApiType): Type[] {
  return [...(declaration.superclass ? [declaration.superclass] : []), ...(declaration.interfaces ?? [])];
}

export function lookUp(type: Type, catalog: Catalog): ApiType | undefined {
  return type.kind === "class" ? catalog.get(qualifiedName(type)) : undefined;
}

/** Lists the type and then its generated ancestors, nearest first. */
export function lineage(type: ApiType): ApiType[] {
  const found = new Set([type]);
  for (const heir of found) for (const it of supertypesOf(heir)) found.add(lookUp(it, type.catalog) ?? heir);
  return [...found];
}
