// What is generated for HTTP, and what is warned of. test/jdk/applications sends real requests to it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { generateVariant } from "../support/variants.js";

const STRING = { type: "string" };
const INTEGER = { type: "integer" };
const POINT = { type: "object", properties: { x: INTEGER } };
const VALIDATED = { spring: { exact: true }, records: { exact: true, beanValidation: true } };

const query = (schema, more) => ({ parameters: [{ name: "v", in: "query", schema, ...more }] });
const body = (content) => ({ requestBody: { required: true, content } });
const json = (schema, type = "application/json") => body({ [type]: { schema } });
const named = { $ref: "#/components/schemas/Named" };

async function outcome(variant, options, operation, { path = "/a", schema = POINT, ...more } = {}) {
  const post = { operationId: "send", responses: { 204: { description: "" } }, ...operation };
  const spec = { openapi: "3.1.0", paths: { [path]: { post } }, components: { schemas: { Named: schema } }, ...more };
  const { files, generation } = await generateVariant(
    { "openapi.yaml": JSON.stringify(spec, null, 1) },
    variant,
    options,
  );
  for (const { line } of generation.diagnostics) assert.ok(line > 1, "A warning has the place of its cause.");
  const support = Object.keys(files).flatMap((it) => /support\/(?!Generated)(\w+)/.exec(it)?.[1] ?? []);
  return { files, support: support.sort(), codes: generation.diagnostics.map((it) => it.code) };
}

for (const [variant, options] of Object.entries(VALIDATED)) {
  test(`${variant}: a support class is generated only where the spec needs it`, async () => {
    const supportOf = async (operation) => (await outcome(variant, options, operation)).support;
    assert.deepEqual(await supportOf(query(STRING)), []);
    assert.deepEqual(await supportOf(query(INTEGER)), ["TextTypes"]);
    assert.deepEqual(await supportOf(json(named)), ["JsonTypes"]);
    assert.ok((await supportOf(query({ type: "array", items: STRING }))).includes("SerializedResolver"));
  });

  test(`${variant}: neither the name of a parameter nor the layout decides whether its text is checked`, async () => {
    const supportOf = async (operation, more) => (await outcome(variant, { ...options, ...more }, operation)).support;
    assert.deepEqual(await supportOf(query(STRING, { name: "startDate" })), []);
    const wrapped = variant === "spring" ? { "format-code": true } : {};
    assert.deepEqual(await supportOf(query(INTEGER, { name: "v".repeat(60) }), wrapped), ["TextTypes"]);
  });

  for (const [name, code, operation, more] of [
    ["XML", "unsupported-media-type", json(named, "application/xml")],
    ["a query in a path", "unroutable-path", {}, { path: "/a?b=c" }],
    [
      "a condition",
      "unchecked-keyword",
      json(named),
      { schema: { ...POINT, not: { properties: { x: { const: 1 } } } } },
    ],
    ["a count of fields in a form", "unchecked-keyword", json({ ...POINT, minProperties: 1 }, "multipart/form-data")],
    [
      "a required key of a map",
      "unchecked-keyword",
      json({ type: "object", additionalProperties: STRING, required: ["a"] }),
    ],
    [
      "other fields of a form",
      "lost-other-keys",
      json({ ...POINT, additionalProperties: STRING }, "multipart/form-data"),
    ],
    [
      "an open merge patch",
      "lost-null",
      json(named, "application/merge-patch+json"),
      { schema: { type: "object", properties: { a: { type: ["string", "null"] } }, additionalProperties: STRING } },
    ],
  ]) {
    test(`${variant}: ${name} gets ${code}`, async () => {
      assert.deepEqual((await outcome(variant, options, operation, more)).codes, [code]);
    });
  }

  test(`${variant}: a name that is no media type gets a warning, and no method that would clash with another`, async () => {
    const content = { "application/json": { schema: named }, _links: {}, _page: { schema: INTEGER } };
    const { files, codes } = await outcome(variant, options, {
      ...body(content),
      responses: { 200: { description: "", content } },
    });
    const mappings = Object.values(files)
      .join()
      .match(/@PostMapping.*/g);
    assert.equal(new Set(mappings).size, mappings.length);
    assert.ok(mappings.every((it) => it.includes("consumes")) && codes.includes("unsupported-media-type"));
  });

  test(`${variant}: without exact, a misread request gets one warning for its code`, async () => {
    const lists = ["a", "b"].map((name) => ({
      name,
      in: "query",
      style: "pipeDelimited",
      schema: { type: "array", items: STRING },
    }));
    assert.deepEqual((await outcome(variant, {}, { parameters: lists })).codes, ["misread-parameter"]);
    assert.deepEqual((await outcome(variant, {}, json(STRING))).codes, ["misread-body"]);
    assert.deepEqual((await outcome(variant, {}, query(STRING))).codes, []);
  });

  test(`${variant}: a spec with only webhooks gives a receiver and its payload`, async () => {
    const webhooks = {
      moved: { post: { operationId: "moved", ...json(named), responses: { 200: { description: "" } } } },
    };
    const { files } = await outcome(variant, options, {}, { paths: {}, webhooks });
    const names = Object.keys(files).join();
    assert.match(names, /MovedWebhook(Api|Controller)\.java/);
    assert.match(names, /Named\.java/);
  });
}

for (const [variant, options] of [
  ["micronaut", {}],
  ["quarkus-records", { generate: "controller" }],
  ["spring", { "spring.annotations": "exchange" }],
]) {
  test(`${variant} ${JSON.stringify(options)} warns of a style that it cannot carry, and gets no support class`, async () => {
    const label = { parameters: [{ name: "v", in: "path", required: true, style: "label", schema: STRING }] };
    const { codes, support } = await outcome(variant, { ...options, exact: true }, label, { path: "/a/{v}" });
    assert.deepEqual([codes, support], [["unsupported-serialization"], []]);
  });
}

test("classes that a server and a client share are warned of for a writeOnly property", async () => {
  const schema = { type: "object", properties: { pin: { ...STRING, writeOnly: true } } };
  assert.deepEqual((await outcome("pojo", { exact: true }, json(named), { schema })).codes, ["leaked-write-only"]);
});

test("spring: a form that can hold nothing gives no argument", async () => {
  const empty = { type: "object", properties: {}, additionalProperties: false };
  const { files } = await outcome("spring", { exact: true }, json(empty, "application/x-www-form-urlencoded"));
  assert.match(files["gen/api/Api.java"], /void send\(\);/);
});

test("spring: under a discriminator, a member that says nothing is a subtype", async () => {
  const members = { Point: POINT, Blank: {} };
  const oneOf = Object.keys(members).map((name) => ({ $ref: `#/components/schemas/${name}` }));
  const components = { schemas: { ...members, Named: { oneOf, discriminator: { propertyName: "type" } } } };
  const { files } = await outcome("spring", { exact: true }, json(named), { components });
  assert.match(files["gen/model/Named.java"], /permits Point, Blank/);
});
