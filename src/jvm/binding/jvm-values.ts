/** Joins the declarations of one value, such as a property, into what a dialect needs to give it a type. */
import { shapeOf, shapeOfAll } from "../../spec/shapes/merging.ts";
import { nullVerdict } from "../../spec/shapes/nullability.ts";
import type { Place, Shape } from "../../spec/shapes/shape.ts";
import type { Binding, Form } from "./binding.ts";
import { narrowest } from "./coverage.ts";
import { formOf, UNTYPED } from "./forms.ts";
import { integerScalar, isInteger, widestInteger } from "./scalars.ts";

export interface JvmValue {
  /** All that the declarations ask of the value: its limits, its default and its direction. */
  readonly shape: Shape;
  /** The schema that the type is made from, and named after. Undefined if no declaration's type keeps the value. */
  readonly definition: Place | undefined;
  readonly form: Form;
  /** Whether a declaration says that null is a value. `shape.nullable` is also true for a schema that says nothing. */
  readonly declaresNull: boolean;
}

/** `chosen` is the declaration that gives the type. */
export function jvmValueOf(
  declarations: readonly Place[],
  binding: Binding,
  chosen = narrowest(declarations, binding),
): JvmValue {
  const { shapes, layout } = binding;
  const merged = shapeOfAll(declarations, shapes);
  const definition = chosen && layout.definitionOf(chosen);
  // Most values have one declaration, which is the definition itself or a plain `$ref` to it.
  if (definition && merged.places.length === 1 && merged.places[0] === definition) {
    const declaresNull = merged.nullable && nullVerdict(definition, shapes) === true;
    return { shape: merged, definition, form: formOf(merged, binding), declaresNull };
  }
  const own = shapeOf(definition, shapes);
  // Where the declarations contradict each other, the chosen one overrides the others.
  const shape = merged.kind === "never" && definition ? { ...own, ...directionOf(merged) } : merged;
  const form = definition ? formOf(own, binding) : UNTYPED;
  // Authors declare a property again to make it nullable, though by the letter every declaration has to allow null.
  const declaresNull = [declarations.at(-1), chosen, definition].some((it) => it && nullVerdict(it, shapes) === true);
  const whole = declaresNull && !shape.nullable ? { ...shape, nullable: true } : shape;
  return { shape: whole, definition, form: merged === own ? form : widened(form, merged, binding), declaresNull };
}

function directionOf({ readOnly, writeOnly, deprecated, default: value }: Shape) {
  return { readOnly, writeOnly, deprecated, default: value };
}

/** A format or a bound may stand beside the `$ref` to an integer, or in another of its declarations. */
function widened(form: Form, { format, parts }: Shape, { widths }: Binding): Form {
  if (form.kind !== "scalar" || !isInteger(form.scalar)) return form;
  const needed = integerScalar(format, parts, { ...widths, integers: "int" });
  return { kind: "scalar", scalar: widestInteger([form.scalar, needed]) };
}
