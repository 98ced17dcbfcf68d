import type { Target } from "../config/target.ts";
import { type Diagnostic, error, Failure, startOf } from "../diagnostics/diagnostic.ts";
import { type Reader, Refusal, type Tree } from "../files/reader.ts";
import { type Generation, namedAt } from "../generators/contract.ts";
import { loadGenerator } from "../generators/registry.ts";
import { prepareEngineFor } from "./engine.ts";

/** A generator's result, and everything that it depends on. */
export interface Generated {
  readonly target: Target;
  readonly generation: Generation;
  readonly reads: ReadonlyMap<string, Buffer | undefined>;
  readonly listings: ReadonlyMap<string, readonly string[]>;
}

/** One of `earlier` is reused if this tree has the same inputs: a hook and `--base` each look at two trees. */
export async function generateTarget(target: Target, tree: Tree, earlier: readonly Generated[]): Promise<Generated> {
  const same = earlier.find((it) => hasSameSettings(it.target, target) && hasSameInputs(it, tree));
  if (same) return { ...same, target };

  const reads = new Map<string, Buffer | undefined>();
  const listings = new Map<string, readonly string[]>();
  const inputs = explainingReader(tree);
  const reader: Reader = {
    read(path) {
      reads.set(path, undefined);
      const content = inputs.read(path);
      reads.set(path, content);
      prepareEngineFor(content);
      return content;
    },
    list(folder) {
      const paths = inputs.list(folder);
      listings.set(folder, [...paths]);
      return paths;
    },
  };
  return { target, generation: await runGenerator(target, reader), reads, listings };
}

export function explainingReader(tree: Tree): Reader {
  return {
    list: tree.list,
    read(path) {
      const content = tree.read(path);
      const explanation = content ? undefined : tree.explainAbsence?.(path);
      if (explanation) throw new Refusal(explanation);
      return content;
    },
  };
}

async function runGenerator(target: Target, reader: Reader): Promise<Generation> {
  const generate = await loadGenerator(target.generator);
  try {
    const generation = await generate(target, reader);
    if (target.validate === "off" || target.generator === "celesta" || target.generator === "command")
      return generation;
    const { validateSpec } = await import("../openapi/validation.ts");
    const faults = await validateSpec(reader, target.spec, target.validate === "error" ? "error" : "warning");
    return { ...generation, diagnostics: [...generation.diagnostics, ...faults] };
  } catch (cause) {
    return { files: [], packageFolders: [], diagnostics: generatorFaults(target, cause) };
  }
}

function generatorFaults(target: Target, cause: unknown): readonly Diagnostic[] {
  if (cause instanceof Failure) return cause.diagnostics;
  if (cause instanceof Refusal) return [error("unreadable-file", namedAt(target, "spec")(), cause.message)];
  if (cause instanceof RangeError && /call stack/.test(cause.message)) {
    return [
      error(
        "too-deep",
        startOf(target.spec),
        "The definitions here nest too deeply. Flatten the longest chain of them.",
      ),
    ];
  }
  throw cause;
}

function hasSameSettings(left: Target, right: Target): boolean {
  return left.name === right.name && left.node.source.text === right.node.source.text;
}

function hasSameInputs({ target, reads, listings }: Generated, tree: Tree): boolean {
  // What a command reads is unknown, so it only ever runs on the work tree.
  if (target.command) return true;
  try {
    return (
      [...listings].every(([folder, paths]) => tree.list(folder).join("\0") === paths.join("\0")) &&
      [...reads].every(([path, before]) => {
        const now = tree.read(path);
        return now && before ? now.equals(before) : now === before;
      })
    );
  } catch (cause) {
    if (cause instanceof Refusal) return false;
    throw cause;
  }
}
