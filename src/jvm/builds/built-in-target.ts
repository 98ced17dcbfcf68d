import { Scalar } from "yaml";
import type { GeneratorName } from "../../check/config/target.ts";
import type { Module, PluginRun } from "./build.ts";

/** A target that `init` has worked out, or a part of one. Paths are absolute. */
export interface Draft {
  readonly generator: Exclude<GeneratorName, "command" | "none">;
  /** Undefined when it is not known. */
  readonly spec: string | undefined;
  /** The URL that the build takes the spec from. `spec` is then the place for a committed copy. */
  readonly source?: string;
  readonly mapping?: string;
  /** An option that is undefined is not written. */
  readonly options: Readonly<Record<string, string | undefined>>;
  /** The folder to which the original writes in this build. */
  readonly formerOutput?: string;
  /** The sources go to `java/` under the output, beside `resources/`. */
  readonly standardLayout?: boolean;
  /** Without the user's help it would fail, or generate something else than the build does. */
  readonly incomplete: boolean;
  /** The folder of its module, also where there is no build file. */
  readonly folder: string;
  readonly modules: readonly Module[];
  /** The runs of plugins that it replaces. There are none for a spec that no build generates from. */
  readonly runs: readonly PluginRun[];
}

/** A draft with a name, and folders that can be committed. */
export interface BuiltInTarget extends Draft {
  readonly name: string;
  readonly output: string;
  readonly sources: string;
  readonly resources: string | undefined;
}

/** A team that switches keeps the original's classes, since its own code is written against them. */
export const AS_THE_ORIGINAL = { exact: "false" };

export function isForTests(draft: Draft): boolean {
  return draft.runs[0]?.forTests ?? false;
}

/** Gives the target's keys in specdrift.yaml. `relative` spells a path from that file's folder. */
export function builtInSettings(target: BuiltInTarget, relative: (path: string) => string): Record<string, unknown> {
  const { generator, spec, source, mapping, output, resources } = target;
  const options = Object.entries(target.options).flatMap(([key, text]) =>
    text === undefined ? [] : [[key, optionValue(key, text, target)]],
  );
  if (generator === "celesta" && resources) options.push(["resources", relative(resources)]);
  return {
    generator,
    spec: spec === undefined ? "FILE" : relative(spec),
    source,
    mapping: mapping && relative(mapping),
    output: relative(output),
    options: options.length > 0 ? Object.fromEntries(options) : undefined,
  };
}

function optionValue(key: string, value: string, { runs, mapping }: Draft): unknown {
  if (key === "generate") return value.trim().split(/\s*,\s*/);
  if (key !== "exact") return /^(?:true|false|\d)$/.test(value) ? JSON.parse(value) : value;
  // `init` writes `exact` only to turn it off, and says why.
  const isSwitch = runs.length > 0 || mapping !== undefined;
  const reason = isSwitch ? "Keeps the original's classes. Remove it" : "Remove it on Java 17 or later,";
  return Object.assign(new Scalar(false), { comment: ` ${reason} for classes that are true to the spec.` });
}
