import assert from "node:assert/strict";
import { test } from "node:test";
import Ajv from "ajv";
import { parse } from "yaml";
import { withAccepted } from "../../src/check/config/breaks-text.ts";
import { readBreaks } from "../../src/check/config/config-file.ts";
import { BREAKS_SCHEMA } from "../../src/check/config/keys.ts";
import { parseTree } from "../../src/spec/syntax/load.ts";
import { child } from "../../src/spec/syntax/tree.ts";
import { NO_BREAKS } from "../../src/wire/breaks.ts";

function read(text) {
  const diagnostics = [];
  const breaks = readBreaks(child(parseTree("specdrift.yaml", text.replace("\ufeff", "")), "breaks"), diagnostics);
  return { breaks, faults: diagnostics.map((it) => `${it.line}:${it.column} ${it.severity} ${it.message}`) };
}

const ENTRY = { id: "00123456", change: "`GET /a` is gone.", reason: 'Nobody: "calls" it\n# any more' };

test("an id that YAML would take for a number is read as it is written", () => {
  const ids = ["12345e67", "00123456", "12345678", "0e000000", "0b101010"];
  const text = `breaks:\n  accept:\n${ids.map((id) => `    - { id: ${id}, reason: Agreed }\n`).join("")}`;
  for (const each of [text, withAccepted(text, [{ id: ids[0], reason: "Again" }])])
    assert.deepEqual(
      read(each).breaks.accept.map((it) => it.id),
      ids,
    );
  assert.ok(new Ajv({ strict: false }).validate(BREAKS_SCHEMA, parse("accept: [{ id: 00123456, reason: Agreed }]")));
});

test("each fault in breaks has its place and the way out", () => {
  assert.deepEqual(read("breaks:\n"), { breaks: NO_BREAKS, faults: [] });
  const text = `breaks:
  allow: [response-enum-widend, operation-removed]
  forbid: [operation-removed]
  unstable: [labs]
  accept: [{ id: abc, reason: " " }, { id: 3f9a1c07 }]
  alow: []
`;
  assert.deepEqual(read(text).faults, [
    '6:3 error Unknown key "alow". Did you mean "allow"?',
    '2:11 error No change has the code "response-enum-widend". Did you mean "response-enum-widened"?',
    '3:12 error "operation-removed" is also under "allow". Keep one of the two.',
    '4:14 error "labs" names no operations. Write a path such as "/labs/**", or "tag:NAME".',
    '5:18 error "abc" is no id. Copy the eight hex digits that specdrift shows for the change.',
    "5:31 error The reason is empty. Say why the change may pass.",
    '5:38 error An accepted change needs an "id" and a "reason". Add what is missing.',
  ]);
});

test("accepting keeps every line of the config, with its comments and line endings", () => {
  const targets = "# Ours\ntargets:\n    api: # the only one\n        run: [make, 'gen']\n        timeout: 0x10\n";
  const configs = [
    "",
    "# Nothing yet\n",
    targets,
    `\ufeff${targets.replaceAll("\n", "\r\n")}`,
    "breaks:\n",
    "x-a: 1",
    "---\nx-a: 1\n...\n",
    "breaks:\n  allow: []\n  # Last\n\n# Next\nx-a: >\n  one\n  two\n",
    "breaks:\n  # Agreed with the apps\n  allow: [operation-removed]\n  accept:\n\nx-other: 1\n",
    "breaks:\n  accept:\n    - { id: 3f9a1c07, reason: Old } # until May\n",
  ];
  for (const config of configs) {
    const text = withAccepted(config, [ENTRY]);
    assert.deepEqual([read(text).breaks.accept.at(-1), read(text).faults], [ENTRY, []], text);
    const lines = text.split("\n");
    assert.deepEqual(
      config.split("\n").filter((it) => !lines.includes(it)),
      [],
      text,
    );
    assert.equal(/(?<!\r)\n/.test(text), !config.includes("\r"));
    assert.equal(withAccepted(text, [ENTRY]), text);
  }
});
