/** Finds the status that a method answers with, and whether Spring's converters can write its result. */
import type { Operation, Response } from "../../../spec/openapi/document.ts";
import type { Media } from "../../../spec/shapes/media.ts";
import { isReservedHeader } from "../../../spec/shapes/operations.ts";
import { child, entries } from "../../../spec/syntax/tree.ts";
import { isScalarType } from "./travel.ts";

/** The lowest of the successes that a method stands for. Undefined where they are only a range, or `default`. */
export function successStatus(responses: readonly Response[]): string | undefined {
  const statuses = responses.map(({ status }) => status.toUpperCase().replace("2XX", "200"));
  return statuses.sort().find((it) => /^[23]\d\d$/.test(it));
}

/** Whether a handler has to set a header of a success, or to choose among several, and so returns more than the body. */
export function needsEnvelope({ responses }: Operation): boolean {
  const successes = responses.filter(({ status }) => /^(?!304)[23]/.test(status));
  const headers = successes.flatMap(({ node }) => entries(child(node, "headers")));
  return successes.length > 1 || headers.some(([name]) => !isReservedHeader({ name, in: "header" }));
}

/** Whether a Spring application with only Jackson converts between a media type and a value of this wire type. */
export function isConvertible({ syntax, essence }: Media, type: string): boolean {
  if (syntax === "json" || essence === "*/*" || essence === "application/*") return true;
  return ["binary", "string", "any"].includes(type) || (syntax === "text" && isScalarType(type));
}

/** Whether a result needs `Negotiated`: a JSON string, text that is no string, or a media type that may lack a converter. */
export function needsNegotiation(offered: readonly Media[], type: string): boolean {
  if (type === "binary" || type === "any") return false;
  if (type === "string") return offered.some(({ syntax }) => syntax === "json");
  const isText = isScalarType(type) && offered.some(({ syntax }) => syntax === "text");
  return isText || !offered.every((it) => isConvertible(it, type));
}

/** The constants that Spring and Micronaut both have, but for 200, which needs no annotation. */
export const STATUS_NAMES: Readonly<Record<string, string>> = {
  100: "CONTINUE",
  101: "SWITCHING_PROTOCOLS",
  102: "PROCESSING",
  103: "EARLY_HINTS",
  201: "CREATED",
  202: "ACCEPTED",
  203: "NON_AUTHORITATIVE_INFORMATION",
  204: "NO_CONTENT",
  205: "RESET_CONTENT",
  206: "PARTIAL_CONTENT",
  207: "MULTI_STATUS",
  226: "IM_USED",
  300: "MULTIPLE_CHOICES",
  301: "MOVED_PERMANENTLY",
  302: "FOUND",
  303: "SEE_OTHER",
  304: "NOT_MODIFIED",
  307: "TEMPORARY_REDIRECT",
  308: "PERMANENT_REDIRECT",
};
