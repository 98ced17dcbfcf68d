/** The state of giving one target its exact types, and this dialect's answers where several would keep the same JSON. */

import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { Document } from "../../../spec/openapi/document.ts";
import { isComposed } from "../../../spec/shapes/composition.ts";
import type { Shape } from "../../../spec/shapes/shape.ts";
import { createShapes, type Shapes } from "../../../spec/shapes/shapes.ts";
import { type Binding, createBinding, type Form, type Layout, type ScalarForm } from "../../binding/binding.ts";
import { UNTYPED } from "../../binding/forms.ts";
import type { Guards } from "../../binding/guards.ts";
import type { Messages } from "../../binding/messages.ts";
import { isFraction, isInteger, isText, widestInteger } from "../../binding/scalars.ts";
import type { Options } from "../mapping/options.ts";
import { MAX_CONSTANTS } from "../model/java-types.ts";
import type { ClassModel, Fields, Model } from "../model/model.ts";
import { namedUse, type Use, unwrap } from "../model/uses.ts";
import { createWalk, type Walk } from "../model/walk.ts";
import { planUnion } from "./unions.ts";

export interface Context {
  readonly options: Options;
  /** Whether the support class `JsonTypes` sees the requests. */
  readonly checksJson: boolean;
  readonly shapes: Shapes;
  readonly binding: Binding;
  readonly walk: Walk;
  readonly messages: Messages;
  readonly guards: Guards;
  readonly diagnostics: Diagnostic[];
  /** The models of each shape, by kind and name. A schema has a type for each name that it is used under. */
  readonly models: Map<Shape, Map<string, Model>>;
  /** The distinct models of each kind and name, and for an enum of each list of values. */
  readonly namesakes: Map<string, Model[]>;
  /** The schemas that each class and each union is made from. The walk gives it its members when it reaches it. */
  readonly outlines: Map<Model, Outline>;
  readonly fields: Map<ClassModel, Fields>;
  /** The keys of the discriminators that a class has to carry, whether or not its schema declares them. */
  readonly tagKeys: Map<ClassModel, string[]>;
}

export interface Outline {
  /** The schemas whose properties a class has, the most general first. A union has only itself. */
  readonly uses: readonly Use[];
  readonly form: Form;
  /** On the class for values without a tag: the tag's key. Jackson sends an unknown tag there too. */
  readonly absentKey?: string;
}

export function createContext(document: Document, options: Options, checksJson: boolean): Context {
  const shapes = createShapes(document);
  const layout: Layout = {
    definitionOf: (place) => (isComposed(place.schema) ? unwrap(namedUse(place), shapes).place : place),
    enumValues(texts, scalar, { parts }) {
      if (texts.length > MAX_CONSTANTS || !parts.some(({ schema }) => schema.enum)) return undefined;
      if (!isInteger(scalar) && !isFraction(scalar)) return texts;
      if (!texts.every((it) => (isInteger(scalar) ? /^-?\d+$/ : /^-?\d+(?:\.\d+)?$/).test(it))) return undefined;
      return [...new Set(texts.map((it) => (it.includes(".") ? it.replace(/\.?0*$/, "") : it)))];
    },
    hasClass: ({ parts }, isChoice) =>
      isChoice || parts.some(({ schema }) => schema.additionalProperties === false || isComposed(schema)),
    unionOf(place) {
      const { discriminator, oneOf, anyOf } = place.schema;
      const plan = discriminator || oneOf || anyOf ? planUnion(namedUse(place), binding) : undefined;
      return plan && { kind: "union", members: [...plan.variants.keys()], plan };
    },
    commonForm,
  };
  const binding = createBinding(shapes, layout, {
    integers: options.integers,
    fractions: "decimal",
    roundedLong: "bigInteger",
  });
  return {
    options,
    checksJson,
    shapes,
    binding,
    walk: createWalk(),
    messages: { shapes, found: new Map(), guards: new Map() },
    diagnostics: [],
    models: new Map(),
    namesakes: new Map(),
    outlines: new Map(),
    fields: new Map(),
    tagKeys: new Map(),
    guards: new Map(),
  };
}

/** A choice among scalars of one JSON type has that type, whatever their formats. */
function commonForm(forms: readonly Form[]): ScalarForm {
  const scalars = forms.map((it) => ("scalar" in it ? it.scalar : "any"));
  if (scalars.every(isInteger)) return { kind: "scalar", scalar: widestInteger(scalars) };
  if (scalars.every(isFraction)) return { kind: "scalar", scalar: "decimal" };
  if (scalars.every((it) => it === "boolean")) return { kind: "scalar", scalar: "boolean" };
  return scalars.every((it) => isText(it) || it === "binary") ? { kind: "scalar", scalar: "string" } : UNTYPED;
}
