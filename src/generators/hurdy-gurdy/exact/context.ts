import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Discriminator } from "../../../openapi/document.ts";
import type { Definition, Root } from "../model.ts";
import type { Options } from "../options.ts";
import { importedClass, type Spec } from "../spec.ts";
import type { Form } from "./forms.ts";
import { createPlaces, type Place, type Places } from "./places.ts";

export interface Given {
  readonly spec: Spec;
  readonly options: Options;
  readonly exactRoots: ReadonlySet<Root>;
  /** The components that keep the original's shape. */
  readonly components: ReadonlyMap<string, Definition>;
  readonly diagnostics: Diagnostic[];
}

/** The state of one pass. */
export interface Context extends Given {
  readonly places: Places;
  /** In the order in which they were met, which is the order in which they are completed. */
  readonly definitions: Map<Place, Definition>;
  readonly parts: Map<Place, readonly Place[]>;
  readonly forms: Map<Place, Form>;
  readonly members: Map<Place, readonly Place[]>;
  readonly mappings: Map<Discriminator, Map<Place, string[]>>;
  /** What two members must not share, by name. */
  readonly accessors: Map<string, string>;
  heirs?: Map<Place, Place[]>;
  /** The component that is only a `$ref` to a schema elsewhere, and so names it. */
  aliases?: Map<Place, string>;
}

export function createContext(given: Given): Context {
  const memos = { parts: new Map(), forms: new Map(), members: new Map(), accessors: new Map(), mappings: new Map() };
  return { ...given, places: createPlaces(given.spec), definitions: new Map(), ...memos };
}

/** Whether this pass makes the type of a place, and so can make it extend or implement another. */
export function isOurs({ schema, node }: Place, { spec, exactRoots }: Context): boolean {
  const isComponent = spec.names.has(schema) && spec.document.schemas.get(String(node.key)) === schema;
  return isComponent && node.parent?.key !== "properties" ? exactRoots.has(schema) : !importedClass(schema, spec);
}
