/** All that Spring and Micronaut do not share. */
import type {
  Annotation,
  AnnotationValue,
  ClassType,
  Code,
  TypeDeclaration,
  Variable,
} from "../../../jvm/declarations.ts";
import type { Argument } from "../model/endpoint.ts";

export interface Route {
  /** In lower case. */
  readonly method: string;
  readonly path: string;
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
}

export interface Binding {
  readonly argument: Argument;
  /** `bean` is a class whose properties the framework fills. `foreign` is an object that a rule mapped. */
  readonly holder: "value" | "bean" | "map" | "foreign";
  /** It is a field of a form, and is read from the body even where the framework tells that from the query. */
  readonly inBody: boolean;
}

export interface Framework {
  /** Undefined for an HTTP method that the framework has no annotation for. */
  route(route: Route): Annotation | undefined;
  /** Undefined for a status that the framework has no constant for. */
  status(code: string): Annotation | undefined;
  bind(binding: Binding): Annotation | undefined;
  /** What lets a parameter be absent, where the binding annotation cannot say so. */
  readonly optional: Annotation | undefined;
  /** One parameter that holds the whole query. */
  readonly wholeQuery: Omit<Variable, "name">;
  /** A file in a multipart request. */
  readonly upload: ClassType;
  /** On each class, with bean validation. */
  readonly validated: readonly Annotation[];
  /** A class that the framework finds by itself, and that makes a parameter bind to an enum by its wire value. */
  enumBinder(type: ClassType, parse: (text: string) => Code): TypeDeclaration;
}

/** Undefined when empty, which leaves the argument out. */
export function textList(items: readonly string[]): AnnotationValue | undefined {
  return items.length > 0 ? { kind: "list", items } : undefined;
}

/** The constants that both frameworks have. */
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
