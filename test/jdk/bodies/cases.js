/** Schemas of request bodies, with the values that a server has to take and those that it has to refuse. */
import { ref } from "../values/trial.js";

const STRING = { type: "string" };
const INTEGER = { type: "integer" };
const NULLABLE = { type: ["string", "null"] };
const object = (properties, required = [], more = {}) => ({ type: "object", properties, required, ...more });
const list = (items, more = {}) => ({ type: "array", items, ...more });
const map = (additionalProperties) => ({ type: "object", additionalProperties });

export const COMPONENTS = {
  Tag: object({ name: { ...STRING, maxLength: 3 }, weight: { type: "number" } }, ["name"]),
  Item: object({ size: { ...INTEGER, maximum: 9 }, label: STRING, tag: ref("Tag") }),
};

/**
 * A valid value is answered with itself, or with the second of a pair. Ajv confirms the labels, but for the cases that
 * are about a `direction`. A `patch` is sent as `application/merge-patch+json`.
 */
export const CASES = {
  Types: {
    schema: object({ text: STRING, count: INTEGER, rate: { type: "number" }, flag: { type: "boolean" } }),
    valid: [{}, { text: "5", count: 5, rate: 5, flag: false }],
    invalid: [
      { text: 5 },
      { text: true },
      { count: "5" },
      { count: 1.5 },
      { count: "" },
      { rate: "1" },
      { flag: 1 },
      { flag: "true" },
      { text: null },
    ],
  },
  Enums: {
    schema: object({ plain: { enum: ["LOW", "HIGH"] }, spelled: { enum: ["a-b", "1"] }, level: { enum: [1, 5] } }),
    valid: [{ plain: "HIGH", spelled: "1", level: 5 }],
    invalid: [
      { plain: 0 },
      { plain: "0" },
      { plain: "low" },
      { spelled: "A_B" },
      { spelled: 1 },
      { level: 0 },
      { level: "5" },
    ],
  },
  Constants: {
    schema: object({ kind: { const: "a.b" }, on: { const: true }, version: { const: 2 } }),
    valid: [{ kind: "a.b", on: true, version: 2 }],
    invalid: [{ kind: "axb" }, { on: false }, { version: 3 }],
  },
  Dates: {
    schema: object({ day: { ...STRING, format: "date" }, at: { ...STRING, format: "date-time" } }),
    valid: [{ day: "2024-02-29", at: "2024-02-29T10:00:01Z" }],
    invalid: [
      { day: 19000 },
      { day: [2024, 2, 29] },
      { day: "2024-02-29T10:00:00" },
      { day: "2023-02-29" },
      { at: 1700000000 },
      { at: "1700000000" },
    ],
  },
  Unique: {
    schema: object({ words: list(STRING, { uniqueItems: true }), tags: list(ref("Tag"), { uniqueItems: true }) }),
    valid: [{ words: ["a", "b"], tags: [{ name: "a" }, { name: "a", weight: 1 }] }],
    invalid: [{ words: ["a", "a"] }, { tags: [{ name: "a" }, { name: "a" }] }],
  },
  Multiples: {
    schema: object({
      count: { ...INTEGER, multipleOf: 6 },
      price: { type: "number", multipleOf: 0.25 },
      all: list({ ...INTEGER, multipleOf: 10 }),
    }),
    valid: [
      { count: 0, price: 1.75, all: [20] },
      { count: -600, price: 100 },
    ],
    invalid: [{ count: 7 }, { count: 100 }, { price: 0.3 }, { price: 0.125 }, { all: [10, 5] }],
  },
  Closed: {
    schema: object({ name: STRING }, [], { additionalProperties: false }),
    valid: [{ name: "a" }],
    invalid: [{ nmae: "a" }, { other: null, name: "a" }],
  },
  Inside: {
    schema: object({
      codes: list({ ...STRING, pattern: "^[a-z]+$" }),
      holes: list(NULLABLE),
      counts: map({ ...INTEGER, minimum: 0 }),
      tags: list(ref("Tag")),
      grid: list(list(ref("Tag"), { minItems: 1 })),
    }),
    valid: [{ codes: ["a"], holes: [null], counts: { a: 0 }, tags: [{ name: "a" }], grid: [[{ name: "a" }]] }],
    invalid: [
      { codes: ["A"] },
      { codes: [null] },
      { codes: [5] },
      { counts: { a: -1 } },
      { counts: { a: null } },
      { tags: [{}] },
      { tags: [{ name: 5 }] },
      { grid: [[]] },
      { grid: [[{ name: "long" }]] },
    ],
  },
  Counted: {
    schema: object({ a: STRING, b: NULLABLE, c: STRING }, [], { minProperties: 1, maxProperties: 2 }),
    valid: [{ b: null }, { a: "x", b: "y" }],
    invalid: [{}, { a: "x", b: null, c: "z" }],
  },
  Either: {
    schema: object({ a: STRING, b: STRING, $c: STRING }, [], {
      oneOf: [{ required: ["a"] }, { required: ["b", "$c"] }],
    }),
    valid: [{ a: "x" }, { a: "x", b: "y" }, { b: "y", $c: "z" }],
    invalid: [{}, { b: "y" }, { a: "x", b: "y", $c: "z" }],
  },
  Together: {
    schema: object({ a: STRING, b: STRING, c: STRING }, ["unlisted"], {
      anyOf: [{ required: ["a"] }, { required: ["c"] }],
      not: { required: ["b", "c"] },
      dependentRequired: { a: ["b"] },
    }),
    valid: [
      { a: "x", b: "y", unlisted: 1 },
      { c: "z", unlisted: 1 },
    ],
    invalid: [{ c: "z" }, { unlisted: 1 }, { a: "x", unlisted: 1 }, { b: "y", c: "z", unlisted: 1 }],
  },
  Tagged: {
    schema: { anyOf: ["a", "b"].map((it) => object({ kind: { ...STRING, enum: [it] }, note: STRING })) },
    valid: [{ note: "x" }, { kind: "b" }],
    invalid: [{ kind: "c" }],
  },
  Empty: {
    schema: object({ inner: { type: "object", additionalProperties: false } }),
    valid: [{ inner: {} }],
    invalid: [{ inner: { a: 1 } }],
  },
  Others: {
    schema: object({ name: STRING }, [], { additionalProperties: { ...INTEGER, maximum: 9 } }),
    valid: [{ name: "a", more: 9 }],
    invalid: [{ more: 10 }, { more: "9" }, { more: null }],
  },
  Present: {
    schema: object({ note: NULLABLE, any: {}, size: { ...INTEGER, default: 3 } }, ["note", "any", "size"]),
    valid: [
      { note: null, any: null, size: 1 },
      { note: "a", any: [1], size: 3 },
    ],
    invalid: [
      { any: 1, size: 1 },
      { note: "a", size: 1 },
      { note: "a", any: 1 },
      { note: "a", any: 1, size: null },
    ],
  },
  Narrowed: {
    schema: { allOf: [ref("Item"), object({ size: { minimum: 2 } }, ["label"])] },
    valid: [{ size: 2, label: "a", tag: { name: "a" } }],
    invalid: [{ size: 2 }, { size: 1, label: "a" }, { size: 10, label: "a" }, { label: "a", tag: {} }],
  },
  Directed: {
    direction: true,
    schema: object({ id: { ...STRING, readOnly: true }, name: STRING, pin: { ...STRING, writeOnly: true } }, [
      "id",
      "name",
      "pin",
    ]),
    valid: [[{ name: "a", pin: "0000" }, { name: "a" }]],
    invalid: [{ name: "a" }],
  },
  StrictPatch: {
    patch: true,
    schema: object({ id: NULLABLE, note: NULLABLE, tag: { oneOf: [ref("Tag"), { type: "null" }] } }, ["id"], {
      additionalProperties: false,
    }),
    valid: [{ id: null }, { id: "a", note: null, tag: null }, { id: "a", tag: { name: "a" } }],
    invalid: [{ note: null }, { id: "a", other: 1 }, { id: "a", tag: {} }],
  },
  Patch: {
    patch: true,
    schema: object({
      name: STRING,
      note: { ...NULLABLE, maxLength: 3 },
      size: { type: ["integer", "null"], default: 3 },
      at: { ...NULLABLE, format: "date-time" },
    }),
    valid: [{}, { name: "a" }, { note: null }, { note: "a", size: null }, { at: null }, { at: "2024-02-29T10:00:01Z" }],
    invalid: [{ name: null }, { note: "long" }, { note: 5 }],
  },
};
