import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dump } from "js-yaml";
import { ROOT } from "../../test/support/bundle.js";
import { SHARED } from "../../test/support/corpus.js";

function fromCorpus(path) {
  const file = join(SHARED, "corpus/apis", path);
  return existsSync(file) ? { "api.yaml": readFileSync(file) } : undefined;
}

const github = () =>
  readFileSync(join(ROOT, "test/node_modules/@octokit/openapi/generated/api.github.com.json"), "utf8");

/** Each gives its one file, or nothing without the corpus. */
export const REAL_SPECS = {
  petclinic: () => fromCorpus("spring-petclinic-spring-petclinic-rest/src/main/resources/openapi.yml"),
  adyen: () => fromCorpus("adyen-adyen-openapi-checkout/yaml/CheckoutService-v71.yaml"),
  "github-json": () => ({ "api.json": github() }),
  "github-yaml": () => ({ "api.yaml": dump(JSON.parse(github()), { noRefs: true }) }),
};

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const reference = (name) => ({ $ref: `#/components/schemas/${name}` });
const body = (name) => ({ description: "An item", content: { "application/json": { schema: reference(name) } } });

function syntheticSpec(size) {
  const paths = times(size, (at) => [
    `/items${at}/{id}`,
    {
      put: {
        tags: [`group${at >> 3}`],
        operationId: `saveItem${at}`,
        parameters: [{ name: "id", in: "path", required: true, schema: { type: "integer" } }],
        requestBody: body(`Item${at}`),
        responses: { 200: body(`Detail${at}`) },
      },
    },
  ]);
  const schemas = times(size, (at) => {
    const texts = times(10, (field) => [`text_${field}`, { type: "string", maxLength: 80, description: "Some text" }]);
    const properties = {
      ...Object.fromEntries(texts),
      state: reference(`State${at}`),
      next: reference(`Item${(at + 1) % size}`),
    };
    const extra = { type: "object", properties: { parts: { type: "array", items: reference(`Item${at >> 1}`) } } };
    return [
      [`State${at}`, { type: "string", enum: ["open", "closed"] }],
      [`Item${at}`, { type: "object", required: ["state"], properties }],
      [`Detail${at}`, { allOf: [reference(`Item${at}`), extra] }],
    ];
  });
  const spec = { openapi: "3.0.3", info: { title: "Synthetic", version: "1" }, paths: Object.fromEntries(paths) };
  return {
    "api.yaml": dump({ ...spec, components: { schemas: Object.fromEntries(schemas.flat()) } }, { noRefs: true }),
  };
}

function syntheticScore(size) {
  const columns = times(10, (field) => `text_${field} VARCHAR(80)`).join(", ");
  const tables = times(size, (at) => `CREATE TABLE item${at} (id INT NOT NULL PRIMARY KEY, ${columns});\n`);
  return { "score/gen/shop.sql": `CREATE SCHEMA shop VERSION '1.0';\n${tables.join("")}` };
}

function specOf(schemas) {
  const paths = { "/items": { get: { operationId: "getItem", responses: { 200: body("Root") } } } };
  const info = { title: "Synthetic", version: "1" };
  return {
    "api.json": JSON.stringify({ openapi: "3.0.3", info, paths, components: { schemas: Object.fromEntries(schemas) } }),
  };
}

const member = (at) => [
  `Member${at}`,
  { type: "object", required: [`key${at}`], properties: { [`key${at}`]: { type: "string" } } },
];
const wideChoice = (size) =>
  specOf([["Root", { oneOf: times(size, (at) => reference(`Member${at}`)) }], ...times(size, member)]);

function deepChoice(size) {
  const level = (at) => [
    at === 0 ? "Root" : `Level${at}`,
    { oneOf: [reference(`Member${at}`), reference(at + 1 < size ? `Level${at + 1}` : `Member${size}`)] },
  ];
  // With the innermost first, no limit on the depth of a walk ends the work early.
  return specOf([...times(size + 1, member), ...times(size, level).reverse()]);
}

/** As in Microsoft Graph, each operation has a parameter of the same name, with values of its own. */
function sameNamedEnums(size) {
  const parameter = (at) => ({ name: "select", in: "query", schema: { type: "string", enum: ["id", `field${at}`] } });
  const item = (at) => ({ get: { parameters: [parameter(at)], responses: { 204: { description: "Done" } } } });
  const paths = Object.fromEntries(times(size, (at) => [`/items${at}`, item(at)]));
  return { "api.json": JSON.stringify({ openapi: "3.0.3", info: { title: "Synthetic", version: "1" }, paths }) };
}

const sharingTargets = (size) =>
  Object.fromEntries(
    times(size, (at) => [`target${at}`, { spec: "api.yaml", output: "src", options: { "package-name": `gen${at}` } }]),
  );

const inBothDialects = (name, size, make) =>
  ["spring", "hurdy-gurdy"].map((generator) => [`${name}, ${generator}`, { size, make, generator }]);

/** Each is run at `size` and at ten times that. */
export const GROWING_INPUTS = Object.fromEntries([
  ...["spring", "hurdy-gurdy"].map((generator) => [
    `500 operations, ${generator} with \`exact: false\``,
    { size: 500, make: syntheticSpec, generator, options: { exact: false } },
  ]),
  ...inBothDialects("500 operations", 500, syntheticSpec),
  ...inBothDialects("A `oneOf` of 1,500", 1500, wideChoice),
  ...inBothDialects("A `oneOf` nested 90 deep", 90, deepChoice),
  ...inBothDialects("1,000 enums of one name", 1000, sameNamedEnums),
  ["500 tables, celesta", { size: 500, make: syntheticScore, generator: "celesta" }],
  ["100 targets in one `output`", { size: 100, make: () => syntheticSpec(1), targets: sharingTargets }],
]);

/** A team's own generator, which writes 20 files, in a repository of `size` others. */
export function commandProject(size) {
  const tool = `const fs = require("node:fs");
fs.mkdirSync("gen", { recursive: true });
for (let at = 0; at < 20; at++) fs.writeFileSync("gen/" + at + ".ts", "// Generated by bench\\n" + fs.readFileSync("api.yaml"));`;
  const others = times(size, (at) => [`lib/${at % 50}/${at % 2000}/${at}.ts`, `export const value = ${at};\n`]);
  const files = { ...syntheticSpec(2), "tool.cjs": tool, ...Object.fromEntries(others) };
  const target = { generator: "command", spec: "api.yaml", output: "gen", run: ["node", "tool.cjs"], inputs: [] };
  return { files, targets: { bench: target } };
}
