/** The support classes of a Spring MVC server. Each is generated only where an interface has its annotation. */

import { kotlinPath } from "../../jvm/kotlin/identifiers.ts";
import { STAMP_COMMENT } from "../../jvm/stamp.ts";
import type { Language } from "./spring.ts";

export interface SupportNeeds {
  readonly reads: boolean;
  readonly writes: boolean;
}

export interface SupportSource {
  readonly name: string;
  readonly content: string;
}

/** `home` is the package. */
export async function supportSources(needs: SupportNeeds, language: Language, home: string): Promise<SupportSource[]> {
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
      SerializedResolver: reading.serializedResolver(inLiteral),
      SerializedTypes: reading.SERIALIZED_TYPES,
    }),
    ...(needs.writes && { Negotiated: writing.NEGOTIATED, NegotiatedHandler: writing.negotiatedHandler(inLiteral) }),
  };
  const head = `${STAMP_COMMENT}\npackage ${language === "java" ? `${home};` : kotlinPath(home)}\n\n`;
  return Object.entries(texts).map(([name, text]) => ({ name, content: head + text }));
}
