/** The members that Lombok adds to a class. No declaration shows them, but callers use them. */
import type { Declaration, Field, Method, TypeDeclaration, Variable } from "../code/declarations.ts";
import { capitalize } from "../code/names.ts";
import { has } from "./catalog.ts";
import { spellAnnotation } from "./spelling.ts";

/** Lists the accessors that Lombok adds for a field, spelled as in `Property.access`. */
export function lombokAccessors(field: Variable, owner: TypeDeclaration): string[] {
  const uses = (...names: string[]): boolean => applies(field, names) ?? applies(owner, names) ?? false;
  const isFlag = field.type.kind === "primitive" && field.type.name === "boolean";
  const stem = capitalize(isFlag ? field.name.replace(/^is(?=\p{Lu})/u, "") : field.name);
  const fluent = [field, owner].some((it) => /\bfluent = true/.test(annotationText(it, ["Accessors"]) ?? ""));
  const accessors: string[] = [];
  if (uses("Getter", "Data", "Value")) accessors.push(fluent ? `${field.name}()` : `${isFlag ? "is" : "get"}${stem}()`);
  if (uses("Setter", "Data") && !has(field, "final")) accessors.push(fluent ? `${field.name}(…)` : `set${stem}(…)`);
  if (uses("With")) accessors.push(`with${stem}(…)`);
  if (uses("Builder", "SuperBuilder")) accessors.push(`builder().${field.name}(…)`);
  return accessors;
}

/** Lists the constructors that Lombok adds. Gives undefined if the class keeps its default constructor. */
export function lombokConstructors(owner: TypeDeclaration, fields: readonly Field[]): Method[] | undefined {
  const settable = fields.filter((field) => !(has(field, "final") && field.initializer));
  const required = settable.filter((it) => !it.initializer && (has(it, "final") || applies(it, ["NonNull"])));
  const lists = { NoArgsConstructor: [], RequiredArgsConstructor: required, AllArgsConstructor: settable };
  const named = Object.entries(lists).filter(([name]) => applies(owner, [name]) !== undefined);
  const build = (list: readonly Field[]): Method => {
    const parameters = list.map(({ name, type }) => ({ name, type }));
    return { kind: "method", name: owner.name, modifiers: ["public"], parameters };
  };

  if (named.length > 0) return named.filter(([name]) => applies(owner, [name])).map(([, list]) => build(list));
  if (owner.members?.some((it) => it.kind === "method" && !it.returns)) return undefined;
  // A builder's constructor is not public, and takes the place of those that @Value and @Data imply.
  if (applies(owner, ["Builder", "SuperBuilder"])) return [];
  if (applies(owner, ["Value"])) return [build(settable.filter((field) => !field.initializer))];
  return applies(owner, ["Data"]) ? [build(required)] : undefined;
}

/** Tells whether one of these annotations applies. It does not if its access level hides what it generates. */
function applies(declaration: Declaration, names: readonly string[]): boolean | undefined {
  const text = annotationText(declaration, names);
  return text === undefined ? undefined : !/\b(?:NONE|PRIVATE|PACKAGE)\b/.test(text);
}

function annotationText(declaration: Declaration, names: readonly string[]): string | undefined {
  const found = declaration.annotations?.find(
    ({ type }) => /^lombok\b/.test(type.package) && names.includes(type.name),
  );
  return found && spellAnnotation(found, "simple");
}
