// Runs every case of the corpus group `hard` in every variant, with and without `exact`.
import { parseArgs } from "node:util";
import { faultOf, optionSets, RECORDED_AS } from "../../test/jdk/hard/verdict.js";
import { openJvm } from "../../test/jdk/support/jvm.js";
import { recordedRuns } from "../../test/support/corpus.js";
import { isVariant, VARIANTS } from "../../test/support/variants.js";

const USAGE = `Usage: npm run hard -- [VARIANT...] [options]
  VARIANT         ${Object.keys(VARIANTS).join(", ")}; by default all
  --name PATTERN  only the cases whose name matches
  --jackson 3     round trips through Jackson 3`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { name: { type: "string", default: "" }, jackson: { type: "string" }, help: { type: "boolean" } },
});
const variants = positionals.length > 0 ? positionals : Object.keys(VARIANTS);
if (values.help || !variants.every((variant) => variant in VARIANTS)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

function originalOf({ outcome, roundtrip = "ok" }) {
  if (outcome !== "compiles") return "broken";
  return roundtrip === "ok" ? "right" : "lossy";
}

const jvm = openJvm();
const runs = [...recordedRuns("hard")].filter(({ name }) => new RegExp(values.name).test(name));
if (runs.length === 0) throw new Error("No case was chosen.");
const summaries = [];
for (const variant of variants) {
  const score = { passed: 0, total: 0 };
  for (const run of runs.filter((it) => isVariant(it, RECORDED_AS[variant] ?? variant))) {
    for (const options of optionSets(run.name, variant)) {
      const trial = { ...run, variant, options, original: originalOf(run), jackson: Number(values.jackson ?? 2) };
      const fault = await faultOf(jvm, trial).catch((cause) => `crashed: ${cause.stack}`);
      score.total++;
      if (fault) console.log(`${run.name} ${variant} ${JSON.stringify(options)}\n  ${fault.slice(0, 600)}`);
      else score.passed++;
    }
  }
  summaries.push(`${variant.padEnd(20)}${score.passed}/${score.total}`);
  if (score.passed < score.total) process.exitCode = 1;
}
console.log(summaries.join("\n"));
