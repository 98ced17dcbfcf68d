/** A parameter of Swagger 2.0 has the keywords of a schema among its own, and a `collectionFormat` for a style. */
import { error } from "../../../diagnostics/diagnostic.ts";
import { Derived } from "../../syntax/derived.ts";
import { locate } from "../../syntax/location.ts";
import { choiceSetting, wrongShape } from "../../syntax/settings.ts";
import { child, entries, Mapping, type Node } from "../../syntax/tree.ts";
import { itemsField, textField } from "../fields.ts";
import { UNNAMED_PARAMETER } from "../path-item.ts";
import { type Conversion, copyWithout, type Use, useOf } from "./conversion.ts";

const PLACES = ["path", "query", "header", "body", "formData", "cookie"] as const;

export interface SwaggerParameter extends Use {
  readonly name: string;
  readonly in: (typeof PLACES)[number];
}

const KEYWORDS = [
  ...["type", "format", "items", "default", "enum", "pattern", "uniqueItems", "multipleOf", "x-nullable"],
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "minLength", "maxLength", "minItems", "maxItems"],
];
const NOT_IN_PARAMETER = [...KEYWORDS, "collectionFormat", "schema", "content", "style", "explode"];

/** OpenAPI 3 has no style for tabs, so `tabDelimited` is specdrift's own name. */
const DELIMITED = new Map([
  ["ssv", "spaceDelimited"],
  ["pipes", "pipeDelimited"],
  ["tsv", "tabDelimited"],
]);

export function swaggerParameters(owner: Node, conversion: Conversion): SwaggerParameter[] {
  const { diagnostics } = conversion;
  const uses = itemsField(owner, "parameters", diagnostics).flatMap((written) => useOf(written, conversion));
  return uses.flatMap((use): SwaggerParameter[] => {
    const { node } = use;
    if (node.value !== null && !(node.value instanceof Mapping))
      return wrongShape(node, "a mapping", diagnostics) ?? [];
    // The name of a body does not travel.
    const name = textField(node, "name") ?? (textField(node, "in") === "body" ? "body" : undefined);
    if (name === undefined || !child(node, "in")) {
      diagnostics.push(error("invalid-spec", locate(node), UNNAMED_PARAMETER));
      return [];
    }
    const place = choiceSetting(child(node, "in"), PLACES, diagnostics);
    return place ? [{ ...use, name, in: place }] : [];
  });
}

/** Converts a parameter or a response header. */
export function convertParameter(node: Node, place: SwaggerParameter["in"]): Derived {
  const parameter = copyWithout(node, NOT_IN_PARAMETER);
  if (place === "path") parameter.set("required", true);
  if (!parameter.has("deprecated")) parameter.take("deprecated", child(node, "x-deprecated"));
  return setStyle(setSchema(parameter, "schema", node), node, place);
}

/** Only a body should have a `schema`, and only the others a `type`. Specs mix them up, and mean what they write. */
export function setSchema(owner: Derived, key: string, parameter: Node): Derived {
  const place = textField(parameter, "in");
  const written = child(parameter, "schema");
  if (written && (place === "body" || !child(parameter, "type"))) return owner.take(key, written);
  const schema = new Derived(parameter, { type: place === "body" ? undefined : "string" });
  for (const [keyword, field] of entries(parameter)) {
    // A field of a form becomes a property, which has no other place for its description and extensions.
    const describesField =
      place === "formData" && (keyword === "description" || keyword === "deprecated" || keyword.startsWith("x-"));
    if (KEYWORDS.includes(keyword) || describesField) schema.set(keyword, field.value);
  }
  return owner.set(key, schema);
}

/** Swagger joins the items of an array with commas unless it says otherwise, where OpenAPI 3 repeats the name. */
export function setStyle(owner: Derived, parameter: Node, place: SwaggerParameter["in"]): Derived {
  if (textField(parameter, "type") !== "array") return owner;
  const format = textField(parameter, "collectionFormat") ?? "csv";
  const isSimple = place === "path" || place === "header";
  owner.set("style", DELIMITED.get(format) ?? (isSimple ? "simple" : "form"));
  owner.moved.set("style", child(parameter, "collectionFormat") ?? parameter);
  return owner.set("explode", format === "multi" && !isSimple);
}
