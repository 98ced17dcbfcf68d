import { warning } from "../../../diagnostics/diagnostic.ts";
import { locate } from "../../../spec/syntax/location.ts";
import { booleanSetting, choiceSetting, mappingSetting, unknownKeys } from "../../../spec/syntax/settings.ts";
import { child, type Node } from "../../../spec/syntax/tree.ts";
import type { ClassType } from "../../code/declarations.ts";
import { code } from "../../code/types.ts";
import { parseClass, parsed, type RuleReading, readExtensions, readSection } from "./rule-reader.ts";
import { type Level, type NullWrapper, type Result, RULE_SECTIONS, type Rule } from "./rules.ts";
import { parseType, splitRule } from "./syntax.ts";

type Depth = "global" | "path" | "method";

const KEYS = [...RULE_SECTIONS, "result", "result-style", "result-status", "body-style", "single", "multi", "null"];
const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];
const KEYS_AT: Readonly<Record<Depth, readonly string[]>> = {
  global: [...KEYS, "extensions", "paths"],
  path: [...KEYS, "exclude", ...METHODS],
  method: [...KEYS, "exclude"],
};

export function readLevel(node: Node | undefined, depth: Depth, reading: RuleReading): Level {
  const { diagnostics } = reading;
  const fields = new Map<string, Node>();
  for (const [key, field] of mappingSetting(node, diagnostics) ?? []) {
    if (depth === "global" && key.startsWith("/")) {
      const message = `The path "${key}" is ignored here. Move it under "paths".`;
      diagnostics.push(warning("ignored-setting", locate(field), message));
    } else diagnostics.push(...unknownKeys([[key, field]], KEYS_AT[depth], "warning"));
    if (KEYS_AT[depth].includes(key) && field.value !== null) fields.set(key, field);
  }
  const listed = RULE_SECTIONS.flatMap((section) => readSection(section, fields.get(section), reading));
  const rules = [...listed, ...readExtensions(fields.get("extensions"), reading)];
  const below =
    depth === "global"
      ? [...(mappingSetting(fields.get("paths"), diagnostics) ?? [])]
      : [...fields].filter(([key]) => METHODS.includes(key));
  return {
    node,
    rules: rules.filter((rule) => !isWrapperRule(rule)),
    children: new Map(below.map(([key, it]) => [key, readLevel(it, depth === "global" ? "path" : "method", reading)])),
    result: readResult(fields.get("result"), reading),
    resultStyle: choiceSetting(fields.get("result-style"), ["success", "all"], diagnostics),
    resultStatus: booleanSetting(fields.get("result-status"), diagnostics),
    bodyStyle: choiceSetting(fields.get("body-style"), ["destructure", "object"], diagnostics),
    single: readWrapper(fields.get("single"), reading) ?? wrapperAmong(rules, "single"),
    multi: readWrapper(fields.get("multi"), reading) ?? wrapperAmong(rules, "multi"),
    null: readNull(fields.get("null"), reading),
    exclude: booleanSetting(fields.get("exclude"), diagnostics),
  };
}

function readResult(node: Node | undefined, reading: RuleReading): Result | undefined {
  if (!node) return undefined;
  return parsed(child(node, "to") ?? node, "org.springframework.http.ResponseEntity", reading, (text): Result => {
    const rule = splitRule(text);
    if (rule?.source === "plain" && rule.action === "map") return { kind: "replace", type: parseType(rule.target) };
    return text === "plain" ? { kind: "plain" } : { kind: "wrap", type: parseClass(text) };
  });
}

function readWrapper(node: Node | undefined, reading: RuleReading): ClassType | "plain" | undefined {
  const parse = (text: string): ClassType | "plain" => (text === "plain" ? text : parseClass(text));
  return node && parsed(child(node, "to") ?? node, "reactor.core.publisher.Mono", reading, parse);
}

function readNull(node: Node | undefined, reading: RuleReading): NullWrapper | "plain" | undefined {
  if (!node) return undefined;
  return parsed(node, "org.openapitools.jackson.nullable.JsonNullable", reading, (text) => {
    if (text === "plain") return text;
    const [name = "", initializer] = text.split(/=(.*)/s).map((part) => part.trim());
    return { type: parseClass(name), initializer: initializer ? code`${initializer}` : undefined };
  });
}

/** The first mapping format listed `single` and `multi` among the types, with `from`. */
function isWrapperRule(rule: Rule): boolean {
  return rule.node.key === "from" && (rule.source === "single" || rule.source === "multi");
}

function wrapperAmong(rules: readonly Rule[], name: string): ClassType | undefined {
  const rule = rules.find((it) => isWrapperRule(it) && it.source === name);
  return rule?.action === "map" && rule.type.kind === "class" ? rule.type : undefined;
}
