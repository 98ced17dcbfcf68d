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
  const support = Object.keys(files).flatMap((it) => /support\/(?!Generated)([A-Z]\w+)/.exec(it)?.[1] ?? []);
  return { files, support: support.sort(), codes: generation.diagnostics.map((it) => it.code) };
}

for (const [variant, options] of Object.entries(VALIDATED)) {
  test(`${variant}: a support class is generated only where the spec needs it`, async () => {
    const supportOf = async (operation) => (await outcome(variant, options, operation)).support;
    assert.deepEqual(await supportOf(query(STRING)), []);
    assert.deepEqual(await supportOf(query(INTEGER)), ["SpringSupport", "TextTypes"]);
    assert.deepEqual(await supportOf(json(named)), [
      "Json",
      "JsonBodies",
      "JsonTypes",
      "SpringMvc",
      "SpringSupport",
      "TextTypes",
    ]);
    assert.ok(
      (await supportOf(json({ type: "object", properties: { a: { ...STRING, format: "password" } } }))).includes(
        "Secrets",
      ),
    );
    const { files } = await outcome(variant, options, { ...json(named), summary: "gen.support.Serialized" });
    assert.doesNotMatch(Object.keys(files).join(), /Values|ValueValidator|Serialized/);
    assert.ok((await supportOf(query({ type: "array", items: STRING }))).includes("SerializedResolver"));
  });

  test(`${variant}: neither the name of a parameter nor the layout decides whether its text is checked`, async () => {
    const supportOf = async (operation, more) => (await outcome(variant, { ...options, ...more }, operation)).support;
    assert.deepEqual(await supportOf(query(STRING, { name: "startDate" })), []);
    const wrapped = variant === "spring" ? { "format-code": true } : {};
    assert.deepEqual(await supportOf(query(INTEGER, { name: "v".repeat(60) }), wrapped), [
      "SpringSupport",
      "TextTypes",
    ]);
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
      "a patch with a property named like the map of its nulls",
      "reserved-property",
      json(named, "application/merge-patch+json"),
      { schema: { type: "object", properties: { nullProperties: { type: ["string", "null"] } } } },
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

  test(`${variant}: a method returns a whole response where it has a header to set or a success to choose`, async () => {
    const resultOf = async (responses) =>
      /(\S+) send\(/.exec(Object.values((await outcome(variant, options, { responses })).files).join())[1];
    const point = { description: "", content: json(named).requestBody.content };
    assert.equal(await resultOf({ 201: point, 304: { description: "" }, 404: point }), "Named");
    assert.equal(
      await resultOf({ 201: { ...point, headers: { Location: { schema: STRING } } } }),
      "ResponseEntity<Named>",
    );
    assert.equal(await resultOf({ 200: point, 204: { description: "" } }), "ResponseEntity<Named>");
    assert.match(
      await resultOf({ 200: point, 201: { description: "", content: json(INTEGER).requestBody.content } }),
      /<(\?|Object)>/,
    );
  });

  test(`${variant}: the interface names the base path and the security, and package-info the libraries`, async () => {
    const more = { servers: [{ url: "https://example.com/api/v1/" }], security: [{ oauth: ["read", "*/ @x"] }, {}] };
    const { files } = await outcome(variant, options, json(named), more);
    assert.match(
      Object.values(files).join(),
      /Base path: \/api\/v1\n.*Security: oauth \(read, &#42;\/ &#64;x\) or none\n/,
    );
    assert.match(files["gen/support/package-info.java"], /spring-web.*jackson-annotations.*jakarta.validation-api/s);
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

test("an untyped value gets a class only where a server has a one-way key to take out of it", async () => {
  const mixed = json({ oneOf: [STRING, named] });
  const responses = { 200: { description: "", content: mixed.requestBody.content } };
  const guardsOf = async (variant, options, operation, keyword) => {
    const schema = { type: "object", properties: { pin: { ...STRING, [keyword]: true } } };
    const { support } = await outcome(variant, { exact: true, ...options }, operation, { schema });
    return support.filter((it) => it.startsWith("Untyped")).length;
  };
  for (const [variant, client] of [
    ["spring", { "spring.annotations": "exchange" }],
    ["records", { generate: "client" }],
  ]) {
    assert.equal(await guardsOf(variant, {}, { responses }, "writeOnly"), 1);
    assert.equal(await guardsOf(variant, {}, mixed, "readOnly"), 1);
    assert.equal(await guardsOf(variant, {}, { responses }, "readOnly"), 0);
    assert.equal(await guardsOf(variant, {}, mixed, "deprecated"), 0);
    for (const schema of [
      { type: "array", prefixItems: [STRING, named] },
      { type: "object", patternProperties: { "^a": named } },
      { ...POINT, patternProperties: { "^a": named } },
    ]) {
      assert.equal(await guardsOf(variant, {}, json(schema), "writeOnly"), 1, JSON.stringify(schema));
      assert.equal(await guardsOf(variant, {}, json(schema), "readOnly"), 1, JSON.stringify(schema));
    }
    assert.equal(await guardsOf(variant, client, mixed, "writeOnly"), 0);
  }
});

test("Micronaut and Quarkus get a class for the digits of numbers only where a body can hold an untyped one", async () => {
  for (const [variant, name] of Object.entries({
    micronaut: "MicronautNumbers",
    "quarkus-records": "QuarkusNumbers",
  })) {
    const supportOf = async (schema) => (await outcome(variant, { exact: true }, json(named), { schema })).support;
    assert.deepEqual(await supportOf(POINT), []);
    assert.deepEqual(await supportOf({ ...POINT, additionalProperties: true }), [name]);
  }
});

test("a server and a client cannot share an untyped response that can hold a secret", async () => {
  const secret = { type: "object", properties: { pin: { ...STRING, writeOnly: true } } };
  const responses = { 200: { description: "", content: json({ oneOf: [STRING, secret] }).requestBody.content } };
  assert.deepEqual((await outcome("pojo", { exact: true }, { responses })).codes, ["shared-classes"]);
});

test("a server and a client cannot share a class whose one-way property travels both ways", async () => {
  const responses = { 200: { description: "", content: json(named).requestBody.content } };
  for (const exact of [true, false]) {
    for (const [keyword, safe] of [
      ["writeOnly", json(named)],
      ["readOnly", { responses }],
    ]) {
      const schema = { type: "object", properties: { pin: { ...STRING, [keyword]: true } } };
      const errorsOf = async (operation) =>
        (await outcome("pojo", { exact }, operation, { schema })).codes.filter((it) => it === "shared-classes");
      assert.deepEqual([await errorsOf(safe), await errorsOf({ ...json(named), responses })], [[], ["shared-classes"]]);
    }
  }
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
