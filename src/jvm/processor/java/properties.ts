/** The members of a class or a record. */

import { lazyPattern } from "../../../collections/patterns.ts";
import { entries, items, scalarText } from "../../../spec/syntax/tree.ts";
import { jsonProperty, KEEP_NULL, KEEP_OFFSET } from "../../binding/jackson.ts";
import { MAX_SLOTS } from "../../binding/limits.ts";
import { hidingAnnotations } from "../../binding/secrets.ts";
import type { Annotation, Type, Variable } from "../../code/declarations.ts";
import { OBJECT_METHODS } from "../../code/java/keywords.ts";
import { areDistinct, capitalize, settleNames } from "../../code/names.ts";
import type { Selector } from "../mapping/rules.ts";
import type { Subject } from "../mapping/scope.ts";
import { avoidKeyword, camelCase, methodTail } from "../model/identifiers.ts";
import type { ClassModel, Field } from "../model/model.ts";
import { isClass } from "../model/types.ts";
import { DEPRECATED, type Dialect, javaType, ruleAnnotations, slotsOf, subjectOf, wrapped } from "./dialect.ts";
import { constrainedType, constraintsOf } from "./validation.ts";

const LEADING_CAPITALS = lazyPattern(String.raw`^\p{Lu}+`, "u");

export interface Member {
  readonly field: Field;
  readonly name: string;
  /** The name as it stands after `get` and `set`. */
  readonly tail: string;
  /** Without the annotations of its type arguments. */
  readonly type: Type;
}

export function isRecord(model: ClassModel, { options, catalog }: Dialect): boolean {
  if (!options.records) return false;
  const { fields, additional } = catalog.fieldsOf(model);
  return slotsOf(fields) + Number(additional !== undefined) + Number(fields.some((it) => it.tracksNull)) <= MAX_SLOTS;
}

export function membersOf(model: ClassModel, dialect: Dialect): Member[] {
  const { catalog, options } = dialect;
  const asRecord = isRecord(model, dialect);
  const wanted = catalog.fieldsOf(model).fields.map((field): Member => {
    const plain = camelCase(field.wireName, options);
    const name = asRecord && OBJECT_METHODS.has(plain) ? `a${capitalize(plain)}` : avoidKeyword(plain);
    const type = javaType(field.type, catalog);
    return { field, name, tail: methodTail(plain), type: field.wrapper ? wrapped(field.wrapper.type, type) : type };
  });
  const isSettled = areDistinct(wanted.map((it) => it.name)) && areDistinct(wanted.map((it) => it.tail));
  return isSettled ? wanted : settleMembers(wanted);
}

/** Of properties that come to one name, the one that is spelled so keeps it. */
function settleMembers(wanted: readonly Member[]): Member[] {
  const isStrong = (at: number): boolean => wanted[at]?.name === wanted[at]?.field.wireName;
  const names = settleNames(
    wanted.map((it) => it.name),
    { isStrong },
  );
  const tails = settleNames(wanted.map((it, at) => (names[at] === it.name ? it.tail : capitalize(names[at] ?? ""))));
  return wanted.map((it, at) => ({ ...it, name: names[at] ?? it.name, tail: tails[at] ?? it.tail }));
}

/**
 * The members whose accessors Jackson 2 takes for another property than their field: it reads `getETag` as `etag`.
 * A keyword's getter is no such case, since `getDefault` gives the name on the wire.
 */
export function misreadMembers(members: readonly Member[]): Member[] {
  return members.filter(({ name, tail, field }) => {
    const capitals = LEADING_CAPITALS().exec(tail)?.[0] ?? "";
    const read = capitals.toLowerCase() + tail.slice(capitals.length);
    return read !== name && read !== field.wireName;
  });
}

/** A field or a record component, without modifiers or a doc comment. */
export function declareMember({ field, name }: Member, model: ClassModel, dialect: Dialect): Variable {
  const isBare = field.wrapper && dialect.conventions.skipsWrappedItems;
  const type = isBare ? javaType(field.type, dialect.catalog) : constrainedType(field.type, dialect);
  const annotations = constraintsOf(field.type, field.notNull, dialect);
  if (field.deprecated) annotations.unshift(DEPRECATED);
  if (model.scope.annotates)
    annotations.push(...ruleAnnotations(ruleLookups(field, dialect), model.scope, "field", dialect));
  if (field.writesNull) annotations.push(KEEP_NULL);
  if (field.keepsOffset && !annotations.some((it) => it.type.name === "JsonFormat")) annotations.push(KEEP_OFFSET);
  annotations.push(...hidingAnnotations(field.hiddenKeys), ...wireNameOf(field, name !== field.wireName, dialect));
  return { name, annotations, secret: field.secret, type: field.wrapper ? wrapped(field.wrapper.type, type) : type };
}

/** A generated class carries the annotations of its type itself, so its fields do not. */
function ruleLookups({ type, schema }: Field, { conventions }: Dialect): [Selector, Subject][] {
  const subject = subjectOf(type, conventions);
  const lookups: [Selector, Subject][] = (conventions.carriesRules ?? isClass)(type)
    ? [["schema", subject]]
    : [
        ["type", subject],
        ["schema", subject],
      ];
  for (const [key, node] of entries(schema.node)) {
    if (!key.startsWith("x-")) continue;
    for (const value of Array.isArray(node.value) ? items(node) : [node]) {
      lookups.push([`x-${key.slice(2)}`, { node: value, name: scalarText(value.value) ?? "" }]);
    }
  }
  return lookups;
}

/** `needed` is true where Jackson would not find the name by itself. */
export function wireNameOf(field: Field, needed: boolean, { options }: Dialect): Annotation[] {
  const { wireName, access, demanded, tracksNull } = field;
  const isAuto = options.jsonProperty === "auto" && (needed || access || demanded || tracksNull);
  const isWritten = options.jsonProperty === "always" || isAuto || (access && !options.exchange);
  return isWritten ? [jsonProperty(wireName, { access, required: demanded })] : [];
}
