/** Finds the operation of the new spec that the requests of an old one arrive at. */
import { append } from "../../../collections/maps.ts";
import { shapeOf } from "../../../shapes/merging.ts";
import { parametersOf, type Route } from "../../../shapes/operations.ts";
import type { Shapes } from "../../../shapes/shapes.ts";
import { scalarText } from "../../../syntax/tree.ts";
import { allows } from "../values/validation.ts";
import { receiverView } from "../values/view.ts";
import { addressesOf } from "./servers.ts";

export interface Match {
  readonly route: Route;
  /** The new name of each variable of the old path. One that is missing here needs no comparing. */
  readonly variables: ReadonlyMap<string, string>;
  /** The old URLs do not lead to it. It has the same path under another base path. */
  readonly isMoved: boolean;
}

export type Router = (old: Route, shapes: Shapes) => Match[];

/** A whole path under one base path. */
interface Template {
  readonly route: Route;
  readonly segments: readonly string[];
}

const VARIABLE = /\{([^{}]*)\}/g;
const MOST_SPELLINGS = 100;

export function createRouter(routes: readonly Route[], next: Shapes): Router {
  const [byUrl, byPath, byVariable] = [
    new Map<string, Template[]>(),
    new Map<string, Template[]>(),
    new Map<string, Template[]>(),
  ];
  for (const route of routes) {
    append(byPath, keyOf(route, route.item.path), templateOf(route, route.item.path));
    for (const url of urlsOf(route, next)) {
      const template = templateOf(route, url);
      append(byUrl, keyOf(route, url), template);
      for (const [at, segment] of template.segments.entries()) {
        if (isVariable(segment)) append(byVariable, blankedKey(template, at), template);
      }
    }
  }

  function exact(old: Route, path: string, index: ReadonlyMap<string, Template[]>): Match | undefined {
    const found = index.get(keyOf(old, path)) ?? [];
    // Some specs have several paths that differ only in the names of their variables.
    const template = found.find((it) => it.route.item.path === old.item.path) ?? found[0];
    return (
      template && {
        route: template.route,
        variables: renamings(templateOf(old, path), template),
        isMoved: index === byPath,
      }
    );
  }

  /** `/users/me` arrives at `/users/{name}` if that allows `me`. */
  function general(old: Route, url: string): Match | undefined {
    const own = templateOf(old, url);
    for (const [at, segment] of own.segments.entries()) {
      const found = segment.includes("{")
        ? undefined
        : byVariable.get(blankedKey(own, at))?.find((it) => takes(it, at, segment, next));
      if (found) return { route: found.route, variables: renamings(own, found), isMoved: false };
    }
    return undefined;
  }

  return (old, shapes) => {
    const urls = urlsOf(old, shapes);
    const first = (find: (url: string) => Match | undefined): Match | undefined => urls.map(find).find(Boolean);
    const match =
      first((url) => exact(old, url, byUrl)) ?? exact(old, old.item.path, byPath) ?? first((url) => general(old, url));
    if (match) return [match];
    const matches = spellingsOf(urls[0] ?? "", old, shapes).map((url) => exact(old, url, byUrl) ?? general(old, url));
    return matches.every((it) => it !== undefined) ? matches : [];
  };
}

function urlsOf(route: Route, shapes: Shapes): string[] {
  return [...new Set(addressesOf(route, shapes).map(({ basePath }) => basePath + route.item.path))];
}

function keyOf({ operation }: Route, path: string): string {
  return `${operation.method.toUpperCase()} ${path.replace(VARIABLE, "{}")}`;
}

function templateOf(route: Route, path: string): Template {
  return { route, segments: path.split("/") };
}

function isVariable(segment: string): boolean {
  return /^\{[^{}]*\}$/.test(segment);
}

function blankedKey({ route, segments }: Template, at: number): string {
  return keyOf(route, segments.with(at, "{}").join("/"));
}

function renamings(old: Template, next: Template): Map<string, string> {
  const names = (segment = ""): string[] => Array.from(segment.matchAll(VARIABLE), ([, name = ""]) => name);
  return new Map(
    old.segments.flatMap((segment, at) =>
      names(segment).map((name, index) => [name, names(next.segments[at])[index] ?? name]),
    ),
  );
}

function takes({ route, segments }: Template, at: number, text: string, shapes: Shapes): boolean {
  const field = parametersOf(route, shapes).find((it) => it.in === "path" && `{${it.name}}` === segments[at]);
  return text !== "" && allows(shapeOf(field?.place, shapes), text, receiverView(shapes, "request"), 1) === true;
}

/** The URLs that a template stands for, where a variable lists its values. None if no variable does. */
function spellingsOf(url: string, route: Route, shapes: Shapes): string[] {
  let urls = [url];
  for (const { name, place } of parametersOf(route, shapes).filter((it) => it.in === "path")) {
    const texts = shapeOf(place, shapes).values?.map((it) => scalarText(it) ?? "");
    if (texts && urls.length * texts.length <= MOST_SPELLINGS)
      urls = urls.flatMap((it) => texts.map((text) => it.replace(`{${name}}`, () => text)));
  }
  return urls.includes(url) ? [] : urls;
}
