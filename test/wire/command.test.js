import assert from "node:assert/strict";
import { test } from "node:test";
import { wireSection } from "../../src/report/markdown.ts";
import { emptyProject } from "../support/project.js";
import { bothTexts, compare } from "./support.js";

const ENTRY = `openapi: 3.1.0
info: { title: Parcels, version: "1" }
paths:
  /parcels:
    post: &save
      requestBody: { content: { application/json: { schema: { $ref: parcel.yaml } } } }
      responses: { 204: { description: Saved } }
    put: *save
`;
const [OLD, NEW] = bothTexts(`type: object
properties:
  state:
    enum: [sent<<, lost||>>]
  grams: { type: integer, maximum: <<9007199254740993||9007199254740992>> }
  <<||note: { type: string }>>
`);

function edited(t) {
  const project = emptyProject(t, { "api/openapi.yaml": ENTRY, "api/parcel.yaml": OLD });
  project.git("init", "--quiet");
  project.commit();
  project.write({ "api/parcel.yaml": NEW });
  return project;
}

const SIDES = ["HEAD:api/openapi.yaml", "api/openapi.yaml"];

test("a revision's $refs are read from that revision, and each cause is one entry with its line", (t) => {
  const { status, stdout, stderr } = edited(t).run(["diff", ...SIDES]);
  assert.deepEqual([status, stderr], [1, ""]);
  assert.equal(
    stdout.replace(/\b[\da-f]{8}\b/g, "ID").replace(/node \S+ accept/, "specdrift accept"),
    `3 changes on the wire, 2 breaking:
  breaking   \`parcel.state\` can no longer be \`lost\`.
             Now refused as body: {"state":"lost"}
             POST /parcels, PUT /parcels
             api/parcel.yaml:4:5 [request-enum-narrowed] id ID
  breaking   The maximum of \`parcel.grams\` changes from \`9007199254740993\` to \`9007199254740992\`.
             Now refused as body: {"grams":9007199254740993}
             POST /parcels, PUT /parcels
             api/parcel.yaml:5:27 [request-range-narrowed] id ID
  compatible The property \`parcel.note\` is new.
             POST /parcels, PUT /parcels

Old clients break. If that is agreed, record it with a reason:
  specdrift accept --base HEAD --reason TEXT ID ID
`,
  );
});

test("the JSON keeps every digit of a witness", (t) => {
  const { status, stdout } = edited(t).run(["diff", ...SIDES, "--format", "json"]);
  assert.equal(status, 1);
  assert.match(stdout, /"value": \{"grams":9007199254740993\}/);
  assert.deepEqual(JSON.parse(stdout).wire[0], {
    // Teams commit ids, so this one may never change.
    id: "81c7f3c9",
    verdict: "breaking",
    code: "request-enum-narrowed",
    operations: ["POST /parcels", "PUT /parcels"],
    message: "`parcel.state` can no longer be `lost`.",
    file: "api/parcel.yaml",
    line: 4,
    column: 5,
    witness: { side: "request", at: "body", value: { state: "lost" } },
  });
});

test("Markdown has the breaks in a table, and folds the rest", (t) => {
  const { stdout } = edited(t).run(["diff", ...SIDES, "--format", "markdown"]);
  assert.match(
    stdout,
    /^\| \*\*Breaking\*\* \| .*`\{"state":"lost"\}` \| `POST \/parcels`, `PUT \/parcels` \| `api\/parcel.yaml:4/m,
  );
  assert.match(stdout, /<summary>1 compatible change<\/summary>/);
});

test("a harmless change and no change exit 0", (t) => {
  const project = edited(t);
  const reverse = project.run(["diff", "api/openapi.yaml", "api/openapi.yaml"]);
  assert.deepEqual([reverse.status, reverse.stdout], [0, "Nothing changes on the wire.\n"]);
  project.write({ "api/parcel.yaml": OLD.replace("sent", "sent, held") });
  const { status, stdout } = project.run(["diff", ":api/openapi.yaml", "api/openapi.yaml"]);
  assert.deepEqual([status, stdout.split("\n").at(-2)], [0, "Old clients keep working."]);
});

test("a side that cannot be read exits 2, with its place and its name", (t) => {
  const project = edited(t);
  project.write({
    "broken.yaml": "openapi: 3.1.0\npaths: [\n",
    "other.yaml": "name: x\n",
    "hook.yaml": "openapi: 3.1.0\nwebhooks:\n  a: { $ref: '#/nowhere' }\n",
  });
  for (const [old, next, expected] of [
    ["none.yaml", "api/openapi.yaml", /^none.yaml:1:1: error: The old spec .* \[missing-file\]/],
    ["api/openapi.yaml", "broken.yaml", /^broken.yaml:\d+:\d+: error: The new spec .* \[syntax-error\]/],
    ["other.yaml", "api/openapi.yaml", /^other.yaml:1:1: error: The old spec .* \[not-openapi\]/],
    ["api/openapi.yaml", "hook.yaml", /^hook.yaml:3:\d+: error: The new spec .* \[broken-reference\]/],
    ["HEAD:other.yaml", "api/openapi.yaml", /The old spec, .* HEAD has no file other.yaml/],
    ["api/openapi.yaml", "nowhere:api/openapi.yaml", /The new spec, .* git knows no commit "nowhere"/],
  ]) {
    const { status, stdout, stderr } = project.run(["diff", old, next]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, expected);
  }
});

test("text from a spec stays text in Markdown, and the section keeps to its room", () => {
  const paths = Array.from({ length: 200 }, (_, at) => `"/a${at}|<img src=x>@team": { get: {} }`);
  const section = wireSection(compare(...bothTexts(`openapi: 3.1.0\npaths: { <<${paths}||>> }`)), 3000);
  assert.ok(Buffer.byteLength(section) <= 3000);
  assert.match(section, /Cut for length: \d+ more changes/);
  assert.doesNotMatch(section.replace(/`[^`\n]*`/g, ""), /<img|@team/);
});

test("in check, a new spec is all additions, and neither another format nor an unreadable spec passes the gate", (t) => {
  const target = (spec) =>
    `targets:\n  api: { generator: command, spec: ${spec}, run: [node, make.cjs], output: out.txt }\n`;
  const project = emptyProject(t, {
    "make.cjs": 'require("fs").writeFileSync("out.txt", "made")',
    "out.txt": "made",
    "a.proto": "message A {}\n",
    "specdrift.yaml": target("a.proto"),
  });
  project.git("init", "--quiet");
  project.commit();
  const checked = (files) => {
    project.write(files);
    const { status, wire, diagnostics } = project.json("check --base HEAD --fail-on-wire-break");
    return [status, wire.map((it) => it.code), diagnostics.map((it) => it.code)];
  };
  assert.deepEqual(checked({ "a.proto": "message B {}\n" }), [2, [], ["changes-unknown"]]);
  const added = { "api.yaml": ENTRY, "parcel.yaml": OLD, "specdrift.yaml": target("[a.proto, api.yaml]") };
  assert.deepEqual(checked(added), [0, ["operation-added", "operation-added"], []]);
  project.commit();
  assert.deepEqual(checked({ "parcel.yaml": "type: [" }), [2, [], ["changes-unknown"]]);
  assert.deepEqual(checked({ "parcel.yaml": OLD, "api.yaml": `${ENTRY}  - [` }), [2, [], ["changes-unknown"]]);
});
