/** Warns where the originals' interfaces, which are kept without `exact`, refuse or misread a valid request. */

import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import type { MediaType, Operation, Parameter } from "../../../spec/openapi/document.ts";
import { mediaOf } from "../../../spec/shapes/media.ts";
import { itemShape, propertyShape } from "../../../spec/shapes/members.ts";
import { shapeOf } from "../../../spec/shapes/merging.ts";
import { fieldOf, routesOf } from "../../../spec/shapes/operations.ts";
import type { Shape } from "../../../spec/shapes/shape.ts";
import type { Shapes } from "../../../spec/shapes/shapes.ts";
import { isForm } from "./content.ts";
import { gapWarnings } from "./gaps.ts";
import type { Gap } from "./travel.ts";

/** The kinds of request that one original's code reads correctly. */
export interface Abilities {
  /** An exploded object in a query, as a bean. */
  readonly bindsBeans: boolean;
  /** A part that is an object, though its encoding names no media type. */
  readonly readsObjectParts: boolean;
}

const EXACT = "Set the option exact: true.";

/** Gives one warning for each code. `kept` names the operations to look at, where others are written as with `exact`. */
export function originalWarnings(shapes: Shapes, abilities: Abilities, kept?: ReadonlySet<Operation>): Diagnostic[] {
  const routes = routesOf(shapes.document.paths).filter(({ operation }) => kept?.has(operation) ?? true);
  const gaps = routes.flatMap(({ item, operation }) => [
    ...[...item.parameters, ...operation.parameters].flatMap((it) =>
      it.schema ? parameterGaps(it, abilities, shapes) : [],
    ),
    ...bodyGaps(operation.requestBody?.content ?? [], abilities, shapes),
  ]);
  return gapWarnings(gaps, 1);
}

function parameterGaps(parameter: Parameter, { bindsBeans }: Abilities, shapes: Shapes): Gap[] {
  const { node, name } = parameter;
  const { style, explode, place } = fieldOf(parameter, shapes);
  const { kind } = shapeOf(place, shapes);
  const isBean = bindsBeans && parameter.in === "query" && style === "form" && explode;
  const isMisread =
    style === "label" ||
    style === "matrix" ||
    (kind === "object" && !isBean) ||
    (kind === "array" && style.endsWith("Delimited") && !explode);
  const message = `The generated code refuses or misreads "${name}", which travels in the style ${style}. ${EXACT}`;
  return isMisread ? [{ code: "misread-parameter", node, message }] : [];
}

function bodyGaps(content: readonly MediaType[], abilities: Abilities, shapes: Shapes): Gap[] {
  const [first, ...others] = content.map((it) => mediaOf(it, shapes));
  if (!first) return [];
  const { node } = first.written;
  const shape = shapeOf(first.place, shapes);
  const gaps: Gap[] = [];
  const refused = others.find(
    (it) => isForm(it) !== isForm(first) || (it.place && shapeOf(it.place, shapes).kind !== shape.kind),
  );
  if (refused) {
    const message = `The method takes the body of ${first.essence}, so it cannot read ${refused.essence}. ${EXACT}`;
    gaps.push({ code: "refused-media-type", node: refused.written.node, message });
  }
  if (first.syntax === "json" && shape.kind === "string" && !shape.values && !shape.format) {
    gaps.push({ code: "misread-body", node, message: `This JSON string reaches the method with its quotes. ${EXACT}` });
  }
  if (first.syntax !== "multipart" || shape.kind !== "object" || abilities.readsObjectParts) return gaps;
  const isObject = (part: Shape): boolean =>
    (part.kind === "array" ? itemShape(part, 0, shapes) : part).kind === "object";
  const part = [...shape.properties.keys()].find(
    (key) => !first.written.encodings.get(key)?.contentType && isObject(propertyShape(shape, key, shapes)),
  );
  const message = `The part "${part}" is an object, which is not read as JSON. ${EXACT}`;
  return part === undefined ? gaps : [...gaps, { code: "misread-body", node, message }];
}
