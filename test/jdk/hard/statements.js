/**
 * What each case's expect.md says, beyond "it compiles" and "roundtrip.json comes back equal".
 * A statement takes an `Output` (output.js), and throws when it does not hold.
 */
import assert from "node:assert/strict";

const STRING = "java.lang.String";
const LOCATIONS = {
  path: "PathVariable|PathParam",
  query: "RequestParam|QueryValue|QueryParam",
  header: "\\w*Header\\w*",
};

function assertBound(method, location, name) {
  assert.match(method, new RegExp(`\\.(${LOCATIONS[location]})\\([^)]*"${name}"`), `no ${location} parameter ${name}`);
}

function assertCount(items, count, what) {
  assert.equal(items.length, count, `${count} ${what} expected, found: ${items.join(", ")}`);
}

function assertSays(text, ...parts) {
  for (const part of parts) assert.ok(text.includes(part), `${part} is missing`);
}

export const STATEMENTS = {
  "additional-properties-mixed"(output) {
    assert.equal(output.typeOf("Recipe", "name"), STRING);
    assert.match(
      output.typeOf("Recipe", "grid"),
      /^java.util.Map<java.lang.String, java.util.Map<.*java.lang.Integer>>$/,
    );
  },
  "allof-redeclared-property"({ written }) {
    assertCount(written.match(/"(id|plants)"/g), 2, "keys");
  },
  "description-comment-breakers"({ text, options }) {
    const comments = [...text.matchAll(/\/\*\*(.*?)\*\//gs)].map(([, inside]) => inside).join("\n");
    assert.doesNotMatch(comments, /\/\*|(?<!\\)(\\\\)*\\u/, "a doc comment holds /* or a Unicode escape");
    if (options.javadoc) assertSays(comments, "100%s", "$L", "$&", "15 and reads logs");
  },
  "discriminator-wire"({ written }) {
    assertCount(written.match(/"kind"/g), 3, "discriminators");
  },
  "dollar-signs"(output) {
    assertSays(output.api.join("\n"), '"/coins/$total"', '"$limit"', `Coin default note = "$\{amount} due"`);
  },
  "enum-case-collision"(output) {
    assertCount(output.constants("Unit"), 6, "constants");
  },
  "enum-digits"(output) {
    if (output.options["enum-type"] !== "string") assertCount(output.constants("Mode"), 8, "constants");
  },
  "inline-name-collision"(output) {
    assert.deepEqual(output.fields("ParcelState"), ["scans"]);
    assert.deepEqual(output.fields("ParcelBox"), ["door"]);
  },
  "int64-bounds"({ text, options }) {
    assert.doesNotMatch(text, /9223372036854776000|9007199254740992/, "a bound is rounded");
    if (!options["bean-validation"]) return;
    assertSays(text, "9223372036854775807", "-9223372036854775808", "9007199254740993", "0.12345678901234567891");
  },
  "non-ascii-names"(output) {
    assertCount(output.fields("Kite"), 5, "members");
    assertCount(output.constants("Wind"), 6, "constants");
    assert.notEqual(output.method("saveKite").split(" ")[0], output.methodWith('"/wind"').split(" ")[0]);
    assert.doesNotMatch(output.text, /İ/);
  },
  "parameter-name-clash"(output) {
    const method = output.method("moveRoom");
    for (const location of ["path", "query", "header"]) assertBound(method, location, "key");
    for (const name of ["body", "request", "for"]) assertBound(method, "query", name);
    assertCount(output.parameterTypes("moveRoom"), 7, "arguments");
    assertCount(output.parameterTypes("addPhotos"), 2, "arguments");
    assertSays(output.method("addPhotos"), '"photo[0]"', '"photo[1]"');
  },
  "property-collision"(output) {
    assertCount(output.fields("Book"), 7, "members");
  },
  "property-keywords"(output) {
    assertCount(output.fields("Lesson"), 17, "members");
    assert.ok(!output.fields("Lesson").includes("_"), "a member is named _");
  },
  "property-numeric-names"(output) {
    assertCount(output.fields("Tally"), 8, "members");
    const places = ["500", "20", "3", "1.10", "+1", "-1", "64x64"].map((key) =>
      output.source("Tally").indexOf(`"${key}"`),
    );
    assert.ok(
      places.every((place, index) => place > (places[index - 1] ?? 0)),
      "members are not in the spec's order",
    );
  },
  "recursive-allof"(output) {
    for (const name of ["links", "children"])
      assert.match(output.typeOf("Folder", name), /^java.util.List<\S+\.Folder>$/);
  },
  "ref-percent-encoded"(output) {
    output.method("saveBike");
    output.method("readWheel");
    assert.doesNotMatch(output.paths.join(" "), /20|7B/i);
  },
  "ref-response-path-parameters"(output) {
    const method = output.method("readShed");
    assert.match(method, /\.Shed>?$|jakarta\.ws\.rs\.core\.Response$/);
    assertSays(method, '"application/json"');
    assertBound(method, "path", "shed_id");
    assertBound(method, "query", "depth");
    assert.match(output.parameterTypes("readShed").sort().join(), /^(int|java.lang.Integer),java.lang.String$/);
  },
  "ref-siblings"(output) {
    assert.equal(output.typeOf("Team", "home"), output.typeOf("Team", "away"));
    assert.match(output.about("Team", "away"), /Deprecated/, "away is not deprecated");
    assert.doesNotMatch(output.about("Team", "home") + output.about("Pitch"), /deprecated/i);
    if (!output.options["bean-validation"]) return;
    assertSays(output.about("Team", "shortName"), "Size(max=5, min=2)");
    assertSays(output.about("Team", "longName"), "Size(min=2)");
  },
  "schema-case-only"(output) {
    const types = ["first", "second", "third"].map((name) => output.typeOf("Site", name).toLowerCase());
    assertCount([...new Set(types)], 3, "types");
  },
  "schema-named-like-jdk"(output) {
    const own = output.fields("Cabinet").filter((name) => name.startsWith("my"));
    assertCount(own, 8, "members");
    for (const name of own) assert.match(output.typeOf("Cabinet", name), /^gen\./);
    assert.equal(output.typeOf("Cabinet", "words"), `java.util.List<${STRING}>`);
    assert.equal(output.typeOf("Cabinet", "counts"), `java.util.Map<${STRING}, java.lang.Integer>`);
    assert.equal(output.typeOf("Cabinet", "anything"), "java.lang.Object");
  },
  "too-many-properties"(output) {
    assertCount(output.fields("Survey"), 260, "members");
    assertCount(output.fields("Samples"), 130, "members");
  },
  "type-arrays-31"(output) {
    const types = ["note", "wet", "marks", "probe"].map((name) => {
      assert.doesNotMatch(output.about("Reading", name), /NotNull/, `${name} may be null`);
      return output.typeOf("Reading", name).replace(/\w+\./g, "");
    });
    assert.deepEqual(types, ["String", "Boolean", "List<Integer>", "Probe"]);
  },
  "typeless-inline-body"(output) {
    const [body] = output.parameterTypes("sendMemo");
    assert.match(body, /^gen\./);
    assert.deepEqual(output.fields(body), ["title", "to"]);
  },
  "yaml-anchors-merge"(output) {
    assert.deepEqual(output.fields("Crate"), ["id", "label", "lid", "weight"]);
    assert.equal(output.typeOf("Crate", "weight"), STRING);
  },
  "yaml11-scalars"(output) {
    assertCount(output.constants("Answer"), 9, "constants");
    assert.doesNotMatch(output.source("Answer"), /"(true|false|750|1000)"/);
  },
};

/** Further round trips, for a class that has no name in the spec. */
export const SAMPLES = {
  "typeless-inline-body": (output) =>
    ['"desk"', '["desk","floor"]'].map((to) => ({
      type: output.parameterTypes("sendMemo")[0],
      json: `{"title":"t","to":${to}}`,
    })),
};

/** Options of `spring` and `micronaut` that a case asks for besides those of the variants. */
export const FURTHER_OPTIONS = {
  "description-comment-breakers": { javadoc: true },
  "enum-digits": { "enum-type": "string" },
};
