import { type ApiType, isExtensible, lineage } from "./catalog.ts";
import { annotationDifference, defaultDifference, retyping } from "./differences.ts";
import { added, changed, type Finding, removed, type Subject } from "./finding.ts";
import { methodChanges, signatureOf } from "./methods.ts";
import { contrast, isNullableOf, spellCode, spellType } from "./spelling.ts";
import { type Constant, type Property, type Surface, surfaceOf } from "./surface.ts";

/** `owner` is the old type, since existing code was written for that. */
export function memberChanges(owner: ApiType, successor: ApiType): Finding[] {
  const [own, ownNow] = [surfaceOf(owner), surfaceOf(successor)];
  const [old, current] = [withInherited(own, ownNow, owner), withInherited(ownNow, own, successor)];
  const constants = [...new Set([...old.constants.keys(), ...current.constants.keys()])].flatMap((name) =>
    constantChanges(subjectOf(owner, "constant", name), old.constants.get(name), current.constants.get(name)),
  );
  const properties = [...new Set([...old.properties.keys(), ...current.properties.keys()])].flatMap((name) =>
    propertyChanges(subjectOf(owner, "property", name), owner, old.properties.get(name), current.properties.get(name)),
  );
  const constructors = methodChanges(owner, old.constructors, current.constructors);
  const methods = methodChanges(owner, old.methods, current.methods);
  return [...constants, ...withConstructors(properties, constructors), ...methods];
}

/** A property that is also a constructor's parameter is one change, which either side can make breaking. */
function withConstructors(properties: readonly Finding[], constructors: readonly Finding[]): Finding[] {
  const shortName = ({ name }: Finding): string => name.slice(name.lastIndexOf(".") + 1);
  const byName = new Map(properties.map((it) => [shortName(it), it]));
  const others: Finding[] = [];
  for (const finding of constructors) {
    const property = finding.element === "parameter" && byName.get(shortName(finding));
    if (!property) others.push(finding);
    else if (finding.breaking && !property.breaking) {
      const message = property.message.replace(/\.$/, ", which breaks calls of the constructor.");
      byName.set(shortName(finding), { ...property, breaking: true, message });
    }
  }
  return [...byName.values(), ...others];
}

/** Adds the members that `other` declares and `type` inherits, so that moving one to a supertype is no change. */
function withInherited(surface: Surface, other: Surface, type: ApiType): Surface {
  const signatures = new Set(surface.methods.map(signatureOf));
  const lackedMethods = new Set(other.methods.map(signatureOf).filter((it) => !signatures.has(it)));
  const lackedProperties = new Set([...other.properties.keys()].filter((name) => !surface.properties.has(name)));
  if (lackedMethods.size + lackedProperties.size === 0) return surface;
  const ancestors = lineage(type).slice(1).map(surfaceOf);
  const methods = ancestors.flatMap((it) => it.methods).filter((it) => lackedMethods.delete(signatureOf(it)));
  const properties = ancestors.flatMap((it) => [...it.properties]).filter(([name]) => lackedProperties.delete(name));
  return {
    ...surface,
    methods: [...surface.methods, ...methods],
    properties: new Map([...surface.properties, ...properties]),
  };
}

function subjectOf(owner: ApiType, element: "property" | "constant", name: string): Subject {
  const noun = element === "property" ? "Property" : "Constant";
  return { element, name: `${owner.name}.${name}`, label: `${noun} ${owner.shortName}.${name}` };
}

function propertyChanges(subject: Subject, owner: ApiType, old?: Property, current?: Property): Finding[] {
  if (!current) return removed(subject, old?.access.length !== 0);
  if (!old) {
    const breaking = current.abstract && isExtensible(owner);
    const detail = ` (${spellType(current.type, "simple")})${breaking ? ", and implementers must add it" : ""}`;
    return added(subject, breaking, detail);
  }
  const lost = old.access.filter((way) => !current.access.includes(way));
  const onlyRead = !old.access.some((way) => way.includes("…")) && !(old.abstract && isExtensible(owner));
  const typeIsSafe = old.access.length === 0 || (onlyRead && isNullableOf(old.type, current.type));
  return changed(subject, [
    retyping(old.type, current.type, !typeIsSafe),
    lost.length > 0 && { text: `no longer has ${lost.join(" or ")}`, breaking: true },
    current.abstract && !old.abstract && { text: "is now abstract", breaking: isExtensible(owner) },
    defaultDifference(old.initializer, current.initializer, false),
    annotationDifference(old, current),
  ]);
}

function constantChanges(subject: Subject, old?: Constant, current?: Constant): Finding[] {
  if (!current) return removed(subject);
  if (!old) return added(subject, !current.type, current.type ? "" : ", and an exhaustive switch must cover it");
  const [was, now] = contrast(old, current, ({ value }, style) => value.map((it) => spellCode(it, style)).join(", "));
  return changed(subject, [
    old.type && current.type && retyping(old.type, current.type, true),
    // The code compiles, but a value that was stored or sent has another meaning now.
    was !== now && { text: `now has the value ${now || "none"}, was ${was || "none"}`, breaking: was !== "" },
    annotationDifference(old, current),
  ]);
}
