/** Real compilers, reflection and Jackson for tests and scripts. */
import { existsSync, readFileSync } from "node:fs";
import { cachePath, hashOf, writeAtomically } from "./cache.js";
import { builtDriver, jarsOf, startDriver } from "./driver.js";

export { classPathOf } from "./maven.js";

/** Spring, Micronaut, Quarkus, Bean Validation, Lombok, Kotlin's library, and one major version of Jackson. */
export function libraries(jackson = 2) {
  return jarsOf(`jackson${jackson}`, "frameworks");
}

/**
 * One JVM for any number of cases. It starts at the first case that is not in the cache, and needs no closing.
 *
 * `compile(files, options)` takes an object of path to text: `.java`, `.kt`, and anything else as a resource.
 * It compiles them apart from all other cases and loads each class. `errors` is empty when both went well.
 * Only then has the result these further fields:
 *
 * | Option                         | Result                                                                       |
 * |--------------------------------|------------------------------------------------------------------------------|
 * | `describe: true`               | `api`: sorted lines, each starting with a class's name                       |
 * | `roundTrips: [{ type, json }]` | `roundTrips: [{ json, difference }]`, with no `difference` if it is equal    |
 * | `main: "a.Main"`, `args`       | `run: { output, error }`, with no `error` unless it threw. It must not exit  |
 *
 * `jackson` is 2 or 3, and `classPath` replaces `libraries(jackson)`. `processors: true` runs the annotation
 * processors on the class path. `output` names a folder for the classes, which are then not loaded.
 * Results are cached by content, except with `main` or `output`.
 */
export function openJvm() {
  let driver;
  let send;
  const defaultClassPaths = {};

  async function ask(job) {
    send ??= startDriver(driver.classPath, () => {
      send = undefined;
    });
    const answer = await send(job);
    if (answer.crash) throw new Error(`The driver failed:\n${answer.crash}`);
    return answer;
  }

  async function compile(files, { jackson = 2, classPath, roundTrips = [], args = [], ...options } = {}) {
    driver ??= builtDriver();
    if (!classPath) defaultClassPaths[jackson] ??= libraries(jackson);
    const texts = Object.keys(files)
      .sort()
      .map((path) => [path, files[path].toString()]);
    const job = {
      ...options,
      files: Object.fromEntries(texts),
      classPath: classPath ?? defaultClassPaths[jackson],
      jackson,
      roundTrips,
      args,
    };
    if (job.main || job.output) return ask(job);
    const file = cachePath("answers", hashOf(driver.version, JSON.stringify(job)));
    if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
    const answer = await ask(job);
    writeAtomically(file, JSON.stringify(answer));
    return answer;
  }

  return { compile };
}

/** The lines that only one of two descriptions has. */
export function apiDifference(expected, actual) {
  const without = (lines, others) => lines.filter((line) => !others.has(line));
  return { missing: without(expected, new Set(actual)), extra: without(actual, new Set(expected)) };
}
