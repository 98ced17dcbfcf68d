/** Finds the shapes that can occur inside a value. */
import { familyOf } from "./families.ts";
import { asType, shapeOf, shapeOfAll } from "./merging.ts";
import type { JsonType, Place, Shape } from "./shape.ts";
import type { Shapes } from "./shapes.ts";

/** The shapes of `starts`, and of their properties, items, members and heirs at any depth. */
export function reachableShapes(starts: readonly Place[], shapes: Shapes): Set<Shape> {
  const reached = new Set(starts.map((it) => shapeOf(it, shapes)));
  const addAll = (places: readonly Place[]): void => {
    if (places.length > 0) reached.add(shapeOfAll(places, shapes));
  };
  for (const shape of reached) {
    const plain = shape.kind === "choice" ? shape.common : shape;
    for (const { members } of shape.choices) for (const member of members) addAll([member]);
    const mayBe = (type: JsonType): boolean => plain.kind !== "any" && plain.types.includes(type);
    const array = mayBe("array") && asType(plain, "array", shapes);
    if (array) for (const declarations of [array.items, ...array.prefixItems]) addAll(declarations);
    if (!mayBe("object")) continue;
    const { properties, patternProperties, additional } = asType(plain, "object", shapes);
    for (const declarations of properties.values()) addAll(declarations);
    for (const declarations of patternProperties.values()) addAll(declarations);
    addAll(additional);
    for (const base of shape.parts) {
      if (base.schema.discriminator) for (const heir of familyOf(base, shapes)) addAll([heir]);
    }
  }
  return reached;
}
