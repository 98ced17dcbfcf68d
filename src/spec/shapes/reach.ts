/** Finds the shapes that can occur inside a value. */
import { append } from "../../collections/maps.ts";
import { familyOf } from "./families.ts";
import { asType, shapeOf, shapeOfAll } from "./merging.ts";
import type { JsonType, Place, Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

/** The shapes of `starts`, and of their properties, items, members and heirs at any depth. */
export function reachableShapes(starts: readonly Place[], shapes: Shapes): Set<Shape> {
  const reached = new Set(starts.map((it) => shapeOf(it, shapes)));
  for (const shape of reached) visitInnerShapes(shape, shapes, (it) => reached.add(it));
  return reached;
}

/** Makes a test of whether a shape, or one at any depth inside it, is wanted. It looks at each shape only once. */
export function reachTest(isWanted: (shape: Shape) => boolean, shapes: Shapes): (start: Shape) => boolean {
  const verdicts = new Map<Shape, boolean>();
  return (start) => {
    const fresh = new Set(verdicts.has(start) ? [] : [start]);
    const [holders, leading] = [new Map<Shape, Shape[]>(), new Set<Shape>()];
    for (const shape of fresh) {
      if (isWanted(shape)) leading.add(shape);
      visitInnerShapes(shape, shapes, (inner) => {
        append(holders, inner, shape);
        if (verdicts.get(inner)) leading.add(inner);
        else if (!verdicts.has(inner)) fresh.add(inner);
      });
    }
    for (const shape of leading) for (const holder of holders.get(shape) ?? []) leading.add(holder);
    for (const shape of fresh) verdicts.set(shape, leading.has(shape));
    return verdicts.get(start) === true;
  };
}

function visitInnerShapes(shape: Shape, shapes: Shapes, visit: (inner: Shape) => void): void {
  const addAll = (places: readonly Place[]): void => {
    if (places.length > 0) visit(shapeOfAll(places, shapes));
  };
  const plain = shape.kind === "choice" ? shape.common : shape;
  for (const { members } of shape.choices) for (const member of members) addAll([member]);
  const mayBe = (type: JsonType): boolean => plain.kind !== "any" && plain.types.includes(type);
  const array = mayBe("array") && asType(plain, "array", shapes);
  if (array) for (const declarations of [array.items, ...array.prefixItems]) addAll(declarations);
  if (!mayBe("object")) return;
  const { properties, patternProperties, additional } = asType(plain, "object", shapes);
  for (const declarations of properties.values()) addAll(declarations);
  for (const declarations of patternProperties.values()) addAll(declarations);
  addAll(additional);
  for (const base of shape.parts) {
    if (base.schema.discriminator) for (const heir of familyOf(base, shapes)) addAll([heir]);
  }
}
