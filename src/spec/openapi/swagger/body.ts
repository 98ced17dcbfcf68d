/** Makes the request body of OpenAPI 3 from Swagger's parameters `in: body` and `in: formData`. */
import { warning } from "../../../diagnostics/diagnostic.ts";
import { Derived } from "../../syntax/derived.ts";
import { locate } from "../../syntax/location.ts";
import { child, type Node, sequenceOf, type Value } from "../../syntax/tree.ts";
import { flagField, textField } from "../fields.ts";
import { type Conversion, convertUse } from "./conversion.ts";
import { type SwaggerParameter, setSchema, setStyle } from "./parameter.ts";

const URL_ENCODED = /^application\/x-www-form-urlencoded\b/i;
const MULTIPART = /^multipart\//i;

export function convertBody(
  parameters: readonly SwaggerParameter[],
  consumes: readonly string[],
  conversion: Conversion,
): Value | undefined {
  const body = parameters.find((it) => it.in === "body");
  if (!body) return parameters.length > 0 ? convertForm(parameters, consumes) : undefined;
  for (const { name, written } of parameters.filter((it) => it !== body)) {
    const message = `"${name}" is left out, as "${body.name}" is the body already. Make it a property of that one's schema.`;
    conversion.diagnostics.push(warning("second-body", locate(written), message));
  }
  return convertUse(body, "requestBodies", consumes, conversion, (node) => {
    const schema = setSchema(new Derived(node), "schema", node);
    const content = contentOf(node, consumes.length > 0 ? consumes : ["application/json"], schema);
    const described = new Derived(node, { content }).take("description", child(node, "description"));
    return described.take("required", child(node, "required"));
  });
}

function convertForm(fields: readonly SwaggerParameter[], consumes: readonly string[]): Derived {
  const origin = fields[0]?.written as Node;
  const properties = new Derived(origin);
  const encoding = new Derived(origin);
  for (const { name, node } of fields) {
    setSchema(properties, name, node);
    // Files are parts of their own, and cannot be joined.
    if (textField(node, "type") === "array" && !isFile(node))
      encoding.set(name, setStyle(new Derived(node), node, "formData"));
  }
  const required = fields.filter(({ node }) => flagField(node, "required")).map(({ name }) => name);
  const schema = new Derived(origin, { type: "object", properties });
  if (required.length > 0) schema.set("required", sequenceOf(required));
  const form = new Derived(origin, { schema, encoding: encoding.size > 0 ? encoding : undefined });
  const content = contentOf(origin, formTypes(consumes, fields), form);
  return new Derived(origin, { required: required.length > 0, content });
}

/** `consumes` is often the document's, and names JSON, which cannot carry a form. */
function formTypes(consumes: readonly string[], fields: readonly SwaggerParameter[]): readonly string[] {
  const hasFile = fields.some(({ node }) => isFile(node));
  const multipart = consumes.filter((it) => MULTIPART.test(it));
  if (hasFile && multipart.length > 0) return multipart;
  const forms = consumes.filter((it) => MULTIPART.test(it) || URL_ENCODED.test(it));
  if (forms.length > 0) return forms;
  return [hasFile ? "multipart/form-data" : "application/x-www-form-urlencoded"];
}

function isFile(node: Node | undefined): boolean {
  if (!node) return false;
  return textField(node, "type") === "file" || textField(node, "format") === "binary" || isFile(child(node, "items"));
}

/** Makes a `content` in which every media type has the same description. */
export function contentOf(origin: Node, mediaTypes: readonly string[], description: Derived): Derived {
  const content = new Derived(origin);
  for (const name of mediaTypes) content.set(name, description);
  return content;
}
