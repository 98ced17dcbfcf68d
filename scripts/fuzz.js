// Has Schemathesis send valid and invalid requests to a Spring Boot application that is built on `exact` sources.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { echoSources, withEchoes } from "../test/jdk/applications/echo.js";
import { openJvm } from "../test/jdk/support/jvm.js";
import { folderReader } from "../test/support/corpus.js";
import { VARIANTS } from "../test/support/variants.js";

const USAGE = `Usage: npm run fuzz -- SPEC... [--variants LIST] [--seed N] [--examples N]
  It needs the program schemathesis (pip install schemathesis) on the PATH.
  --variants  by default spring,records
  --examples  the most requests for each operation, beside those that cover the keywords (20)`;
/** The controllers answer nothing, so only how requests are taken can be judged. */
const CHECKS = "not_a_server_error,negative_data_rejection,positive_data_acceptance";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    variants: { type: "string", default: "spring,records" },
    seed: { type: "string", default: "1" },
    examples: { type: "string", default: "20" },
  },
});
const variants = values.variants.split(",");
if (positionals.length === 0 || !variants.every((variant) => variant in VARIANTS)) {
  console.log(USAGE);
  process.exit(2);
}

async function schemathesis(spec, url) {
  const flags = [
    ...["--url", url, "--checks", CHECKS, "--phases", "coverage,fuzzing", "--seed", values.seed],
    ...["--max-examples", values.examples, "--max-redirects", "0", "--generation-database", "none"],
    ...["--generation-with-security-parameters", "false", "--suppress-health-check", "all"],
    ...["--continue-on-failure", "--no-shrink", "--no-color"],
  ];
  // It leaves files in the folder that it starts in.
  const cwd = mkdtempSync(join(tmpdir(), "specdrift-fuzz-"));
  try {
    const [status] = await once(spawn("schemathesis", ["run", spec, ...flags], { cwd, stdio: "inherit" }), "close");
    if (status !== 0) process.exitCode = 1;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const runs = positionals.flatMap((spec) => variants.map((variant) => ({ spec: resolve(spec), variant })));
const targets = {};
for (const [index, { spec, variant }] of runs.entries()) {
  const target = { ...VARIANTS[variant], spec: basename(spec) };
  targets[`s${index}`] = (await echoSources(`s${index}`, folderReader(dirname(spec)), target)).files;
}
await withEchoes(openJvm(), targets, async (server) => {
  for (const [index, { spec, variant }] of runs.entries()) {
    console.log(`\n# ${variant}: ${spec}`);
    await schemathesis(spec, `${server}/s${index}`);
  }
});
