/**
 * Completes an operation with the settings that it inherits from its path and its document, and with OpenAPI's
 * defaults.
 */
import type { MediaType, Operation, Parameter, PathItem, SecurityRequirement, Server } from "../openapi/document.ts";
import { type Media, mediaOf } from "./media.ts";
import { placeOf } from "./places.ts";
import type { Place } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

export interface Route {
  readonly item: PathItem;
  readonly operation: Operation;
}

export interface Serialization {
  readonly style: string;
  readonly explode: boolean;
  readonly allowReserved: boolean;
}

/** A parameter, or a header of a response or a part. */
export interface Field extends Serialization {
  readonly parameter: Parameter;
  readonly name: string;
  readonly in: Parameter["in"];
  readonly required: boolean;
  /** The field's `schema`, or the schema of its `content`. */
  readonly place: Place | undefined;
  /** With `content`, the value travels as text of this type, and the style does not apply. */
  readonly media: Media | undefined;
}

/** OpenAPI ignores parameters with these names, since other parts of a spec describe those headers. */
const RESERVED_HEADERS = new Set(["accept", "content-type", "authorization"]);

/** The operations of `paths`, of `webhooks()` or of a callback. */
export function routesOf(items: readonly PathItem[]): Route[] {
  return items.flatMap((item) => item.operations.map((operation) => ({ item, operation })));
}

/** The parameters of the path item and then the operation's own. One that is declared again keeps its position. */
export function parametersOf({ item, operation }: Route, shapes: Shapes): Field[] {
  const byKey = new Map<string, Field>();
  for (const it of item.parameters.concat(operation.parameters)) byKey.set(fieldKey(it), fieldOf(it, shapes));
  return [...byKey.values()];
}

/** Gives the key that identifies a parameter. The case of a header's name is ignored. */
export function fieldKey(field: Pick<Parameter, "name" | "in">): string {
  return `${field.in} ${field.in === "header" ? field.name.toLowerCase() : field.name}`;
}

export function isReservedHeader(field: Pick<Parameter, "name" | "in">): boolean {
  return field.in === "header" && RESERVED_HEADERS.has(field.name.toLowerCase());
}

export function fieldOf(parameter: Parameter, shapes: Shapes): Field {
  const { name, schema, allowReserved } = parameter;
  const content = parameter.content[0];
  const media = content && !schema ? mediaOf(content, shapes) : undefined;
  const style = parameter.style ?? (parameter.in === "query" || parameter.in === "cookie" ? "form" : "simple");
  return {
    parameter,
    name,
    in: parameter.in,
    required: parameter.required || parameter.in === "path",
    style,
    explode: parameter.explode ?? explodesByDefault(style),
    allowReserved,
    place: schema ? placeOf(schema, shapes) : media?.place,
    media,
  };
}

function explodesByDefault(style: string): boolean {
  return style === "form" || style === "cookie";
}

/** The style that an encoding gives one property of a form or a multipart body. Undefined if it gives none. */
export function partSerialization(media: MediaType, key: string): Serialization | undefined {
  const { style, explode, allowReserved } = media.encodings.get(key) ?? {};
  if (style === undefined && explode === undefined && allowReserved === undefined) return undefined;
  return {
    style: style ?? "form",
    explode: explode ?? explodesByDefault(style ?? "form"),
    allowReserved: allowReserved ?? false,
  };
}

/** Gives the nearest list of servers. An empty list means the root of the host that serves the spec. */
export function serversOf({ item, operation }: Route, { document }: Shapes): readonly Server[] {
  return [operation.servers, item.servers].find((it) => it.length > 0) ?? document.servers;
}

/** Gives the security requirements, of which a client must meet one. An empty list lets everyone in. */
export function securityOf({ operation }: Route, { document }: Shapes): readonly SecurityRequirement[] {
  return operation.security ?? document.security ?? [];
}

/** The declared status that applies to `status`: itself, its range such as `2XX`, or `default`. */
export function responseFor(operation: Operation, status: string): Operation["responses"][number] | undefined {
  const find = (wanted: string) => operation.responses.find((it) => it.status.toUpperCase() === wanted.toUpperCase());
  return find(status) ?? find(`${status[0]}XX`) ?? find("default");
}
