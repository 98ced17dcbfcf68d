import assert from "node:assert/strict";
import { test } from "node:test";
import { generateBoth, SPEC_SCENARIOS } from "./spec-scenarios.js";

const brief = ({ breaking, kind, element, name }) =>
  `${breaking ? "!" : ""}${kind} ${element} ${name.split(".").pop()}`;

for (const [name, scenario] of Object.entries(SPEC_SCENARIOS)) {
  test(name, async () => {
    const { changes } = await generateBoth(scenario);
    assert.deepEqual(changes.map(brief).sort(), scenario.slice(2));
  });
}
