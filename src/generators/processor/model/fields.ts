import { memoised } from "../../../collections/maps.ts";
import { dereference } from "../../../openapi/document.ts";
import { createClosure } from "./closure.ts";
import type { ClassModel, DataType, Property } from "./model.ts";
import type { Registry } from "./registry.ts";
import { isUntyped, untypedAt } from "./sources.ts";

export interface Field extends Property {
  readonly required: boolean;
  readonly lossless: boolean;
}

export interface Fields {
  readonly fields: readonly Field[];
  readonly additional: DataType | undefined;
}

/** Ask only once the classes are filled. */
export function createFieldFinder(registry: Registry): (model: ClassModel) => Fields {
  const known = new Map<ClassModel, Fields>();
  const losslessness = createClosure(
    (model: ClassModel) => model.parts.map(registry.classOf),
    (model) => [model.lossless],
  );
  const find = (model: ClassModel): Fields => {
    const copiesAll = model.lossless || (model.parts.length > 0 && losslessness(model).has(true));
    return withUndeclared(fieldsOf(model, copiesAll, registry), model);
  };
  return (model) => memoised(known, model, find);
}

/**
 * A class's own properties and those of its parts. One that is declared again keeps its first place and takes
 * its last type. Each part is visited once, so a diamond of `allOf` costs no more than a chain.
 */
function fieldsOf(model: ClassModel, copiesAll: boolean, registry: Registry): Fields {
  if (model.parts.length === 0 && model.alternatives.length === 0) return ownFields(model);
  // openapi-processor copies only from parts that have no parts themselves.
  const certain = copiesAll
    ? lineage([model], registry, false)
    : [model, ...model.parts.map(registry.classOf).filter((it) => it.parts.length === 0)];
  const required = new Set(certain.flatMap(requiredBy));
  const fields = new Map<string, Field>();
  const declare = (owner: ClassModel, property: Property): void => {
    const inherited = owner.lossless ? fields.get(property.wireName) : undefined;
    // A redeclaration without a type only adds a description or a constraint.
    const kept = inherited && property.type.kind === "any" ? inherited : property;
    fields.set(property.wireName, fieldOf(kept, required.has(property.wireName), owner.lossless));
  };
  for (const owner of certain) for (const property of owner.properties) declare(owner, property);

  const alternatives = certain.flatMap((it) => it.alternatives);
  const copied = new Set(alternatives.length > 0 ? certain : []);
  const possible = lineage(alternatives, registry, true).filter((it) => !copied.has(it));
  const optional = new Map<string, Field>();
  for (const property of possible.flatMap((it) => it.properties)) {
    if (fields.has(property.wireName)) continue;
    const other = optional.get(property.wireName);
    const type = other ? commonType(other.type, property.type) : property.type;
    optional.set(property.wireName, { ...property, type, required: false, lossless: true });
  }
  const open = possible.find((it) => it.additional || isFreeForm(it));
  const additional =
    certain.find((it) => it.additional)?.additional ?? (open && untypedAt(open.schema.node, open.name));
  return { fields: [...fields.values(), ...optional.values()], additional };
}

/** A key that is required and not declared needs a place too. */
function withUndeclared(found: Fields, { schema, name, lossless }: ClassModel): Fields {
  if (!lossless || found.additional || schema.additionalProperties === false) return found;
  const declared = new Set(found.fields.map((it) => it.wireName));
  return schema.required.every((it) => declared.has(it))
    ? found
    : { ...found, additional: untypedAt(schema.node, name) };
}

function ownFields(model: ClassModel): Fields {
  const required = new Set(model.schema.allOf ? requiredBy(model) : model.schema.required);
  const fields = model.properties.map((it) => fieldOf(it, required.has(it.wireName), model.lossless));
  return { fields, additional: model.additional };
}

function fieldOf({ wireName, schema, type, wrapper }: Property, required: boolean, lossless: boolean): Field {
  return { wireName, schema, type, wrapper, required, lossless };
}

/** openapi-processor overlooks a `required` beside `allOf`, unless there are properties too, which are a part then. */
function requiredBy({ schema, lossless }: ClassModel): string[] {
  const notes = (schema.allOf ?? []).map(dereference).filter(isUntyped);
  return [...(schema.allOf?.length && !lossless ? [] : [schema]), ...notes].flatMap((it) => it.required);
}

/** Depth first, with each class after its parts. */
function lineage(starts: readonly ClassModel[], registry: Registry, withAlternatives: boolean): ClassModel[] {
  const order: ClassModel[] = [];
  const seen = new Set<ClassModel>();
  const pending = starts.toReversed().map((model) => ({ model, entered: false }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { model, entered } = next;
    if (entered) order.push(model);
    if (seen.has(model)) continue;
    seen.add(model);
    pending.push({ model, entered: true });
    const below = withAlternatives ? [...model.parts, ...model.alternatives] : model.parts;
    for (const part of below.toReversed()) pending.push({ model: registry.classOf(part), entered: false });
  }
  return order;
}

function isFreeForm({ schema }: ClassModel): boolean {
  return (
    schema.types.includes("object") &&
    !schema.properties?.size &&
    !schema.allOf &&
    !schema.oneOf &&
    !schema.anyOf &&
    schema.additionalProperties !== false
  );
}

/** A type for the values of both. It has no constraints, as each holds for one of them only. */
function commonType(left: DataType, right: DataType): DataType {
  const facets = { ...left.facets, constraints: {}, nullable: left.facets.nullable || right.facets.nullable };
  return { ...(isSameType(left, right) ? left : untypedAt(left.schema.node, left.name)), facets };
}

export function isSameType(left: DataType, right: DataType): boolean {
  if (left.kind === "named" && right.kind === "named") return left.model === right.model;
  if (left.kind === "list" && right.kind === "list") return isSameType(left.item, right.item);
  if (left.kind === "map" && right.kind === "map") return isSameType(left.value, right.value);
  if ("java" in left && "java" in right) return JSON.stringify(left.java) === JSON.stringify(right.java);
  return left.kind === right.kind;
}
