/** Finds what a schema asks of the keys of an object together, and writes it as a method that `JsonTypes` calls. */

import type { Schema } from "../../../spec/openapi/document.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";
import { entries } from "../../../spec/syntax/tree.ts";
import type { Code, Method } from "../../code/declarations.ts";
import { classType, code, joinCode } from "../../code/types.ts";
import { MAX_INT } from "../limits.ts";
import { BOOLEAN, type Language, method, platformType, quoted, returning } from "../members.ts";
import { objectFacts } from "../objects.ts";

type Keys = readonly string[];

export type KeyRule = { readonly owner?: Place } & (
  | { readonly keyword: "minProperties" | "maxProperties"; readonly count: number }
  /** Each group is a list of keys that are all there. */
  | { readonly keyword: "required" | "oneOf" | "anyOf" | "not"; readonly groups: readonly Keys[] }
  | { readonly keyword: "dependentRequired"; readonly key: string; readonly others: Keys }
);

const HARMLESS = /^(?:required|title|description|x-.*)$/;

/** `parts` are those of one class. A required key that has a member is checked there. */
export function keyRules(parts: readonly Place[], shapes: Shapes): KeyRule[] {
  const { properties } = objectFacts(parts, shapes);
  return parts.flatMap((owner) => {
    const { required, oneOf, anyOf, constraints, rare } = owner.schema;
    const rules: KeyRule[] = [];
    for (const keyword of ["minProperties", "maxProperties"] as const) {
      const count = constraints[keyword] && objectFacts([owner], shapes)[keyword];
      if (count !== undefined) rules.push({ owner, keyword, count: Math.min(Math.trunc(count), MAX_INT) });
    }
    const undeclared = required.filter((key) => !properties.has(key));
    if (undeclared.length > 0) rules.push({ owner, keyword: "required", groups: [undeclared] });
    const { not, dependentRequired = [] } = rare?.() ?? {};
    for (const keyword of ["oneOf", "anyOf", "not"] as const) {
      const members = { oneOf, anyOf, not: not && [not] }[keyword];
      if (members?.length && members.every(onlyRequires))
        rules.push({ owner, keyword, groups: members.map((it) => it.required) });
    }
    for (const [key, others] of dependentRequired) {
      if (others.length > 0) rules.push({ owner, keyword: "dependentRequired", key, others });
    }
    return rules;
  });
}

function onlyRequires({ node, required }: Schema): boolean {
  const isHarmless = ([key, { value }]: ReturnType<typeof entries>[number]): boolean =>
    HARMLESS.test(key) || (key === "type" && value === "object");
  return required.length > 0 && entries(node).every(isHarmless);
}

export function keyRuleMethods(rules: readonly KeyRule[], language: Language): Method[] {
  if (rules.length === 0) return [];
  const type = classType(
    language === "java" ? "java.util.Set" : "kotlin.collections.Set",
    platformType("String", language),
  );
  const tests = rules.map((it) => testOf(it, language));
  const body = returning(joinCode(tests, " &&\n        "), language);
  const doc = "JsonTypes asks this of the keys that a request has.";
  return [{ ...method(["private"], BOOLEAN, "allowsKeys", [{ name: "keys", type }], body), doc }];
}

function testOf(rule: KeyRule, language: Language): Code {
  const size = language === "java" ? "keys.size()" : "keys.size";
  const has = (keys: Keys): string => keys.map((key) => `keys.contains(${quoted(key, language)})`).join(" && ");
  if ("count" in rule) return code`${size} ${rule.keyword === "minProperties" ? ">=" : "<="} ${String(rule.count)}`;
  if ("key" in rule) return code`(!${has([rule.key])} || ${has(rule.others)})`;
  const groups = rule.groups.map(has);
  if (rule.keyword !== "oneOf") return code`${rule.keyword === "not" ? "!" : ""}(${groups.join(" || ")})`;
  return code`${classType("java.util.Collections")}.frequency(${classType("java.util.Arrays")}.asList(${groups.join(", ")}), true) == 1`;
}
