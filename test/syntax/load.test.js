import assert from "node:assert/strict";
import { test } from "node:test";
import { memoryReader } from "../../src/files/reader.ts";
import { loadTree, parseTree } from "../../src/spec/syntax/load.ts";
import { locate, locateValue } from "../../src/spec/syntax/location.ts";
import { child, decimalText, items, Numeral } from "../../src/spec/syntax/tree.ts";
import { spelled } from "../support/tree.js";

const load = (content, path = "file.yaml") => loadTree(memoryReader({ [path]: content }), path);

const CLEAN = 'name: "größe"\n200: [1.10, 9223372036854775807]\n3: { on: NO }\n';
const TREE = '{"name":"größe","200":[1.10,9223372036854775807],"3":{"on":"NO"}}';

const SAVED_AS = {
  clean: CLEAN,
  "a byte-order mark": `\ufeff${CLEAN}`,
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  "document markers": `%YAML 1.2\n---\n${CLEAN}...\n---\n`,
  JSON: TREE,
  "JSON with tabs": TREE.replaceAll(",", ",\n\t"),
  "tabs after colons and within brackets":
    'name:\t"größe"\n200:\t[1.10,\t9223372036854775807]\n3:\n  <<:\t{ on:\tNO }\n',
  "flow style": "{name: größe, 200: [1.10, 9223372036854775807], 3: {on: NO}}",
  "merge keys": "<<: [{ name: größe }, { name: other, 200: lost }]\n200: [1.10, 9223372036854775807]\n3: { on: NO }",
  "brackets that are not indented": 'name: "größe"\n200: [\n1.10,\n9223372036854775807\n]\n3: {\n  on: NO\n}\n',
};

for (const [name, content] of Object.entries(SAVED_AS)) {
  test(`order and numbers are kept: ${name}`, () => assert.equal(spelled(load(content).value), TREE));
}

const LAUGHS = Array.from({ length: 9 }, (_, at) => `l${at + 1}: &l${at + 1} [${`*l${at}, `.repeat(9)}]\n`).join("");

function doubling(levels, body) {
  const lines = Array.from({ length: levels }, (_, at) => `l${at + 1}: &l${at + 1} ${body(`*l${at}`)}\n`);
  return `l0: &l0 { type: string }\n${lines.join("")}`;
}

const REFUSED = {
  "an empty file": ["# nothing\n", "1:1", /empty/],
  "Latin-1": [Buffer.from("a: b\nc: größe\n", "latin1"), "2:6", /not valid UTF-8/],
  "UTF-16": [Buffer.from(`\ufeff${CLEAN}`, "utf16le"), "1:1", /not valid UTF-8.*UTF-16/],
  "UTF-16 without a mark": [Buffer.from('{"a": 1}', "utf16le"), "1:2", /not valid UTF-8.*UTF-16/],
  "a JSON string that never ends": ['{"a": "b\\', "1:7", /not closed/, "file.json"],
  "a duplicate key": ["a: 1\nb: 2\na: 3\n", "3:1", /Duplicate key "a"/],
  "a duplicate key that is quoted once": ['200: a\n"200": b\n', "2:1", /Duplicate key "200"/],
  "a duplicate key in JSON": ['{"a": 1,\n "a": 2}', "2:2", /Duplicate key "a"/],
  "a merge conflict": ["a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> main\n", "2:1", /merge conflict/],
  "a Git LFS pointer": ["version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n", "1:1", /git lfs pull/],
  "a tab": ["a:\n\tb: 1\n", "2:1", /Indent with spaces/],
  "an open quote": ['a: "one\nb: two\n', "2:1", /still open/],
  "two documents": ["a: 1\n---\nb: 2\n", "3:1", /second YAML document/],
  "an alias to itself": ["a: &a [*a]\n", "1:8", /No anchor &a/],
  "exponential aliases": [`l0: &l0 [x]\n${LAUGHS}`, "5:35", /Aliases expand/],
  "anchors that double at each of 17 levels": [
    doubling(17, (it) => `{ properties: { a: ${it}, b: ${it} } }`),
    "12:30",
    /50 times/,
  ],
  "merge keys that double": [doubling(17, (it) => `{ a: { <<: ${it} }, b: { <<: ${it} } }`), "12:39", /50 times/],
  "many aliases of a long text": [`a: &a ${"x".repeat(20_000)}\nb: [${"*a, ".repeat(1000)}]`, "2:245", /50 times/],
  "many aliases of a long key": [`a: &a { ? ${"x".repeat(20_000)} }\nb: [${"*a, ".repeat(1000)}]`, "2:245", /50 times/],
  "deep JSON": ["[".repeat(100_000), "1:401", /Nesting is deeper/],
  "deep YAML": [`a: ${"[".repeat(100_000)}`, "1:404", /Nesting is deeper/],
  "a missing comma": ['{"a": 1\n "b": 2}', "2:2", /expected "," or "}"/, "file.json"],
  "a comma too many": ['{"a": [1,\n 2,\n]}', "2:3", /nothing follows this comma/, "file.json"],
  "a comment in JSON": ['// Pets\n{"a": 1}', "1:1", /no comments/, "file.json"],
  "a Markdown fence": ["```yaml\na: 1\n```\n", "1:1", /code fence/],
  "a no-break space": ["a:\u00a01\nb: 2\n", "1:3", /no-break space/],
};

for (const [name, [content, place, message, path]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, () => {
    assert.throws(
      () => load(content, path),
      ({ diagnostics: [first] }) => {
        assert.match(first.message, message);
        assert.equal(`${first.line}:${first.column}`, place);
        return true;
      },
    );
  });
}

test("a tab within a value stays a tab", () => {
  const text = 'a:\t["x\ty", p\tq]\nb: |\n  k:\t[1]\n  \tz\n';
  assert.equal(spelled(load(text).value), JSON.stringify({ a: ["x\ty", "p\tq"], b: "k:\t[1]\n\tz\n" }));
});

test("an anchor may be used thousands of times", () => {
  const fields = Array.from({ length: 30 }, (_, at) => `f${at}: text`).join(", ");
  assert.equal(child(load(`a: &a { ${fields} }\nb:\n${"  - *a\n".repeat(5000)}`), "b").value.length, 5000);
});

test("text and columns in JSON count characters, and not bytes", () => {
  for (const start of ["{\n", "{\r\n", " {\n"]) {
    const root = load(`${start}"größe": "色\\n😀", "b": 1}`, "file.json");
    assert.equal(child(root, "größe").value, "色\n😀");
    assert.deepEqual(locate(child(root, "b")), { file: "file.json", line: 2, column: 19 });
  }
});

test("keys, values and items have their places, through aliases and merges too", () => {
  const root = load("base: &base\n  id:   1\nitem:\n  <<: *base\n  tags:\n    - a\n    - 'b'\n");
  const place = ({ line, column }) => `${line}:${column}`;
  const id = child(child(root, "item"), "id");
  assert.deepEqual([locate(id), locateValue(id)].map(place), ["2:3", "2:9"]);
  assert.deepEqual(
    items(child(child(root, "item"), "tags"))
      .map(locate)
      .map(place),
    ["6:7", "7:7"],
  );
  assert.equal(place(locateValue(items(child(load('{"a":\n [1, 2]}'), "a"))[1])), "2:6");
});

test("YAML's spellings of numbers become JSON's", () => {
  const texts = ["0x1F", "0o17", "+1", ".5", "-.5", "007", "5.", "1.e3", "0", "0.10"];
  assert.deepEqual(
    texts.map((text) => decimalText(new Numeral(text))),
    ["31", "15", "1", "0.5", "-0.5", "7", "5.0", "1.0e3", "0", "0.10"],
  );
});

test("JSON strings that share a hash, or differ only in an escape, stay apart", () => {
  const texts = ["Aa", "BB", "Aa", "", "a\\n", "a\n", "a\\n", "é", "x".repeat(200)];
  assert.deepEqual([...parseTree("a.json", JSON.stringify(texts)).value], texts);
});

test("a mapping's JSON text has its entries, so that two settings can be compared by it", () => {
  assert.equal(JSON.stringify(parseTree("a.yaml", "a: { b: c }").value), '[["a",[["b","c"]]]]');
});
