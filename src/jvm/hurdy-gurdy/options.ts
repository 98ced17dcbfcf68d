import { namedAt, type Target } from "../../check/config/target.ts";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.ts";
import { locateValue } from "../../spec/syntax/location.ts";
import { booleanSetting, choiceSetting, listSetting, textSetting, unknownKeys } from "../../spec/syntax/settings.ts";
import type { Node } from "../../spec/syntax/tree.ts";
import type { Language } from "../binding/members.ts";
import { type Integers, needsExact, readIntegers } from "../binding/options.ts";
import { isJavaPackage } from "../code/java/keywords.ts";

const ROLES = ["controller", "api", "client"] as const;

export type Role = (typeof ROLES)[number];

export interface Options {
  readonly rootPackage: string;
  readonly dtoPackage: string;
  readonly controllerPackage: string;
  readonly supportPackage: string;
  /** Kotlin has one style of DTO, so the language is a fourth style. */
  readonly style: "lombok" | "pojo" | "records" | "kotlin";
  readonly language: Language;
  readonly framework: "spring" | "quarkus";
  readonly roles: readonly Role[];
  readonly responseParameter: boolean;
  /** Whether `first_name` gives the member `firstName`, and whether a key in another case is an error. */
  readonly snakeCase: boolean;
  readonly checksSnakeCase: boolean;
  readonly aliasAsModel: boolean;
  readonly jackson: "2" | "3";
  readonly exact: boolean;
  readonly integers: Integers;
  readonly beanValidation: boolean;
}

export function readOptions(target: Target, diagnostics: Diagnostic[]): Options {
  const known = new Set<string>();
  const option = (key: string): Node | undefined => known.add(key) && target.options.get(key);
  const flag = (key: string): boolean | undefined => booleanSetting(option(key), diagnostics);
  const choice = <Choice extends string>(key: string, ...choices: [Choice, ...Choice[]]): Choice =>
    choiceSetting(lowerCased(option(key)), choices, diagnostics) ?? choices[0];

  if (target.mapping !== undefined) {
    const message = "hurdy-gurdy has no mapping file. Use options instead.";
    diagnostics.push(error("misplaced-setting", namedAt(target, "mapping")(), message));
  }
  const rootPackage = readRootPackage(option("rootPackage"), target, diagnostics);
  const javaStyle = choice("javaDtoStyle", "lombok", "pojo", "records");
  const listed = listSetting(option("generate"), diagnostics) ?? [];
  const roles = listed.length > 0 ? listed.map((it) => choiceSetting(lowerCased(it), ROLES, diagnostics)) : [ROLES[0]];
  if (flag("generateApiInterface")) roles.push("api");
  const exact = flag("exact") ?? true;
  const language = choice("language", "java", "kotlin");
  const options: Options = {
    rootPackage,
    language,
    dtoPackage: `${rootPackage}.dto`,
    controllerPackage: `${rootPackage}.controller`,
    supportPackage: `${rootPackage}.support`,
    style: language === "kotlin" ? "kotlin" : javaStyle,
    framework: choice("framework", "spring", "quarkus"),
    roles: ROLES.filter((role) => roles.includes(role)),
    responseParameter: flag("generateResponseParameter") ?? false,
    snakeCase: flag("forceSnakeCaseForProperties") ?? true,
    checksSnakeCase: booleanSetting(option("forceSnakeCaseForProperties"), []) ?? !exact,
    aliasAsModel: flag("generateAliasAsModel") ?? false,
    jackson: choice("jacksonVersion", "2", "3"),
    exact,
    integers: readIntegers(lowerCased(option("integers")), exact, diagnostics),
    beanValidation: (flag("beanValidation") ?? exact) && needsExact(option("beanValidation"), exact, diagnostics),
  };
  diagnostics.unshift(...unknownKeys(target.options, [...known], "error"));
  return options;
}

/** Whether a DTO gets its values through its constructor, inherited ones too. */
export function usesConstructors({ style }: Options): boolean {
  return style === "records" || style === "kotlin";
}

function readRootPackage(node: Node | undefined, target: Target, diagnostics: Diagnostic[]): string {
  if (!node) {
    const message = 'The option "rootPackage" is missing. Set it to a package such as com.example.orders.';
    diagnostics.push(error("missing-setting", namedAt(target, "options")(), message));
  }
  const name = textSetting(node, diagnostics);
  if (node && name !== undefined && !isJavaPackage(name)) {
    const message = `"${name}" is no package name. Write one such as com.example.orders.`;
    diagnostics.push(error("invalid-java-name", locateValue(node), message));
  }
  return name ?? "";
}

function lowerCased(node: Node | undefined): Node | undefined {
  return typeof node?.value === "string" ? { ...node, value: node.value.toLowerCase() } : node;
}

export function isServer({ roles }: Options): boolean {
  return roles.some((role) => role !== "client");
}

export function isSpringServer(options: Options): boolean {
  return options.framework === "spring" && isServer(options);
}
