// Schemas whose meaning is easy to get wrong. Each valid value survives in every dialect, and Ajv confirms the labels.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openJvm } from "../support/jvm.js";
import { faultOf, judgeOf, outcomesOf, ref, specOf } from "./trial.js";

const STRING = { type: "string" };
const INTEGER = { type: "integer" };
const object = (properties, required = [], more = {}) => ({ type: "object", properties, required, ...more });

const COMPONENTS = {
  Pet: object({ kind: STRING, name: STRING }, [], { discriminator: { propertyName: "kind" } }),
  Cat: { allOf: [ref("Pet"), object({ lives: INTEGER })] },
  Sized: object({ size: { ...INTEGER, maximum: 9, default: 3 }, tone: { ...STRING, enum: ["low", "high"] } }),
  Resized: { allOf: [ref("Sized"), object({ size: { ...INTEGER, minimum: 2 }, tone: STRING })] },
  Text: { ...STRING, maxLength: 5 },
  Note: object({ text: STRING }),
};

/** A schema, its valid values, and values that Jackson or Bean Validation has to refuse. */
const CASES = {
  "a format in a later part": [{ allOf: [INTEGER, { ...INTEGER, format: "int64" }] }, [5_000_000_000]],
  "a large example": [{ ...INTEGER, example: 5_000_000_000 }, [5_000_000_000]],
  "large examples": [{ ...INTEGER, examples: [1, 5_000_000_000] }, [5_000_000_000]],
  "a large constant": [{ enum: [1, 5_000_000_000] }, [5_000_000_000], [2]],
  "an optional constant": [
    { oneOf: ["a", "b"].map((it) => object({ kind: { const: it }, [it]: STRING }, [it])) },
    [{ a: "x" }, { b: "x" }, { kind: "b", b: "x" }],
  ],
  "an optional constant, and keys that do not tell the members apart": [
    { anyOf: ["a", "b"].map((it) => object({ kind: { const: it }, [it]: STRING, note: STRING })) },
    [{}, { a: "x", b: "y" }, { kind: "a", a: "x" }, { kind: "b", note: "x" }],
  ],
  "an optional discriminator": [ref("Pet"), [{}, { name: "Tom" }, { kind: "Cat", lives: 9 }]],
  "members that differ in a type": [
    { oneOf: [object({ id: STRING }), object({ id: INTEGER, more: STRING })] },
    [{ id: 7 }, { id: "7" }],
  ],
  "null in an enum": [{ enum: ["a", null] }, [null, "a"], ["b"]],
  "null among the types": [{ type: ["string", "null"] }, [null]],
  "null as a member": [{ oneOf: [ref("Note"), { type: "null" }] }, [null, { text: "a" }]],
  "a property that is declared again": [
    ref("Resized"),
    [{ size: 9, tone: "low" }],
    [{ size: 10 }, { size: 1 }, { tone: "loud" }],
  ],
  "a limit beside a $ref": [{ ...ref("Text"), minLength: 2, maxLength: 8 }, ["abc"], ["a", "abcdef"]],
  "both kinds of bound": [{ ...INTEGER, minimum: 5, exclusiveMinimum: 1 }, [5], [4]],
  "two patterns": [{ allOf: [{ ...STRING, pattern: "^a" }, { pattern: "z$" }] }, ["abz"], ["ab", "bz"]],
  "properties beside a $ref": [{ ...ref("Note"), properties: { more: STRING } }, [{ text: "a", more: "b" }]],
  "keys by pattern": [object({ a: STRING }, [], { patternProperties: { "^x-": INTEGER } }), [{ "x-a": 1 }]],
  "unevaluated keys": [{ allOf: [ref("Note"), object({ a: STRING })], unevaluatedProperties: STRING }, [{ b: "c" }]],
  "members with open keys": [
    { oneOf: [object({ a: STRING }, ["a"], { additionalProperties: true }), object({ b: STRING }, ["b"])] },
    [{ a: "x", c: 1 }],
  ],
};

const titles = Object.keys(CASES);
const spec = specOf(
  titles.map((title) => CASES[title][0]),
  COMPONENTS,
);
const samplesAt = (column) =>
  titles.flatMap((title, index) => (CASES[title][column] ?? []).map((value) => ({ index, value })));
const [valid, invalid] = [samplesAt(1), samplesAt(2)];
const label = ({ index, value }) => `${titles[index]}, ${JSON.stringify(value)}`;
const allows = judgeOf(spec);
const jvm = openJvm();

test("Ajv agrees with the labels", () => {
  assert.deepEqual(valid.filter(({ index, value }) => !allows(index, value)).map(label), []);
  assert.deepEqual(invalid.filter(({ index, value }) => allows(index, value)).map(label), []);
});

for (const variant of ["spring", "pojo", "records", "kotlin"]) {
  test(`valid values survive: ${variant}`, async () => {
    const outcomes = await outcomesOf(jvm, spec, [...valid, ...invalid], variant);
    const faults = valid.flatMap((sample, at) => {
      const fault = faultOf(sample, outcomes[at], allows);
      return fault ? `${label(sample)}: ${fault}` : [];
    });
    const isAccepted = (_, at) => !outcomes[valid.length + at].failure && !outcomes[valid.length + at].violations;
    faults.push(...invalid.filter(isAccepted).map((it) => `${label(it)}: accepted`));
    assert.deepEqual(faults, []);
  });
}
