/** Picks the support classes that the declarations of a target use, and writes them. */

import type { Namespace } from "../binding/checks/annotations.ts";
import type { Guards } from "../binding/guards.ts";
import { WEB } from "../binding/http/spring.ts";
import { type Language, quoted, semicolon } from "../binding/members.ts";
import type {
  Annotation,
  ClassType,
  Declaration,
  Member,
  Type,
  TypeDeclaration,
  Variable,
} from "../code/declarations.ts";
import { kotlinPath } from "../code/kotlin/identifiers.ts";
import { capitalize } from "../code/names.ts";
import { STAMP_COMMENT } from "../code/stamp.ts";
import type { SourceFile } from "../sources.ts";
import { importsOf } from "./imports.ts";
import * as java from "./java.ts";
import * as kotlin from "./kotlin.ts";
import { librariesComment } from "./libraries.ts";

export interface Support {
  readonly language: Language;
  /** The parent of the package `support`, and the package of the models. */
  readonly root: string;
  readonly models: string;
  readonly validation: Namespace | undefined;
  /** Whether the interfaces are those of a Spring server. */
  readonly isServed: boolean;
  /** Whether `JsonTypes` checks its requests. */
  readonly checksJson: boolean;
  /** The names of the support classes that are used so far, and in lower case those of their optional parts. */
  readonly used: Set<string>;
  /** The names of the members that hold a secret. */
  readonly secrets: Set<string>;
  readonly guards: Guards;
}

const TEXTS: Record<Language, Record<string, string>> = { java, kotlin };

/** The classes that come with each name. */
const REQUIRES: Readonly<Record<string, readonly string[]>> = {
  JsonBodies: ["SpringMvc"],
  ReactiveBodies: ["SpringMvc"],
  Negotiated: ["NegotiatedHandler", "SpringMvc"],
  Serialized: ["SerializedResolver", "SerializedFields", "SerializedTypes", "TextTypes", "SpringMvc"],
  SpringMvc: ["Json"],
  JsonTypes: ["TextTypes"],
  editors: ["TextTypes"],
};
const HOOKED = ["Negotiated", "Serialized", "JsonBodies", "ReactiveBodies", "editors", "checked"];

const UNUSED_PART = /^(?: *(?:\/[/*]|@).*\n)*( *)\S.*(?:\{ \/\/ unused\n(?:.*\n)*?\1\}|[^{] \/\/ unused)\n/gm;
const NO_WEBFLUX =
  "These generated sources need Spring MVC, and would check less in WebFlux. For WebFlux, use specdrift's generator spring, and map single to Mono and multi to Flux.";
const FROM_TEXT = ["RequestParam", "PathVariable", "RequestHeader", "CookieValue"];
/** The types that `TextTypes` parses, as Java and Kotlin name them. */
const PARSED =
  /^(?:int|integer|long|float|double|boolean|Big(?:Integer|Decimal)|LocalDate|(?:Offset|Zoned)DateTime|UUID)$/i;

/** Notes the support classes that a type uses. An interface whose controllers need some gets to extend `SpringSupport`. */
export function withSupport(type: TypeDeclaration, support: Support): TypeDeclaration {
  const used = new Set<string>();
  const own = `${support.root}.`;
  const noteAnnotation = ({ type: { package: home, name }, arguments: given }: Annotation): void => {
    if (!home.startsWith(own)) return;
    used.add(name);
    for (const { value } of given ?? [])
      for (const item of typeof value === "object" && value.kind === "list" ? value.items : [])
        if (typeof item === "object" && item.kind === "annotation") noteAnnotation(item.annotation);
  };
  const noteType = (it: Type): void => {
    it.annotations?.forEach(noteAnnotation);
    if (it.kind === "class") it.arguments?.forEach(noteType);
  };
  const note = (it: Member | Variable): void => {
    (it as Declaration).annotations?.forEach(noteAnnotation);
    if ("type" in it) noteType(it.type);
    if ("secret" in it && it.secret) support.secrets.add(it.name);
    if (!("parameters" in it)) return;
    it.parameters.forEach(note);
    if (support.isServed) for (const parameter of it.parameters) noteReading(parameter, used, support);
  };
  type.components?.forEach(note);
  type.members?.forEach(note);
  if (type.kind === "enum" && type.interfaces?.some((it) => "name" in it && it.name === "WireValue"))
    used.add("WireValue");
  const needsHook = HOOKED.some((it) => used.has(it));
  for (const name of needsHook ? used.add("SpringSupport") : used) support.used.add(name);
  return needsHook ? { ...type, interfaces: [supportType("SpringSupport", support.root)] } : type;
}

export function supportType(name: string, root: string): ClassType {
  return { kind: "class", package: `${root}.support`, name };
}

function noteReading({ annotations = [], type }: Variable, used: Set<string>, support: Support): void {
  const has = (...names: string[]): boolean =>
    annotations.some((it) => it.type.package === WEB && names.includes(it.type.name));
  const travel: Record<string, string> = {};
  for (const { name = "", value } of annotations.find((it) => it.type.name === "Serialized")?.arguments ?? []) {
    travel[name] = String(value);
    used.add(name);
    if (name === "from" || name === "style") used.add(String(value));
  }
  const isIn = (home: RegExp): boolean => type.kind === "class" && home.test(type.package);
  const isBody = has("RequestBody") && type.kind !== "array" && !isIn(/\.core\.io$/);
  const isJson = travel.style === "json";
  if (isBody && !isIn(/^reactor\./)) used.add("JsonBodies");
  if (isBody) used.add(support.used.has("reactor") ? "ReactiveBodies" : "servlet");
  if ((isBody || isJson) && support.checksJson) used.add("JsonTypes");
  if (travel.style === "deepObject" || (!isJson && /^(?:object|any)|\]\[\]$/.test(travel.type ?? "")))
    used.add("objects");
  if (support.validation && has(...FROM_TEXT) && isParsed(type)) used.add("editors");
  if (annotations.some((it) => it.type.name === "Valid")) used.add("checked");
}

function isParsed(type: Type): boolean {
  if (type.kind === "array") return isParsed(type.element);
  if (type.kind === "class" && type.arguments?.some(isParsed)) return true;
  return "name" in type && PARSED.test(type.name);
}

/** Takes out each line that ends in `// with a or b` where neither name is in use, with its comments and its block. */
function withParts(template: string, names: ReadonlySet<string>): string {
  const mark = (_: string, wanted: string) => (wanted.split(" or ").some((it) => names.has(it)) ? "" : " // unused");
  const marked = template.replace(/ \/\/ with ([\w ]+)$/gm, mark);
  return marked.replace(UNUSED_PART, "").replace(/\n+(?=\n\n|\n\}\n)|^\n+/g, "");
}

/**
 * Writes the support classes, and the list of the libraries that they and the `others` need. No original has these
 * files, so they are ordinary sources, and only specdrift's text of them is in sync. `folder` is that of their package.
 */
export function supportFiles(support: Support, folder: string, others: readonly SourceFile[]): SourceFile[] {
  const { language, root, used, secrets, guards, validation = "jakarta" } = support;
  const names = new Set(secrets.size > 0 && used.has("checked") ? [...used, "Secrets"] : used);
  for (const name of names) for (const it of REQUIRES[name] ?? []) names.add(it);
  const listed = (texts: Iterable<string>): string => Array.from(texts, (it) => quoted(it, language)).join(", ");
  const end = semicolon(language);
  const packageLine = `package ${language === "java" ? root : kotlinPath(root)}.support${end}`;
  const file = (name: string, text: string): SourceFile => {
    const path = `${folder}/${name}.${language === "java" ? "java" : "kt"}`;
    return { path, content: `${STAMP_COMMENT}\n${text}`, role: "source" };
  };
  const classFile = (name: string, template: string, blanks: Record<string, string>): SourceFile => {
    const text = withParts(template, names);
    const imports = importsOf(text, language, validation).map((it) => `import ${it}${end}\n`);
    const filled = text.replace(new RegExp(Object.keys(blanks).join("|"), "g"), (it) => blanks[it] ?? it);
    return file(name, [`${packageLine}\n`, imports.join(""), filled].filter(Boolean).join("\n"));
  };
  const blanks = {
    MODEL_PREFIX: listed([`${support.models}.`]),
    SECRET_NAMES: listed([...secrets].sort()),
    NO_WEBFLUX: listed([NO_WEBFLUX]),
    // A controller may implement the interfaces of two targets, whose methods must then differ.
    TARGET_NAME: root.split(/\W+/).map(capitalize).join(""),
  };
  const { Untyped = "", ...texts } = TEXTS[language];
  const wanted = Object.entries(texts).filter(([name]) => names.has(name));
  const classes = wanted.map(([name, text]) => classFile(name, text, blanks));
  for (const { name, hiddenKeys, paths } of guards.values()) {
    const pairs = paths.map((it) => `\n            ${language === "java" ? "Map.entry" : "Pair"}(${listed(it)})`);
    const tables = { GUARD_NAME: name, HIDDEN_KEYS: listed(hiddenKeys), GUARDED_PATHS: pairs.join() };
    classes.push(classFile(name, Untyped, tables));
  }
  return [...classes, file("package-info", `${librariesComment([...others, ...classes])}\n${packageLine}\n`)];
}
