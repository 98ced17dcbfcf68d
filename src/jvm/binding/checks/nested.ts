/** Finds the checks of a value and of the items inside it, and writes them on a field or a parameter. */
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Annotation, AnnotationValue, Type } from "../../code/declarations.ts";
import { annotation, classType, valueAnnotation } from "../../code/types.ts";
import type { Binding, Form } from "../binding.ts";
import { checksOf, limitedShape } from "../checks.ts";
import { type JvmValue, jvmValueOf } from "../jvm-values.ts";
import { MAX_TYPE_DEPTH } from "../limits.ts";
import { isFraction, isInteger } from "../scalars.ts";
import {
  type Check,
  checkAnnotation,
  constraintType,
  type Homes,
  type Namespace,
  validAnnotation,
} from "./annotations.ts";

export interface Checks {
  /** The form that the checks are made for. */
  readonly kind: Form["kind"];
  readonly notNull: boolean;
  /** Whether the value is a class with checks of its own. */
  readonly cascades: boolean;
  readonly own: readonly Check[];
  /** The checks for each item of a list, or each value of a map. */
  readonly element: Checks | undefined;
}

export function checksFor(
  jvmValue: JvmValue,
  notNull: boolean,
  binding: Binding,
  diagnostics: Diagnostic[],
  depth = 0,
): Checks {
  const { form, shape } = jvmValue;
  const scalar = form.kind !== "scalar" ? undefined : form.scalar === "string" ? "string" : "number";
  const own = checksOf(limitedShape(shape, scalar, binding.shapes), (name) => takes(form, name), diagnostics);
  const inner =
    "element" in form && form.element && depth < MAX_TYPE_DEPTH ? jvmValueOf([form.element], binding) : undefined;
  const element = inner && checksFor(inner, !inner.shape.nullable, binding, diagnostics, depth + 1);
  return { kind: form.kind, notNull, cascades: form.kind === "class" || form.kind === "union", own, element };
}

function takes(form: Form, name: Check["name"]): boolean {
  if (form.kind === "list") return name === "Size" || name === "UniqueItems";
  if (form.kind !== "scalar") return form.kind === "map" && name === "Size";
  if (isInteger(form.scalar) || isFraction(form.scalar)) return name.startsWith("Decimal") || name === "MultipleOf";
  if (form.scalar === "boolean") return name.startsWith("Assert");
  return form.scalar === "string" && ["Size", "Pattern", "Email"].includes(name);
}

export interface Checked {
  readonly annotations: Annotation[];
  readonly type: Type;
}

/** Java puts the checks of an item on its type argument. They end where the type is no list or map. */
export function checkedInJava(type: Type, checks: Checks, homes: Homes): Checked {
  const annotations = annotationsOf(checks, homes);
  const last = type.kind === "class" ? type.arguments?.at(-1) : undefined;
  if (type.kind !== "class" || !last || !checks.element) return { annotations, type };
  const isUntyped = last.kind === "class" && last.package === "java.lang" && last.name === "Object";
  const element = isUntyped ? { ...checks.element, own: [], cascades: false } : checks.element;
  const inner = checkedInJava(last, element, homes);
  const others = type.arguments?.slice(0, -1) ?? [];
  return { annotations, type: { ...type, arguments: [...others, { ...inner.type, annotations: inner.annotations }] } };
}

/** Kotlin drops the annotations of a type argument, so one `@Elements` on the whole holds those of each level. */
export function checkedInKotlin(type: Type, checks: Checks, homes: Homes): Checked {
  const levels: AnnotationValue[] = [];
  const elements = classType(`${homes.support}.Elements`);
  const lastOf = (outer: Type | undefined): Type | undefined =>
    outer?.kind === "class" ? outer.arguments?.at(-1) : undefined;
  let needed = 0;
  let cascades = checks.cascades;
  for (let at = checks.element, inner = lastOf(type); at && inner; at = at.element, inner = lastOf(inner)) {
    // `@Valid` on a list reaches its items, and no deeper.
    const isFirst = levels.length === 0;
    cascades ||= isFirst && at.cascades;
    const values: Record<string, AnnotationValue | undefined> = {
      notNull: at.notNull || undefined,
      valid: (at.cascades && !isFirst) || undefined,
    };
    for (const name of new Set(at.own.map((it) => it.name))) {
      const items = at.own.filter((it) => it.name === name).map((it) => nested(checkAnnotation(it, homes)));
      values[name.charAt(0).toLowerCase() + name.slice(1)] = { kind: "list", items };
    }
    const level = annotation({ ...elements, name: "Elements.Level" }, values);
    levels.push(nested(level));
    if (level.arguments?.length) needed = levels.length;
  }
  const annotations = annotationsOf({ ...checks, cascades }, homes);
  if (needed > 0) annotations.push(valueAnnotation(elements, { kind: "list", items: levels.slice(0, needed) }));
  return { annotations, type };
}

/** Spring looks at the constraints of a parameter's items only where the parameter itself has one, or `@Valid`. */
export function itemTrigger({ annotations, type }: Checked, namespace: Namespace): Annotation[] {
  const hasCheckedItems = (outer: Type): boolean =>
    outer.kind === "class" && (outer.arguments ?? []).some((it) => it.annotations?.length || hasCheckedItems(it));
  return annotations.length === 0 && hasCheckedItems(type) ? [validAnnotation(namespace)] : [];
}

function nested(inner: Annotation): AnnotationValue {
  return { kind: "annotation", annotation: inner };
}

function annotationsOf({ cascades, notNull, own }: Checks, homes: Homes): Annotation[] {
  return [
    ...(cascades ? [validAnnotation(homes.namespace)] : []),
    ...(notNull ? [annotation(constraintType("NotNull", homes.namespace))] : []),
    ...own.map((check) => checkAnnotation(check, homes)),
  ];
}
