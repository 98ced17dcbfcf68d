/** The document, with what this dialect asks of it: component names, `x-package` and `x-extends`. */

import { type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import type { Reader } from "../../files/reader.ts";
import type { Document, Reference, Schema } from "../../spec/openapi/document.ts";
import { textList } from "../../spec/openapi/fields.ts";
import { type ReadOptions, readDocument } from "../../spec/openapi/read.ts";
import { type Route, routesOf as routesIn } from "../../spec/shapes/operations.ts";
import { createShapes, type Shapes } from "../../spec/shapes/shapes.ts";
import { locateValue } from "../../spec/syntax/location.ts";
import { child, keyPath, type Node } from "../../spec/syntax/tree.ts";
import type { Guards } from "../binding/guards.ts";
import type { Messages } from "../binding/messages.ts";
import { type Scalar, stringScalar } from "../binding/scalars.ts";
import type { ClassType } from "../code/declarations.ts";
import { isJavaPackage } from "../code/java/keywords.ts";
import { classType } from "../code/types.ts";
import { exactTypeName } from "./identifiers.ts";
import { inheritanceDepths } from "./limits.ts";

export interface Spec {
  readonly document: Document;
  readonly shapes: Shapes;
  readonly messages: Messages;
  readonly guards: Guards;
  /** The first name of each of the entry file's component schemas. YAML aliases can give it more. */
  readonly names: ReadonlyMap<Schema, string>;
  readonly depths: ReadonlyMap<Schema, number>;
  /** The `x-package` of each other file that has one, by path. */
  readonly packages: ReadonlyMap<string, string>;
}

export type { Route };

export function readSpec(reader: Reader, path: string, reading: ReadOptions, diagnostics: Diagnostic[]): Spec {
  const faults: Diagnostic[] = [];
  const document = readDocument(reader, path, faults, reading);
  const packages = new Map<string, string>();
  for (const [file, root] of document.files) {
    const node = file === path ? undefined : child(root, "x-package");
    if (node) packages.set(file, qualifiedNames(node, "package", diagnostics)[0] ?? "");
  }
  // A spec that is only imported from is generated, and so checked, by a target of its own.
  for (const fault of faults) if (!packages.has(fault.file)) diagnostics.push(fault);
  const names = new Map([...document.schemas].reverse().map(([name, schema]) => [schema, name]));
  const shapes = createShapes(document);
  const depths = inheritanceDepths(document.schemas.values());
  return {
    document,
    shapes,
    messages: { shapes, found: new Map(), guards: new Map() },
    guards: new Map(),
    names,
    packages,
    depths,
  };
}

export function routesOf({ document }: Spec): Route[] {
  return routesIn(document.paths);
}

/** The name of the component that a reference leads to. */
export function componentName({ text, target }: Reference, spec: Spec): string | undefined {
  const written = text.slice(text.lastIndexOf("/") + 1);
  return spec.document.schemas.get(written) === target ? written : spec.names.get(target);
}

/** The class that another spec's own run makes of one of its components. */
export function importedClass(schema: Schema, spec: Spec): ClassType | undefined {
  const root = spec.packages.get(schema.node.source.path);
  if (root === undefined) return undefined;
  const [, section, name, ...deeper] = keyPath(schema.node);
  if (section !== "schemas" || name === undefined || deeper.length > 0) return undefined;
  return { kind: "class", package: `${root}.dto`, name: exactTypeName(name) };
}

export function extendedInterfaces(schemas: readonly Schema[], diagnostics: Diagnostic[]): ClassType[] {
  const names = schemas.flatMap(({ node }) => qualifiedNames(child(node, "x-extends"), "interface", diagnostics));
  return [...new Set(names)].map((name) => classType(name));
}

function qualifiedNames(node: Node | undefined, what: string, diagnostics: Diagnostic[]): string[] {
  if (!node) return [];
  const names = textList(node.value);
  const wrong = names.find((name) => !isJavaPackage(name));
  if (wrong === undefined) return names;
  const message = `"${wrong}" cannot name a Java ${what}. Write its qualified name.`;
  diagnostics.push(error("invalid-java-name", locateValue(node), message));
  return [];
}

export function isNullType(schema: Schema): boolean {
  return schema.types.length === 1 && schema.types[0] === "null";
}

export interface Declared {
  readonly key: string;
  readonly schema: Schema;
  /** The key in `properties`. A schema that is a YAML alias has its own node elsewhere. */
  readonly node: Node;
  /** Whether the schema that declares it also requires it. */
  readonly required: boolean;
}

export function declaredProperties(owner: Schema): Declared[] {
  if (!owner.properties) return [];
  const section = child(owner.node, "properties");
  const required = new Set(owner.required);
  return Array.from(owner.properties, ([key, schema]) => {
    return { key, schema, node: child(section, key) ?? schema.node, required: required.has(key) };
  });
}

/** The scalar that hurdy-gurdy takes for a `type` and a `format`. */
export function scalarOf(type: string | undefined, format: string | undefined): Scalar | undefined {
  if (type === "string") return stringScalar(format);
  if (type === "integer") return format === "int64" ? "long" : "int";
  if (type === "number") return format === "float" ? "float" : "double";
  return type === "boolean" ? type : undefined;
}

/** Whether an object stands where it is used, rather than being given by `$ref`. */
export function isWrittenIn(owner: Node, node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) if (at.value === owner.value) return true;
  return false;
}

export function isWrittenAtItsPath({ item, operation }: Route, { document }: Spec): boolean {
  const written = child(child(document.node, "paths"), item.path);
  return written !== undefined && isWrittenIn(written, operation.node);
}
