import { DELEGATING_CREATOR, JSON_VALUE, jsonProperty } from "../../binding/jackson.ts";
import { instance, method, overriding, quoted, refusal, returning, staticMember } from "../../binding/members.ts";
import type { Member, Method, TypeDeclaration } from "../../code/declarations.ts";
import { code } from "../../code/types.ts";
import { type EnumDefinition, hasWireValues } from "../model.ts";
import { builtIn, definedType, type Rendering } from "./types.ts";

export function declareEnum(definition: EnumDefinition, rendering: Rendering): TypeDeclaration {
  const { name, unknown } = definition;
  const { language } = rendering;
  const head = { kind: "enum", name, modifiers: ["public"] } as const;
  if (!hasWireValues(definition)) {
    const constants = definition.constants.map(({ name, value }) => {
      return { name, annotations: name === value ? [] : [jsonProperty(value, {})] };
    });
    return { ...head, constants };
  }
  const all = unknown ? [...definition.constants, { name: unknown, value: unknown }] : definition.constants;
  const constants = all.map(({ name, value }) => ({ name, arguments: [code`${quoted(value, language)}`] }));
  const value = { name: "value", type: builtIn("string", rendering) };
  const members = [...writers(definition, rendering), staticMember(fromString(definition, rendering), language)];
  const whole = { ...head, interfaces: [rendering.wireValue], constants, members };
  if (language === "kotlin") return { ...whole, components: [{ ...value, modifiers: ["private"] }] };
  const field: Member = { kind: "field", ...value, modifiers: ["private", "final"] };
  return { ...whole, members: [field, method([], undefined, name, [value], code`this.value = value;`), ...members] };
}

function writers({ numeric, unknown }: EnumDefinition, rendering: Rendering): Method[] {
  const { language } = rendering;
  const text = overriding("toString", builtIn("string", rendering), returning("value", language), language);
  if (!numeric) return [{ ...text, annotations: [JSON_VALUE, ...(text.annotations ?? [])] }];
  const decimal = builtIn("decimal", rendering);
  const number = method(["public"], decimal, "toNumber", [], returning(instance(decimal, "value", language), language));
  if (!unknown) return [text, { ...number, annotations: [JSON_VALUE] }];
  // No number can stand for an unknown one, so its constant is written as its name, which no server takes.
  const choice =
    language === "java" ? `this == ${unknown} ? value : toNumber()` : `if (this == ${unknown}) value else toNumber()`;
  const json = method(["public"], builtIn("any", rendering), "toJson", [], returning(choice, language), JSON_VALUE);
  return [text, number, json];
}

/** Jakarta REST looks for this name when it binds a parameter. */
function fromString(definition: EnumDefinition, rendering: Rendering): Method {
  const type = definedType(definition, rendering);
  const { unknown } = definition;
  const { language } = rendering;
  const number = instance(builtIn("decimal", rendering), "text", language);
  const matches = definition.numeric
    ? code`${unknown ? `constant != ${unknown} && ` : ""}constant.toNumber().compareTo(${number}) == 0`
    : code`constant.value.equals(text)`;
  const refused = refusal(`${quoted(`Not a value of ${definition.name}: `, language)} + text`, language);
  const body =
    language === "kotlin"
      ? code`return values().find { constant -> ${matches} }\n    ?: ${unknown ?? refused}`
      : code`for (${type} constant : values()) {\n    if (${matches}) return constant;\n}\n${unknown ? `return ${unknown}` : refused};`;
  const text = { name: "text", type: builtIn("string", rendering) };
  return method(["public", "static"], type, "fromString", [text], body, DELEGATING_CREATOR);
}
