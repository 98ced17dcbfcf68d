/** Puts many schemas into one spec, so that one run of a compiler serves all their values. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { diagnosticText, generateVariant, VARIANTS } from "../../support/variants.js";
import { jarsOf } from "../support/driver.js";
import { libraries } from "../support/jvm.js";

const VIOLATIONS = readFileSync(join(import.meta.dirname, "Violations.java"), "utf8");

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

/** `Case0`, `Case1` and so on each hold one of `schemas` as their required `value`. */
export function specOf(schemas, components) {
  const holders = schemas.map((value, index) => [
    `Case${index}`,
    { type: "object", required: ["value"], properties: { value } },
  ]);
  const paths = holders.map(([name]) => [
    `/${name}`,
    { get: { responses: { 200: { description: "", content: { "application/json": { schema: ref(name) } } } } } },
  ]);
  return {
    openapi: "3.1.0",
    info: { title: "Values", version: "1" },
    paths: Object.fromEntries(paths),
    components: { schemas: { ...components, ...Object.fromEntries(holders) } },
  };
}

/** Gives a function that says whether the case of an index allows a value. Its `compile` does so for any schema of the spec. */
export function judgeOf(spec) {
  const ajv = new Ajv({ strict: false, validateFormats: false, code: { optimize: false } });
  ajv.addSchema({ components: spec.components }, "spec");
  const allows = (index, value) => ajv.validate(`spec#/components/schemas/Case${index}`, { value });
  const compile = (schema) => ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"spec#/')));
  return Object.assign(allows, { compile });
}

/**
 * Sends each `{ index, value }` through Jackson, with `exact` and validation. A sample may have the value's `json` instead.
 * Gives for each the value that came `back` and its `difference`, or the `failure`, and the `violations`.
 */
export async function outcomesOf(jvm, spec, samples, variant, more = {}) {
  const isSpring = VARIANTS[variant].generator !== "hurdy-gurdy";
  const options = { exact: true, ...(!isSpring && { beanValidation: true }), ...more };
  const { files, errors } = await generateVariant({ "openapi.yaml": JSON.stringify(spec) }, variant, options);
  assert.deepEqual(errors.map(diagnosticText), []);
  const roundTrips = samples.map(({ index, value, json = JSON.stringify(value) }) => ({
    type: `gen.${isSpring ? "model" : "dto"}.Case${index}`,
    json: `{"value":${json}}`,
  }));
  const result = await jvm.compile(
    { ...files, "app/Violations.java": VIOLATIONS },
    {
      roundTrips,
      classPath: [...libraries(), ...jarsOf("validator")],
      main: "app.Violations",
      args: roundTrips.flatMap(({ type, json }) => [type, json]),
    },
  );
  assert.deepEqual(result.errors, []);
  assert.equal(result.run.error, undefined);
  const violations = result.run.output.match(/(?<=^> ).*/gm);
  return result.roundTrips.map(({ json, difference }, at) => ({
    back: json && JSON.parse(json).value,
    difference,
    failure: json ? undefined : difference,
    violations: violations[at] || undefined,
  }));
}

/**
 * What went wrong with a valid value, if anything. All that was sent has to come back. A class may add a key,
 * such as a preset discriminator, as long as the value stays valid. It cannot tell an absent key from a null one.
 */
export function faultOf({ index, value }, { back, failure, violations }, allows) {
  if (failure) return failure;
  if (!contains(back, value)) return `came back as ${JSON.stringify(back)}`;
  if (!allows(index, withoutAddedNulls(back, value))) return `came back as ${JSON.stringify(back)}, which is invalid`;
  return violations;
}

function withoutAddedNulls(back, sent) {
  if (typeof back !== "object" || back === null) return back;
  if (Array.isArray(back)) return back.map((item, at) => withoutAddedNulls(item, sent?.[at]));
  const kept = Object.entries(back).filter(([key, value]) => value !== null || sent?.[key] === null);
  return Object.fromEntries(kept.map(([key, value]) => [key, withoutAddedNulls(value, sent?.[key])]));
}

function contains(back, sent) {
  if (typeof sent !== "object" || sent === null || typeof back !== "object" || back === null) return back === sent;
  if (Array.isArray(sent) !== Array.isArray(back) || (Array.isArray(sent) && sent.length !== back.length)) return false;
  return Object.entries(sent).every(([key, value]) => contains(back[key], value));
}
