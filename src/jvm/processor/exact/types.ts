/** Gives each schema its type. A class or a union is only declared here, and filled when the walk reaches it. */

import { append, memoised } from "../../../collections/maps.ts";
import { isComposed } from "../../../spec/shapes/composition.ts";
import { shapeOf, shapeOfAll } from "../../../spec/shapes/merging.ts";
import { elementPlace } from "../../../spec/shapes/places.ts";
import type { Place, Shape } from "../../../spec/shapes/shape.ts";
import type { ContainerForm, EnumForm, Form } from "../../binding/binding.ts";
import { limitedShape } from "../../binding/checks.ts";
import { keeps, narrowest } from "../../binding/coverage.ts";
import { formAt, formOf, isUntyped } from "../../binding/forms.ts";
import { guardOf, guardType } from "../../binding/guards.ts";
import { type JvmValue, jvmValueOf } from "../../binding/jvm-values.ts";
import { isFraction, isInteger } from "../../binding/scalars.ts";
import { capitalize } from "../../code/names.ts";
import { classType } from "../../code/types.ts";
import type { Scope } from "../mapping/scope.ts";
import { className } from "../model/identifiers.ts";
import { JAVA_TYPES, STRING } from "../model/java-types.ts";
import type { ClassModel, DataType, EnumModel, Model, TypeKind } from "../model/model.ts";
import { isSameSchema } from "../model/sameness.ts";
import { emptyChoice, MAX_NESTING, mappedTo, untypedAt } from "../model/types.ts";
import { inlineUse, type Use, unwrap } from "../model/uses.ts";
import type { Context, Outline } from "./context.ts";

/** The facts by which a rule of the mapping can select a schema, apart from its name and its type. */
export interface Position {
  readonly scope: Scope;
  readonly contentType?: string;
  readonly parameter?: string;
}

export interface Typed {
  readonly type: DataType;
  readonly jvmValue: JvmValue;
}

const LIST = classType("java.util.List");
const SELECTORS = new Set(["string", "integer", "number", "boolean", "array"]);
const ANY: TypeKind = { kind: "any" };

/** The type of a value that has to match all its `declarations`. `within` are the lists and maps around it. */
export function convert(
  declarations: readonly [Use, ...Use[]],
  { scope, contentType, parameter }: Position,
  context: Context,
  within: readonly Place[] = [],
): Typed {
  const { shapes, binding } = context;
  const { chosen, isMerged } = choose(declarations, context);
  const places = declarations.map((it) => it.place);
  const jvmValue = jvmValueOf(places, binding, chosen.place);
  let rule = parameter === undefined ? undefined : scope.mapping({ node: chosen.schema.node, name: parameter });
  const use = unwrap(chosen, shapes, ({ name, schema, place }) => {
    const selector = selectorOf(place, context);
    const format = selector === "array" ? undefined : schema.format;
    rule ??= scope.mapping({ node: schema.node, name, type: selector, format, contentType });
    return rule !== undefined;
  });

  const isEndless = within.includes(use.place) || within.length > MAX_NESTING;
  const others =
    declarations.length > 1 ? declarations.filter((it) => it !== chosen).map((it) => unwrap(it, shapes)) : [];
  const subject = { use, others, scope, within };
  let kind = ANY;
  if (isMerged) kind = mergedKind(subject, context);
  else if (!isEndless)
    kind = kindOf(parameter === undefined ? jvmValue.form : parameterForm(jvmValue, context), subject, context);
  if (parameter === undefined && (!rule || kind.kind === "list"))
    kind = guarded(kind, jvmValue.shape.places, use.name, context);
  const { name, schema, referenced } = use;
  const selector = selectorOf(use.place, context);
  const type = {
    name,
    schema,
    referenced,
    selector,
    shape: jvmValue.shape,
    ...(rule ? mappedTo(rule.type, kind) : kind),
  };
  return { type, jvmValue };
}

/** Gives an untyped value of a server, or its untyped items, the class that keeps the one-way keys, if there are some. */
export function guarded(kind: TypeKind, places: readonly Place[], name: string, context: Context): TypeKind {
  const { options, messages, guards } = context;
  const inner = kind.kind === "list" ? kind.item : kind.kind === "map" ? kind.value : undefined;
  const isBlank = inner ? inner.kind === "any" && !inner.shape : kind.kind === "any";
  const found = isBlank && !options.exchange && guardOf(places, messages);
  if (!found) return kind;
  const guard = guardType(found, className(name, options), `${options.packageName}.support`, guards);
  return kind.kind === "list" ? { ...kind, item: { ...kind.item, kind: "any", guard } } : { kind: "any", guard };
}

/**
 * The last declaration with a type gives the name. An earlier one gives the type only where it is an enum, or where the
 * last is a `$ref` to a class that lacks some of its properties. Other objects get a class with all the properties.
 */
function choose(
  declarations: readonly [Use, ...Use[]],
  { binding, shapes }: Context,
): { chosen: Use; isMerged: boolean } {
  if (declarations.length === 1) return { chosen: declarations[0], isMerged: false };
  const typed = declarations.filter(({ place }) => !isUntyped(formAt(place, binding)));
  const last = typed.at(-1) ?? declarations[0];
  const form = formAt(last.place, binding);
  const places = typed.map((it) => it.place);
  const best = typed.find(({ place }) => place === narrowest(places, binding));
  if ("scalar" in form)
    return { chosen: best && "scalar" in formAt(best.place, binding) ? best : last, isMerged: false };
  const isWhole = form.kind !== "class" || places.every((it) => keeps(last.place, it, binding));
  if (isWhole || shapeOfAll(places, shapes).types.length !== 1) return { chosen: last, isMerged: false };
  return best && unwrap(last, shapes).referenced ? { chosen: best, isMerged: false } : { chosen: last, isMerged: true };
}

/** As a parameter, a choice between a list and one of its items is the list. Both travel alike. */
function parameterForm({ form, definition }: JvmValue, { shapes }: Context): Form {
  const element = definition && isUntyped(form) ? elementPlace(definition, "items", shapes) : undefined;
  return element ? { kind: "list", element } : form;
}

/** A rule for `string` or `array` selects no composition. It selects the member that the composition comes to. */
function selectorOf(place: Place, { shapes }: Context): string | undefined {
  if (isComposed(place.schema)) return undefined;
  const type = place.schema.types.find((it) => it !== "null") ?? impliedType(shapeOf(place, shapes));
  return SELECTORS.has(type) ? type : undefined;
}

function impliedType(shape: Shape): string {
  return shape.kind === "number" && shape.integer ? "integer" : shape.kind;
}

/** A schema that gets a type, with the other declarations of the same value. */
interface Subject {
  readonly use: Use;
  readonly others: readonly Use[];
  readonly scope: Scope;
  readonly within: readonly Place[];
}

function kindOf(form: Form, subject: Subject, context: Context): TypeKind {
  const { use, scope } = subject;
  switch (form.kind) {
    case "scalar":
      if (form.scalar !== "any") return { kind: "simple", java: JAVA_TYPES[form.scalar] };
      // An empty `properties` shows that the author means an object.
      return use.schema.properties?.size === 0 && use.schema.types.length === 0 && !isComposed(use.schema)
        ? { kind: "map", value: untypedAt(use.schema.node, `${use.name}Value`) }
        : ANY;
    case "enum":
      return enumKind(form, subject, context);
    case "list":
      return { kind: "list", container: LIST, item: elementType(form, "ArrayItem", subject, context) };
    case "map":
      return { kind: "map", value: elementType(form, "Value", subject, context) };
    case "class":
      return { kind: "named", model: classOf(use, { uses: [use], form }, scope, context) };
    case "union":
      return { kind: "named", model: modelOf(emptyChoice(use, scope), { uses: [use], form }, context) };
  }
}

function elementType(own: ContainerForm, suffix: string, subject: Subject, context: Context): DataType {
  const { use, others, scope, within } = subject;
  const [first, ...rest] = [...others, use].flatMap(({ name, place }) => {
    const form = place === use.place ? own : formAt(place, context.binding);
    return form.kind === own.kind && form.element ? inlineUse(name + suffix, form.element) : [];
  });
  if (!first) return untypedAt(use.schema.node, use.name + suffix);
  return convert([first, ...rest], { scope }, context, [...within, use.place]).type;
}

function shapeOfUses(uses: readonly Use[], { shapes }: Context): Shape {
  const places = uses.map((it) => it.place);
  return shapeOfAll(places, shapes);
}

function mergedKind({ use, others, scope }: Subject, context: Context): TypeKind {
  const uses = [...others, use];
  const form = formOf(shapeOfUses(uses, context), context.binding);
  const source = use.referenced ? { ...use, name: `${use.name}_Merged`, referenced: false } : use;
  return { kind: "named", model: classOf(source, { uses, form }, scope, context) };
}

function enumKind(form: EnumForm, { use, scope }: Subject, context: Context): TypeKind {
  const { scalar, values } = form;
  const isNumber = isInteger(scalar) || isFraction(scalar);
  if (context.options.enumType === "string") {
    return isNumber ? { kind: "simple", java: JAVA_TYPES[scalar] } : { kind: "simple", java: STRING, values };
  }
  const valueType = isNumber ? JAVA_TYPES[isFraction(scalar) ? "decimal" : scalar] : STRING;
  const model: EnumModel = { kind: "enum", ...headOf(use, scope), valueType, values, bindsByValue: true };
  return { kind: "named", model: modelOf(model, { uses: [use], form }, context) };
}

export function classOf(source: Use, outline: Outline, scope: Scope, context: Context): ClassModel {
  return modelOf<ClassModel>({ kind: "class", ...headOf(source, scope) }, outline, context);
}

function headOf({ name, schema, referenced }: Use, scope: Scope) {
  return { name, schema, referenced, scope, description: schema.description, deprecated: schema.deprecated };
}

/** Gives the model that there is already for these schemas under this name, or else `fresh`. */
function modelOf<Kind extends Model>(fresh: Kind, outline: Outline, context: Context): Kind {
  const { models, namesakes, outlines, walk } = context;
  const key = `${fresh.kind} ${fresh.kind === "enum" ? capitalize(fresh.name) : fresh.name}`;
  const isAlike = (other: Model): boolean => {
    const uses = outlines.get(other)?.uses ?? [];
    return (
      uses.length === outline.uses.length && uses.every((it, at) => isSameSchema(it.schema, outline.uses[at]?.schema))
    );
  };
  const model = memoised(
    memoised(models, shapeOfUses(outline.uses, context), () => new Map<string, Model>()),
    key,
    () => {
      // Thousands of parameters can share a name, each with an enum of its own.
      const likeness = fresh.kind === "enum" ? `${key} ${fresh.values}` : key;
      const known = namesakes.get(likeness)?.find(isAlike);
      if (known) return known;
      append(namesakes, likeness, fresh);
      outlines.set(fresh, outline);
      return fresh;
    },
  );
  walk.meet(model);
  return model as Kind;
}

export function checkedShape(type: DataType, { shapes }: Context): Shape | undefined {
  const scalar = type.kind !== "simple" ? undefined : type.java === STRING ? "string" : "number";
  return type.shape && limitedShape(type.shape, scalar, shapes);
}
