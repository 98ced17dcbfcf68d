/** Finds a JVM project's framework, language and release, and chooses the generator and options that fit them. */
import { type Diagnostic, type Location, note } from "../../diagnostics/diagnostic.ts";
import { isUnder } from "../../files/reader.ts";
import type { Workspace } from "../../files/workspace.ts";
import type { Module } from "./build.ts";
import type { Draft } from "./built-in-target.ts";

interface Stack {
  readonly framework: "spring" | "micronaut" | "quarkus";
  readonly isKotlin: boolean;
  /** The release of Java that it compiles for, where the build says. */
  readonly release: number | undefined;
  readonly hasValidation: boolean;
  /** Its framework knows Bean Validation only under the older package `javax`. */
  readonly isJavax: boolean;
  readonly springBoot: number | undefined;
}

/** The first that a build has counts. */
const RELEASES = [
  /<(?:maven\.compiler\.)?release>\s*(\d+)|\brelease(?:\.set\(|\s*=\s*)(\d+)/,
  /<(?:maven\.compiler\.)?source>\s*(?:1\.)?(\d+)|sourceCompatibility\W+(?:JavaVersion\.(?:VERSION_(?:1_)?|toVersion\W+))?(?:1\.)?(\d+)/,
  /<java\.version>\s*(?:1\.)?(\d+)|(?:JavaLanguageVersion\.of|jvmToolchain)\W+(\d+)/,
];
const SPRING_BOOT =
  /(?:spring-boot-(?:starter-parent|dependencies)|org\.springframework\.boot)(?:\W|artifactId|version)+(\d+)\./;
export const VALIDATION = /starter-validation|hibernate-validator|validation-api|micronaut-validation/;
const FIRST_WITH_SEALED_TYPES = 17;

export function stackOf(folder: string, modules: readonly Module[], workspace: Workspace): Stack {
  const declared = modules.map((module) => module.declared).join("\n");
  const numberIn = (pattern: RegExp): number | undefined => {
    // A module's own pom or script comes after its parents'.
    const found = [...declared.matchAll(new RegExp(pattern, "g"))].at(-1)?.slice(1).find(Boolean);
    return found === undefined ? undefined : Number(found);
  };
  const sources = (ending: string): number =>
    workspace.files.filter((file) => file.endsWith(ending) && isUnder(file, `${folder}/src/main`)).length;
  const hasKotlin = /kotlin-maven-plugin|kotlin\("jvm"\)|org\.jetbrains\.kotlin\.jvm|plugin\W+kotlin\b/.test(declared);
  const springBoot = numberIn(SPRING_BOOT);
  return {
    framework: declared.includes("io.micronaut") ? "micronaut" : declared.includes("io.quarkus") ? "quarkus" : "spring",
    isKotlin: sources(".kt") > sources(".java") || (hasKotlin && sources(".java") === 0),
    release: RELEASES.map(numberIn).find(Boolean) ?? (springBoot === 2 ? 8 : undefined),
    hasValidation: VALIDATION.test(declared),
    isJavax: /javax\.validation/.test(declared) || springBoot === 2,
    springBoot,
  };
}

/** A new project gets the defaults, and an option only where its build cannot take them. */
export function settingsFor(
  stack: Stack,
  packageName: string,
  at: Location,
  diagnostics: Diagnostic[],
): Pick<Draft, "generator" | "options"> {
  const { framework, release = FIRST_WITH_SEALED_TYPES, hasValidation, isJavax } = stack;
  const isKotlin = stack.isKotlin && framework !== "micronaut";
  if (stack.isKotlin && !isKotlin) {
    const message = "specdrift writes Micronaut's sources in Java only. Kotlin can implement them.";
    diagnostics.push(note("project-not-matched", at, message));
  }
  const isExact = isKotlin || release >= FIRST_WITH_SEALED_TYPES;
  if (!isExact) {
    const message = `This build is for Java ${release}, and "exact" needs the sealed types of Java 17, so it is off. Warnings will say what that loses.`;
    diagnostics.push(note("project-not-matched", at, message));
  }
  const exact = isExact ? undefined : "false";
  if (!isKotlin && framework !== "quarkus") {
    // With `exact`, Jakarta validation is the default. Without it, validation is off unless it is named.
    const isNamed = isExact ? isJavax : hasValidation;
    const validation = isNamed ? (isJavax ? "javax" : "jakarta") : undefined;
    return { generator: framework, options: { "package-name": packageName, "bean-validation": validation, exact } };
  }
  const options = {
    rootPackage: packageName,
    framework: framework === "quarkus" ? framework : undefined,
    ...(isKotlin ? { language: "kotlin" } : { javaDtoStyle: "pojo" }),
    forceSnakeCaseForProperties: isExact ? undefined : "false",
    beanValidation: isExact && isJavax ? "false" : undefined,
    jacksonVersion: (stack.springBoot ?? 0) >= 4 ? "3" : undefined,
    exact,
  };
  return { generator: "hurdy-gurdy", options };
}
