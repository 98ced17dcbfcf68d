/** The real celesta-maven-plugin, and the libraries that its classes compile against. */
import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { readFolder } from "../../celesta/scores.js";
import { classPathOf, openJvm } from "../support/jvm.js";

const jvm = openJvm();
const jars = classPathOf(import.meta.dirname);

/** What an application has once it has dropped the plugin. */
export const RUNTIME = jars.filter((jar) =>
  /[\\/](?:celesta-(?!maven)|h2-|json-|slf4j-|javax\.annotation)[^\\/]*$/.test(jar),
);

export function javaSource(name) {
  return { [name]: readFileSync(join(import.meta.dirname, name), "utf8") };
}

export function compile(files, options) {
  return jvm.compile(files, { classPath: RUNTIME, ...options });
}

/** What `main` printed. */
export async function run(files, main, options) {
  const { errors, run } = await compile(files, { main, ...options });
  assert.deepEqual(errors, []);
  assert.equal(run.error, undefined);
  return run.output;
}

/** For each score, the plugin's `sources` and `resources`, or its `refusal`. `flags` are turned from their defaults. */
export async function runPlugin(scores, flags = []) {
  const root = mkdtempSync(join(tmpdir(), "specdrift-celesta-"));
  try {
    const projects = scores.map((score, index) => writeProject(join(root, String(index)), score, flags));
    await run(javaSource("Plugin.java"), "Plugin", { classPath: jars, args: projects });
    return projects.map(readProject);
  } finally {
    rmSync(root, { recursive: true });
  }
}

function writeProject(folder, score, flags) {
  for (const [name, content] of Object.entries(score)) {
    const path = join(folder, "src/main/celestasql", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  for (const flag of flags) writeFileSync(join(folder, flag), "");
  return folder;
}

function readProject(folder) {
  if (existsSync(join(folder, "refusal"))) return { refusal: readFileSync(join(folder, "refusal"), "utf8") };
  const read = (name, encoding) => (existsSync(join(folder, name)) ? readFolder(join(folder, name), encoding) : {});
  return { sources: read("target/generated-sources/celesta", "utf8"), resources: read("target/generated-resources") };
}
