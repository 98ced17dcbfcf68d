/** A record, or the sealed interface that stands for a polymorphic parent of records. */

import { ANY_SETTER } from "../../binding/jackson.ts";
import { method } from "../../binding/members.ts";
import type { Code, Method, TypeDeclaration } from "../../code/declarations.ts";
import { javaString } from "../../code/java/literals.ts";
import { classType, code, joinCode } from "../../code/types.ts";
import { allProperties, type ClassDefinition, type Property } from "../model.ts";
import { initialValue } from "./defaults.ts";
import { anyGetter, javaVariable } from "./members.ts";
import { dtoType, jvmType, type Rendering } from "./types.ts";

const OBJECTS = classType("java.util.Objects");

export function declareRecord(definition: ClassDefinition, rendering: Rendering): TypeDeclaration {
  const { name, parent, children } = definition;
  const interfaces = parent?.abstract ? [dtoType(parent.name, rendering)] : [];
  const properties = allProperties(definition);
  if (definition.abstract) {
    // hurdy-gurdy declares only those that stand outside `allOf`.
    const accessors = properties
      .filter(({ key }) => key !== undefined && (definition.exact || definition.schema.properties?.has(key)))
      .map((it): Method => ({ kind: "method", name: it.name, returns: jvmType(it.type, rendering), parameters: [] }));
    const permits = children.map((child) => dtoType(child.name, rendering));
    return { kind: "interface", name, modifiers: ["public", "sealed"], interfaces, permits, members: accessors };
  }
  const checks = properties.flatMap((it) => checkOf(it, definition, rendering) ?? []);
  const compact = { ...method(["public"], undefined, name, [], joinCode(checks, "\n")), compact: true };
  const components = properties.map((it) => javaVariable(it, [ANY_SETTER, ...anyGetter(it)], definition, rendering));
  const members = checks.length > 0 ? [compact] : [];
  return { kind: "record", name, modifiers: ["public"], interfaces, components, members };
}

/** A constructor cannot tell null from absent, so a property that may be null gets no default. */
function checkOf(property: Property, owner: ClassDefinition, rendering: Rendering): Code | undefined {
  const { name, key, required, type } = property;
  if (key === undefined || type.nullable) return undefined;
  const value = initialValue(property, owner, rendering);
  if (value) return code`if (${name} == null) ${name} = ${value};`;
  return required ? code`${OBJECTS}.requireNonNull(${name}, ${javaString(name)});` : undefined;
}
