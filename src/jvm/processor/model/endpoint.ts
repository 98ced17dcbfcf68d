/** The methods to generate, before any Java is written. */

import type { Operation, PathItem } from "../../../spec/openapi/document.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import type { Peer, Travel } from "../../binding/http/travel.ts";
import type { Annotation } from "../../code/declarations.ts";
import type { Scope } from "../mapping/scope.ts";
import type { DataType } from "./model.ts";

export interface Endpoint {
  readonly path: PathItem;
  readonly operation: Operation;
  readonly scope: Scope;
  readonly arguments: readonly Argument[];
  readonly consumes: readonly string[];
  /** Each becomes a method. */
  readonly replies: readonly Reply[];
  readonly exact?: {
    readonly peer: Peer;
    /** The path, as the framework can match it. */
    readonly pattern: string;
    /** The end of its methods' names, where an operation has an endpoint for each of several bodies. */
    readonly suffix: string;
    /** Whether its methods return the framework's class for a whole response, where the mapping has no `result`. */
    readonly enveloped: boolean;
  };
}

export interface Argument {
  readonly node: Node;
  /** `form` is a whole form body as one object, `field` one property of it, and `added` comes from the mapping. */
  readonly place: "path" | "query" | "querystring" | "header" | "cookie" | "body" | "form" | "field" | "part" | "added";
  readonly wireName: string;
  readonly type: DataType;
  readonly required: boolean;
  readonly deprecated: boolean;
  /** Each gives a `@param` line in the doc comment. */
  readonly descriptions: readonly (string | undefined)[];
  /** The text that the framework binds where the parameter is absent. */
  readonly defaultValue?: string;
  /** A part has a content type of its own. */
  readonly encoded?: boolean;
  /** The spec does not require this part, though the argument does. */
  readonly optionalPart?: boolean;
  /** Of its constraints, only a pattern and the format `email` are validated. */
  readonly checksTextOnly?: boolean;
  readonly annotation?: Annotation;
  /** The name of its variable in the pattern, where that is not the spec's. */
  readonly boundName?: string;
  /** Only with `exact`. */
  readonly travel?: Travel;
}

export interface Reply {
  /** Undefined for a success without content. */
  readonly contentType: string | undefined;
  readonly produces: readonly string[];
  /** `several` is for unrelated types. */
  readonly type: DataType | "none" | "several";
  /** The status, where there is just one. */
  readonly status: string | undefined;
  readonly description: string | undefined;
  /** Whether Spring's converters alone would not write the result as its media type says. */
  readonly negotiated?: boolean;
}
