/**
 * The words that cases are written in. A case is one operation with its exchanges. An exchange has the `target` after
 * the operation's own path, the options of `send`, and what is expected:
 *
 * - `gets`: the values of the handler's arguments. An object may also arrive as an argument for each property.
 * - `refused`: a 4xx, and no handler runs.
 * - `status`, `answers`: the status, and the media type with the text of the response.
 */
export const STRING = { type: "string" };
export const INTEGER = { type: "integer" };
export const BOOLEAN = { type: "boolean" };
export const DATE = { type: "string", format: "date" };
export const FILE = { type: "string", format: "binary" };
export const JSON_TYPE = "application/json";
export const FORM = "application/x-www-form-urlencoded";
export const PARTS = "multipart/form-data";

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const array = (items, more) => ({ type: "array", items, ...more });
export const map = (values) => ({ type: "object", additionalProperties: values });
export const object = (properties, more) => ({ type: "object", properties, ...more });

export const SCHEMAS = {
  Tide: { type: "string", enum: ["spring-tide", "neap"] },
  Shade: object({ R: { ...INTEGER, maximum: 255 }, G: INTEGER, "paint-name": STRING }, { required: ["R"] }),
  Buoy: object({ name: { ...STRING, minLength: 2 }, depth_m: INTEGER, tags: array(STRING) }, { required: ["name"] }),
};

export const gets = (target, ...values) => ({ target, gets: values });
export const refused = (target) => ({ target, refused: true });

/** The types of each media type are given as an object of media type to schema. */
export function content(schemas, encoding) {
  return Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema, encoding }]));
}

export function specOf(cases) {
  const paths = cases.map(({ method, template = "", operation }, index) => [
    `/c${index}${template}`,
    { [method]: { operationId: `case${index}`, responses: { 204: { description: "Done" } }, ...operation } },
  ]);
  const info = { title: "Exchanges", version: "1" };
  return { openapi: "3.1.0", info, paths: Object.fromEntries(paths), components: { schemas: SCHEMAS } };
}
