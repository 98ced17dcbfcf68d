/** Picks the support classes for validation that some generated sources need. */

import { posix } from "node:path";
import { javaString } from "../../jvm/java/literals.ts";
import { kotlinPath } from "../../jvm/kotlin/identifiers.ts";
import { kotlinString } from "../../jvm/kotlin/literals.ts";
import type { Language } from "../keys.ts";
import type { Namespace } from "./annotations.ts";
import { ELEMENTS } from "./elements.ts";
import { JSON_TYPES } from "./json-types.ts";
import { MULTIPLE_OF } from "./multiple-of.ts";
import { TEXT_TYPES } from "./text-types.ts";
import { UNIQUE_ITEMS } from "./unique-items.ts";

export interface Validation {
  readonly namespace: Namespace;
  /** The package of the models. */
  readonly models: string;
  /** Whether the interfaces are those of a server. */
  readonly isServer: boolean;
  /** Whether the JSON types of its request bodies are to be checked. */
  readonly checksBodies: boolean;
}

interface Source {
  readonly path: string;
  readonly content: string | Buffer;
}

/** Gives the text of each class after its package line. `home` is that package. */
export function checkSupport(
  { namespace, models, isServer, checksBodies }: Validation,
  language: Language,
  home: string,
  files: readonly Source[],
  isUsed: (name: string) => boolean,
): Record<string, string> {
  const quote = language === "kotlin" ? kotlinString : javaString;
  const hasElements = language === "kotlin" && isUsed("Elements");
  const interfaces = isServer && checksBodies ? files.filter(readsJson).map(classNameOf) : [];
  const converting = isServer ? files.filter(convertsText).map(classNameOf).sort() : [];
  const wanted = {
    Elements: hasElements && ELEMENTS,
    MultipleOf: (hasElements || isUsed("MultipleOf")) && MULTIPLE_OF[language],
    UniqueItems: (hasElements || isUsed("UniqueItems")) && UNIQUE_ITEMS[language],
    JsonTypes: interfaces.length > 0 && JSON_TYPES[language],
    TextTypes: converting.length > 0 && TEXT_TYPES[language],
  };
  const blanks: Record<string, string> = {
    "import jakarta.": `import ${namespace}.`,
    MODEL_PREFIX: quote(`${models}.`),
    BEAN_NAME: quote(`${home}.JsonTypes`),
    TEXT_BEAN_NAME: quote(`${home}.TextTypes`),
    INTERFACE_CLASSES: converting
      .map((it) => (language === "java" ? `${it}.class` : `${kotlinPath(it)}::class`))
      .join(",\n        "),
    INTERFACE_NAMES: interfaces.sort().map(quote).join(",\n            "),
  };
  const filled = (text: string): string =>
    text.replace(new RegExp(Object.keys(blanks).join("|"), "g"), (it) => blanks[it] ?? it);
  return Object.fromEntries(Object.entries(wanted).flatMap(([name, text]) => (text ? [[name, filled(text)]] : [])));
}

/** JSON comes as a body, or as a parameter or a part that http/ reads. */
function readsJson({ content }: Source): boolean {
  return content.includes("org.springframework.web.bind.annotation.RequestBody") || content.includes('style = "json"');
}

const TYPED_PARAMETER =
  /@(?:RequestParam|PathVariable|RequestHeader|CookieValue)\b.*\b(?:int|integer|long|float|double|boolean|Big\w+|\w+Date(?:Time)?|UUID)\b/i;

/** Whether an interface has a parameter that Spring converts from text. */
function convertsText({ content }: Source): boolean {
  return content.includes("org.springframework.web.bind.annotation") && TYPED_PARAMETER.test(String(content));
}

function classNameOf({ path, content }: Source): string {
  const home = /^package ([^;\n]+)/m.exec(String(content))?.[1]?.replaceAll("`", "");
  return `${home}.${posix.parse(path).name}`;
}
