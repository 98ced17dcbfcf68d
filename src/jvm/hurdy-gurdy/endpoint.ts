/** The methods to generate, apart from language and framework. model.ts has the types that they use. */

import type { Operation, PathItem } from "../../spec/openapi/document.ts";
import type { Checks } from "../binding/checks/nested.ts";
import type { IsoFormat } from "../binding/http/spring.ts";
import type { Peer, Travel } from "../binding/http/travel.ts";
import type { DataType, Definition, EnumDefinition } from "./model.ts";
import type { Options, Role } from "./options.ts";

export interface Model {
  /** The top-level ones. */
  readonly definitions: readonly Definition[];
  readonly endpoints: readonly Endpoint[];
}

export interface Endpoint {
  readonly operation: Operation;
  /** Only an exact endpoint has its path item. */
  readonly item?: PathItem;
  readonly exact: boolean;
  readonly path: string;
  /** The start of the interface's name. */
  readonly group: string;
  readonly name: string;
  readonly arguments: readonly Argument[];
  readonly result: DataType | undefined;
  /** Whether the result is one part of a multipart response, so that a binary one is an uploaded file. */
  readonly resultIsPart?: boolean;
  readonly deprecated?: boolean;
  /** Whether the method returns a whole response, so that a handler can choose its status and set its headers. */
  readonly enveloped?: boolean;
  /** Whether the method gets Kotlin's `@JvmSuppressWildcards`. */
  readonly suppressesWildcards?: boolean;
  /** Whether the method has no annotation that routes requests to it. */
  readonly unmapped?: boolean;
  readonly consumes: string | undefined;
  readonly produces: string | undefined;
  readonly enums: readonly EnumDefinition[];
  /** With `exact`, a server and a client each have endpoints of their own. */
  readonly peer?: Peer;
  /** The route and the answer of an exact server, in place of `path`, `consumes` and `produces`. */
  readonly served?: Served;
}

export interface Served {
  readonly pattern: string;
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  readonly status: string | undefined;
  /** Whether Spring's converters alone would not write the result in each of its media types. */
  readonly negotiated: boolean;
}

export interface Argument {
  /** `queries` is a map of the query parameters for which a method has no room. */
  readonly place: "body" | "part" | "form" | "path" | "query" | "queries" | "header" | "cookie";
  readonly key: string;
  readonly name: string;
  readonly type: DataType;
  readonly required: boolean;
  readonly default?: string;
  /** Whether a server reads this part as a plain field of a form, which has no content type to convert it by. */
  readonly isTextPart?: boolean;
  /** Whether a list is Kotlin's `MutableList`. Its `List<Any?>` compiles to `List<?>`, which Spring refuses as a body. */
  readonly isMutableList?: boolean;
  /** The ISO format of a date that travels as text. */
  readonly isoFormat?: IsoFormat;
  /** Only with the option `beanValidation`. */
  readonly checks?: Checks;
  /** Only with `exact`. */
  readonly travel?: Travel;
}

/** Gives the framework that carries the requests of a role. Without `exact` all roles share their endpoints. */
export function peerOf(role: Role, { exact, framework }: Options): Peer | undefined {
  return exact ? (role === "client" ? "client" : framework) : undefined;
}
