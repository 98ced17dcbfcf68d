/** Writes the members with which Jackson refuses an object for its keys: one that is missing, or one too many. */
import type { ClassType, Method, Type } from "../code/declarations.ts";
import { annotation, code, joinCode } from "../code/types.ts";
import { ANY_SETTER, jackson, jsonProperty, PROPERTIES_CREATOR } from "./jackson.ts";
import { MAX_SLOTS } from "./limits.ts";
import { anyValue, type Language, method, platformType, refusal, semicolon, VOID } from "./members.ts";

/** Jackson 3's module for Kotlin refuses null items in the parameter of any creator, even of a Java class. */
const NULL_ITEMS = annotation(jackson("JsonSetter"), { contentNulls: code`${jackson("Nulls")}.SET` });

/** Spring Boot's mapper skips unknown keys. It hands them to this method instead, which refuses them. */
export function unknownKeyRefusal(language: Language): Method {
  const key = { name: "key", type: platformType("String", language) };
  const value = { name: "value", type: anyValue(language) };
  const body = code`${refusal('"Unknown property: " + key', language)}${semicolon(language)}`;
  return method(["private"], VOID, "refuseUnknownProperty", [key, value], body, ANY_SETTER);
}

/** A required property whose absence `@NotNull` cannot see, as it may be null or starts with a value. */
export interface Demanded {
  readonly key: string;
  readonly type: Type;
  /** The statement that stores `value` in `result`, without its object: `setNote(value)`. */
  store(value: string): string;
}

/** Jackson enforces `required` only for the parameters of a creator, so a Java class with setters needs one. */
export function demandingCreator(self: ClassType, demanded: readonly Demanded[]): Method[] {
  const taken = demanded.slice(0, MAX_SLOTS / 2);
  if (taken.length === 0) return [];
  const parameters = taken.map(({ key, type }, index) => {
    const items = "arguments" in type && type.arguments ? [NULL_ITEMS] : [];
    return { name: `value${index + 1}`, type, annotations: [jsonProperty(key, { required: true }), ...items] };
  });
  const stores = taken.map((it, index) => code`result.${it.store(`value${index + 1}`)};`);
  const body = joinCode([code`${self} result = new ${self}();`, ...stores, code`return result;`], "\n");
  return [method(["private", "static"], self, "withRequiredProperties", parameters, body, PROPERTIES_CREATOR)];
}
