/** Random schemas that mean something, each with a way to draw values. Ajv then keeps the values that are valid. */
import { ref } from "./trial.js";

const KEYS = ["id", "name", "size", "tags", "owner", "note"];
const WORDS = ["red", "green", "blue", "black"];
const BIG = 5_000_000_000;

/** Mulberry32: the same numbers for the same seed on any machine. */
function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/**
 * Gives `count` of `{ schema, draw }`, and the components that they refer to.
 * A draw calls `onMember` with each member of a choice that it picks, and the value that it has drawn for it.
 */
export function randomSchemas(seed, count, onMember) {
  const random = randomNumbers(seed);
  const chance = (share) => random() < share;
  const pick = (list) => list[Math.floor(random() * list.length)];
  const some = (list, share) => list.filter(() => chance(share));
  const components = {};
  const plain = (schema, ...values) => ({ schema, draw: () => pick(values) });

  function named({ schema, draw }) {
    const name = `Named${Object.keys(components).length}`;
    components[name] = schema;
    return { schema: ref(name), draw, name };
  }
  const maybeNamed = (made) => (chance(0.4) ? named(made) : made);

  function scalar() {
    const words = [pick(WORDS), ...some(WORDS, 0.4)];
    return pick([
      plain({ type: "string" }, "a", "7"),
      plain({ type: "string", maxLength: 3 }, "abc"),
      plain({ type: "string", pattern: "b" }, "abc"),
      plain({ type: "string", format: "date" }, "2024-02-29"),
      plain({ type: "string", enum: [...new Set(words)] }, ...words),
      plain({ enum: ["red", null] }, "red", null),
      plain({ const: words[0] }, words[0]),
      plain({ type: "integer" }, 7, -1),
      plain({ type: "integer", minimum: 0, maximum: 10 }, 0, 10),
      plain({ type: "integer", format: "int64" }, 7, BIG),
      plain({ type: "integer", example: BIG }, 7, BIG),
      plain({ allOf: [{ type: "integer" }, { format: "int64" }] }, 7, BIG),
      plain({ enum: [1, 2, BIG] }, 2, BIG),
      plain({ type: "number" }, 7, 0.123456789012),
      plain({ type: "boolean" }, true, false),
      plain({ type: ["string", "integer"] }, "a", 7),
      plain({ type: ["string", "null"] }, "a", null),
      plain({}, "a", 7, [1], { a: 1 }),
    ]);
  }

  function list(depth) {
    const { schema, draw } = any(depth + 1);
    return { schema: { type: "array", items: schema }, draw: () => some([0, 1], 0.7).map(draw) };
  }

  function map(depth) {
    const { schema, draw } = any(depth + 1);
    return { schema: { type: "object", additionalProperties: schema }, draw: () => ({ other: draw() }) };
  }

  function nullable(depth) {
    const { schema, draw } = any(depth + 1);
    return { schema: { anyOf: [schema, { type: "null" }] }, draw: () => (chance(0.3) ? null : draw()) };
  }

  /** `fixed` are further properties, each with whether it is required. */
  function object(depth, fixed = []) {
    const keys = [...new Set([pick(KEYS), ...some(KEYS, 0.25)])];
    const all = [...keys.map((key) => [key, any(depth + 1), chance(0.4)]), ...fixed];
    const schema = {
      type: "object",
      properties: Object.fromEntries(all.map(([key, made]) => [key, made.schema])),
      required: all.filter(([, , required]) => required).map(([key]) => key),
    };
    const isOpen = chance(0.1);
    if (isOpen || chance(0.1)) schema.additionalProperties = isOpen;
    const draw = () => {
      const present = all.filter(([, , required]) => required || chance(0.5));
      return Object.fromEntries([
        ...present.map(([key, made]) => [key, made.draw()]),
        ...(isOpen ? [["other", 1]] : []),
      ]);
    };
    return { schema, draw };
  }

  function allOf(depth, first = maybeNamed(pick([object, object, allOf])(depth + 1))) {
    const parts = [first, maybeNamed(object(depth + 1))];
    const draw = () => Object.assign({}, ...(chance(0.5) ? parts : parts.toReversed()).map((it) => it.draw()));
    return { schema: { allOf: parts.map((it) => it.schema) }, draw };
  }

  function choiceOf(members, keyword = pick(["oneOf", "oneOf", "anyOf"])) {
    const draw = () => {
      const member = pick(members);
      const value = member.draw();
      onMember(member.schema, value);
      return value;
    };
    return { schema: { [keyword]: members.map((it) => it.schema) }, draw };
  }

  const words = () => WORDS.slice(0, pick([2, 2, 3]));
  const mixedChoice = (depth) => choiceOf(words().map(() => any(depth + 1)));
  const objectChoice = (depth) =>
    choiceOf(words().map(() => maybeNamed(chance(0.15) ? objectChoice(depth + 1) : object(depth + 1))));

  /** Each member has a constant, and may have a key of its own. */
  function constantChoice(depth) {
    const isRequired = chance(0.5);
    const member = (word) =>
      object(depth + 1, [
        ["kind", plain({ const: word }, word), isRequired],
        ...some([[word, scalar(), chance(0.7)]], 0.6),
      ]);
    return choiceOf(words().map((word) => maybeNamed(member(word))));
  }

  function choiceWithProperties(depth) {
    const [choice, beside] = [pick([objectChoice, constantChoice])(depth), object(depth + 1)];
    const schema = chance(0.5) ? { ...beside.schema, ...choice.schema } : { allOf: [beside.schema, choice.schema] };
    return { schema, draw: () => ({ ...beside.draw(), ...choice.draw() }) };
  }

  /** Ajv does not heed a discriminator, so each value is drawn with the name of its schema. */
  const tagged = ({ schema, draw, name }) => ({ schema, draw: () => ({ ...draw(), type: name }) });
  const TAG = ["type", plain({ type: "string" }, ""), true];

  function discriminatedChoice(depth) {
    const members = words().map((word) => tagged(named(object(depth + 1, [TAG, [word, scalar(), true]]))));
    const { schema, draw } = choiceOf(members, "oneOf");
    return { schema: { ...schema, discriminator: { propertyName: "type" } }, draw };
  }

  /** Ajv sees only the base of a family, so a subtype repeats none of its keys. */
  function family(depth) {
    const isRequired = chance(0.6);
    const made = object(depth + 1, [[TAG[0], TAG[1], isRequired]]);
    const { additionalProperties: _, ...closed } = made.schema;
    const draw = () =>
      Object.fromEntries(Object.entries(made.draw()).filter(([key]) => key !== "type" && key !== "other"));
    const base = named({ schema: { ...closed, discriminator: { propertyName: "type" } }, draw });
    const heirs = words().map((word) => {
      const own = scalar();
      const schema = { allOf: [base.schema, { type: "object", properties: { [word]: own.schema } }] };
      return tagged(named({ schema, draw: () => ({ ...draw(), [word]: own.draw() }) }));
    });
    return { schema: base.schema, draw: () => pick(isRequired ? heirs : [...heirs, base]).draw() };
  }

  const SIMPLE = [scalar, list, map, nullable, object];
  const COMPOSED = [allOf, mixedChoice, objectChoice, constantChoice, choiceWithProperties];

  function any(depth) {
    if (depth > 2 || chance(0.5)) return maybeNamed(scalar());
    return maybeNamed(pick([...SIMPLE, ...SIMPLE, ...COMPOSED])(depth));
  }

  const TOP = [...SIMPLE, ...COMPOSED, ...COMPOSED, discriminatedChoice, family];
  return { cases: Array.from({ length: count }, () => maybeNamed(pick(TOP)(0))), components };
}
