import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { BUNDLE } from "../../test/support/bundle.js";

export const SCRATCH = mkdtempSync(join(tmpdir(), "specdrift-bench-"));
// The copies that commands run in go with it.
process.env.TMPDIR = SCRATCH;
process.on("exit", () => rmSync(SCRATCH, { recursive: true }));

export const OPTIONS = {
  spring: { "package-name": "gen" },
  micronaut: { "package-name": "gen" },
  "hurdy-gurdy": { rootPackage: "gen" },
  celesta: {},
};

/** The first of `files` is its spec. */
export function builtInTarget(files, generator = "spring", more = {}) {
  const spec = Object.keys(files)[0].split("/")[0];
  return { bench: { generator, spec, output: "src", options: { ...OPTIONS[generator], ...more } } };
}

/** Makes a repository that is in sync, and gives a function that makes contestants in it. */
export function repository(files, targets = builtInTarget(files), bundle = BUNDLE) {
  const cwd = mkdtempSync(join(SCRATCH, "repository-"));
  for (const [path, content] of Object.entries({ ...files, "specdrift.yaml": JSON.stringify({ targets }) })) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  execFileSync("git", ["init", "--quiet"], { cwd });
  execFileSync(process.execPath, [bundle, "generate"], { cwd, stdio: "pipe" });
  execFileSync("git", ["add", "--all"], { cwd });
  return (words) => ({ command: [process.execPath, bundle, ...words.split(" ")], cwd });
}
