/** Writes the values that a property has when none is given. */

import { append } from "../../../collections/maps.ts";
import { defaultText } from "../../binding/defaults.ts";
import { jackson } from "../../binding/jackson.ts";
import { method } from "../../binding/members.ts";
import type { Code, Method } from "../../code/declarations.ts";
import { annotation, code } from "../../code/types.ts";
import { scalarOfJava } from "../model/java-types.ts";
import type { ClassModel, DataType } from "../model/model.ts";
import { type Dialect, PUBLIC } from "./dialect.ts";
import { literal } from "./enums.ts";
import type { Member } from "./properties.ts";

/** `sizeOrDefault()` for each field with a default. The field stays null, so JSON that leaves it out is written back so. */
export function defaultMethods(members: readonly Member[], dialect: Dialect): Method[] {
  let taken: ReadonlySet<string> | undefined;
  const defaulted = members.filter(({ field }) => field.default !== undefined);
  return defaulted.flatMap(({ field, name: own, type }): Method[] => {
    const value = valueCode(field.default, field.type, dialect);
    if (!value) return [];
    taken ??= new Set(members.flatMap((it) => [it.name, `get${it.tail}`]));
    const name = `${own}OrDefault`;
    if (taken.has(name)) return [];
    // Jackson would take `isOpenOrDefault` for a getter.
    const annotations = /^(?:get|is)/.test(name) ? [annotation(jackson("JsonIgnore"))] : [];
    const body = code`return this.${own} != null ? this.${own} : ${value};`;
    return [method(PUBLIC, type, name, [], body, ...annotations)];
  });
}

/**
 * The required discriminator of a subtype, where only one value names it. An instance that is made in code then
 * has it from the start.
 */
export function presetTags(model: ClassModel, members: readonly Member[], dialect: Dialect): Map<Member, Code> {
  const values = new Map<string, string[]>();
  for (const [{ dispatch }, index] of dialect.catalog.choicesOf(model)) {
    if (dispatch?.property === undefined) continue;
    for (const tag of dispatch.tags[index] ?? []) append(values, dispatch.property, tag);
  }
  const presets = new Map<Member, Code>();
  for (const [property, all] of values) {
    const member = members.find(({ field }) => field.wireName === property && field.required && !field.wrapper);
    const value = member && new Set(all).size === 1 ? valueCode(all[0], member.field.type, dialect) : undefined;
    if (member && value) presets.set(member, value);
  }
  return presets;
}

/** Undefined for a value that the type cannot hold. */
function valueCode(text: string | undefined, type: DataType, { catalog }: Dialect): Code | undefined {
  if (text === undefined) return undefined;
  if (type.kind === "simple" && type.java.kind === "class") {
    const spelled = type.java.package === "java.time" ? undefined : defaultText(text, scalarOfJava(type.java));
    return spelled === undefined ? undefined : literal(spelled, type.java);
  }
  if (type.kind !== "named" || type.model.kind !== "enum" || !type.model.values.includes(text)) return undefined;
  const enumType = catalog.typeOf(type.model);
  return enumType && code`${enumType}.fromValue(${literal(text, type.model.valueType)})`;
}
