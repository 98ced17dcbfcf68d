// A case's original.json says how the tool that specdrift replaces fares, in the words of `faultOf`.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { openJvm } from "../support/jvm.js";
import { faultOf, optionSets, RECORDED_AS } from "./verdict.js";

const CASES = join(import.meta.dirname, "cases");
const JACKSON_BY_VARIANT = {
  spring: 2,
  "spring-records": 3,
  micronaut: 2,
  lombok: 2,
  pojo: 3,
  records: 2,
  kotlin: 2,
};
const jvm = openJvm();

for (const name of readdirSync(CASES)) {
  describe(name, () => {
    const folder = join(CASES, name);
    const originals = JSON.parse(readFileSync(join(folder, "original.json"), "utf8"));
    for (const [variant, jackson] of Object.entries(JACKSON_BY_VARIANT)) {
      const original = originals[RECORDED_AS[variant] ?? variant];
      for (const options of optionSets(name, variant)) {
        test(`${variant} ${JSON.stringify(options)}`, async () => {
          assert.equal(await faultOf(jvm, { name, folder, variant, options, original, jackson }), undefined);
        });
      }
    }
  });
}
