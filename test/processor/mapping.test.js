import assert from "node:assert/strict";
import { test } from "node:test";
import { diagnosticText } from "../support/variants.js";
import { attempt, content, generate, NO_CONTENT, object, operation, ref, STRING } from "./generation.js";

const PET = object({ name: { type: "string", nullable: true } });
const SPEC = operation({ requestBody: content(ref("Pet")) }, { Pet: PET });
const rule = (section, text) => `map:\n  ${section}:\n    - ${text}\n`;

const REFUSED = [
  [rule("types", "type: Pet"), /^mapping.yaml:3:13: This rule is malformed: it has no operator/],
  [rule("types", "type: Pet => java.util.List<"), /:3:13: .*a class name such as java.util.UUID is missing/],
  [rule("types", "type: Pet => a.class.B"), /:3:13: .*but found "a.class.B"/],
  [rule("types", "type: Pet @ a.B(1"), /:3:13: .*"\)" is missing/],
  [rule("types", "type: Pet =+ int"), /:3:13: .*int is not a class/],
  [rule("types", `type: Pet => ${"a.B<".repeat(40)}`), /:3:13: .*nested more than 32 deep/],
  [rule("types", "typ: Pet => a.B"), /:3:7: .*cannot start with "typ". Did you mean "type"\?/],
  [rule("responses", "content: text/csv @ a.B"), /:3:16: .*cannot annotate here/],
  ["map:\n  types: Pet => a.B\n", /:2:10: "types" must be a list of rules/],
  ["map:\n  result-style: al\n", /:2:17: .*Did you mean "all"\?/],
  ["options:\n  model-type: records\n", /:2:15: .*Did you mean "record"\?/],
  ["options:\n  model-name-suffix: a-b\n", /:2:22: .*the end of a class name/],
  ["options:\n  base-path: { server-url: 2 }\n", /:2:28: The spec has no server 2/],
  ["options:\n  base-path: { server-url: 0, properties-name: ../a }\n", /:2:48: "..\/a" is not a file name/],
];

for (const [mapping, expected] of REFUSED) {
  test(`refuses ${JSON.stringify(mapping.slice(0, 70))}`, async () => {
    const { errors } = await attempt(SPEC, { mapping });
    assert.equal(errors.length, 1);
    assert.match(diagnosticText(errors[0]), expected);
  });
}

const WARNED = [
  ["options:\n  javadok: true\n", /:2:3: Unknown key "javadok". Did you mean "javadoc"\?/],
  ["map:\n  reslt: a.B\n", /:2:3: .*Did you mean "result"\?/],
  ["spring:\n  annotations: exchange\n", /:1:1: .*Move it under "options"/],
  ["map:\n  /a:\n    exclude: true\n", /:2:3: .*Move it under "paths"/],
  ["openapi-processor-mapping: v19\n", /:1:28: .*read as v18/],
  [rule("types", "type: Pets => a.B"), /:3:13: .*matches nothing.*Did you mean "Pet"\?/],
  [rule("parameters", "drop: id"), /:3:13: The rule for "id" matches nothing/],
  ["map:\n  paths:\n    /b:\n      exclude: true\n", /:3:5: The spec has no path "\/b"/],
  ["map:\n  paths:\n    /a:\n      get: { exclude: true }\n", /:4:7: This path has no "get" operation/],
  ["map:\n  extensions:\n    secret: a @ a.B\n", /:3:5: .*Did you mean "x-secret"\?/],
  ["map:\n  null: a.Maybe\n", /:2:3: .*ignored at the global level/],
];

for (const [mapping, expected] of WARNED) {
  test(`warns of ${JSON.stringify(mapping)}`, async () => {
    const { warnings } = await generate(SPEC, { mapping });
    assert.equal(warnings.length, 1);
    assert.match(diagnosticText(warnings[0]), expected);
  });
}

test("a broken mapping and a broken spec are reported in one run", async () => {
  const { errors } = await attempt({ schemas: { Pet: ref("Gone") } }, { mapping: rule("types", "type: Pet") });
  assert.deepEqual(errors.map((it) => it.file).sort(), ["mapping.yaml", "openapi.yaml"]);
});

test("each version key, and options without effect, are taken in silence", async () => {
  const options = "options:\n  jackson: v3\n  clear-target-dir: true\n  target-dir: { clear: false }\n";
  for (const version of [
    "openapi-processor-mapping: v2.1",
    "openapi-processor-mapping: v18",
    "openapi-processor-spring: v1",
  ]) {
    const { generation, has } = await generate(SPEC, { mapping: `${version}\n${options}` });
    assert.deepEqual(generation.diagnostics, []);
    has("Pet", "import com.fasterxml.jackson.annotation.JsonProperty;");
  }
});

test("the target's options win over the mapping's, in either spelling of the package", async () => {
  const mapping = "options:\n  package-names: { base: other }\n  model-type: record\n  model-name-suffix: Dto\n";
  const { has } = await generate(SPEC, { mapping, "model-type": "default" });
  has("PetDto", "package gen.model;", "public class PetDto");
});

test("words stand for the operators, and the first format's keys are read", async () => {
  const words = `${rule("types", "type: string map a.Text")}    - type: Pet annotate a.Mark\n    - type: Pet implement a.Key<java.lang.Long>\n`;
  (await generate(SPEC, { mapping: words })).has("Pet", "@Mark", "implements Key<Long>", "private Text name;");
  const old = `${rule("types", "from: Pet\n      to: a.Animal")}    - from: single\n      to: a.Mono\n`;
  (await generate(SPEC, { mapping: old })).has(
    "Api",
    "Mono<Void> postA(@RequestBody(required = false) Mono<Animal> body)",
  );
});

test("a generated class among the generics of a rule is kept, with its suffix", async () => {
  const schemas = {
    Page: object({ pets: { type: "array", items: ref("Pet") }, size: ref("Size") }),
    Pet: PET,
    Size: object({ n: STRING }),
  };
  const mapping = rule("types", "type: Page => a.Page<java.util.Map<?, {package-name}.model.Pet>>");
  const { names, has } = await generate({ schemas }, { mapping, "model-name-suffix": "Dto" });
  assert.deepEqual(names, ["Api", "PetDto"]);
  has("Api", "Page<Map<?, PetDto>> getA()");
});

test("lombok.Builder stays off parameters, unless the mapping allows it there", async () => {
  const mapping = rule("types", "type: Pet @ lombok.Builder");
  const known = await generate(SPEC, { mapping });
  known.has("Pet", "@Builder");
  known.lacks("Api", "Builder");
  const told = await generate(SPEC, { mapping: `${mapping}annotation-targets:\n  lombok.Builder: [parameter]\n` });
  told.has("Api", "@Builder Pet body");
  told.lacks("Pet", "Builder");
});

test("a class in the arguments of a parameter's annotation is imported", async () => {
  const { has } = await generate(SPEC, {
    mapping: rule("parameters", 'type: Pet @ a.In(types = {java.util.UUID.class}, why = "a, b")'),
  });
  has("Api", "import java.util.UUID;", '@In(types = {UUID.class}, why = "a, b") Pet body');
});

test("with exact, null and exclude hold at every level", async () => {
  const spec = { ...SPEC, paths: { "/a": { ...SPEC.paths["/a"], delete: { responses: NO_CONTENT } } } };
  const mapping =
    "map:\n  null: a.Maybe\n  paths:\n    /a:\n      post: { result: a.Reply }\n      delete: { exclude: true }\n";
  const kept = await generate(spec, { mapping });
  assert.deepEqual([kept.names, kept.warnings.length], [["Api", "Pet"], 2]);
  const exact = await generate(spec, { mapping, exact: true });
  assert.deepEqual(
    [exact.names.filter((it) => /Api|Pet/.test(it)), exact.warnings],
    [["Api", "ExcludedApi", "Pet"], []],
  );
  exact.has("Pet", "private Maybe<String> name;");
});

test("logging notes where each rule matched", async () => {
  const mapping = `${rule("types", "type: Pet => a.B")}logging:\n  mapping: true\n`;
  const [note, ...others] = (await generate(SPEC, { mapping })).generation.diagnostics;
  assert.deepEqual([note.severity, note.file, others], ["note", "openapi.yaml", []]);
  assert.equal(note.message, 'The rule "Pet => a.B" (mapping.yaml:3) matches here.');
});

test("a number in an annotation keeps the sign of its exponent", async () => {
  const mapping = rule("types", "type: Pet @ a.Limit(max = 1.5e+3, min = 1e-3, sum = 1+2)");
  (await generate(SPEC, { mapping })).has("Pet", "@Limit(max = 1.5e+3, min = 1e-3, sum = 1 + 2)");
});
