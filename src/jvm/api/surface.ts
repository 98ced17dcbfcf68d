/** A type's members as its users see them: a field and its accessors are one property, and implied members exist. */
import type { Annotation, Code, Field, Method, Type, Variable } from "../code/declarations.ts";
import { capitalize } from "../code/names.ts";
import { type ApiType, has, isInterface, visibility } from "./catalog.ts";
import { lombokAccessors, lombokConstructors } from "./lombok.ts";
import { sameType } from "./spelling.ts";

export interface Surface {
  readonly properties: ReadonlyMap<string, Property>;
  readonly constants: ReadonlyMap<string, Constant>;
  readonly constructors: readonly Method[];
  readonly methods: readonly Method[];
}

export interface Property {
  readonly type: Type;
  /** The annotations of the field and of its accessors. */
  readonly annotations: readonly Annotation[];
  readonly initializer: Code | undefined;
  /** The ways in which code reaches it: `getName()`, `setName(…)`, `name`, `name = …`. */
  readonly access: readonly string[];
  /** Whether implementers have to supply the property. */
  readonly abstract: boolean;
}

export interface Constant {
  /** The constant of an enum has no type. */
  readonly type?: Type;
  readonly annotations?: readonly Annotation[];
  readonly value: readonly Code[];
}

export function surfaceOf(type: ApiType): Surface {
  const members = type.declaration.members ?? [];
  const fields = members.filter((member) => member.kind === "field");
  const state = fields.filter((field) => !isStatic(field, type));
  const routines = members.filter((member) => member.kind === "method");
  const methods = routines.filter((it) => it.returns && visibility(it, type) !== "hidden");
  const variables = [...(type.declaration.components ?? []), ...state];
  const accessors = accessorsOf(variables, type.kotlin || isInterface(type) ? [] : methods);
  const claimed = new Set([...accessors.values()].flat());
  const properties = variables.map((it) => [it.name, propertyOf(it, accessors.get(it) ?? [], type)] as const);
  return {
    // A field that only a mapper reaches is still a part of the JSON.
    properties: new Map(properties.filter(([, it]) => it.access.length + it.annotations.length > 0)),
    constants: constantsOf(type, fields),
    constructors: constructorsOf(type, routines, state),
    methods: methods.filter((method) => !claimed.has(method) && !isInherited(method)),
  };
}

function isStatic(field: Field, owner: ApiType): boolean {
  return has(field, "static") || (!owner.kotlin && isInterface(owner));
}

/** An override comes and goes unnoticed, as the supertype has the method too. */
function isInherited(method: Method): boolean {
  return has(method, "override") || (method.annotations?.some(({ type }) => type.name === "Override") ?? false);
}

function accessorsOf(variables: readonly Variable[], methods: readonly Method[]): Map<Variable, Method[]> {
  // Generators escape a field's name and its accessors' names in different ways: `_class`, `aClass`, `getAClass`.
  const fold = (name: string): string => name.replace(/[_$]/g, "").toLowerCase();
  const exact = new Map(variables.map((it) => [capitalize(it.name), it]));
  const folded = new Map(variables.map((it) => [fold(it.name), it]));
  const accessors = new Map(variables.map((it): [Variable, Method[]] => [it, []]));
  for (const method of methods) {
    if (has(method, "static") || method.parameters.length > 1) continue;
    const [parameter] = method.parameters;
    const stem = method.name.replace(parameter ? /^(?:set|with)/ : /^(?:get|is)/, "");
    const variable = exact.get(stem) ?? folded.get(fold(stem)) ?? exact.get(capitalize(method.name));
    const type = parameter?.type ?? method.returns;
    if (variable && type && sameType(type, variable.type)) accessors.get(variable)?.push(method);
  }
  return accessors;
}

function propertyOf(variable: Variable, accessors: readonly Method[], owner: ApiType): Property {
  const written = accessors.map((method) => `${method.name}(${method.parameters.length > 0 ? "…" : ""})`);
  const annotated = [variable, ...accessors, ...accessors.flatMap((method) => method.parameters)];
  return {
    type: variable.type,
    annotations: annotated.flatMap((it) => it.annotations ?? []).filter(({ type }) => type.name !== "Override"),
    initializer: variable.initializer,
    access: [...directAccess(variable, owner), ...written, ...lombokAccessors(variable, owner.declaration)],
    abstract: has(variable, "abstract") || (isInterface(owner) && !variable.initializer),
  };
}

function directAccess(variable: Variable, owner: ApiType): string[] {
  if (owner.declaration.kind === "record") return [`${variable.name}()`];
  if (visibility(variable, owner) === "hidden") return [];
  const writable = owner.kotlin ? variable.mutable : !has(variable, "final");
  return writable ? [variable.name, `${variable.name} = …`] : [variable.name];
}

function constantsOf(owner: ApiType, fields: readonly Field[]): Map<string, Constant> {
  const constants = new Map<string, Constant>();
  for (const { name, annotations, arguments: value = [] } of owner.declaration.constants ?? []) {
    constants.set(name, { annotations, value });
  }
  for (const field of fields.filter((it) => isStatic(it, owner) && visibility(it, owner) !== "hidden")) {
    const { type, annotations, initializer } = field;
    constants.set(field.name, { type, annotations, value: initializer ? [initializer] : [] });
  }
  return constants;
}

function constructorsOf(owner: ApiType, routines: readonly Method[], state: readonly Field[]): Method[] {
  const { declaration } = owner;
  if (declaration.kind === "enum" || declaration.singleton || isInterface(owner)) return [];
  if (owner.kotlin && has(declaration, "sealed")) return [];
  const declared = routines.filter((it) => !it.returns && !it.compact);
  const visible = declared.filter((it) => visibility(it, owner) !== "hidden");
  // Annotations are reported with the property.
  const parameters = (declaration.components ?? []).map(({ name, type, initializer }) => ({ name, type, initializer }));
  const implied: Method = { kind: "method", name: declaration.name, modifiers: ["public"], parameters };
  if (owner.kotlin || declaration.kind === "record") return [implied, ...visible];
  const added = lombokConstructors(declaration, state) ?? (declared[0] ? [] : [implied]);
  return [...visible, ...added];
}
