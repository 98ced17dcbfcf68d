import type { Discriminator, Document, Schema } from "../openapi/document.ts";
import type { Case, Choice, JsonType, ObjectFacts, Place, Shape } from "./shape.ts";

export interface ShapeOptions {
  /**
   * Reads by the letter of OpenAPI: in 3.0 what limits a value beside a `$ref` is ignored, from 3.1 `nullable` is,
   * and `type` and `enum` must both allow null. Otherwise each of these counts, as its author meant.
   */
  readonly strict?: boolean;
}

/** A document and all that has been worked out about it so far. The functions of this folder fill it on demand. */
export interface Shapes {
  readonly document: Document;
  readonly strict: boolean;
  readonly places: Map<Schema, Place>;
  /** The meaning of each `type`. Schemas with the same single name share their list. */
  readonly types: Map<Schema["types"], readonly JsonType[] | null>;
  readonly parts: Map<Place, readonly Place[]>;
  readonly choices: Map<Place, readonly Choice[]>;
  readonly nulls: Map<Place, boolean | "unsaid">;
  /** The shapes of several declarations, keyed by the ids of their places. */
  readonly merged: Map<string, Shape>;
  readonly objects: Map<number | string, ObjectFacts>;
  readonly members: Map<Place, readonly Place[]>;
  readonly memberSets: Map<Choice, ReadonlySet<Place>>;
  readonly mappings: Map<Discriminator, Map<Place, string[]>>;
  /** The cases of each shape, or null for a shape that has too many. */
  readonly cases: Map<Shape, readonly Case[] | null>;
  readonly tagPlaces: Set<Place>;
  readonly patterns: Map<string, RegExp | null>;
  heirs?: Map<Place, Place[]>;
  /** The last id that a place or a shape was given. */
  lastId: number;
}

export function createShapes(document: Document, { strict = false }: ShapeOptions = {}): Shapes {
  return {
    document,
    strict,
    places: new Map(),
    types: new Map(),
    parts: new Map(),
    choices: new Map(),
    nulls: new Map(),
    merged: new Map(),
    objects: new Map(),
    members: new Map(),
    memberSets: new Map(),
    mappings: new Map(),
    cases: new Map(),
    tagPlaces: new Set(),
    patterns: new Map(),
    lastId: 0,
  };
}
