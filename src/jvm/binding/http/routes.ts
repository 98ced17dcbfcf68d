/** Spells a path and media types so that Spring accepts them at its start, and routes by them. */

import { append } from "../../../collections/maps.ts";
import { lazyPattern } from "../../../collections/patterns.ts";
import type { Server } from "../../../spec/openapi/document.ts";
import { type Field, type Route, securityOf, serversOf } from "../../../spec/shapes/operations.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";

const TOKEN = String.raw`[\w!#$%&'*+.^|~-]+`;
const ESSENCE = new RegExp(`^(?:\\*/\\*|(?!\\*/)${TOKEN}/${TOKEN})$`);
const PARAMETER = new RegExp(
  `^(?!charset=(?!"?(?:utf-(?:8|16)|iso-8859-1|us-ascii)"?$)|q=)${TOKEN}=(?:${TOKEN}|"[^"\\\\]*")$`,
  "i",
);
const VARIABLE = lazyPattern(String.raw`^[\p{L}_$][\p{L}\p{Nd}_$-]*$`, "u");
const NO_LETTER = lazyPattern(String.raw`[^\p{L}\p{Nd}]`, "gu");
/** Spring's own forms, which some specs use: the rest of the path, and a variable with a pattern. */
const SPRING_VARIABLE = /^\*?[A-Za-z_]\w*(?::.+)?$/;

/** Leaves out what is no media type, and parameters that Spring would refuse. */
export function routableMedia(names: readonly string[]): string[] {
  const routable = names.flatMap((name) => {
    const [first = "", ...parameters] = name.split(";").map((it) => it.trim());
    if (ESSENCE.test(first) && parameters.every((it) => PARAMETER.test(it))) return name;
    return first.split(/\s*,\s*/).filter((it) => ESSENCE.test(it));
  });
  return [...new Set(routable)];
}

/** Spring takes a request without a body for a stream of bytes, and does not see on an interface that it may be so. */
export function consumedMedia(names: readonly string[], mayBeAbsent: boolean): string[] {
  const all = routableMedia(names);
  const takesBytes = all.some((it) => ["*/*", "application/*", "application/octet-stream"].includes(it));
  return mayBeAbsent && !takesBytes && all.length > 0 ? [...all, "application/octet-stream"] : all;
}

/** Spring cannot answer with a range such as `image/*`. Without one it takes the type from the result and the request. */
export function producedMedia(names: readonly string[]): string[] {
  const all = routableMedia(names);
  return all.some((it) => !it.includes("*")) ? all : [];
}

/** The path of a server's URL, where each variable has its default. */
export function basePathOf({ url, variables }: Server): string {
  const filled = url.replace(/\{([^{}]*)\}/g, (whole, name: string) => variables.get(name) ?? whole);
  return filled.replace(/^(?:[^/]*:)?\/\/[^/]*/, "").replace(/[?#].*/s, "");
}

/** Writes an interface's doc comment, with the base path and the security of its methods. No generated code applies them. */
export function interfaceDoc(
  methods: readonly (Route & { readonly name: string })[],
  shapes: Shapes,
): string | undefined {
  const scoped = ([name, scopes]: [string, readonly string[]]): string =>
    scopes.length > 0 ? `${name} (${scopes.join(", ")})` : name;
  const facts = new Map<string, string[]>();
  for (const method of methods) {
    // The receiver of a webhook chooses its own address and security.
    if (!shapes.document.paths.includes(method.item)) continue;
    const [server] = serversOf(method, shapes);
    const path = server ? basePathOf(server).replace(/\/$/, "") : "";
    const ways = securityOf(method, shapes).map(({ schemes }) => Array.from(schemes, scoped).join(" and ") || "none");
    if (path) append(facts, `Base path: ${path}`, method.name);
    if (ways.length > 0) append(facts, `Security: ${ways.join(" or ")}`, method.name);
  }
  const items = Array.from(facts, ([fact, names]) => {
    const text = names.length === methods.length ? fact : `${fact}, for ${names.join(", ")}`;
    return `<li>${text.replace(/\s+/g, " ").replace(/[<&@*]/g, (it) => `&#${it.charCodeAt(0)};`)}\n`;
  });
  return items.length > 0 ? `The application has to apply these itself:\n<ul>\n${items.join("")}</ul>` : undefined;
}

export interface SpringPath {
  readonly pattern: string;
  /** The variables that Spring knows under another name than the spec does. */
  readonly renamed: ReadonlyMap<string, string>;
}

export function springPath(path: string, fields: readonly Field[]): SpringPath {
  const declared = new Map(fields.filter((it) => it.in === "path").map((it) => [it.name, it]));
  const renamed = new Map<string, string>();
  const used = new Set<string>();
  const variable = (written: string): string => {
    const name = declared.has(written) ? written : written.replace(/^\+|[+*]$/g, "");
    // Spring takes ";id=5" out of a segment before it matches the rest.
    if (declared.get(name)?.style === "matrix") return "*";
    if (!declared.has(written) && SPRING_VARIABLE.test(written) && !used.has(written)) {
      used.add(written);
      return `{${written}}`;
    }
    let legal = /^[A-Za-z]\w*$/.test(name) || VARIABLE().test(name) ? name : `_${name.replace(NO_LETTER(), "_")}`;
    while (used.has(legal)) legal += "_";
    used.add(legal);
    if (!renamed.has(name)) renamed.set(name, legal);
    return `{${legal}}`;
  };
  const segments = path.split("/").map((segment, index, all) => {
    if (!/[{}*]/.test(segment) || (segment === "**" && index === all.length - 1)) return segment;
    const pieces = segment.split(/\{([^{}]+)\}/).map((piece, at) => {
      // A question mark matches any one character. "${" and "#{" would start an expression.
      return at % 2 === 1 ? variable(piece) : piece.replace(/[{}]/g, "?");
    });
    const text = pieces
      .join("")
      .replace(/\*+(?![^{]*\})/g, "*")
      .replace(/[$#](?=\{)/g, "?")
      .replaceAll("}{", "}*{");
    // One star needs a character, and two are the rest of the path. Three also match a segment that is empty.
    return text === "*" && segment !== "*" ? "***" : text;
  });
  return { pattern: segments.join("/"), renamed };
}
