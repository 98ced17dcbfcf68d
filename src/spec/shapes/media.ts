/** Media types: what kind of text each stands for, and which of several applies. */
import type { MediaType } from "../openapi/document.ts";
import { itemShape } from "./members.ts";
import { placeOf } from "./places.ts";
import type { Place, Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

export interface Media {
  readonly written: MediaType;
  /** The type and subtype in lower case, without parameters such as `charset`. */
  readonly essence: string;
  readonly syntax: "json" | "form" | "multipart" | "xml" | "text" | "other";
  readonly place: Place | undefined;
  /** The schema of one item of a stream. */
  readonly itemPlace: Place | undefined;
}

export function mediaOf(written: MediaType, shapes: Shapes): Media {
  const { name, schema, itemSchema } = written;
  const essence = essenceOf(name);
  return {
    written,
    essence,
    syntax: syntaxOf(essence),
    place: schema && placeOf(schema, shapes),
    itemPlace: itemSchema && placeOf(itemSchema, shapes),
  };
}

export function essenceOf(mediaType: string): string {
  return (mediaType.includes(";") ? mediaType.slice(0, mediaType.indexOf(";")) : mediaType).trim().toLowerCase();
}

export function syntaxOf(essence: string): Media["syntax"] {
  if (/[/+]json$/.test(essence)) return "json";
  if (/[/+]xml$/.test(essence)) return "xml";
  if (essence === "application/x-www-form-urlencoded") return "form";
  if (essence.startsWith("multipart/")) return "multipart";
  return essence.startsWith("text/") ? "text" : "other";
}

/** Whether a range such as `image/*` includes a type or a narrower range. Both are essences. */
export function coversMedia(range: string, essence: string): boolean {
  if (range === essence || range === "*/*") return true;
  const [start = "", end] = range.split("*");
  return end !== undefined && essence.startsWith(start) && essence.endsWith(end);
}

/** The media types of one property of a form or a multipart body: those of its encoding, or OpenAPI's default. */
export function partMediaTypes(media: MediaType, key: string, shape: Shape, shapes: Shapes): string[] {
  const written = media.encodings.get(key)?.contentType;
  if (written !== undefined) return written.split(",").map(essenceOf);
  const value = shape.kind === "array" ? itemShape(shape, 0, shapes) : shape;
  if (value.kind === "any" || isBinary(value)) return ["application/octet-stream"];
  return ["string", "number", "boolean"].includes(value.kind) ? ["text/plain"] : ["application/json"];
}

function isBinary(shape: Shape): boolean {
  if (shape.kind !== "string") return false;
  return shape.format === "binary" || shape.contentEncoding !== undefined || shape.contentMediaType !== undefined;
}
