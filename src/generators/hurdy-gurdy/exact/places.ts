/** Schemas by where they are used. A YAML alias is a place of its own, so it gives what its expansion would. */
import type { Reference, Schema } from "../../../openapi/document.ts";
import { child, items, type Node } from "../../../syntax/tree.ts";
import { componentName, type Spec } from "../spec.ts";

/** One object for each place, so that identity can key a map. */
export interface Place {
  readonly schema: Schema;
  readonly node: Node;
  readonly spot: Spot;
}

/** A step on the way from the root of a file. */
interface Spot {
  readonly parent: Spot | undefined;
  below?: Map<string | number, Spot>;
  place?: Place;
}

export interface Places {
  /** A schema that stands outside any other. */
  at(schema: Schema, node?: Node): Place;
  component(name: string): Place | undefined;
  target(reference: Reference): Place;
}

const SECTIONS: ReadonlySet<unknown> = new Set(["schemas", "definitions", "$defs"]);

export function createPlaces(spec: Spec): Places {
  const files: Spot = { parent: undefined };
  const targets = new Map<Reference, Place>();
  const section = child(child(spec.document.node, "components"), "schemas");
  const spotOf = (node: Node): Spot =>
    node.parent ? step(spotOf(node.parent), node.key) : step(files, node.source.path);
  const at = (schema: Schema, node = schema.node): Place => occupy(spotOf(node), schema, node);
  const component = (name: string): Place | undefined => {
    const schema = spec.document.schemas.get(name);
    return schema && at(schema, child(section, name));
  };
  const target = (reference: Reference): Place => {
    let place = targets.get(reference);
    if (!place) {
      const name = componentName(reference, spec);
      place = (name === undefined ? undefined : component(name)) ?? at(reference.target);
      targets.set(reference, place);
    }
    return place;
  };
  return { at, component, target };
}

function step(from: Spot, key: string | number): Spot {
  from.below ??= new Map();
  let next = from.below.get(key);
  if (!next) {
    next = { parent: from };
    from.below.set(key, next);
  }
  return next;
}

function occupy(spot: Spot, schema: Schema, node: Node): Place {
  spot.place ??= { schema, node, spot };
  return spot.place;
}

export function propertyPlace(owner: Place, key: string): Place | undefined {
  const schema = owner.schema.properties?.get(key);
  if (!schema) return undefined;
  const spot = step(step(owner.spot, "properties"), key);
  return spot.place ?? occupy(spot, schema, child(child(owner.node, "properties"), key) ?? schema.node);
}

export function elementPlace(owner: Place, keyword: "items" | "additionalProperties"): Place | undefined {
  const schema = owner.schema[keyword];
  if (typeof schema !== "object") return undefined;
  return occupy(step(owner.spot, keyword), schema, child(owner.node, keyword) ?? schema.node);
}

export function listedPlaces(owner: Place, keyword: "allOf" | "oneOf" | "anyOf"): Place[] {
  const schemas = owner.schema[keyword];
  if (!schemas) return [];
  const list = step(owner.spot, keyword);
  let nodes: Node[] | undefined;
  return schemas.map((schema, index) => {
    const spot = step(list, index);
    if (spot.place) return spot.place;
    nodes ??= items(child(owner.node, keyword));
    return occupy(spot, schema, nodes[index] ?? schema.node);
  });
}

/** The schemas that a place is written inside, the nearest first. */
export function enclosingPlaces({ spot }: Place): Place[] {
  const found: Place[] = [];
  for (let at = spot.parent; at; at = at.parent) if (at.place) found.push(at.place);
  return found;
}

/** Whether a schema has a name of its own: a file, a top-level key of one, or a component. */
export function isNamed({ parent }: Node): boolean {
  return !parent?.parent || (SECTIONS.has(parent.key) && parent.parent.key !== "properties");
}
