/** The methods to generate, apart from language and framework. model.ts has the types that they use. */
import { type Checks } from "../../binding/checks/nested.ts";
import type { Operation } from "../../openapi/document.ts";
import type { DataType, Definition, EnumDefinition } from "./model.ts";

export interface Model {
  /** The top-level ones. */
  readonly definitions: readonly Definition[];
  readonly endpoints: readonly Endpoint[];
}

export interface Endpoint {
  readonly operation: Operation;
  readonly exact: boolean;
  readonly path: string;
  /** The start of the interface's name. */
  readonly group: string;
  readonly name: string;
  readonly arguments: readonly Argument[];
  readonly result: DataType | undefined;
  /** Whether the result is one part of a multipart response, so that a binary one is an uploaded file. */
  readonly resultIsPart?: boolean;
  /** Whether the method has no annotation that routes requests to it. */
  readonly unmapped?: boolean;
  readonly consumes: string | undefined;
  readonly produces: string | undefined;
  readonly enums: readonly EnumDefinition[];
}

export interface Argument {
  /** `queries` is a map of the query parameters for which a method has no room. */
  readonly place: "body" | "part" | "form" | "path" | "query" | "queries" | "header" | "cookie";
  readonly key: string;
  readonly name: string;
  readonly type: DataType;
  readonly required: boolean;
  readonly default?: string;
  /** Only with the option `beanValidation`. */
  readonly checks?: Checks;
}
