/** A generator copies the text of a file that a spec refers to into its output, and from there into logs and commits. */

import { isAbsolute, posix } from "node:path";
import { error, startOf } from "../../diagnostics/diagnostic.ts";
import { readIfAllowed, resolveOrKeep } from "../../files/attempts.ts";
import { plainText } from "../../files/content.ts";
import { hiddenFiles } from "../../files/git/ignored.ts";
import { GitError } from "../../files/git/process.ts";
import type { Journal } from "../../files/journal.ts";
import { isInPackage } from "../../files/lock-files.ts";
import { isUnder, Refusal, type Tree } from "../../files/reader.ts";
import { leavesProject } from "../../files/refusals.ts";
import { referencedFiles } from "../../spec/openapi/referenced-files.ts";
import { locateValue } from "../../spec/syntax/location.ts";
import { type Generation, type Generator, type Job, NO_GENERATION } from "../contract.ts";
import { inputFootprint, touchTest } from "../footprint.ts";
import { withPending } from "./pending.ts";
import { mayBeOpenApi } from "./specs.ts";

/** A `$ref` to an absolute path, or to one that starts by going up. */
const OUTWARD_REFERENCE =
  /\$ref["']?\s*:\s*["']?(?:file:(?:\/\/(?:localhost)?)?)?((?:\/(?!\/)|(?:\.\/)?\.\.\/|[a-z]:[\\/])[^\s"'#,]*)/gi;

/** Gives the generation back, or else only the errors if one of its specs refers to a file that it must not read. */
export function vetted(job: Job, generator: Generator, generation: Generation, journal?: Journal): Generation {
  const { specs, inputs } = generation;
  const named = inputFootprint(job.target, undefined);
  const isNamed = touchTest(named);
  // A built-in generator reads through the tree, which refuses a path outside the project by itself.
  if (!generator.runsCommands && inputs.files.every((path) => isNamed({ path, isAddedOrDeleted: false }))) {
    return generation;
  }
  const written = new Map([...generation.files, ...generation.byProducts].map((file) => [file.path, file]));
  const tree = withPending(job.tree, written);
  const isExempt = (path: string): boolean =>
    isNamed({ path, isAddedOrDeleted: false }) || written.has(path) || job.pending.has(path) || isInPackage(path);
  const ignoredAmong = (paths: readonly string[]): Set<string> => {
    try {
      return new Set(hiddenFiles(job.project, paths, journal).map((it) => it.path));
    } catch (cause) {
      if (cause instanceof GitError) return new Set();
      throw cause;
    }
  };
  if (!generator.runsCommands && ignoredAmong(inputs.files.map((it) => resolveOrKeep(tree, it))).size === 0)
    return generation;

  // A command may also generate from a file that is no OpenAPI, such as a JSON Schema.
  const all = new Set([...specs, ...job.target.specs.map((it) => it.text).filter(mayBeOpenApi)]);
  const faults = [...all].flatMap((spec) => {
    const unparsed: string[] = [];
    const found = referencedFiles(tree, spec, unparsed).map(({ path, at }) => ({ path, place: () => locateValue(at) }));
    // The tool may accept a text that specdrift cannot parse. Any file that it read and that the text names may be a part.
    for (const file of unparsed) {
      const text = plainText(readIfAllowed(tree, file) ?? "");
      for (const path of text.includes("$ref") ? inputs.files : [])
        if (path !== spec && text.includes(posix.basename(path))) found.push({ path, place: () => startOf(file) });
      // A read outside the copy is not seen.
      for (const [, path = ""] of text.matchAll(OUTWARD_REFERENCE))
        found.push({ path: path.startsWith(".") ? posix.join(file, "..", path) : path, place: () => startOf(file) });
    }
    const references = found.map((it) => ({ ...it, real: realPathOf(tree, it.path) }));
    if (references.length === 0) return [];
    const ignored = ignoredAmong([spec, ...references.flatMap((it) => it.real ?? [])]);
    // The parts of a downloaded spec lie beside it.
    const isPart = (path: string): boolean =>
      ignored.has(spec) &&
      posix.dirname(spec) !== "." &&
      isUnder(path, posix.dirname(spec)) &&
      /\.(?:ya?ml|json)$/.test(path);
    return references.flatMap(({ path, place, real }) => {
      if (real === undefined) return error("unreadable-file", place(), leavesProject(path).message);
      if (!ignored.has(real) || isExempt(real) || isPart(real) || !readIfAllowed(tree, real)) return [];
      const message = `This refers to ${path}, which git ignores, so it may hold secrets. Commit it, or name it in the target's "${generator.runsCommands ? "inputs" : "spec"}".`;
      return error("ignored-reference", place(), message);
    });
  });
  return faults.length > 0 ? { ...NO_GENERATION, inputs, diagnostics: faults } : generation;
}

/** Undefined for a path that leaves the project. */
function realPathOf(tree: Tree, path: string): string | undefined {
  try {
    return isAbsolute(path) && isUnder(tree.resolve(path), ".") ? undefined : tree.resolve(path);
  } catch (cause) {
    if (cause instanceof Refusal) return isInPackage(path) && isUnder(path, ".") ? path : undefined;
    throw cause;
  }
}
