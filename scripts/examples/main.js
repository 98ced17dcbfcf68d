// Sends the examples of real specs through Jackson and Bean Validation: valid ones survive, and broken ones are refused.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openJvm } from "../../test/jdk/support/jvm.js";
import { outcomesOf, specOf } from "../../test/jdk/values/trial.js";
import { GURU, SHARED } from "../../test/support/corpus.js";
import { VARIANTS } from "../../test/support/variants.js";

const USAGE = `Usage: SPECDRIFT_GURU=FOLDER npm run examples -- [VARIANT...] [--name PATTERN]
  VARIANT  by default spring and records`;
/** One class is both read and written here, so what holds in one direction only is taken out. */
const DIRECTED = new Set(["readOnly", "writeOnly", "default"]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { name: { type: "string", default: "" } },
});
const variants = positionals.length > 0 ? positionals : ["spring", "records"];
if (!GURU || !variants.every((variant) => variant in VARIANTS)) {
  console.log(USAGE);
  process.exit(2);
}

function undirected(node, key) {
  if (typeof node !== "object" || node === null) return node;
  if (Array.isArray(node)) return node.map((item) => undirected(item));
  const kept = Object.entries(node).filter(
    ([name]) => key === "properties" || key === "responses" || !DIRECTED.has(name),
  );
  return Object.fromEntries(kept.map(([name, value]) => [name, undirected(value, key === "properties" ? "" : name)]));
}

/** The schema of the request, or of the first success that is JSON. */
function schemaOf(spec, { method, path, side }) {
  const unescaped = (key) => decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~");
  const resolved = (node) =>
    node?.$ref
      ? resolved(
          node.$ref
            .split("/")
            .slice(1)
            .reduce((owner, key) => owner[unescaped(key)], spec),
        )
      : node;
  const { requestBody, responses } = resolved(spec["x-paths"][path])[method];
  const holders =
    side === "request"
      ? [requestBody]
      : Object.entries(responses).flatMap(([status, it]) => (status.startsWith("2") ? it : []));
  const contents = holders.flatMap((it) => Object.entries(resolved(it).content ?? {}));
  return contents.find(([type, { schema }]) => /json/.test(type) && schema)[1].schema;
}

/** Each example gets a class that holds its schema. The spec's own paths stay only as targets of `$ref`s. */
function trialOf({ spec: path, examples }) {
  const text = readFileSync(join(GURU, path), "utf8").replaceAll('"#/paths/', '"#/x-paths/');
  const { paths, ...rest } = undirected(JSON.parse(text));
  const original = { ...rest, "x-paths": paths };
  const schemas = examples.map((it) => schemaOf(original, it));
  const distinct = [...new Set(schemas)];
  const holding = specOf(distinct, original.components?.schemas);
  const spec = { ...original, paths: holding.paths, components: { ...original.components, ...holding.components } };
  return { spec, samples: examples.map(({ json }, at) => ({ index: distinct.indexOf(schemas[at]), json })) };
}

const jvm = openJvm();
const scores = Object.fromEntries(variants.map((it) => [it, { valid: 0, survive: 0, broken: 0, refused: 0 }]));
for (const file of readdirSync(join(SHARED, "examples")).filter((it) => new RegExp(values.name).test(it))) {
  const listed = JSON.parse(readFileSync(join(SHARED, "examples", file), "utf8"));
  const { spec, samples } = trialOf(listed);
  for (const variant of variants) {
    const outcomes = await outcomesOf(jvm, spec, samples, variant, { integers: "long" });
    for (const [at, { method, path, side, broken }] of listed.examples.entries()) {
      const { failure, difference, violations } = outcomes[at];
      const fault = broken ? !failure && !violations && `accepted despite ${broken}` : (difference ?? violations);
      scores[variant][broken ? "broken" : "valid"]++;
      if (!fault) scores[variant][broken ? "refused" : "survive"]++;
      else console.log(`${variant} ${listed.spec} ${method} ${path} ${side}\n  ${fault.slice(0, 300)}`);
    }
  }
}
console.table(scores);
process.exitCode = Object.values(scores).every((it) => it.valid === it.survive && it.broken === it.refused) ? 0 : 1;
