/** The support classes have only the members that a spec needs, so each kind of argument has to compile by itself. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { generateVariant } from "../support/variants.js";
import { openJvm } from "./support/jvm.js";

const jvm = openJvm();
const STRING = { type: "string" };
const LIST = { type: "array", items: STRING };
const object = (properties, more) => ({ type: "object", properties, ...more });
const parameter = (place, schema, more) => ({
  parameters: [{ name: "v", in: place, required: true, schema, ...more }],
});
const body = (type, schema, more) => ({ requestBody: { content: { [type]: { schema, ...more } } } });

const OPERATIONS = [
  parameter("query", { type: "integer" }),
  parameter("query", LIST),
  parameter("query", LIST, { style: "deepObject" }),
  parameter("query", { type: "object" }),
  parameter("query", undefined, { content: { "application/json": { schema: object({ a: STRING }) } } }),
  parameter("header", LIST),
  parameter("cookie", LIST),
  parameter("path", LIST),
  parameter("path", STRING, { style: "matrix" }),
  body("application/json", STRING),
  body("application/json", object({ a: { ...STRING, writeOnly: true } })),
  body("application/x-www-form-urlencoded", object({ a: STRING }, { required: ["a"] })),
  body("multipart/form-data", object({ a: STRING })),
  body("multipart/form-data", object({ a: { ...STRING, format: "binary" } }), {
    encoding: { a: { contentType: "image/png" } },
  }),
  { responses: { 200: { description: "", content: { "application/json": { schema: STRING } } } } },
];

for (const variant of ["records", "kotlin"]) {
  test(`${variant}: the support classes compile for each kind of argument alone`, async () => {
    const sources = {};
    for (const [index, operation] of OPERATIONS.entries()) {
      const path = operation.parameters?.[0].in === "path" ? "/{v}" : "/";
      const post = { operationId: "send", responses: { 204: { description: "" } }, ...operation };
      const inputs = { "openapi.yaml": JSON.stringify({ openapi: "3.1.0", paths: { [path]: { post } } }) };
      const { files, errors } = await generateVariant(inputs, variant, { exact: true, rootPackage: `gen${index}` });
      assert.deepEqual(errors, []);
      Object.assign(sources, files);
    }
    assert.deepEqual((await jvm.compile(sources)).errors, []);
    const plain = Object.entries(sources).filter(([path]) => path.startsWith("gen1/"));
    assert.doesNotMatch(plain.join(), /cookie"|pathVariable|checkSiblings|keysOf|\/\/ with/);
  });

  // Left to infer the types of that many entries, javac does not finish.
  test(`${variant}: the guard of an untyped value compiles with 2,000 readOnly keys`, async () => {
    const keys = Array.from({ length: 2000 }, (_, at) => [`key${at}`, { ...STRING, readOnly: true }]);
    const schema = { type: ["string", "object"], properties: Object.fromEntries(keys) };
    const post = { operationId: "send", responses: { 204: { description: "" } }, ...body("application/json", schema) };
    const inputs = { "openapi.yaml": JSON.stringify({ openapi: "3.1.0", paths: { "/": { post } } }) };
    const { files } = await generateVariant(inputs, variant, { exact: true });
    assert.ok(Object.values(files).some((text) => text.includes('"#/key1999"')));
    assert.deepEqual((await jvm.compile(files)).errors, []);
  });
}
