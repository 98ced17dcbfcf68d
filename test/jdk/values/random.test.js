// With `exact`, a value that Ajv finds valid survives Jackson and Bean Validation. SEED and RUNS choose other schemas.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openJvm } from "../support/jvm.js";
import { randomSchemas } from "./random-schemas.js";
import { faultOf, judgeOf, outcomesOf, specOf } from "./trial.js";

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 120);
const DRAWS = 12;

// A class has a place only for the keys that its schema declares. So a value counts only if it matches the member that
// it was drawn for, and not if it passes as unknown keys of another.
const members = new Map();
let matchesMembers = true;
const { cases, components } = randomSchemas(SEED, RUNS, (schema, value) => {
  if (!members.has(schema)) members.set(schema, allows.compile(schema));
  matchesMembers &&= members.get(schema)(value);
});

function drawn(draw) {
  matchesMembers = true;
  const text = JSON.stringify(draw());
  return matchesMembers ? text : [];
}

const spec = specOf(
  cases.map(({ schema }) => schema),
  components,
);
const allows = judgeOf(spec);
const samples = cases.flatMap(({ draw }, index) => {
  const texts = new Set(Array.from({ length: DRAWS }, () => drawn(draw)).flat());
  return Array.from(texts, (text) => ({ index, value: JSON.parse(text) })).filter(({ value }) => allows(index, value));
});
const jvm = openJvm();

/** A schema with its references written out, to show beside a fault. */
function expanded(schema) {
  return JSON.stringify(schema, (_, value) => {
    let target = value;
    while (target?.$ref) target = components[target.$ref.split("/").at(-1)];
    return target;
  });
}

test("most schemas have a valid value", () => {
  assert.ok(new Set(samples.map(({ index }) => index)).size > RUNS * 0.7);
});

for (const variant of ["spring", "spring-records", "lombok", "kotlin"]) {
  test(`${samples.length} valid values of ${RUNS} random schemas survive: ${variant}`, async () => {
    const outcomes = await outcomesOf(jvm, spec, samples, variant);
    const faults = new Map();
    for (const [at, sample] of samples.entries()) {
      const { index, value } = sample;
      const fault = faultOf(sample, outcomes[at], allows);
      if (fault)
        faults.set(index, `Case${index} ${JSON.stringify(value)}: ${fault}\n  ${expanded(cases[index].schema)}`);
    }
    assert.ok(faults.size === 0, `${faults.size} schemas lose a value:\n${[...faults.values()].join("\n")}`);
  });
}
