/** Names the libraries that generated sources need. `init` and the file `package-info` both take them from here. */
import type { SourceFile } from "../sources.ts";

export interface Library {
  /** The package of its classes. */
  readonly imports: string;
  /** As group:artifact:version, in a version that works. */
  readonly coordinates: string;
  /** The artifact that a project of that framework takes in its place, in the version that the framework manages. */
  readonly managed?: Partial<Record<"spring" | "quarkus" | "micronaut", string>>;
}

const BOOT = "org.springframework.boot:spring-boot-starter";
const QUARKUS_REST = { quarkus: "io.quarkus:quarkus-rest-jackson" };
const JSON_STARTERS = { spring: `${BOOT}-json`, ...QUARKUS_REST };
const VALIDATORS = {
  spring: `${BOOT}-validation`,
  quarkus: "io.quarkus:quarkus-hibernate-validator",
  micronaut: "io.micronaut.validation:micronaut-validation",
};

const LIBRARIES: readonly [string, string, Library["managed"]?][] = [
  ["org.springframework.web", "org.springframework:spring-web:6.2.12", { spring: `${BOOT}-web` }],
  ["org.springframework.format", "org.springframework:spring-context:6.2.12", { spring: `${BOOT}-web` }],
  ["org.springframework.data", "org.springframework.data:spring-data-commons:3.5.5"],
  ["com.fasterxml.jackson.databind", "com.fasterxml.jackson.core:jackson-databind:2.20.1", JSON_STARTERS],
  ["tools.jackson", "tools.jackson.core:jackson-databind:3.0.2", JSON_STARTERS],
  ["com.fasterxml.jackson.annotation", "com.fasterxml.jackson.core:jackson-annotations:2.20", JSON_STARTERS],
  ["org.openapitools.jackson.nullable", "org.openapitools:jackson-databind-nullable:0.2.10"],
  ["jakarta.validation", "jakarta.validation:jakarta.validation-api:3.1.1", VALIDATORS],
  ["javax.validation", "javax.validation:validation-api:2.0.1.Final"],
  ["jakarta.servlet", "jakarta.servlet:jakarta.servlet-api:6.1.0"],
  ["jakarta.ws.rs", "jakarta.ws.rs:jakarta.ws.rs-api:4.0.0", QUARKUS_REST],
  ["org.jboss.resteasy.reactive", "io.quarkus.resteasy.reactive:resteasy-reactive-common:3.33.2", QUARKUS_REST],
  ["io.quarkus.jackson", "io.quarkus:quarkus-jackson:3.33.2", QUARKUS_REST],
  [
    "org.eclipse.microprofile.rest",
    "org.eclipse.microprofile.rest.client:microprofile-rest-client-api:4.0",
    { quarkus: "io.quarkus:quarkus-rest-client-jackson" },
  ],
  ["io.micronaut.http", "io.micronaut:micronaut-http:4.10.15", { micronaut: "io.micronaut:micronaut-http" }],
  ["reactor.core", "io.projectreactor:reactor-core:3.8.5"],
  ["lombok", "org.projectlombok:lombok:1.18.46"],
  ["ru.curs.celesta", "ru.curs:celesta-core:7.4.25"],
];

/** Gives the libraries that these sources import. Kotlin's also need `kotlinModule`, which no source imports. */
export function librariesOf(files: readonly Pick<SourceFile, "content">[]): Library[] {
  // A generated file has its imports in one block.
  const lines = new Set(files.map(({ content }) => /^(?:import .*\n)+/m.exec(content.toString())?.[0]));
  // The support classes use the packages of spring-context that only a Spring server has.
  const imported = [...lines].join("\n").replace(/springframework\.validation/g, "springframework.format");
  return LIBRARIES.filter(([name]) => imported.includes(`import ${name}.`)).map(([imports, coordinates, managed]) => {
    return { imports, coordinates, managed };
  });
}

/** Jackson cannot make a data class without this module. */
export function kotlinModule(jackson: "2" | "3"): Library {
  const [group, version] = jackson === "3" ? ["tools.jackson", "3.0.2"] : ["com.fasterxml.jackson", "2.20.1"];
  const name = `${group}.module:jackson-module-kotlin`;
  return {
    imports: `${group}.module.kotlin`,
    coordinates: `${name}:${version}`,
    managed: { spring: name, quarkus: name },
  };
}

export function librariesComment(files: readonly SourceFile[]): string {
  const libraries = librariesOf(files);
  const has = (start: string): boolean => libraries.some(({ imports }) => imports.startsWith(start));
  const framework = has("io.micronaut") ? "micronaut" : has("jakarta.ws.rs") ? "quarkus" : "spring";
  const names = libraries.map(({ coordinates, managed }) => {
    const bundle = managed?.[framework]?.replace(/.*:/, "");
    return coordinates.replace(/:[^:]*$/, "") + (bundle ? `, as in ${bundle}` : "");
  });
  if (has("jakarta.validation") || has("javax.validation"))
    names.push("a provider of Bean Validation, without which a server checks no constraint");
  if (files.some(({ path }) => path.endsWith(".kt"))) names.push("jackson-module-kotlin, for your version of Jackson");
  const items = names.map((name) => ` * <li>${name}\n`).join("");
  return `/**\n * The generated sources need Java 17 and these libraries:\n * <ul>\n${items} * </ul>\n */`;
}
