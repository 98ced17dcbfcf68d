import { ANY_SETTER } from "../../binding/jackson.ts";
import { MAX_COMPARED_PROPERTIES } from "../../binding/limits.ts";
import { anyValue, method, overriding, quoted } from "../../binding/members.ts";
import type { Annotation, Code, Member, Modifier, TypeDeclaration, Variable } from "../../code/declarations.ts";
import { kotlinName } from "../../code/kotlin/identifiers.ts";
import { code, joinCode } from "../../code/types.ts";
import { allProperties, type ClassDefinition, type Property } from "../model.ts";
import { inheritedTags, initialValue, newMap } from "./defaults.ts";
import { annotated, anyGetter, deprecation } from "./members.ts";
import { builtIn, dtoType, type Rendering } from "./types.ts";

export function declareKotlinClass(definition: ClassDefinition, rendering: Rendering): TypeDeclaration {
  const { name, parent, abstract, open } = definition;
  const modifiers: Modifier[] = abstract ? ["sealed"] : open ? ["open"] : [];
  const head = { kind: "class", name, modifiers, superclass: parent && dtoType(parent.name, rendering) } as const;
  if (definition.bean) return { ...head, members: beanMembers(definition, rendering) };

  const inherited = new Set(definition.inherited);
  const components = allProperties(definition).map((property): Variable => {
    const role: Modifier[] = inherited.has(property) ? ["override"] : abstract || open ? ["open"] : [];
    return declareProperty(property, role, definition, rendering);
  });
  const whole = { ...head, components, superArguments: superArguments(definition) };
  if (abstract || open) return whole;
  return components.length > 0 ? { ...whole, kind: "record" } : { ...whole, singleton: "object" };
}

function superArguments({ parent, inherited }: ClassDefinition): Code[] {
  const given = new Set(inherited.map(({ name }) => name));
  const wanted = parent ? allProperties(parent).map(({ name }) => name) : [];
  const passed = wanted.filter((name) => given.has(name)).map(kotlinName);
  return passed.map((name) => (passed.length < wanted.length ? code`${name} = ${name}` : code`${name}`));
}

function declareProperty(
  property: Property,
  modifiers: Modifier[],
  owner: ClassDefinition,
  rendering: Rendering,
): Variable {
  const { name, secret } = property;
  const at = (site: string, annotations: readonly Annotation[]): Annotation[] =>
    annotations.map((it) => ({ type: it.type, arguments: it.arguments, site }));
  const { type, checks, key, reading, writing } = annotated(property, owner, rendering);
  if (property.key === undefined) {
    const setter = at(owner.bean ? "field" : "param", [ANY_SETTER]);
    const annotations = [...at("field", checks), ...setter, ...at("get", anyGetter(property))];
    return { name, modifiers, annotations, type, initializer: newMap(owner, rendering), secret };
  }
  const isOptional = !property.required || owner.bean;
  const annotations = [
    ...deprecation(property.deprecated, rendering),
    ...at("field", checks),
    ...at(owner.bean ? "set" : "param", key),
    ...at(owner.bean ? "set" : owner.exact ? "param" : "field", reading),
    ...at("get", [...key, ...writing]),
  ];
  const initializer = initialValue(property, owner, rendering) ?? (isOptional ? code`null` : undefined);
  return { name, secret, modifiers, annotations, type: isOptional ? { ...type, nullable: true } : type, initializer };
}

/** For more properties than a constructor can take. */
function beanMembers(definition: ClassDefinition, rendering: Rendering): Member[] {
  const members = definition.properties.map(
    (it): Member => ({ kind: "field", mutable: true, ...declareProperty(it, [], definition, rendering) }),
  );
  const tagging = inheritedTags(definition, rendering).map(({ name, value }) => code`${kotlinName(name)} = ${value}`);
  if (tagging.length > 0) members.push({ kind: "initializer", body: joinCode(tagging, "\n") });
  if (definition.properties.length <= MAX_COMPARED_PROPERTIES) members.push(...valueMembers(definition, rendering));
  return members;
}

function valueMembers({ name, parent, properties }: ClassDefinition, rendering: Rendering): Member[] {
  const any = anyValue("kotlin");
  const list = { ...builtIn("list", rendering), arguments: [any] };
  const values = properties.map((it) => `\n    ${kotlinName(it.name)},`).join("");
  const sameBase = parent ? "super.equals(other)" : "javaClass == other.javaClass";
  const equality = code`return other is ${dtoType(name, rendering)} && ${sameBase} && ownValues() == other.ownValues()`;
  const hash = code`return ownValues().hashCode()${parent ? " + super.hashCode()" : ""}`;
  const text = code`return ${quoted(name, "kotlin")} + ownValues()`;
  return [
    method(["private"], list, "ownValues", [], code`return listOf(${values}\n)`),
    overriding("equals", builtIn("boolean", rendering), equality, "kotlin", { name: "other", type: any }),
    overriding("hashCode", builtIn("int", rendering), hash, "kotlin"),
    overriding("toString", builtIn("string", rendering), text, "kotlin"),
  ];
}
