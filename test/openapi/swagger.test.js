import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { memoryReader } from "../../src/files/reader.ts";
import { dereference } from "../../src/spec/openapi/document.ts";
import { validateSpec } from "../../src/spec/openapi/validation.ts";
import { locate } from "../../src/spec/syntax/location.ts";
import { child, items, keyPath } from "../../src/spec/syntax/tree.ts";
import { generateFrom } from "../support/generation.js";
import { read, textAt } from "./reading.js";

const fixture = (name) => readFileSync(new URL(`swagger/${name}.yaml`, import.meta.url), "utf8");
const swagger = (text, others) => read(`swagger: "2.0"\n${text}\n`, others);
const operationOf = (text, rest = "") =>
  swagger(`paths: { /a: { post: { ${text} } } }\n${rest}`).document.paths[0].operations[0];
const names = (list) => list.map((it) => it.name);

for (const [generator, base] of [
  ["spring", { "package-name": "lib", "bean-validation": "jakarta" }],
  ["micronaut", { "package-name": "lib" }],
  ["hurdy-gurdy", { rootPackage: "lib" }],
  ["hurdy-gurdy", { rootPackage: "lib", language: "kotlin" }],
]) {
  for (const exact of [false, true]) {
    test(`${generator} ${base.language ?? "java"}, exact ${exact}: the sources are those of the same API in OpenAPI 3`, async () => {
      const run = (name) => generateFrom({ "openapi.yaml": fixture(name) }, { generator, options: { ...base, exact } });
      const [old, current] = [await run("library-2"), await run("library-3")];
      assert.deepEqual(old.errors, []);
      assert.ok(Object.keys(old.files).length > 3);
      assert.deepEqual(old.files, current.files);
    });
  }
}

test("collectionFormat becomes a style, and is commas by default", () => {
  const styleOf = (place, format) => {
    const written = `{ name: a, in: ${place}, type: array, items: {}${format ? `, collectionFormat: ${format}` : ""} }`;
    const [{ style, explode }] = operationOf(`parameters: [${written}]`).parameters;
    return `${style} ${explode}`;
  };
  assert.deepEqual(
    [undefined, "csv", "multi", "ssv", "pipes", "tsv"].map((format) => styleOf("query", format)),
    ["form false", "form false", "form true", "spaceDelimited false", "pipeDelimited false", "tabDelimited false"],
  );
  assert.deepEqual([styleOf("header"), styleOf("path", "pipes")], ["simple false", "pipeDelimited false"]);
});

test("a form takes the media types of consumes that can carry it", () => {
  const [form, multipart] = ["application/x-www-form-urlencoded", "multipart/form-data"];
  const typesOf = (type, ...consumes) =>
    names(
      operationOf(`consumes: [${consumes}], parameters: [{ name: a, in: formData, type: ${type} }]`).requestBody
        .content,
    );
  assert.deepEqual(typesOf("string", "application/json"), [form]);
  assert.deepEqual(typesOf("string", form, multipart), [form, multipart]);
  assert.deepEqual(typesOf("file", form, multipart), [multipart]);
  assert.deepEqual(typesOf("file"), [multipart]);
});

test("an operation's media types replace the document's, but not for a shared error", () => {
  const rest = "produces: [a/b]\nresponses: { Text: { schema: { type: string } } }";
  const typesOf = (own) => {
    const responses = "{ 200: { $ref: '#/responses/Text' }, 404: { schema: {} }, 500: { $ref: '#/responses/Text' } }";
    return operationOf(`${own}responses: ${responses}`, rest).responses.flatMap((it) => names(it.content));
  };
  assert.deepEqual(typesOf(""), ["a/b", "a/b", "a/b"]);
  assert.deepEqual(typesOf("produces: [c/d], "), ["c/d", "c/d", "a/b"]);
  assert.deepEqual(typesOf("produces: [], "), ["*/*", "*/*", "a/b"]);
});

test("the body and form fields of a path go to each operation that does not override them", () => {
  const { document } = swagger(`paths:
  /a:
    parameters: [{ name: a, in: formData, type: string }, { name: b, in: formData, type: string }]
    put: {}
    post: { parameters: [{ name: b, in: formData, type: integer }] }
    patch: { parameters: [{ name: c, in: body, schema: { type: boolean } }] }`);
  const [put, post, patch] = document.paths[0].operations.map((it) => it.requestBody.content[0].schema);
  const typesOf = (schema) => [...schema.properties].map(([name, it]) => `${name} ${it.types}`);
  assert.deepEqual(
    [typesOf(put), typesOf(post), patch.types],
    [["a string", "b string"], ["a string", "b integer"], ["boolean"]],
  );
  assert.deepEqual(document.paths[0].parameters, []);
});

test("host, basePath and schemes become servers", () => {
  const urls = (text) => swagger(text).document.servers.map((it) => it.url);
  assert.deepEqual(urls("host: a.test\nbasePath: /v1/\nschemes: [https, http]"), [
    "https://a.test/v1",
    "http://a.test/v1",
  ]);
  assert.deepEqual(
    [urls("host: a.test"), urls("basePath: /v1"), urls("basePath: /"), urls("")],
    [["//a.test"], ["/v1"], ["/"], []],
  );
});

test("securityDefinitions become security schemes", () => {
  const schemes = read(fixture("library-2")).document.securitySchemes();
  assert.deepEqual([schemes.get("staff").type, schemes.get("staff").scheme], ["http", "basic"]);
  assert.deepEqual([schemes.get("key").in, schemes.get("key").name], ["header", "X-Key"]);
  const flow = schemes.get("member").flows.get("authorizationCode").value;
  assert.deepEqual([flow.get("tokenUrl"), [...flow.get("scopes").keys()]], ["https://library.test/token", ["borrow"]]);
});

test("parts in other files resolve their own $refs from there, and keep their places", () => {
  const { document, faults, files } = swagger(
    `paths:
  /a: { $ref: paths/a.yaml }
  /b: { post: { parameters: [{ name: own, in: formData, type: string }, $ref: "shared/common.yaml#/parameters/tags"] } }
  /c: { get: { responses: { 200: { schema: { $ref: "#/definitions/Book" } } } } }
definitions: { $ref: shared/models.yaml }`,
    {
      "paths/a.yaml": "put: { parameters: [$ref: '../shared/common.yaml#/parameters/book'] }",
      "shared/models.yaml": "Book: { properties: { tag: { $ref: 'common.yaml#/definitions/Tag' } } }",
      "shared/common.yaml": `definitions:
  Tag: { type: string, x-nullable: true }
parameters:
  book: { name: book, in: body, schema: { $ref: "models.yaml#/Book" } }
  tags: { name: tags, in: formData, type: array, items: { $ref: "#/definitions/Tag" }, enum: [[first]] }`,
    },
  );
  assert.deepEqual(faults, []);
  const [put, post, get] = document.paths.map((it) => it.operations[0]);
  const book = document.schemas.get("Book");
  assert.equal(dereference(put.requestBody.content[0].schema), book);
  assert.equal(dereference(get.responses[0].content[0].schema), book);
  const tags = post.requestBody.content[0].schema.properties.get("tags");
  const tag = dereference(tags.items);
  assert.equal(tag, dereference(book.properties.get("tag")));
  assert.ok(tag.nullable);
  assert.deepEqual(keyPath(tag.node), ["components", "schemas", "Tag"]);
  const nodes = [
    tag.node,
    tags.node,
    tags.items.node,
    items(items(child(tags.node, "enum"))[0])[0],
    put.requestBody.node,
  ];
  assert.deepEqual(
    nodes.map(locate).map((at) => `${at.file} ${textAt(files, at)}`),
    ["Tag", "tags", "items", "first", "book"].map((word) => `shared/common.yaml ${word}`),
  );
});

test("every fault points into the file as it is written", () => {
  const { faults } = swagger(`paths:
  /a:
    post:
      parameters:
        - { name: a, in: formdata }
        - { name: b, in: body, schema: { $ref: "#/definitions/Bok" } }
        - { name: c, in: formData, type: string }
        - { name: d, in: query, type: array, items: words }
        - $ref: "#/parameters/gone"
      responses: { 200: fine }
definitions: { Book: { properties: [] } }`);
  assert.deepEqual(faults.map((it) => `${it.line} ${it.code} ${it.text}`).sort(), [
    '10 broken-reference "#/parameters/gone"',
    "11 wrong-type fine",
    "12 wrong-type [",
    "6 invalid-setting formdata",
    '7 broken-reference "#/definitions/Bok"',
    "8 second-body {",
    "9 wrong-type words",
  ]);
  assert.match(faults.find((it) => it.line === 7).message, /"#\/definitions\/Bok".*Did you mean "Book"/);
});

test("a section that is a $ref into itself is an error", () => {
  const { faults } = swagger("definitions: { $ref: '#/definitions/A' }");
  assert.deepEqual(
    faults.map((it) => it.code),
    ["broken-reference"],
  );
});

test("validation is against the schema of Swagger 2.0", async () => {
  const validate = (text) => validateSpec(memoryReader({ "api.yaml": text }), "api.yaml", "error");
  assert.deepEqual(await validate(fixture("library-2")), []);
  const text = fixture("library-2").replace("basePath: /v1", "basePath: v1");
  assert.deepEqual(
    (await validate(text)).map((it) => textAt({ "api.yaml": text }, it)),
    ["basePath"],
  );
});

for (const [written, complaint] of [
  ["parameters: [{ name: a, in: path, type: string }]", /this item must have required property 'required'/],
  ["parameters: [{ name: a, in: body }]", /required property 'schema'/],
  ["parameters: [{ name: a, in: query, type: file }]", /type must be equal/],
  ["parameters: [{ name: a, in: formData, type: file, example: b }]", /"example" is not allowed/],
  ["parameters: [{ name: a, in: cookie, type: string }]", /in must be equal/],
  ["responses: { 200: { description: a, schema: { type: string, minLength: -1 } } }", /minLength must be >= 0/],
]) {
  test(`validation names the one fault of ${written}`, async () => {
    const responses = written.startsWith("responses") ? "" : ", responses: { 200: { description: a } }";
    const text = `swagger: "2.0"\ninfo: { title: a, version: b }\npaths: { /a: { get: { ${written}${responses} } } }`;
    const faults = await validateSpec(memoryReader({ "api.yaml": text }), "api.yaml", "error");
    assert.equal(faults.length, 1, faults.map((it) => it.message).join("\n"));
    assert.match(faults[0].message, complaint);
  });
}

test("the operations of a path share one class for the body that the path declares", async () => {
  const spec = `swagger: "2.0"
paths:
  /a:
    parameters: [{ in: body, name: b, schema: { type: object, properties: { s: { type: string } } } }]
    put: { operationId: replace, responses: { 204: { description: Done } } }
    post: { operationId: add, responses: { 204: { description: Done } } }
`;
  const target = { generator: "hurdy-gurdy", options: { rootPackage: "lib" } };
  const { files } = await generateFrom({ "openapi.yaml": spec }, target);
  const classes = Object.keys(files).filter((path) => path.includes("/dto/"));
  assert.deepEqual(classes, ["lib/dto/ReplaceRequest.java"]);
});
