// Where hurdy-gurdy's rules meet one another, the sources still compile.
import assert from "node:assert/strict";
import { test } from "node:test";
import { get, object, ref, STRING, specText } from "../../hurdy-gurdy/generation.js";
import { generateVariant } from "../../support/variants.js";
import { openJvm } from "../support/jvm.js";

const INTEGER = { type: "integer" };
const query = (name, schema = STRING) => ({ name, in: "query", schema });

const SPEC = specText({
  schemas: {
    Size: { oneOf: [STRING, INTEGER] },
    Loose: { oneOf: [STRING, INTEGER] },
    Cat: object({ name: STRING }),
    Either: { oneOf: [ref("Size"), ref("Cat")] },
    Base: object({ id: INTEGER }),
    Pet: { allOf: [ref("Base"), { oneOf: [ref("Cat")] }] },
    Only: { allOf: [{ oneOf: [ref("Cat")] }] },
    Crate: object({ Lid: object({ open: STRING }), Tray: object({ depth: INTEGER }) }),
    Shelf: object({ lid: ref("Crate/properties/Lid"), top_part: ref("Crate/properties/Lid") }),
    Rack: { allOf: [ref("Shelf"), object({ Lid: ref("Crate/properties/Tray") })] },
    Odd: object({
      large: { default: 1e21 },
      small: { default: 1e-7 },
      word: { default: "word" },
      nothing: { default: {} },
      rate: { type: "number", default: 1e-4 },
      list: { type: "object", items: STRING, default: [] },
      accent: { type: "string", enum: ["e\u0301", "\u2b06\ufe0f"] },
    }),
  },
  paths: {
    "/a": get("read", STRING, {
      parameters: [query("page[size]"), query("1st"), query("a", ref("Crate/properties/Lid"))],
    }),
    "/b": get("read", STRING, {
      parameters: [query("b"), query("c"), query("a", { ...object({ open: STRING }), title: "Lid" })],
    }),
    "/c": get("empty", STRING, { parameters: [query("[]"), query("class[]")] }),
    "/d": { head: { operationId: "exists", responses: {} } },
    "/e": {
      get: {
        operationId: "download",
        responses: {
          200: {
            content: { "multipart/form-data": { schema: object({ file: { type: "string", format: "binary" } }) } },
          },
        },
      },
    },
  },
});

const jvm = openJvm();
for (const variant of ["lombok", "pojo", "records", "kotlin", "quarkus-records"]) {
  test(variant, async () => {
    const { files, errors } = await generateVariant({ "openapi.yaml": SPEC }, variant);
    assert.deepEqual(errors, []);
    assert.deepEqual((await jvm.compile(files)).errors, []);
  });
}
