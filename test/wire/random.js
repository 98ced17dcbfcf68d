/** Random schemas, small edits of them, rewritings that keep their meaning, and values. `pick` takes one item of a list. */
import { ref } from "./support.js";

const KEYS = ["a", "b", "c", "kind"];
const TEXTS = ["", "a", "b", "ab", "abc", "abcde", "A", "7", "42", "a7", "2024-01-31", "a@example.com"];
const NUMBERS = [-3, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7.25, 10, 12, 100, 2 ** 31];
const PATTERNS = ["^[a-z]+$", "^[a-z0-9]*$", "^\\d+$", "^a", "b$", "^.{2,3}$", "^(a|ab)$", "^(?=.*\\d)\\w+$"];
const SMALL = [0, 1, 2, 3, 5];

const some = (pick, list) => list.filter(() => pick([true, false]));
const rarely = (pick) => pick([true, false, false, false]);

/** The keywords that may be set on a schema of each type, each with a maker of its value. */
const KEYWORDS = {
  string: {
    minLength: (pick) => pick(SMALL),
    maxLength: (pick) => pick(SMALL),
    pattern: (pick) => pick(PATTERNS),
    format: (pick) => pick(["date", "email"]),
    enum: (pick) => [...new Set([pick(TEXTS), ...some(pick, TEXTS.slice(1, 5))])],
    not: (pick) => ({ enum: [pick(TEXTS)] }),
  },
  number: {
    minimum: (pick) => pick(NUMBERS.slice(0, 9)),
    maximum: (pick) => pick(NUMBERS.slice(5)),
    exclusiveMinimum: (pick) => pick(NUMBERS.slice(0, 9)),
    exclusiveMaximum: (pick) => pick(NUMBERS.slice(5)),
    multipleOf: (pick) => pick([0.5, 2, 3]),
    enum: (pick) => [...new Set([pick(SMALL), pick(NUMBERS)])],
  },
  array: {
    minItems: (pick) => pick([1, 2]),
    maxItems: (pick) => pick([1, 2, 3]),
    uniqueItems: () => true,
    // Ajv lets an empty array pass `contains` where `prefixItems` stands beside it, so the two are kept apart.
    prefixItems: (pick, schema) => (schema.contains ? undefined : [randomSchema(pick, 0)]),
    contains: (pick, schema) => (schema.prefixItems ? undefined : randomSchema(pick, 0)),
  },
  object: {
    required: (pick, schema) => some(pick, Object.keys(schema.properties ?? {})),
    additionalProperties: (pick) => pick([false, false, randomSchema(pick, 0)]),
    patternProperties: (pick) => ({ "^x": randomSchema(pick, 0) }),
    minProperties: () => 1,
    maxProperties: (pick) => pick([1, 2, 3]),
    dependentRequired: () => ({ a: ["b"] }),
  },
  boolean: { const: (pick) => pick([true, false]) },
};
KEYWORDS.integer = KEYWORDS.number;

export function randomSchema(pick, depth, names = []) {
  const kind = pick([
    "string",
    "integer",
    "number",
    "boolean",
    ...(depth > 0 ? ["array", "object", "object", "object", "choice", "tagged"] : []),
  ]);
  const inner = () => (names.length > 0 && rarely(pick) ? ref(pick(names)) : randomSchema(pick, depth - 1, names));
  if (kind === "choice")
    return {
      [pick(["oneOf", "anyOf"])]: [1, 2, 3].slice(pick([0, 1])).map(() => randomSchema(pick, depth - 1, names)),
    };
  if (kind === "tagged") {
    const member = (tag) => ({
      type: "object",
      required: ["kind"],
      properties: { kind: { const: tag }, [pick(["a", "b"])]: inner() },
    });
    return { oneOf: ["a", "b", "ab"].slice(pick([0, 1])).map(member) };
  }
  const schema = { type: rarely(pick) ? [kind, "null"] : kind };
  if (kind === "array") schema.items = inner();
  if (kind === "object") {
    schema.properties = Object.fromEntries([pick(KEYS), ...some(pick, KEYS)].map((key) => [key, inner()]));
    schema.required = some(pick, Object.keys(schema.properties)).filter((key) => !schema.properties[key].$ref);
  }
  for (const [keyword, make] of Object.entries(KEYWORDS[kind]))
    if (rarely(pick) && pick([true, false])) schema[keyword] = make(pick, schema);
  if (kind === "object" && schema.properties.kind && rarely(pick)) {
    Object.assign(schema, JSON.parse('{ "if": { "required": ["kind"] }, "then": { "required": ["a"] } }'));
    schema.properties.a ??= inner();
  }
  return schema;
}

export function randomSchemas(pick) {
  return { Root: randomSchema(pick, 3, ["Root", "Other"]), Other: randomSchema(pick, 2, ["Other"]) };
}

const FLAT = { kind: { enum: ["a", "b", "ab"] }, a: { type: "integer" }, b: { type: ["string", "null"] } };
const FLAT_TESTS = {
  kind: [{ const: "a" }, { enum: ["a", "b"] }, { not: { const: "b" } }, { pattern: "b$" }],
  a: [{ minimum: 2 }, { maximum: 1 }, { exclusiveMaximum: 3 }, { multipleOf: 2 }, { const: 1 }],
  b: [{ minLength: 1 }, { pattern: "^a" }, { type: "string" }, { enum: ["", null] }, { maxLength: 1 }],
};

/** Objects with the keys of `FLAT`, and a value on each side of every test. */
export const FLAT_VALUES = [undefined, "a", "b", "ab"].flatMap((kind) =>
  [undefined, 0, 1, 2, 3, 4].flatMap((a) =>
    [undefined, null, "", "a", "b", "ab", "ba"].map((b) => JSON.parse(JSON.stringify({ kind, a, b }))),
  ),
);

/** An object with three keys, and conditions on them. */
export function conditional(pick, conditions) {
  const keys = Object.keys(FLAT);
  const test = () => {
    const key = pick(keys);
    const properties = { [key]: pick(FLAT_TESTS[key]) };
    return pick([
      { required: [key] },
      { required: [...new Set([key, pick(keys)])] },
      { properties },
      { properties, required: [key] },
    ]);
  };
  const branches = (names) => Object.fromEntries(names.map((it) => [it, test()]));
  const condition = pick([
    () => branches(["not"]),
    () => branches(["if", "then"]),
    () => branches(["if", "then", "else"]),
    () => ({ dependentRequired: { [pick(keys)]: [pick(keys)] } }),
    () => ({ dependentSchemas: branches([pick(keys)]) }),
    () => ({ [pick(["anyOf", "oneOf"])]: [test(), test()] }),
    test,
  ])();
  return { type: "object", properties: FLAT, allOf: [...conditions, condition] };
}

/** Each schema with a function that replaces it. */
function slotsOf(schemas) {
  const slots = [];
  const visit = (holder, key) => {
    const schema = holder[key];
    if (typeof schema !== "object") return;
    slots.push({ schema, replace: (next) => Object.assign(holder, { [key]: next }) });
    for (const keyword of ["items", "additionalProperties", "contains"]) visit(schema, keyword);
    for (const keyword of ["properties", "patternProperties", "oneOf", "anyOf", "allOf", "prefixItems"]) {
      for (const inner of Object.keys(schema[keyword] ?? {})) visit(schema[keyword], inner);
    }
  };
  for (const name of Object.keys(schemas)) visit(schemas, name);
  return slots;
}

/** Schemas that allow a value only if it has no undeclared keys. A oneOf still counts the members as they were. */
export function declaredOnly(original) {
  const schemas = structuredClone(original);
  const open = (schema) => JSON.parse(JSON.stringify(schema).replaceAll("schemas/", "schemas/Open"));
  for (const { schema } of slotsOf(schemas)) {
    if (schema.properties) schema.additionalProperties ??= false;
    if (schema.oneOf) Object.assign(schema, { anyOf: schema.oneOf, oneOf: open(schema.oneOf) });
  }
  return { ...schemas, OpenRoot: open(original.Root), OpenOther: open(original.Other) };
}

export function edited(pick, original) {
  const schemas = structuredClone(original);
  const { schema, replace } = pick(slotsOf(schemas));
  const type = [schema.type].flat()[0];
  const members = schema.oneOf ?? schema.anyOf;
  const edits = [() => replace(randomSchema(pick, 1))];
  if (members) {
    edits.push(
      () => members.push(randomSchema(pick, 1)),
      () => members.length > 1 && members.pop(),
      () => replace(schema.oneOf ? { anyOf: members } : { oneOf: members }),
    );
  } else if (type) {
    const [keyword, make] = pick(Object.entries(KEYWORDS[type]));
    const set = () => Object.assign(schema, { [keyword]: make(pick, schema) });
    edits.push(
      set,
      set,
      () => delete schema[pick([keyword, ...Object.keys(schema).filter((it) => it in KEYWORDS[type])])],
      () => Object.assign(schema, { type: Array.isArray(schema.type) ? type : [type, "null"] }),
      () => replace({ anyOf: [schema, randomSchema(pick, 1)] }),
    );
  }
  if (type === "object") {
    edits.push(
      () => Object.assign(schema.properties, { [pick(KEYS)]: randomSchema(pick, 0) }),
      () => delete schema.properties[pick(KEYS)],
    );
  }
  pick(edits)();
  return schemas;
}

export function refactored(pick, original) {
  const schemas = structuredClone(original);
  const { schema, replace } = pick(slotsOf(schemas));
  const name = `Part${Object.keys(schemas).length}`;
  const rewritings = [
    () => replace({ allOf: [schema] }),
    () => replace(ref(name)) && Object.assign(schemas, { [name]: schema }),
  ];
  if (schema.$ref) rewritings.push(() => replace(structuredClone(schemas[schema.$ref.split("/").at(-1)])));
  if (schema.oneOf || schema.anyOf || schema.enum)
    rewritings.push(() => (schema.oneOf ?? schema.anyOf ?? schema.enum).reverse());
  if (Array.isArray(schema.type) && schema.enum === undefined && schema.const === undefined && !schema.if) {
    rewritings.push(() => replace({ anyOf: [{ type: "null" }, { ...schema, type: schema.type[0] }] }));
  }
  if (schema.enum) {
    const { enum: values, ...rest } = schema;
    rewritings.push(() => replace({ ...rest, oneOf: values.map((value) => ({ const: value })) }));
  }
  if (Object.keys(schema.properties ?? {}).length > 0 && schema.additionalProperties === undefined) {
    const { properties, ...rest } = schema;
    const [first, ...others] = Object.entries(properties);
    rewritings.push(() =>
      replace({
        allOf: [
          { type: schema.type, properties: Object.fromEntries([first]) },
          { ...rest, properties: Object.fromEntries(others) },
        ],
      }),
    );
  }
  pick(rewritings)();
  return schemas;
}

/** A value that often matches the schema. An object has only the keys that its schema declares or invites. */
export function randomValue(pick, schemas, schema = schemas.Root, depth = 0) {
  const inner = (it) => randomValue(pick, schemas, it, depth + 1);
  if (depth > 8) return null;
  if (schema.$ref) return inner(schemas[schema.$ref.split("/").at(-1)]);
  if (schema.const !== undefined) return schema.const;
  const members = schema.enum ?? schema.oneOf ?? schema.anyOf;
  if (members) return schema.enum ? pick(members) : inner(pick(members));
  const type = pick([schema.type, [schema.type].flat()[0]].flat());
  if (type === "array")
    return SMALL.slice(0, pick([0, 1, 1, 2, 3, 4])).map((at) =>
      inner(schema.prefixItems?.[at] ?? pick([schema.items, schema.contains ?? schema.items])),
    );
  if (type !== "object") return pick({ string: TEXTS, boolean: [true, false], null: [null] }[type] ?? NUMBERS);
  const fields = Object.entries(schema.properties).filter(
    ([key]) => schema.required?.includes(key) || pick([true, false]),
  );
  if (schema.additionalProperties && pick([true, false])) fields.push(["other", schema.additionalProperties]);
  if (schema.patternProperties && pick([true, false])) fields.push(["x1", schema.patternProperties["^x"]]);
  return Object.fromEntries(fields.map(([key, it]) => [key, inner(it)]));
}
