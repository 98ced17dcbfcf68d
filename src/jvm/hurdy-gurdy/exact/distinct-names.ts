import { append } from "../../../collections/maps.ts";
import { foldCase } from "../../../files/reader.ts";
import { enclosingPlaces, isNamed } from "../../../spec/shapes/places.ts";
import type { Place } from "../../../spec/shapes/shape.ts";
import { settleNames } from "../../code/names.ts";
import { deriveTypeName, isPlainTypeName } from "../identifiers.ts";
import { allProperties, type ClassDefinition, type Definition, type EnumDefinition, withHeirs } from "../model.ts";
import { SUPPORT_NAMES } from "../naming.ts";
import type { Context } from "./context.ts";
import { wordsTo } from "./names.ts";

/** Generated code spells out these packages, which a class of the same name would hide. */
const PACKAGES = ["com", "org", "jakarta", "tools"];

/** Nests each inline enum in its class, makes all names distinct, and gives the definitions that remain top-level. */
export function settleTypeNames(
  context: Context,
  added: readonly Definition[],
  taken: readonly string[],
): Definition[] {
  const nested = new Map<ClassDefinition, [Place, EnumDefinition][]>();
  const named: Definition[] = [];
  const inline: Definition[] = [];
  for (const [place, definition] of inOrderOfSpec(context)) {
    const owner = definition.kind === "enum" && !isNamed(place.node) ? ownerOf(place, context) : undefined;
    if (!owner || definition.kind !== "enum") (isNamed(place.node) ? named : inline).push(definition);
    else append(nested, owner, [place, definition]);
  }
  // A name that stands in the spec as it is has the strongest claim.
  const isVerbatim = ({ name, schema }: Definition): boolean => context.spec.document.schemas.get(name) === schema;
  const all = [...named.filter(isVerbatim), ...named.filter((it) => !isVerbatim(it)), ...inline, ...added];
  const claimed = new Set([...taken, ...named.map(({ name }) => name)].map(foldCase));
  for (const definition of inline) {
    const { title } = definition.schema;
    if (title && isPlainTypeName(title) && claimed.size < claimed.add(foldCase(title)).size) definition.name = title;
  }
  const packages = new Set([...PACKAGES, context.options.dtoPackage.split(".")[0]]);
  for (const definition of all) if (packages.has(definition.name)) definition.name = deriveTypeName(definition.name);
  rename(all, [...taken, ...SUPPORT_NAMES]);
  for (const [owner, enums] of nested) nest(owner, enums, context);
  return all;
}

/** Sorts the definitions as the spec lists them. The order in which they were met depends on what refers to them. */
function inOrderOfSpec({ definitions, spec, shapes }: Context): [Place, Definition][] {
  const ranks = new Map(Array.from(spec.document.schemas.values(), (schema, index) => [schema, index]));
  const ranked = Array.from(definitions, (entry) => {
    const outermost = enclosingPlaces(entry[0], shapes).at(-1) ?? entry[0];
    return { entry, rank: ranks.get(outermost.schema) ?? spec.document.schemas.size };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
}

function ownerOf(place: Place, context: Context): ClassDefinition | undefined {
  const owner = enclosingPlaces(place, context.shapes).find((it) => context.definitions.has(it));
  const definition = owner && context.definitions.get(owner);
  return definition?.kind === "class" ? definition : undefined;
}

function nest(owner: ClassDefinition, enums: readonly [Place, EnumDefinition][], context: Context): void {
  for (const [place, definition] of enums) {
    const { title } = place.schema;
    const home = enclosingPlaces(place, context.shapes).find((it) => context.definitions.get(it) === owner);
    const isUsable = title !== undefined && isPlainTypeName(title) && /^\p{Lu}/u.test(title);
    definition.name = isUsable ? title : deriveTypeName(...wordsTo(place.node, home?.node));
    definition.owner = owner;
    owner.enums.push(definition);
  }
  const members = allProperties(owner).map(({ name }) => name);
  // Lombok's code in a subclass would take an inherited enum for the class of its name.
  const family = withHeirs(owner).map(({ name }) => name);
  rename(owner.enums, [...family, "Companion", ...members.filter((name) => !/^\p{Ll}/u.test(name))]);
}

function rename(definitions: readonly Definition[], reserved: readonly string[]): void {
  const wanted = definitions.map(({ name }) => name);
  const names = settleNames(wanted, { key: foldCase, reserved });
  for (const [index, definition] of definitions.entries()) definition.name = names[index] ?? definition.name;
}
