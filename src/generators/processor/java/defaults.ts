/** With `exact`: the values that a property has when none is given. */
import type { ClassType, Code, Method } from "../../../jvm/declarations.ts";
import { annotation, code } from "../../../jvm/types.ts";
import { decimalText, Numeral, scalarText, type Value } from "../../../syntax/tree.ts";
import type { ClassModel, DataType } from "../model/model.ts";
import { STRING } from "../model/scalars.ts";
import type { Dialect } from "./dialect.ts";
import { literal } from "./enums.ts";
import { jackson } from "./jackson.ts";
import type { Member } from "./properties.ts";

const INTEGER_BITS: Readonly<Record<string, number>> = { Integer: 32, Long: 64 };
/** A class file holds a string of up to 65,535 bytes. */
const MAX_LENGTH = 20_000;

/**
 * `sizeOrDefault()` for each string, number, boolean and enum that has a `default`.
 * The field stays null, so JSON that leaves it out is written back so.
 */
export function defaultMethods(members: readonly Member[], dialect: Dialect): Method[] {
  let taken: ReadonlySet<string> | undefined;
  return members.flatMap(({ field, name: own, type }): Method[] => {
    const value = field.wrapper ? undefined : valueCode(field.type.facets.default, field.type, dialect);
    if (!value) return [];
    taken ??= new Set(members.flatMap((it) => [it.name, `get${it.tail}`]));
    const name = `${own}OrDefault`;
    if (taken.has(name)) return [];
    // Jackson would take `isOpenOrDefault` for a getter.
    const annotations = /^(?:get|is)/.test(name) ? [annotation(jackson("JsonIgnore"))] : [];
    const body = code`return this.${own} != null ? this.${own} : ${value};`;
    return [{ kind: "method", name, annotations, modifiers: ["public"], returns: type, parameters: [], body }];
  });
}

/**
 * The required discriminator of a subtype, where only one value names it. An instance that is made in code then
 * has it from the start.
 */
export function presetTags(model: ClassModel, members: readonly Member[], dialect: Dialect): Map<Member, Code> {
  const { choicesOf, registry } = dialect.catalog;
  const values = new Map<string, string[]>();
  for (const { dispatch, members: subtypes } of choicesOf(model)) {
    if (dispatch?.kind !== "tag") continue;
    const index = subtypes.findIndex((it) => it.kind === "named" && registry.modelOf(it.model) === model);
    values.set(dispatch.property, [...(values.get(dispatch.property) ?? []), ...(dispatch.values[index] ?? [])]);
  }
  const presets = new Map<Member, Code>();
  for (const [property, all] of values) {
    const member = members.find(({ field }) => field.wireName === property && field.required && !field.wrapper);
    const value = member && new Set(all).size === 1 ? valueCode(all[0], member.field.type, dialect) : undefined;
    if (member && value) presets.set(member, value);
  }
  return presets;
}

function valueCode(value: Value | undefined, type: DataType, { catalog }: Dialect): Code | undefined {
  if (value === undefined || value === null) return undefined;
  if (type.kind === "simple") return type.java.kind === "class" ? scalarLiteral(value, type.java) : undefined;
  if (type.kind !== "named") return undefined;
  const [model, enumType] = [catalog.registry.modelOf(type.model), catalog.typeOf(type.model)];
  const text = value instanceof Numeral ? decimalText(value) : scalarText(value);
  if (model.kind !== "enum" || !enumType || text === undefined || !model.values.includes(text)) return undefined;
  return code`${enumType}.fromValue(${literal(text, model.valueType)})`;
}

/** Undefined for a value that the type cannot hold. */
function scalarLiteral(value: Value, type: ClassType): Code | undefined {
  const text = value instanceof Numeral && type !== STRING ? decimalText(value) : scalarText(value);
  if (text === undefined || text.length > MAX_LENGTH) return undefined;
  if (type === STRING) return literal(text, type);
  if (type.name === "Boolean") return typeof value === "boolean" ? code`${text}` : undefined;
  return value instanceof Numeral && holds(type, text) ? literal(text, type) : undefined;
}

function holds({ name }: ClassType, number: string): boolean {
  const bits = INTEGER_BITS[name];
  const isWhole = /^-?(?:0|[1-9]\d*)$/.test(number);
  if (bits !== undefined) return isWhole && BigInt.asIntN(bits, BigInt(number)) === BigInt(number);
  if (name === "BigInteger") return isWhole;
  if (name !== "BigDecimal" && name !== "Float" && name !== "Double") return false;
  const rounded = name === "Float" ? Math.fround(Number(number)) : Number(number);
  // javac refuses a literal that rounds to infinity or to zero.
  return Number.isFinite(rounded) && (rounded !== 0 || /^-?[0.]+$/.test(number));
}
