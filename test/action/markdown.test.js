import assert from "node:assert/strict";
import { test } from "node:test";
import { Parser } from "commonmark";
import fc from "fast-check";
import { BODY_LIMIT, markdownReport, SUMMARY_LIMIT } from "../../src/report/markdown.ts";
import { code, prose } from "../../src/report/markdown-text.ts";

const file = (path, text) => ({ path, status: "changed", actual: Buffer.from("old\n"), expected: Buffer.from(text) });
const change = (name, message, breaking = false) => ({ name, message, breaking });

const PIECES = [
  ...[
    "@someone",
    "@acme/team",
    "Fixes #1",
    "closes: acme/shop#2",
    "resolved GH-3",
    "fix https://example.com/a/b/issues/4",
  ],
  ...["`", "``", "```", "````", "~~~", "\n", "\r", "\u2028", " ", "    ", "|", "\\", "\\|", ".", "word", "&#64;x"],
  ...[
    "</details>",
    "</code>",
    "<img src=x>",
    "<!--",
    "[a](b)",
    "www.example.com",
    "# ",
    "**",
    "::error::x",
    "##[error]",
  ],
];
const hostile = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join(""));

function nodesOf(markdown) {
  const nodes = [];
  const walker = new Parser().parse(markdown).walker();
  for (let step = walker.next(); step; step = walker.next()) if (step.entering) nodes.push(step.node);
  return nodes;
}

test("a name with its arguments is one code span", () => {
  assert.equal(prose("It has @Size(max = 3), and is Map<K, V>."), "It has `@Size(max = 3)`, and is `Map<K, V>`.");
});

test("a spec's text stays inside code, where it mentions, links and closes nothing", () => {
  const property = fc.property(hostile, (text) => {
    const diagnostics = [{ severity: "warning", code: "slip", file: `a${text}`, line: 1, column: 1, message: text }];
    const report = { lead: ["Lead"], changes: [change(text, text)], files: [file(text, text)], diagnostics };
    const markdown = markdownReport(report, BODY_LIMIT);
    const nodes = nodesOf(markdown);
    const ofType = (type) => nodes.filter((node) => node.type === type).map((node) => node.literal);

    assert.doesNotMatch(ofType("text").join(" "), /[@#<&`]|GH-|www\.|https?:/);
    assert.deepEqual([ofType("link"), ofType("image"), ofType("html_inline")], [[], [], []]);
    assert.deepEqual([ofType("code_block").length, ofType("heading").length], [1, 4]);
    assert.match(
      ofType("html_block").join(""),
      /^<details><summary><code>[^<>@]*<\/code> \(changed\)<\/summary><\/details>$/,
    );
    assert.doesNotMatch(markdown, /\b(fix|fixes|closes|resolved):?[\s`]+\S*(#|GH-|issues\/)\d/i);
    assert.doesNotMatch(markdown, /##\[|^\s*::/m);
    const widths = markdown.match(/^\|.*/gm).map((row) => row.replace(/\\./g, "").split("|").length - 2);
    assert.deepEqual(widths, [3, 3, 3, 2, 2, 2, 3, 3, 3]);
  });
  fc.assert(property, { numRuns: 2000, seed: 1 });
});

test("ordinary words stay prose, and names become code", () => {
  assert.equal(prose("The type of `age` is now List<Pet>, not 3."), "The type of `age` is now `List<Pet>`, not 3.");
  assert.equal(code("a`b"), "``a`b``");
});

test("breaking changes lead, then the files, then the folded diffs", () => {
  const changes = [change("a.Added", "It is new."), change("a.Gone", "It is gone.", true)];
  const markdown = markdownReport({ lead: ["Lead"], changes, files: [file("A.java", "new\n")] }, BODY_LIMIT);
  assert.match(
    markdown,
    /^Lead\n\n### 2 API changes, 1 breaking.*a\.Gone.*a\.Added.*### 1 file\n.*<details>.*\n-old\n\+new\n/s,
  );
  assert.doesNotMatch(markdown, /Cut for length/);
});

test("a huge report fits its limit in bytes, keeps some of each part, and counts what was cut", () => {
  const many = (make) => Array.from({ length: 3000 }, (_, index) => make(`${"型".repeat(40)}${index}`));
  const text = `${"語".repeat(900)}\n`.repeat(400);
  const expected = Buffer.from(text);
  const files = many((name) => ({ ...file(name, ""), expected }));
  const diagnostics = many((message) => ({ severity: "error", code: "slip", file: "a", line: 1, column: 1, message }));
  const report = { lead: ["Lead"], changes: many((name) => change(name, text)), files, diagnostics };
  for (const limit of [BODY_LIMIT, SUMMARY_LIMIT]) {
    const markdown = markdownReport(report, limit);
    assert.ok(Buffer.byteLength(markdown) <= limit);
    const total = (shown, cut) => markdown.match(shown).length + Number(cut.exec(markdown)[1]);
    assert.equal(total(/^\| Compatible/gm, /(\d+) more changes/), 3000);
    assert.equal(total(/\| changed \|/g, /length: (\d+) more files/), 3000);
    assert.equal(total(/^\| error/gm, /(\d+) more messages/), 3000);
    assert.equal(total(/<details>/g, /diffs of (\d+) more files/), 3000);
    assert.match(markdown, /Cut for length: \d+ more lines/);
  }
});
