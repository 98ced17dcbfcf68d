/** The class of a patch tells null from absent wherever it stands in a family, and however large it is. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { generateVariant } from "../support/variants.js";
import { openJvm } from "./support/jvm.js";

const jvm = openJvm();
const TEXT = { type: ["string", "null"] };
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more) => ({ type: "object", properties, ...more });
const heir = (base, own) => ({ allOf: [ref(base), own] });
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`p${at}`, TEXT]));

/** Each schema with a value of it. All but Plain are the body of a patch. */
const CASES = {
  Animal: [object({ nick: TEXT, age: TEXT }), { nick: null }],
  Dog: [heir("Animal", object({ breed: TEXT }, { additionalProperties: true })), { nick: null, breed: null, more: 1 }],
  Puppy: [heir("Dog", object({ toy: TEXT })), { age: null, breed: "pug", toy: null, more: 1 }],
  Plain: [object({ id: { type: "string" } }, { additionalProperties: true }), { id: "a", more: 1 }],
  Extended: [heir("Plain", object({ note: TEXT })), { note: null, more: 1 }],
  Full: [object(many(254)), { p0: null, p1: "a", p253: null }],
};

function specText() {
  const patch = (name) => ({
    requestBody: { content: { "application/json": { schema: ref(name) } } },
    responses: { 200: { description: "", content: { "application/json": { schema: ref("Plain") } } } },
  });
  const names = Object.keys(CASES);
  const paths = Object.fromEntries(names.filter((it) => it !== "Plain").map((it) => [`/${it}`, { patch: patch(it) }]));
  const schemas = Object.fromEntries(names.map((name) => [name, CASES[name][0]]));
  return JSON.stringify({ openapi: "3.1.0", info: { title: "", version: "1" }, paths, components: { schemas } });
}

for (const variant of ["spring", "spring-records", "lombok", "pojo", "records", "kotlin"]) {
  test(`${variant}: a patch comes back with its nulls, and with no others`, async () => {
    const { files, warnings } = await generateVariant({ "openapi.yaml": specText() }, variant, { exact: true });
    assert.deepEqual(warnings, []);
    const home = variant.startsWith("spring") ? "gen.model" : "gen.dto";
    const values = Object.entries(CASES).map(([name, [, value]]) => ({ type: `${home}.${name}`, value }));
    const roundTrips = values.map(({ type, value }) => ({ type, json: JSON.stringify(value) }));
    for (const jackson of [2, 3]) {
      const result = await jvm.compile(files, { jackson, roundTrips });
      assert.deepEqual(result.errors, []);
      assert.deepEqual(
        result.roundTrips.map((it) => it.difference ?? JSON.parse(it.json)),
        values.map((it) => it.value),
      );
    }
  });
}
