/** Writes the checks of a field or a parameter, and the members that a class needs for its checks. */

import { keyRuleMethods } from "../../binding/checks/key-rules.ts";
import { type Checked, type Checks, checkedInJava, checkedInKotlin } from "../../binding/checks/nested.ts";
import { jsonProperty } from "../../binding/jackson.ts";
import { demandingCreator, unknownKeyRefusal } from "../../binding/keys.ts";
import { overriding } from "../../binding/members.ts";
import { hidingAnnotations } from "../../binding/secrets.ts";
import type { Member, Method, Type } from "../../code/declarations.ts";
import { code } from "../../code/types.ts";
import { allProperties, type ClassDefinition, type Property } from "../model.ts";
import { accessorStem } from "../naming.ts";
import type { Options } from "../options.ts";
import { initialValue } from "./defaults.ts";
import { dtoType, jvmType, type Rendering } from "./types.ts";

/** The annotations of a variable, and its type with those of its items. */
export function checkedVariable(type: Type, checks: Checks | undefined, options: Options): Checked {
  if (!checks) return { annotations: [], type };
  const homes = { namespace: "jakarta", support: options.supportPackage } as const;
  return (options.style === "kotlin" ? checkedInKotlin : checkedInJava)(type, checks, homes);
}

/** Whether Jackson has to see that a required key is missing, as the property may be null or starts with a value. */
export function isDemanded(property: Property, owner: ClassDefinition, rendering: Rendering): boolean {
  const { key, type } = property;
  if (key === undefined || !owner.validation?.demanded.has(key)) return false;
  const startsWithValue =
    property.default !== undefined && !owner.tags.has(key) && initialValue(property, owner, rendering);
  return type.nullable || !owner.validation.checks.get(key)?.notNull || Boolean(startsWithValue);
}

export function checkingMembers(definition: ClassDefinition, rendering: Rendering): Member[] {
  const { validation, bean, relays, abstract } = definition;
  if (!validation || abstract) return [];
  const { language } = rendering;
  const members = keyRuleMethods(validation.keyRules, language);
  if (validation.closed) members.unshift(unknownKeyRefusal(language));
  if (!bean || language === "kotlin") return members;
  const demanded = allProperties(definition)
    .filter((it) => !relays && isDemanded(it, definition, rendering))
    .map((it) => ({
      key: it.key ?? "",
      type: jvmType(it.type, rendering),
      store: (value: string) => `set${accessorStem(it.name, true, rendering)}(${value})`,
    }));
  return [...demandingCreator(dtoType(definition.name, rendering), demanded), ...members];
}

/** The field is the parent's, so a class that asks more of an inherited property, or hides it, says so on the getter. */
export function narrowingGetter(property: Property, owner: ClassDefinition, rendering: Rendering): Method[] {
  const { key, access, hiddenKeys = [] } = property;
  const [own, above] = [owner, owner.parent].map((it) => it?.validation?.checks.get(key));
  const before = owner.parent && allProperties(owner.parent).find((it) => it.key === key);
  const checks = own && JSON.stringify(own) !== JSON.stringify(above) ? own : undefined;
  const hides = access !== before?.access || hiddenKeys.length > (before?.hiddenKeys?.length ?? 0);
  if (key === undefined || (!checks && !hides)) return [];
  const name = `get${accessorStem(property.name, true, rendering)}`;
  // Bean Validation forbids a second `@Valid` on an overriding method.
  const { annotations, type } = checkedVariable(
    jvmType(property.type, rendering),
    checks && withoutCascade(checks),
    rendering,
  );
  if (hides) annotations.push(jsonProperty(key, { access }), ...hidingAnnotations(hiddenKeys));
  const getter = overriding(name, type, code`return super.${name}();`, "java");
  return [{ ...getter, annotations: [...(getter.annotations ?? []), ...annotations] }];
}

function withoutCascade(checks: Checks): Checks {
  return { ...checks, cascades: false, element: checks.element && withoutCascade(checks.element) };
}
