/** The differences that types, members and parameters have in common. */
import type { Annotation, Code, Declaration, Type, TypeParameter } from "../code/declarations.ts";
import type { Difference } from "./finding.ts";
import { contrast, sameType, spellAnnotation, spellCode, spellType, spellTypes } from "./spelling.ts";

type Annotated = Pick<Declaration, "annotations"> & { readonly type?: Type };

export function retyping(before: Type, after: Type, breaking: boolean, verb = "is now"): Difference {
  if (sameType(before, after)) return false;
  const [was, now] = contrast(before, after, spellType);
  return { text: `${verb} ${now}, was ${was}`, breaking, retyped: true };
}

/** Compares default values. Set `lossBreaks` for an argument, which callers must pass once it has no default. */
export function defaultDifference(before: Code | undefined, after: Code | undefined, lossBreaks: boolean): Difference {
  const [was, now] = contrast(before, after, (code, style) => (code ? spellCode(code, style) : "none"));
  if (was === now) return false;
  if (!after) return { text: `no longer has the default ${was}`, breaking: lossBreaks };
  return { text: `now has the default ${now}${before ? `, was ${was}` : ""}`, breaking: false };
}

export function typeParameterDifference(
  before?: readonly TypeParameter[],
  after?: readonly TypeParameter[],
): Difference {
  const [was, now] = contrast(before ?? [], after ?? [], (list, style) =>
    list.map(({ name, bounds }) => (bounds?.length ? `${name} extends ${spellTypes(bounds, style)}` : name)).join(", "),
  );
  return was !== now && { text: `now has the type parameters <${now}>, was <${was}>`, breaking: true };
}

/** A path or a constraint matters to a reviewer, and never to the compiler. */
export function annotationDifference(before: Annotated, after: Annotated): Difference {
  const [old, current] = [annotationsOf(before), annotationsOf(after)];
  const lost = [...old].filter(([key]) => !current.has(key)).map(([, annotation]) => annotation);
  const gained = [...current].filter(([key]) => !old.has(key)).map(([, annotation]) => annotation);
  const [was, now] = contrast(lost, gained, (list, style) => list.map((it) => spellAnnotation(it, style)).join(" "));
  if (lost.length === 0) return gained.length > 0 && { text: `now has ${now}`, breaking: false };
  return { text: gained.length === 0 ? `no longer has ${was}` : `now has ${now} in place of ${was}`, breaking: false };
}

function annotationsOf({ annotations = [], type }: Annotated): Map<string, Annotation> {
  const all = [...annotations, ...(type ? annotationsIn(type) : [])];
  const withoutStamp = all.filter((annotation) => annotation.type.name !== "Generated");
  return new Map(withoutStamp.map((annotation) => [spellAnnotation(annotation, "qualified"), annotation]));
}

/** Lists the type-use annotations at any depth, as in `List<@Valid Pet>`. */
function annotationsIn(type: Type): Annotation[] {
  const inner = type.kind === "class" ? (type.arguments ?? []) : type.kind === "array" ? [type.element] : [];
  return [...(type.annotations ?? []), ...inner.flatMap(annotationsIn)];
}
