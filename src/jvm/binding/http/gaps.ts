/** Warns of what a framework cannot carry, even with `exact`. docs/jvm/http.md has the same as a table. */

import { append } from "../../../collections/maps.ts";
import { type Diagnostic, warning } from "../../../diagnostics/diagnostic.ts";
import { morePlaces } from "../../../diagnostics/places.ts";
import type { Media } from "../../../spec/shapes/media.ts";
import type { Route } from "../../../spec/shapes/operations.ts";
import { locate } from "../../../spec/syntax/location.ts";
import type { Binding } from "../binding.ts";
import { sentSeparator } from "./client.ts";
import { contentWireType, type Group, isForm } from "./content.ts";
import { isConvertible } from "./responses.ts";
import { routableMedia } from "./routes.ts";
import type { Gap } from "./travel.ts";
import { isArrayType, isFileType, isFlatType, isScalarType, type Peer, querySeparator, type Travel } from "./travel.ts";

/** Of each code. A large spec has thousands of places with one cause. */
const MAX_SHOWN = 3;

export function gapWarnings(gaps: readonly Gap[], most = MAX_SHOWN): Diagnostic[] {
  const byCode = new Map<string, Gap[]>();
  const seen = new Map<unknown, string[]>();
  for (const gap of gaps) {
    if (!seen.get(gap.node.value)?.includes(gap.code)) append(byCode, gap.code, gap);
    append(seen, gap.node.value, gap.code);
  }
  return [...byCode.values()].flatMap((all) =>
    all.slice(0, most).map(({ code, node, message }, index) => {
      const rest = index === most - 1 ? all.length - most : 0;
      return warning(code, locate(node), message + morePlaces(rest));
    }),
  );
}

const PEERS: Record<Peer, string> = {
  spring: "Spring",
  webflux: "Spring WebFlux",
  micronaut: "Micronaut",
  quarkus: "Quarkus",
  client: "A generated client",
};

function isCarried(travel: Travel, peer: Peer): boolean {
  const { from, type, style, explode } = travel;
  if (peer === "spring" || isFileType(type)) return true;
  if (style === "json") return from === "part" ? type.startsWith("object") : type !== "string" && isScalarType(type);
  if (from === "body") return peer === "micronaut" ? type !== "string" : type !== "string" && type !== "object";
  if (!isFlatType(type) || style === "label" || style === "matrix" || style === "deepObject") return false;
  if (isScalarType(type) || (explode && ["query", "form", "part"].includes(from))) return true;
  // A client sends a header for each item, and joins those of a path with commas, which it then encodes.
  if (peer === "client" && from === "query") return sentSeparator(travel) !== undefined;
  if (peer === "client") return !style && (from === "header" || (from === "path" && type !== "string[]"));
  if (peer !== "webflux" && querySeparator(travel)) return true;
  return peer !== "quarkus" && !style && from !== "cookie";
}

export function travelGaps(travel: Travel | undefined, peer: Peer): Gap[] {
  if (!travel || isCarried(travel, peer)) return [];
  const { node, from, name, type, style, explode } = travel;
  const subject = from === "body" ? "this body" : `"${name}"`;
  const way = style === "json" ? "as JSON" : style ? `in the style ${style}` : explode ? "exploded" : "as one text";
  const what = `${isArrayType(type) ? "an array" : type === "object" ? "an object" : "a value"} that travels ${way}`;
  const body = type === "string" ? "a JSON string with its quotes" : "an object that comes as a form or may be null";
  const verb = peer === "client" ? "send" : "read";
  const message = `${PEERS[peer]} cannot ${verb} ${subject}, ${from === "body" ? body : what}. Convert it by hand, or change how it travels.`;
  return [{ code: "unsupported-serialization", node, message }];
}

/** `type` is the wire type of the body. */
export function mediaGaps(all: readonly Media[], type: string): Gap[] {
  return all.flatMap((media): Gap[] => {
    const { node, name } = media.written;
    if (routableMedia([name]).length === 0) {
      const message = `"${name}" is no media type, so requests are not routed by it. Write one such as application/json.`;
      return [{ code: "unsupported-media-type", node, message }];
    }
    if (isConvertible(media, type)) return [];
    const way =
      media.syntax === "xml" ? "Add jackson-dataformat-xml to the application" : "Register a converter for it";
    const message = `Spring has no converter between ${media.essence} and this schema. ${way}, or make the schema a string.`;
    return [{ code: "unsupported-media-type", node, message }];
  });
}

/** The same for a request. Forms need no converter. */
export function bodyGaps(group: Group, binding: Binding): Gap[] {
  const converted = group.filter((it) => !isForm(it));
  return mediaGaps(converted, contentWireType(group[0], binding));
}

/** A client has one method for an operation, and so one type for its body. */
export function unsentGaps([, ...others]: readonly Media[]): Gap[] {
  return others.slice(0, 1).map(({ written: { node, name } }) => {
    const message = `A generated client sends one media type, so it never sends ${name}. Put the wanted one first.`;
    return { code: "unsupported-media-type", node, message };
  });
}

/** Finds the paths that no request reaches. */
export function pathGaps(routes: readonly Route[]): Gap[] {
  const seen = new Map<string, string>();
  return routes.flatMap((route) => pathGap(route, seen));
}

function pathGap({ item, operation }: Route, seen: Map<string, string>): Gap[] {
  const { path } = item;
  const gap = (cause: string): Gap[] => [{ code: "unroutable-path", node: operation.node, message: cause }];
  const key = `${operation.method} ${path.replace(/^\/|\{[^{}]*\}/g, (it) => (it === "/" ? "" : "{}"))}`;
  const twin = seen.get(key) ?? path;
  seen.set(key, twin);
  if (twin !== path) return gap(`${path} matches the same requests as ${twin}, so neither is routed. Merge them.`);
  if (/[?#]/.test(path)) return gap(`The path ${path} holds a query or a fragment, which no router sees. Take it out.`);
  if (path.includes("}{")) return gap(`Nothing separates two variables of ${path}. Put a character between them.`);
  const stray = [...item.parameters, ...operation.parameters].find((it) => it.in === "path" && !path.includes(it.name));
  return stray
    ? gap(`The path ${path} has no place for its parameter "${stray.name}". Add it, or remove the parameter.`)
    : [];
}
