import assert from "node:assert/strict";
import { test } from "node:test";
import { generateVariant } from "../support/variants.js";

/** The `defaultValue` of a query parameter whose schema is given in YAML, and the codes of the notes. */
async function defaultOf(schema, variant, options) {
  const spec = `openapi: 3.0.3
paths:
  /a:
    get:
      parameters: [{ name: q, in: query, schema: ${schema} }]
      responses: { "204": { description: Done } }`;
  const { files, generation } = await generateVariant({ "openapi.yaml": spec }, variant, options);
  const notes = generation.diagnostics.filter(({ severity }) => severity === "note").map(({ code }) => code);
  return { text: /defaultValue = "([^"]*)"/.exec(Object.values(files).join(""))?.[1], notes };
}

const WHOLE = {
  "{ type: integer, default: 20.0 }": "20",
  "{ type: integer, format: int64, default: 1e10 }": "10000000000",
  "{ type: integer, enum: [10, 20], default: 20.0 }": "20",
  "{ type: array, items: { type: integer }, default: [1.0, 2] }": "1,2",
};
const EXACT = {
  ...WHOLE,
  "{ type: integer, default: '20' }": "20",
  "{ type: integer, default: 0x10 }": "16",
  "{ type: number, default: 20.0 }": "20.0",
  "{ type: integer, default: 1.5 }": undefined,
  "{ type: integer, format: int32, default: 5000000000 }": undefined,
  "{ type: string, format: date, default: today }": undefined,
  "{ type: string, enum: [a], default: b }": undefined,
  "{ allOf: [{ type: integer, default: 3 }, { maximum: 9 }] }": "3",
};

for (const variant of ["spring", "lombok"]) {
  test(`with exact, a parameter's default is one that its type reads, or none: ${variant}`, async () => {
    for (const [schema, text] of Object.entries(EXACT)) {
      assert.deepEqual(await defaultOf(schema, variant, { exact: true }), { text, notes: [] }, schema);
    }
  });
}

test("without exact, spring writes an integer's default whole, and notes that openapi-processor does not", async () => {
  for (const [schema, text] of Object.entries(WHOLE)) {
    assert.deepEqual(await defaultOf(schema, "spring"), { text, notes: ["differs-from-original"] }, schema);
  }
  assert.deepEqual(await defaultOf("{ type: integer, default: 20 }", "spring"), { text: "20", notes: [] });
  assert.deepEqual(await defaultOf("{ type: number, default: 20.0 }", "spring"), { text: "20.0", notes: [] });
});
