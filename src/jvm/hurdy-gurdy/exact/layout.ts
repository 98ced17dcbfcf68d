/** This dialect's answers where several types would keep the same JSON. */

import { definitionOf } from "../../../spec/shapes/composition.ts";
import { isNamed } from "../../../spec/shapes/places.ts";
import { scalarText } from "../../../spec/syntax/tree.ts";
import { createBinding, type Layout } from "../../binding/binding.ts";
import { sharedScalar } from "../../binding/forms.ts";
import { isFraction, isInteger } from "../../binding/scalars.ts";
import { MAX_CONSTANTS } from "../limits.ts";
import type { Context, Given } from "./context.ts";
import { unionAt } from "./plans.ts";

export function createContext(given: Given): Context {
  const { shapes } = given.spec;
  const layout: Layout = {
    definitionOf: (place) => definitionOf(place, shapes),
    enumValues(texts, scalar, { values = [] }) {
      const hasConstants = scalar === "string" || isInteger(scalar) || isFraction(scalar);
      const isWhole = values.every((it) => scalarText(it) !== undefined);
      return hasConstants && isWhole && texts.length <= MAX_CONSTANTS ? texts : undefined;
    },
    hasClass: ({ places, parts }, isChoice) =>
      !isChoice && (places.some(({ node }) => isNamed(node)) || parts.some(({ schema }) => schema.discriminator)),
    unionOf: (place) => unionAt(place, context),
    commonForm: (forms) =>
      forms.every((it) => it.kind === "list")
        ? { kind: "list", element: undefined }
        : { kind: "scalar", scalar: sharedScalar(forms) },
  };
  // Beside the original's shapes, a number stays a double as it is in those.
  const { integers, exact } = given.options;
  const fractions = exact ? "decimal" : "double";
  const binding = createBinding(shapes, layout, { integers, fractions, roundedLong: "long" });
  const context: Context = { ...given, shapes, binding, definitions: new Map(), accessors: new Map() };
  return context;
}
