/** Names the libraries that the generated sources need and that the build does not seem to have. */
import type { Generation } from "../../check/contract.ts";
import type { Workspace } from "../../files/workspace.ts";
import { kotlinModule, librariesOf } from "../support/libraries.ts";
import type { Module } from "./build.ts";
import { type BuiltInTarget, isForTests } from "./built-in-target.ts";
import { stackOf, VALIDATION } from "./stack.ts";

export type Sources = Pick<Generation, "files" | "diagnostics">;

export interface Dependency {
  /** `group:name`, and `:version` unless the build manages that. */
  readonly coordinates: string;
  readonly forTests: boolean;
}

const WEB = "starter-(?:web|data-rest|jersey)|starter-gateway";
const JACKSON = new RegExp(
  `${WEB}|starter-j(?:son|ackson)|quarkus-[\\w-]*jackson|micronaut-(?:serde-)?jackson|jackson-(?:databind\\b(?!-)|module|datatype)`,
);

/** For a library's package, matches a build that gets the library through another one. */
const BROUGHT_BY: Readonly<Record<string, RegExp>> = {
  "org.springframework.web": new RegExp(`${WEB}|starter-restclient|openfeign`),
  "org.springframework.format": /spring-(?:boot|webmvc)/,
  "org.springframework.data": /starter-data|spring-data/,
  "com.fasterxml.jackson.annotation": JACKSON,
  "com.fasterxml.jackson.databind": JACKSON,
  "tools.jackson": JACKSON,
  "jakarta.validation": VALIDATION,
  "javax.validation": VALIDATION,
  "jakarta.servlet": /starter-(?:web(?:mvc)?|tomcat|jetty)\b|servlet-api/,
  "jakarta.ws.rs": /quarkus-rest|ws\.rs-api/,
  "org.jboss.resteasy.reactive": /quarkus-rest(?!easy)|resteasy-reactive/,
  "io.quarkus.jackson": /quarkus-[\w-]*jackson/,
  "org.eclipse.microprofile.rest": /rest-client|resteasy-client/,
  "io.micronaut.http": /io\.micronaut\.(?:minimal\.)?application/,
  "reactor.core": /webflux|reactor/,
  // A build with Celesta's plugin has compiled such sources before, in its own version.
  "ru.curs.celesta": /celesta-(?:maven-plugin|unit|system-services)|starter-celesta/,
};

/** `targets` are the module's, and `generated` has each target's result by its name. */
export function missingDependencies(
  module: Module,
  targets: readonly BuiltInTarget[],
  generated: ReadonlyMap<string, Sources>,
  workspace: Workspace,
): Dependency[] {
  const needs = ({ name, options }: BuiltInTarget) => [
    ...librariesOf(generated.get(name)?.files ?? []),
    ...(options.language === "kotlin" ? [kotlinModule(options.jacksonVersion === "3" ? "3" : "2")] : []),
  ];
  const { framework, springBoot } = stackOf(module.folder, [module], workspace);
  const hasPlatform = module.dialect === "maven" || /dependency-management|platform\(/.test(module.declared);
  const managesVersions = framework !== "spring" || (springBoot !== undefined && hasPlatform);
  // The generator's own plugin names libraries that the sources cannot see.
  let declared = module.declared.replace(/openapi-processor-\w+/g, "");
  // The main sources come first, since the tests get their libraries too.
  const ordered = targets.toSorted((left, right) => Number(isForTests(left)) - Number(isForTests(right)));
  return ordered.flatMap((target) =>
    needs(target).flatMap(({ imports, coordinates, managed }) => {
      const [, artifact] = coordinates.split(":");
      if (new RegExp(`${artifact}(?!-nullable)`).test(declared) || BROUGHT_BY[imports]?.test(declared)) return [];
      const chosen = (managesVersions && managed?.[framework]) || coordinates;
      declared += `\n${chosen}`;
      return { coordinates: chosen, forTests: isForTests(target) };
    }),
  );
}
