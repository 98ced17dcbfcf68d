import type { ApiChange } from "../../check/contract.ts";
import type { Modifier, Type } from "../code/declarations.ts";
import {
  type ApiFile,
  type ApiType,
  type Catalog,
  catalogOf,
  has,
  isExtensible,
  isInterface,
  lineage,
  lookUp,
  supertypesOf,
} from "./catalog.ts";
import { annotationDifference, typeParameterDifference } from "./differences.ts";
import { added, changed, type Difference, type Finding, removed, type Subject } from "./finding.ts";
import { memberChanges } from "./members.ts";
import { isAbstract, signatureOf } from "./methods.ts";
import { sameType, spellType } from "./spelling.ts";
import { surfaceOf } from "./surface.ts";

/** Interfaces from outside the generated code that are known to ask nothing of an implementer. */
const MARKERS = /^java\.(?:io\.Serializable|lang\.Cloneable)$/;

/** Lists the changes to one target's API between two generations, in the order of the types' names. */
export function apiChanges(target: string, before: readonly ApiFile[], after: readonly ApiFile[]): ApiChange[] {
  const [old, current] = [catalogOf(before), catalogOf(after)];
  return [...new Map([...old, ...current]).values()]
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((type) => findingsFor(type, old, current).map((finding) => ({ target, ...finding, path: type.path })));
}

function findingsFor(type: ApiType, before: Catalog, after: Catalog): Finding[] {
  const [old, current] = [before.get(type.name), after.get(type.name)];
  if (old && current) return isUnchanged(old, current) ? [] : typeChanges(old, current);
  // A nested type comes and goes with its outer type.
  if (type.outer && !(before.has(type.outer.name) && after.has(type.outer.name))) return [];
  if (old) return removed(subjectOf(type));
  const sealed = supertypesOf(type).find((supertype) => isSealed(supertype, before));
  return added(subjectOf(type), Boolean(sealed), sealed ? `, ${switchAdvice(sealed)}` : "");
}

/** Tells whether a type is unchanged. Most are, and this test is far quicker than a comparison of their members. */
function isUnchanged(old: ApiType, current: ApiType): boolean {
  const [was, now] = [old.declaration, current.declaration];
  return old.kotlin === current.kotlin && (was === now || JSON.stringify(was) === JSON.stringify(now));
}

function subjectOf(type: ApiType): Subject {
  return { element: "type", name: type.name, label: `Type ${type.shortName}` };
}

function isSealed(type: Type, catalog: Catalog): boolean {
  const found = lookUp(type, catalog);
  return found !== undefined && has(found.declaration, "sealed");
}

function switchAdvice(sealed: Type): string {
  return `and an exhaustive switch over ${spellType(sealed, "simple")} must cover it`;
}

function typeChanges(old: ApiType, current: ApiType): Finding[] {
  const subject = subjectOf(current);
  // Every member is then used in another way, and listing them would bury the cause.
  if (kindOf(old) !== kindOf(current)) {
    return changed(subject, [{ text: `is now a ${kindOf(current)}, was a ${kindOf(old)}`, breaking: true }]);
  }
  const becomes = (modifier: "sealed" | "abstract"): boolean =>
    has(current.declaration, modifier) && !has(old.declaration, modifier) && !has(old.declaration, "sealed");
  const loses = (modifier: Modifier): boolean => has(old.declaration, modifier) && !has(current.declaration, modifier);
  const becomesAbstract = becomes("abstract") || (old.kotlin && becomes("sealed"));
  const own = changed(subject, [
    isExtensible(old) && !isExtensible(current) && { text: "can no longer be extended", breaking: true },
    !isInterface(old) && becomesAbstract && { text: "is now abstract", breaking: true },
    loses("sealed") && { text: "is no longer sealed, so a switch needs a default", breaking: true },
    loses("data") && { text: "is no longer a data class", breaking: true },
    typeParameterDifference(old.declaration.typeParameters, current.declaration.typeParameters),
    ...supertypesOnlyIn(old, current).map((it) => ({ text: `is no longer ${subtypeOf(it)}`, breaking: true })),
    ...supertypesOnlyIn(current, old).map((it) => newSupertype(it, old, current)),
    annotationDifference(old.declaration, current.declaration),
  ]);
  return [...own, ...memberChanges(old, current)];
}

function kindOf({ kotlin, declaration }: ApiType): string {
  return `${kotlin ? "Kotlin" : "Java"} ${declaration.singleton ?? declaration.kind}`;
}

function subtypeOf(supertype: Type): string {
  return `a subtype of ${spellType(supertype, "simple")}`;
}

/** Lists the direct supertypes of one version that the other does not have at any distance. */
function supertypesOnlyIn(type: ApiType, other: ApiType): Type[] {
  const lacks = (heirs: readonly ApiType[], it: Type): boolean =>
    !heirs.flatMap(supertypesOf).some((supertype) => sameType(supertype, it));
  return supertypesOf(type).filter((it) => lacks([other], it) && lacks(lineage(other), it));
}

function newSupertype(supertype: Type, old: ApiType, current: ApiType): Difference {
  const text = `is now ${subtypeOf(supertype)}`;
  if (isSealed(supertype, old.catalog)) return { text: `${text}, ${switchAdvice(supertype)}`, breaking: true };
  return { text, breaking: isInterface(old) && isExtensible(old) && asksMore(supertype, old, current) };
}

/** Whether implementers of an interface must add something, now that it extends `supertype`. */
function asksMore(supertype: Type, old: ApiType, current: ApiType): boolean {
  const generated = lookUp(supertype, current.catalog);
  if (!generated) return !MARKERS.test(spellType(supertype, "qualified"));
  const supplied = new Set(lineage(old).flatMap(obligations));
  return lineage(generated).some((type) => obligations(type).some((it) => !supplied.has(it)));
}

function obligations(type: ApiType): string[] {
  const { methods, properties } = surfaceOf(type);
  const abstractProperties = [...properties].filter(([, it]) => it.abstract).map(([name]) => name);
  return [...methods.filter((method) => isAbstract(method, type)).map(signatureOf), ...abstractProperties];
}
