/** Paths, operations and responses of Swagger 2.0, as OpenAPI 3 writes them. */
import { Derived } from "../../syntax/derived.ts";
import { child, entries, Mapping, type Node, sequenceOf, type Value } from "../../syntax/tree.ts";
import { textList } from "../fields.ts";
import { METHODS } from "../path-item.ts";
import { contentOf, convertBody } from "./body.ts";
import { type Conversion, convertUse, copyWithout, serversOf, useOf } from "./conversion.ts";
import { convertParameter, type SwaggerParameter, swaggerParameters } from "./parameter.ts";

const NOT_IN_OPERATION = ["parameters", "consumes", "produces", "schemes", "requestBody", "callbacks", "servers"];
const NOT_IN_RESPONSE = ["schema", "examples", "headers", "content"];

export function convertPathItem(written: Node, conversion: Conversion): Value {
  const [use] = useOf(written, conversion);
  if (!(use?.node.value instanceof Mapping)) return use?.node.value ?? null;
  // Unlike other objects, a path item may have fields of its own beside a $ref.
  const fields = new Map([...entries(use.node), ...entries(written)]);
  const shared = swaggerParameters(fields.get("parameters")?.parent ?? written, conversion);
  const item = new Derived(use.node, { parameters: parameterList(shared, conversion) });
  for (const [key, field] of fields) {
    if (!METHODS.has(key)) continue;
    for (const { node } of useOf(field, conversion)) item.set(key, convertOperation(node, shared, conversion));
  }
  return item;
}

function convertOperation(node: Node, shared: readonly SwaggerParameter[], conversion: Conversion): Value {
  if (node.value !== null && !(node.value instanceof Mapping)) return node.value;
  const mediaTypes = (key: string): string[] => [
    ...new Set(textList((child(node, key) ?? child(conversion.root, key))?.value)),
  ];
  const own = swaggerParameters(node, conversion);
  const operation = copyWithout(node, NOT_IN_OPERATION).set("parameters", parameterList(own, conversion));
  const body = convertBody(bodyParameters(own, shared), mediaTypes("consumes"), conversion);
  if (body) operation.set("requestBody", body);
  if (child(node, "schemes")) operation.set("servers", serversOf(node, conversion.root));
  const responses = child(node, "responses");
  if (responses?.value instanceof Mapping)
    operation.set("responses", convertResponses(responses, mediaTypes("produces"), conversion));
  return operation;
}

function isInBody(parameter: SwaggerParameter): boolean {
  return parameter.in === "body" || parameter.in === "formData";
}

/** `shared` are the parameters of the path, which those of the operation override. */
function bodyParameters(own: readonly SwaggerParameter[], shared: readonly SwaggerParameter[]): SwaggerParameter[] {
  const isOverridden = (inherited: SwaggerParameter): boolean =>
    own.filter(isInBody).some((it) => it.in === "body" || inherited.in === "body" || it.name === inherited.name);
  return [...shared.filter((it) => !isOverridden(it)), ...own].filter(isInBody);
}

function parameterList(parameters: readonly SwaggerParameter[], conversion: Conversion): Value {
  const convert = (it: SwaggerParameter): Value =>
    convertUse(it, "parameters", [], conversion, (node) => convertParameter(node, it.in));
  return sequenceOf(parameters.filter((it) => !isInBody(it)).map(convert));
}

function convertResponses(node: Node, produces: readonly string[], conversion: Conversion): Value {
  const responses = new Derived(node);
  const general = textList(child(conversion.root, "produces")?.value);
  for (const [status, written] of entries(node)) {
    for (const use of status.startsWith("x-") ? [] : useOf(written, conversion)) {
      // An operation that produces a PDF still fails with the JSON error that all operations share.
      const isSharedError = written !== use.node && !status.startsWith("2");
      const mediaTypes = isSharedError && general.length > 0 ? general : produces;
      const convert = (response: Node): Derived => convertResponse(response, mediaTypes, conversion);
      if (use.node.value instanceof Mapping)
        responses.set(status, convertUse(use, "responses", mediaTypes, conversion, convert));
      else responses.take(status, use.node);
    }
  }
  return responses;
}

function convertResponse(node: Node, produces: readonly string[], conversion: Conversion): Derived {
  const response = copyWithout(node, NOT_IN_RESPONSE);
  const schema = child(node, "schema");
  const examples = child(node, "examples");
  if (schema && schema.value !== null) {
    const mediaTypes = produces.length > 0 ? produces : ["*/*"];
    response.set("content", contentOf(schema, mediaTypes, new Derived(schema).take("schema", schema)));
  } else if (examples) {
    // An example shows that there is a body, though no schema describes it.
    const shown = entries(examples).flatMap(([mediaType]) => (mediaType.includes("/") ? [mediaType] : []));
    response.set("content", contentOf(examples, shown, new Derived(examples)));
  }
  const headers = child(node, "headers");
  if (headers) {
    const converted = new Derived(headers);
    for (const [name, written] of entries(headers)) {
      // No generator needs a response's header, so one that cannot be read is no reason to stop.
      const [use] = useOf(written, { ...conversion, diagnostics: [] });
      if (use) converted.set(name, convertParameter(use.node, "header"));
      else converted.take(name, written);
    }
    response.set("headers", converted);
  }
  return response;
}
