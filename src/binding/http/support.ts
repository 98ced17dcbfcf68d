/** The support classes of a Spring MVC server. Each is generated only where an interface has its annotation. */

import { kotlinPath } from "../../jvm/kotlin/identifiers.ts";
import { STAMP_COMMENT } from "../../jvm/stamp.ts";
import type { Language } from "./spring.ts";

export interface SupportFile {
  readonly path: string;
  readonly content: string;
  readonly role: "source";
}

/** The classes that these files refer to. `home` is their package, and `folder` its path. */
export async function httpSupport(
  files: readonly { readonly path: string; readonly content: string | Buffer }[],
  language: Language,
  home: string,
  folder: string,
): Promise<SupportFile[]> {
  const extension = language === "java" ? "java" : "kt";
  const checksTypes = files.some(({ path }) => path === `${folder}/JsonTypes.${extension}`);
  const spelled = language === "java" ? home : kotlinPath(home);
  const uses = (name: string): boolean => files.some(({ content }) => content.includes(`${spelled}.${name}`));
  const needs = { reads: uses("Serialized"), writes: uses("Negotiated") };
  if (!needs.reads && !needs.writes) return [];
  const [reading, writing] =
    language === "java"
      ? await Promise.all([import("./support/java-reading.ts"), import("./support/java-writing.ts")])
      : await Promise.all([import("./support/kotlin-reading.ts"), import("./support/kotlin-writing.ts")]);
  const inLiteral = language === "java" ? home : home.replaceAll("$", "\\$");
  const texts = {
    SpringMvc: writing.SPRING_MVC,
    ...(needs.reads && {
      Serialized: reading.SERIALIZED,
      SerializedFields: reading.SERIALIZED_FIELDS,
      SerializedResolver: reading.serializedResolver(inLiteral, checksTypes),
      SerializedTypes: reading.SERIALIZED_TYPES,
    }),
    ...(needs.writes && { Negotiated: writing.NEGOTIATED, NegotiatedHandler: writing.negotiatedHandler(inLiteral) }),
  };
  const head = `${STAMP_COMMENT}\npackage ${spelled}${language === "java" ? ";" : ""}\n\n`;
  return Object.entries(texts).map(([name, text]) => ({
    path: `${folder}/${name}.${extension}`,
    content: head + text,
    role: "source",
  }));
}
