/** A Java class with getters and setters, which are Lombok's or written out. */

import { ANY_GETTER, ANY_SETTER, jackson } from "../../binding/jackson.ts";
import { MAX_COMPARED_PROPERTIES } from "../../binding/limits.ts";
import { method, VOID } from "../../binding/members.ts";
import { equalityMethods, toStringMethod } from "../../binding/value-methods.ts";
import type { Annotation, Field, Method, Modifier, TypeDeclaration } from "../../code/declarations.ts";
import { annotation, classType, code, joinCode } from "../../code/types.ts";
import type { ClassDefinition, Property } from "../model.ts";
import { accessorStem } from "../naming.ts";
import { narrowingGetter } from "./checks.ts";
import { inheritedTags, initialValue, newMap } from "./defaults.ts";
import { anyGetter, deprecation, javaVariable } from "./members.ts";
import { dtoType, jvmType, type Rendering } from "./types.ts";

const HIDDEN = code`${jackson("JsonAutoDetect.Visibility")}.NONE`;
const NO_ACCESSORS = annotation(jackson("JsonAutoDetect"), { getterVisibility: HIDDEN, setterVisibility: HIDDEN });
const lombok = (name: string): Annotation => ({ type: classType(`lombok.${name}`) });
const DATA = lombok("Data");
const CALL_SUPER = annotation(lombok("EqualsAndHashCode").type, { callSuper: true });
const LOMBOK_ANY_GETTER = annotation(lombok("Getter").type, {
  onMethod_: { kind: "annotation", annotation: ANY_GETTER },
});

export function declareJavaBean(definition: ClassDefinition, rendering: Rendering): TypeDeclaration {
  const { name, parent, importedParent, properties, exact } = definition;
  const superclass = parent ? dtoType(parent.name, rendering) : importedParent;
  const isLombok = rendering.style === "lombok";
  const isCompared = properties.length <= MAX_COMPARED_PROPERTIES;
  const annotations: Annotation[] = [];
  if (isLombok && !isCompared) annotations.push(lombok("Getter"), lombok("Setter"));
  else if (isLombok) annotations.push(DATA, ...(superclass ? [CALL_SUPER] : []));
  if (exact && properties.some((it) => isMisread(it, rendering))) annotations.push(NO_ACCESSORS);
  return {
    kind: "class",
    name,
    annotations,
    modifiers: modifiersOf(definition, rendering),
    superclass,
    members: [
      ...properties.map((it) => declareField(it, definition, rendering)),
      ...taggingConstructor(definition, rendering),
      ...(isLombok ? [] : properties.flatMap((it) => accessors(it, definition, rendering))),
      ...(isLombok || !isCompared ? [] : valueMethods(definition, superclass !== undefined, rendering)),
      ...(exact ? definition.inherited.flatMap((it) => narrowingGetter(it, definition, rendering)) : []),
    ],
  };
}

/** Whether Jackson would take the accessors for another property than the field. */
function isMisread({ name }: Property, { style }: Rendering): boolean {
  return !/^[a-z](?:[a-z\d_]|$)/.test(name) || (style !== "lombok" && name.includes("_"));
}

/** Among records, the unions are sealed. */
function modifiersOf({ unions, children }: ClassDefinition, { style }: Rendering): Modifier[] {
  if (style !== "records" || unions.length === 0) return ["public"];
  return ["public", children.length > 0 ? "non-sealed" : "final"];
}

function declareField(property: Property, owner: ClassDefinition, rendering: Rendering): Field {
  const others = rendering.style === "lombok" ? [ANY_SETTER, ...anyGetter(property, LOMBOK_ANY_GETTER)] : [ANY_SETTER];
  const { name, type, annotations, secret } = javaVariable(property, others, owner, rendering);
  const initializer = property.key === undefined ? newMap(owner, rendering) : initialValue(property, owner, rendering);
  return { kind: "field", name, modifiers: ["private"], type, annotations, initializer, secret };
}

function taggingConstructor(definition: ClassDefinition, rendering: Rendering): Method[] {
  const tags = inheritedTags(definition, rendering);
  const statements = tags.map(({ name, value }) => code`set${accessorStem(name, true, rendering)}(${value});`);
  return tags.length > 0 ? [method(["public"], undefined, definition.name, [], joinCode(statements, "\n"))] : [];
}

function accessors(property: Property, { exact }: ClassDefinition, rendering: Rendering): Method[] {
  const { name, key } = property;
  const stem = accessorStem(name, exact, rendering);
  const type = jvmType(property.type, rendering);
  const annotations = deprecation(property.deprecated, rendering);
  const onGetter = key === undefined ? anyGetter(property) : annotations;
  return [
    method(["public"], type, `get${stem}`, [], code`return this.${name};`, ...onGetter),
    method(["public"], VOID, `set${stem}`, [{ name, type }], code`this.${name} = ${name};`, ...annotations),
  ];
}

/** The original compares arrays of bytes by their identity. */
function valueMethods({ name, properties, exact }: ClassDefinition, inherits: boolean, rendering: Rendering): Method[] {
  const isBytes = (at: number): boolean => exact && properties[at]?.type.kind === "binary";
  const names = properties.map((it) => it.name);
  const equality = equalityMethods(dtoType(name, rendering), names, inherits, isBytes);
  return [...equality, toStringMethod(name, properties, "java")];
}
