import assert from "node:assert/strict";
import { test } from "node:test";
import { editOf, isInSync } from "../../src/check/compare/equivalence.ts";

const comparer = (...ignoreLines) => ({
  generator: {},
  generation: { rules: { compare: "text", noise: [], ignoreLines } },
});

test("the same two versions are judged anew under another target's rules", () => {
  const file = { path: "client.ts", content: Buffer.from("// Built on Monday\nexport {};\n") };
  const held = Buffer.from("// Built on Friday\nexport {};\n");
  const [lenient, strict] = [comparer(/^\/\/ Built/), comparer()];
  assert.deepEqual(
    [lenient, strict, lenient].map((it) => isInSync(it, file, held)),
    [true, false, true],
  );
});

test("a repair gives every line the ending of the former file's first line, and leaves a lone CR", () => {
  const file = { path: "client.ts", content: Buffer.from("é\r\nb\nc\rd\n") };
  const repaired = (former) => editOf(file, Buffer.from(former)).expected.toString();
  assert.equal(repaired("x\ny\r\n"), "é\nb\nc\rd\n");
  assert.equal(repaired("x\r\ny\n"), "é\r\nb\r\nc\rd\r\n");
  assert.equal(repaired("x"), "é\r\nb\nc\rd\n");
});
