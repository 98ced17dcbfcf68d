/** Picks the support classes for validation that some generated sources need. */

import { posix } from "node:path";
import { javaString } from "../../jvm/java/literals.ts";
import { kotlinPath } from "../../jvm/kotlin/identifiers.ts";
import { kotlinString } from "../../jvm/kotlin/literals.ts";
import { STAMP_COMMENT } from "../../jvm/stamp.ts";
import type { Homes } from "../checks.ts";
import type { Language } from "../keys.ts";
import { ELEMENTS } from "./elements.ts";
import { JSON_TYPES } from "./json-types.ts";
import { MULTIPLE_OF } from "./multiple-of.ts";
import { UNIQUE_ITEMS } from "./unique-items.ts";

export interface SupportSource {
  readonly name: string;
  readonly content: string;
}

export interface Generated {
  readonly language: Language;
  readonly homes: Homes;
  /** The package of the models. */
  readonly models: string;
  readonly files: readonly { readonly path: string; readonly content: string | Buffer }[];
  /** Whether the JSON types of request bodies are to be checked, which takes the interfaces of a Spring server. */
  readonly checksBodies: boolean;
}

/** A class is generated only if a source refers to it, or takes a request body. */
export function checkSupport({ language, homes, models, files, checksBodies }: Generated): SupportSource[] {
  const isKotlin = language === "kotlin";
  const [home, quote] = isKotlin ? [kotlinPath(homes.support), kotlinString] : [homes.support, javaString];
  const users = (name: string) => files.filter(({ content }) => content.includes(name));
  const hasElements = isKotlin && users(`${home}.Elements`).length > 0;
  const isUsed = (name: string): boolean => hasElements || users(`${home}.${name}`).length > 0;
  const interfaces = checksBodies ? files.filter(readsJson).map(classNameOf) : [];
  const wanted = {
    Elements: hasElements && ELEMENTS,
    MultipleOf: isUsed("MultipleOf") && MULTIPLE_OF[language],
    UniqueItems: isUsed("UniqueItems") && UNIQUE_ITEMS[language],
    JsonTypes: interfaces.length > 0 && JSON_TYPES[language],
  };
  const blanks: Record<string, string> = {
    "import jakarta.": `import ${homes.namespace}.`,
    MODEL_PREFIX: quote(`${models}.`),
    BEAN_NAME: quote(`${homes.support}.JsonTypes`),
    INTERFACE_NAMES: interfaces.sort().map(quote).join(",\n            "),
  };
  return Object.entries(wanted).flatMap(([name, text]) => {
    if (!text) return [];
    const body = text.replace(/import jakarta\.|MODEL_PREFIX|BEAN_NAME|INTERFACE_NAMES/g, (it) => blanks[it] ?? it);
    return { name, content: `${STAMP_COMMENT}\npackage ${home}${isKotlin ? "" : ";"}\n${body}` };
  });
}

/** JSON comes as a body, or as a parameter or a part that http/ reads. */
function readsJson({ content }: Generated["files"][number]): boolean {
  return content.includes("org.springframework.web.bind.annotation.RequestBody") || content.includes('style = "json"');
}

function classNameOf({ path, content }: Generated["files"][number]): string {
  const home = /^package ([^;\n]+)/m.exec(String(content))?.[1]?.replaceAll("`", "");
  return `${home}.${posix.parse(path).name}`;
}
