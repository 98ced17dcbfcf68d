/** The methods that only cursors on stored rows have. */
import type { Method } from "../../code/declarations.ts";
import { classType, code, primitive } from "../../code/types.ts";
import { valuesOf } from "./buffer.ts";
import { CELESTA, TRIGGER_TYPE, VOID } from "./library.ts";
import { listNames, method, overriding } from "./members.ts";
import type { Cursor, Property } from "./names.ts";

const TRIGGERS = ["PreInsert", "PostInsert", "PreUpdate", "PostUpdate", "PreDelete", "PostDelete"];

export function keyMethods({ key }: Cursor): Method[] {
  const parameters = key.map(({ name, type }) => ({ name, type }));
  return [
    method("get", VOID, parameters, code`getByValuesArray(${listNames(key)});`),
    method("tryGet", primitive("boolean"), parameters, code`return tryGetByValuesArray(${listNames(key)});`),
    valuesOf("protected", "_currentKeyValues", key),
  ];
}

export function writableTableMethods(cursor: Cursor): Method[] {
  const blobs = cursor.properties.filter((it) => it.column.type === "blob");
  const triggers = TRIGGERS.map((trigger) => triggerRegistration(trigger, cursor));
  return [...blobs.map((it) => blobLoader(it, cursor)), ...triggers, autoIncrement(cursor)];
}

/** The record as last read gets a copy, so that an update can tell whether the BLOB has changed. */
function blobLoader({ name, suffix, literal }: Property, { type }: Cursor): Method {
  const copying = code`((${type}) getXRec()).${name} = this.${name}.clone();`;
  return method(`calc${suffix}`, VOID, [], code`this.${name} = calcBlob(${literal});`, copying);
}

function triggerRegistration(trigger: string, { type }: Cursor): Method {
  const consumer = classType("java.util.function.Consumer", { kind: "wildcard", super: type });
  const parameters = [CELESTA, { name: "cursorConsumer", type: consumer }];
  const constant = trigger.replace(/\B[A-Z]/, "_$&").toUpperCase();
  const body = code`celesta.getTriggerDispatcher().registerTrigger(${TRIGGER_TYPE}.${constant}, ${type}.class, cursorConsumer);`;
  return { ...method(`on${trigger}`, VOID, parameters, body), modifiers: ["public", "static"] };
}

/** After an insert, Celesta passes the value of the first column that draws from a sequence. */
function autoIncrement({ properties }: Cursor): Method {
  const drawn = properties.find((it) => it.column.sequence);
  const lines = drawn ? [code`this.${drawn.name} = val;`] : [];
  return overriding("protected", "_setAutoIncrement", VOID, [{ name: "val", type: primitive("int") }], lines);
}
