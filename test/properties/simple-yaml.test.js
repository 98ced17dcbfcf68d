import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dump } from "js-yaml";
import { locate, locateValue } from "../../src/spec/syntax/location.ts";
import { entries, items } from "../../src/spec/syntax/tree.ts";
import { parseYaml } from "../../src/spec/syntax/yaml.ts";
import { parseSimpleYaml } from "../../src/spec/syntax/yaml-simple.ts";
import { mutated, runs } from "../support/mutation.js";
import { spelled } from "../support/tree.js";

const SAMPLE = `---
# A comment
plain: one two # and a comment
folded plain: one
  two

  - three
url: http://example.com/a#b
"quoted key": 'it''s
  long'
escapes: "a\\tb \\u00e9 \\
  c"
empty:
literal: |
  one
    two

stripped: >-
  one
  two
list:
- a
-   b: 1.10
    c: [x, "y", { z: ~, 'w': -1 }, ]
- - nested
-
  below
kept: |+
  voilà\u00a0

indented: >2
    one
  two ☃

  three
größe: [à, { ü: "☃ \\x41" }] # à
/pets/{id}:
  200:
    [ one,
      two ] # done
`;

/** The places of all keys, and of the values that are no text, where js-yaml counts from a block's first line. */
function places(node) {
  const children = [...entries(node).map(([, entry]) => entry), ...items(node)];
  return children.map((it) =>
    typeof it.value === "string"
      ? [node.value instanceof Map && locate(it)]
      : [locate(it), locateValue(it), places(it)],
  );
}

function agreesWithJsYaml(text) {
  const quick = parseSimpleYaml("file.yaml", text);
  if (!quick) return false;
  const full = parseYaml("file.yaml", text);
  assert.equal(spelled(quick.value), spelled(full.value), text);
  assert.deepEqual(places(quick), places(full), text);
  return true;
}

test("the short cut reads everyday YAML itself", () => assert.ok(agreesWithJsYaml(SAMPLE)));

/** How many of the texts the short cut read. */
const countRead = (texts, count) => fc.sample(texts, runs(count)).filter(agreesWithJsYaml).length;

test("whatever the short cut reads of mutated YAML, js-yaml reads the same", () => {
  assert.ok(countRead(mutated(SAMPLE), 10_000) > 2000);
});

test("whatever it reads of dumped values, js-yaml reads the same", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1 \n\t:#-'\"\\,[]{}éà☃\u00a0\u2028\u3000\ufeff\x85.") });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(text, tie("value"), { maxKeys: 3 }),
    ),
  }));
  const style = fc.record({
    lineWidth: fc.constantFrom(5, 80),
    flowLevel: fc.constantFrom(-1, 1, 2),
    seqNoIndent: fc.boolean(),
  });
  const dumped = fc.tuple(value, style).map(([root, options]) => dump({ root }, options));
  assert.ok(countRead(dumped, 5000) > 2000);
});
