/** Puts a class together from what it inherits, what it declares and what its unions ask of it. */

import { memoised } from "../../../collections/maps.ts";
import { foldCase } from "../../../files/reader.ts";
import { OBJECT_METHODS } from "../../code/java/keywords.ts";
import { settleNames } from "../../code/names.ts";
import { deriveMemberName, isPlainName } from "../identifiers.ts";
import { allProperties, type ClassDefinition, type DataType, type Property, withAdditionalLast } from "../model.ts";
import { accessorStem, hasIsPrefix, isAscii, snakeToCamel } from "../naming.ts";
import type { Context } from "./context.ts";

/**
 * The parent must have been assembled before. `wanted` are the properties that the class's unions need it to have.
 * Gives the inherited properties that it declares with another type.
 */
export function assembleClass(definition: ClassDefinition, wanted: readonly Property[], context: Context): Property[] {
  const { parent } = definition;
  definition.inherited = parent ? allProperties(parent) : [];
  parent?.children.push(definition);
  const own = new Map(definition.properties.map((it) => [it.key, it]));
  const extras = new Map(wanted.filter(({ key }) => !own.has(key)).map((it) => [it.key, { ...it }]));
  const retyped: Property[] = [];
  for (const above of definition.inherited) {
    const again = own.get(above.key);
    if (again && !isSameType(again.type, above.type)) retyped.push(above);
    // The parent would refuse every request of this class, which never has the property.
    if (again?.access === "READ_ONLY") above.required = false;
    own.delete(above.key);
    extras.delete(above.key);
  }
  definition.properties = withAdditionalLast([...own.values(), ...extras.values()]);
  nameMembers(definition, context);
  return retyped;
}

function isSameType(one: DataType, other: DataType): boolean {
  if (one.kind !== other.kind) return false;
  if ("element" in one && "element" in other) return isSameType(one.element, other.element);
  if (one.kind === "any" && other.kind === "any") return one.guard?.name === other.guard?.name;
  if (one.kind === "imported" && other.kind === "imported") return one.type.name === other.type.name;
  return one.kind !== "defined" || (other.kind === "defined" && one.definition === other.definition);
}

function nameMembers({ properties, inherited }: ClassDefinition, { options, accessors }: Context): void {
  const packages = ["java", options.dtoPackage.split(".")[0]];
  const wantedName = ({ key, name }: Property): string => {
    const given = key !== undefined && options.snakeCase ? snakeToCamel(key) : name;
    const legal =
      isPlainName(given) && (isAscii(given) ? /^_*[a-z]/ : /^_*[\p{Ll}\p{Lo}]/u).test(given)
        ? given
        : deriveMemberName(name);
    return OBJECT_METHODS.has(legal) || packages.includes(legal) ? `${legal}_` : legal;
  };
  // A member that is spelled like its key has the strongest claim.
  const claims = properties.map((property) => ({ property, name: wantedName(property) }));
  claims.sort((a, b) => Number(b.name === b.property.key) - Number(a.name === a.property.key));
  const accessor = (name: string): string =>
    foldCase(accessorStem(options.style === "kotlin" && hasIsPrefix(name) ? name.slice(2) : name, true, options));
  const wanted = claims.map(({ name }) => name);
  const reserved = inherited.map(({ name }) => name).concat("class");
  const names = settleNames(wanted, { key: (name) => memoised(accessors, name, accessor), reserved });
  for (const [index, { property, name }] of claims.entries()) property.name = names[index] ?? name;
}
