/** Types and values as text: qualified to be compared, and simple to be read. */
import type { Annotation, AnnotationValue, Code, Type } from "../code/declarations.ts";
import { codeText, qualifiedName } from "../code/types.ts";

export type Style = "qualified" | "simple";
type Spell<Item> = (item: Item, style: Style) => string;

const LONGEST = 160;
const CONTEXT = 40;

/** Spells a type without its annotations, since they do not make it another type. */
export function spellType(type: Type, style: Style): string {
  const suffix = type.nullable ? "?" : "";
  switch (type.kind) {
    case "class": {
      const name = style === "simple" ? type.name : qualifiedName(type);
      return type.arguments?.length ? `${name}<${spellTypes(type.arguments, style)}>${suffix}` : name + suffix;
    }
    case "array":
      return `${spellType(type.element, style)}[]${suffix}`;
    case "wildcard":
      if (type.extends) return `? extends ${spellType(type.extends, style)}`;
      return type.super ? `? super ${spellType(type.super, style)}` : "?";
    default:
      return type.name + suffix;
  }
}

export function spellTypes(types: readonly Type[], style: Style): string {
  return types.map((type) => spellType(type, style)).join(", ");
}

export function sameType(left: Type, right: Type): boolean {
  return spellType(left, "qualified") === spellType(right, "qualified");
}

export function isNullableOf(wide: Type, narrow: Type): boolean {
  return sameType(wide, { ...narrow, nullable: true });
}

export function spellCode(code: Code, style: Style): string {
  return codeText(code, (type) => spellType(type, style));
}

export function spellAnnotation(annotation: Annotation, style: Style): string {
  const name = `@${annotation.site ? `${annotation.site}:` : ""}${spellType(annotation.type, style)}`;
  const values = annotation.arguments?.map((it) => (it.name ? `${it.name} = ` : "") + spellValue(it.value, style));
  return values?.length ? `${name}(${values.join(", ")})` : name;
}

function spellValue(value: AnnotationValue, style: Style): string {
  if (typeof value !== "object") return JSON.stringify(value);
  if (value.kind === "code") return spellCode(value, style);
  if (value.kind === "list") return `{${value.items.map((item) => spellValue(item, style)).join(", ")}}`;
  return value.kind === "annotation" ? spellAnnotation(value.annotation, style) : `${spellType(value, style)}.class`;
}

/**
 * Spells the old and the new value for a message, cut to where they differ. Names are qualified only if the two would
 * otherwise read alike.
 */
export function contrast<Item>(before: Item, after: Item, spell: Spell<Item>): [string, string] {
  const style = spell(before, "simple") === spell(after, "simple") ? "qualified" : "simple";
  const [was, now] = [spell(before, style), spell(after, style)];
  let shared = 0;
  while (shared < was.length && was[shared] === now[shared]) shared++;
  const start = Math.max(was.length, now.length) > LONGEST ? Math.max(0, shared - CONTEXT) : 0;
  const cut = (text: string): string =>
    (start > 0 ? "…" : "") + text.slice(start, start + LONGEST) + (text.length > start + LONGEST ? "…" : "");
  return [cut(was).replace(/\s*\n\s*/g, " "), cut(now).replace(/\s*\n\s*/g, " ")];
}
