import { memoised } from "../../../collections/maps.ts";
import type { Document, Schema } from "../../../spec/openapi/document.ts";
import { createShapes, type Shapes } from "../../../spec/shapes/shapes.ts";
import type { Node } from "../../../spec/syntax/tree.ts";
import type { Messages } from "../../binding/messages.ts";
import type { Options } from "../mapping/options.ts";
import type { NullWrapper } from "../mapping/rules.ts";
import type { ClassModel, DataType, Model } from "../model/model.ts";
import { createWalk, type Walk } from "../model/walk.ts";
import { createLeafTypes, type LeafTypes } from "./composition.ts";
import { createDifferences, type Differences } from "./differences.ts";
import { createRegistry, type Registry } from "./registry.ts";

/** The state of giving one target openapi-processor's types. */
export interface Context {
  readonly options: Options;
  /** Only a repaired class and the search for secrets ask what a schema means. */
  readonly shapes: Shapes;
  readonly messages: Messages;
  readonly differences: Differences;
  readonly walk: Walk;
  readonly registry: Registry;
  readonly leafTypes: LeafTypes;
  /** The models of each schema, by kind and name. */
  readonly models: Map<Node, Map<string, Model>>;
  /** It is empty until the walk has reached the class. */
  draftOf(model: ClassModel): Draft;
}

/** What a class declares itself. fields.ts adds what it copies from its parts. */
export interface Draft {
  readonly model: ClassModel;
  properties: readonly Property[];
  /** From `allOf`. */
  parts: readonly ClassModel[];
  /** The type of `additionalProperties`. Only a repaired class keeps them. */
  additional: DataType | undefined;
  /** openapi-processor cannot write this class, so there is no shape to match, and it keeps its JSON. */
  repaired: boolean;
}

export interface Property {
  readonly wireName: string;
  /** As written, with what stands beside a `$ref`. */
  readonly schema: Schema;
  readonly type: DataType;
  readonly wrapper: NullWrapper | undefined;
}

export function createContext(document: Document, options: Options): Context {
  const drafts = new Map<ClassModel, Draft>();
  const emptyDraft = (model: ClassModel): Draft => {
    return { model, properties: [], parts: [], additional: undefined, repaired: false };
  };
  const shapes = createShapes(document);
  return {
    options,
    shapes,
    messages: { shapes, found: new Map(), guards: new Map() },
    differences: createDifferences(),
    walk: createWalk(),
    registry: createRegistry(),
    leafTypes: createLeafTypes(),
    models: new Map(),
    draftOf: (model) => memoised(drafts, model, emptyDraft),
  };
}
