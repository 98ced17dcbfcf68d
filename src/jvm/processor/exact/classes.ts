/** Gives a class its fields. Nothing is inherited, so it has those of all its parts. */

import { append } from "../../../collections/maps.ts";
import { partsOf } from "../../../spec/shapes/composition.ts";
import { familyOf, membersOf } from "../../../spec/shapes/families.ts";
import { placeOf } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import { keyRuleMethods, keyRules } from "../../binding/checks/key-rules.ts";
import { defaultConstant, defaultText } from "../../binding/defaults.ts";
import { unknownKeyRefusal } from "../../binding/keys.ts";
import { travelsIn } from "../../binding/messages.ts";
import { allOtherValues, objectFacts, openParts, otherValuesOf, without } from "../../binding/objects.ts";
import { reservedKeys } from "../../binding/patches.ts";
import { exposureOf } from "../../binding/secrets.ts";
import { capitalize } from "../../code/names.ts";
import type { Scope } from "../mapping/scope.ts";
import { STRING, scalarOfJava } from "../model/java-types.ts";
import type { ClassModel, DataType, Field, Fields } from "../model/model.ts";
import { holdsObjects, innermost, textAt, untypedAt } from "../model/types.ts";
import { inlineUse, namedUse, type Use, usesWithin } from "../model/uses.ts";
import type { Context, Outline } from "./context.ts";
import { convert, guarded } from "./types.ts";

type Declarations = [Use, ...Use[]];

export function findFields(model: ClassModel, { uses, form, absentKey }: Outline, context: Context): Fields {
  const { shapes } = context;
  const { scope } = model;
  const { alternatives = [], open = false, closed = false } = form.kind === "class" ? form : {};
  const parts = [...new Set(uses.flatMap(({ place }) => partsOf(place, shapes)))];
  const facts = objectFacts(parts, shapes);
  const named = usesWithin(uses, alternatives.length > 0 ? ["allOf", "oneOf", "anyOf"] : ["allOf"], shapes);
  if (alternatives.length > 0) addHeirs(named, open, shapes);
  const useOf = (part: Place): Use => named.get(part) ?? namedUse(part);

  const declared = declarationsIn(parts.map(useOf), context);
  const fields: Field[] = [];
  for (const [key, all] of declared) fields.push(declaredField(key, all, facts.required.has(key), scope, context));
  const offering = new Set(without(alternatives, parts));
  const offered = declarationsIn(
    [...named.values()].filter(({ place }) => offering.has(place)),
    context,
  );
  for (const [key, all] of offered) if (!declared.has(key)) fields.push(offeredField(key, all, scope, context));

  const keys = fields.some((it) => it.tracksNull) ? fields.map((it) => it.wireName) : [];
  context.diagnostics.push(...reservedKeys(keys, model.schema.node));

  const [opening] = openParts(parts, shapes);
  const values = opening && otherValuesOf(opening, shapes);
  const lacksKey = (key: string): boolean => !declared.has(key) && !offered.has(key);
  const hasOtherKeys =
    opening ||
    open ||
    openParts(alternatives, shapes).length > 0 ||
    (facts.otherKeys !== "refused" && (fields.length === 0 || [...facts.required].some(lacksKey)));
  const otherValues = (): DataType =>
    values
      ? convert([inlineUse(`${useOf(opening).name}Value`, values)], { scope }, context).type
      : guardedAt(
          allOtherValues([...parts, ...alternatives], shapes),
          model.schema.node,
          `${model.name}Value`,
          context,
        );
  const absence = absentKey === undefined ? [] : [{ keyword: "not", groups: [[absentKey]] } as const];
  const refusesOtherKeys = isStrict(context) && !hasOtherKeys && (closed || facts.otherKeys === "refused");
  return {
    fields,
    additional: hasOtherKeys ? otherValues() : undefined,
    namesAccessors: true,
    checks: [
      ...(refusesOtherKeys ? [unknownKeyRefusal("java")] : []),
      ...keyRuleMethods(context.checksJson ? [...keyRules(parts, shapes), ...absence] : [], "java"),
    ],
  };
}

/** A client reads responses, which may have gained or lost a key since it was generated. */
function isStrict({ options }: Context): boolean {
  return options.validation !== undefined && !options.exchange;
}

/**
 * Adds the heirs of the members of a merged choice, which no keyword leads to. A class that is `open` keeps their
 * properties among its other keys, so it gets fields only for the heirs of a member that has the discriminator itself.
 */
function addHeirs(named: Map<Place, Use>, open: boolean, shapes: Shapes): void {
  const members = [...named.keys()].flatMap((it) => membersOf(it, shapes));
  const heirs = members.flatMap((it) => (open && !it.schema.discriminator ? [it] : familyOf(it, shapes)));
  const missing = heirs.filter((it) => !named.has(it)).map(namedUse);
  for (const [place, use] of usesWithin(missing, ["allOf", "oneOf", "anyOf"], shapes)) {
    if (!named.has(place)) named.set(place, use);
  }
}

/** The declarations of each key. An inline one is named after the part that has it. */
function declarationsIn(parts: readonly Use[], { shapes }: Context): Map<string, Declarations> {
  const found = new Map<string, Declarations>();
  for (const { name, schema } of parts) {
    schema.properties?.forEach((property, key) => {
      append(found, key, inlineUse(name + capitalize(key), placeOf(property, shapes)));
    });
  }
  return found;
}

function declaredField(wireName: string, all: Declarations, required: boolean, scope: Scope, context: Context): Field {
  const { type, jvmValue } = convert(all, { scope }, context);
  const { shape, declaresNull } = jvmValue;
  const nullable = declaresNull || shape.nullable;
  const nullWrapper = declaresNull ? scope.get("null") : undefined;
  const wrapper = nullWrapper === "plain" ? undefined : nullWrapper;
  const { messages, options, shapes } = context;
  const places = all.map((it) => it.place);
  const tracksNull = nullable && !required && !wrapper && travelsIn("patch", places, messages);
  const { readOnly, writeOnly, secret } = exposureOf(places, holdsObjects(type), shapes);
  const isIgnored = readOnly && !travelsIn("push", places, messages);
  const inner = innermost(type);
  return {
    wireName,
    schema: (all.at(-1) ?? all[0]).schema,
    type,
    wrapper,
    required,
    notNull: required && !nullable && !readOnly,
    demanded: required && nullable && !wrapper && !readOnly && isStrict(context),
    tracksNull,
    writesNull: !wrapper && !tracksNull && (declaresNull || (nullable && required)),
    // Access is as a server sees it. A client has to read what is read-only, and to send what is write-only.
    access: options.exchange ? undefined : writeOnly ? "WRITE_ONLY" : isIgnored ? "READ_ONLY" : undefined,
    secret,
    keepsOffset: "java" in inner && "name" in inner.java && /^(?:Offset|Zoned)DateTime$/.test(inner.java.name),
    deprecated: shape.deprecated,
    default: wrapper ? undefined : defaultOf(type),
  };
}

/** The default of a string, a number, a boolean or an enum. */
function defaultOf(type: DataType): string | undefined {
  const value = type.shape?.default;
  if (value === undefined) return undefined;
  if (type.kind === "named" && type.model.kind === "enum") {
    return defaultConstant(value, type.model.values, type.model.valueType !== STRING);
  }
  return type.kind === "simple" ? defaultText(value, scalarOfJava(type.java)) : undefined;
}

/** A property of some members of a merged choice. Where several declare it, each one's limits hold only for itself. */
function offeredField(wireName: string, all: Declarations, scope: Scope, context: Context): Field {
  const first = declaredField(wireName, [all[0]], false, scope, context);
  const others = all.slice(1).map((it) => declaredField(wireName, [it], false, scope, context));
  if (others.length === 0) return first;
  const isAgreed = others.every(({ type }) => isSameType(type, first.type));
  const places = all.map((it) => it.place);
  const type = isAgreed ? unchecked(first.type) : guardedAt(places, first.schema.node, first.type.name, context);
  const nullable = others.find((it) => it.writesNull || it.wrapper || it.tracksNull) ?? first;
  const fields = [first, ...others];
  // A key that is a secret in one member stays one. Another member's response then lacks it too.
  const isHidden = fields.some((it) => it.access === "WRITE_ONLY");
  const access = isHidden ? "WRITE_ONLY" : others.every((it) => it.access === first.access) ? first.access : undefined;
  const secret = places.some((it) => exposureOf([it], holdsObjects(type), context.shapes).secret);
  const { wrapper, writesNull, tracksNull } = nullable;
  const merged = { ...first, type, wrapper, writesNull, tracksNull, access, secret };
  return isAgreed ? merged : { ...merged, default: undefined, keepsOffset: false };
}

function guardedAt(places: readonly Place[], node: Node, name: string, context: Context): DataType {
  return { ...untypedAt(node, name), ...guarded({ kind: "any" }, places, name, context) };
}

function isSameType(left: DataType, right: DataType): boolean {
  if (left.kind === "named" && right.kind === "named") return left.model === right.model;
  if (left.kind === "list" && right.kind === "list") return isSameType(left.item, right.item);
  if (left.kind === "map" && right.kind === "map") return isSameType(left.value, right.value);
  if ("java" in left && "java" in right) return JSON.stringify(left.java) === JSON.stringify(right.java);
  return left.kind === "any" && right.kind === "any" && left.guard?.name === right.guard?.name;
}

function unchecked(type: DataType): DataType {
  if (type.kind === "list") return { ...type, shape: undefined, item: unchecked(type.item) };
  if (type.kind === "map") return { ...type, shape: undefined, value: unchecked(type.value) };
  return type.kind === "simple" ? { ...type, shape: undefined, values: undefined } : { ...type, shape: undefined };
}

/** Puts a field first for each discriminator that the class has to carry and does not declare. */
export function withTagFields(model: ClassModel, own: Fields, { tagKeys }: Context): Fields {
  const keys = [...new Set(tagKeys.get(model))].filter((key) => !own.fields.some((it) => it.wireName === key));
  const tags = keys.toReversed().map((wireName): Field => {
    const type = textAt(model.schema.node, wireName);
    const absent = { wrapper: undefined, access: undefined, default: undefined };
    return {
      wireName,
      schema: type.schema,
      type,
      required: false,
      notNull: false,
      writesNull: false,
      deprecated: false,
      ...absent,
    };
  });
  return tags.length > 0 ? { ...own, fields: [...tags, ...own.fields] } : own;
}
