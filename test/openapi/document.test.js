import assert from "node:assert/strict";
import { test } from "node:test";
import { memoryReader } from "../../src/files/reader.ts";
import { dereference } from "../../src/spec/openapi/document.ts";
import { readDocument } from "../../src/spec/openapi/read.ts";

function read(body, files = {}) {
  const diagnostics = [];
  const document = readDocument(
    memoryReader({ "api/openapi.yaml": `openapi: 3.1\n${body}`, ...files }),
    "api/openapi.yaml",
    diagnostics,
  );
  return { ...document, faults: diagnostics.map((it) => `${it.line}:${it.column} ${it.severity} ${it.message}`) };
}

const withSchemas = (lines, files) =>
  read(`components:\n  schemas:\n${lines.map((line) => `    ${line}\n`).join("")}`, files);

test("every spelling of a $ref leads to the one object", () => {
  const spellings = [
    "#/components/schemas/a~1b {c}",
    "#/components/schemas/a~1b%20%7Bc%7D",
    "#it",
    "./openapi.yaml#it",
    "../my%20parts/back.yaml",
    "urn:shop:it",
  ];
  const { schemas, faults } = withSchemas(
    ["a/b {c}: { $anchor: it, $id: 'urn:shop:it' }", ...spellings.map((text, at) => `S${at}: { $ref: "${text}" }`)],
    { "my parts/back.yaml": '$ref: "../api/openapi.yaml#it"' },
  );
  assert.deepEqual(faults, []);
  assert.equal(new Set([...schemas.values()].map(dereference)).size, 1);
});

test("a cycle through properties is kept, and one of bare $refs is an error", () => {
  const { schemas, faults } = withSchemas([
    "Tree: { properties: { parent: { $ref: '#/components/schemas/Tree' } } }",
    "A: { $ref: '#/components/schemas/B' }",
    "B: { $ref: '#/components/schemas/A' }",
  ]);
  assert.equal(schemas.get("Tree").properties.get("parent").ref.target, schemas.get("Tree"));
  assert.deepEqual(faults, ["5:16 error This $ref leads back to itself. Point it at a definition."]);
  assert.equal(dereference(schemas.get("B")).ref, undefined);
});

test("a chain of $refs has a limit, and a chain through properties has none", () => {
  const chain = (length, link) => [
    ...Array.from({ length }, (_, at) => `S${at}: ${link(`{ $ref: '#/components/schemas/S${at + 1}' }`)}`),
    `S${length}: {}`,
  ];
  assert.deepEqual(withSchemas(chain(1000, (ref) => ref)).faults, []);
  assert.match(withSchemas(chain(1001, (ref) => ref)).faults[0], /chain of more than 1000/);
  assert.deepEqual(withSchemas(chain(20_000, (ref) => `{ properties: { next: ${ref} } }`)).faults, []);
});

test("all faults are reported, each at its place", () => {
  const { faults } = read(`paths:
  /a:
    get:
      parameters: [{ name: a, in: qeury }, { in: path }, { $ref: "gone.yaml" }]
      responses: []
      requestBody: { $ref: #/components/requestBodies/Unquoted
        }
`);
  assert.deepEqual(faults.map((fault) => fault.split(" ")[0]).sort(), ["5:35", "5:44", "5:66", "6:18", "7:22"]);
});

test("path items, parameters and responses may be $refs, from where $self says", () => {
  const { paths, faults } = read("$self: ../parts/\npaths:\n  /a: { $ref: a.yaml, query: {} }\n  x-note: 1\n", {
    "parts/a.yaml":
      "parameters: [{ $ref: '#/x-id' }]\nget: { responses: { 404: { $ref: '#/x-gone' }, 200: {} } }\nx-id: { name: id, in: path }\nx-gone: { description: Gone }",
  });
  assert.deepEqual(faults, []);
  assert.deepEqual(
    paths.map((item) => [item.parameters[0].name, ...item.operations.map((it) => it.method)]),
    [["id", "get", "query"]],
  );
  assert.deepEqual(
    paths[0].operations[0].responses.map((it) => [it.status, it.description]),
    [
      ["404", "Gone"],
      ["200", undefined],
    ],
  );
});

test("a document knows whether it may hold a secret, however that is written", () => {
  const mayHold = (schema) => read(`components: { schemas: { A: ${schema} } }`).mayHoldSecrets();
  assert.equal(mayHold("{ properties: { password: { type: string } } }"), false);
  assert.equal(mayHold("{ items: { format: password } }"), true);
  assert.equal(mayHold('{ properties: { a: { writeOnly: "true" } } }'), true);
  assert.equal(mayHold("{ unevaluatedProperties: { writeOnly: true } }"), true);
});
