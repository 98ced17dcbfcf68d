import { posix } from "node:path";
import { type Location, startOf } from "../../diagnostics/diagnostic.ts";
import type { PathPattern } from "../../files/patterns.ts";
import { isUnder } from "../../files/reader.ts";
import { locate, locateValue } from "../../spec/syntax/location.ts";
import { child, type Node } from "../../spec/syntax/tree.ts";

export const GENERATOR_NAMES = ["spring", "micronaut", "hurdy-gurdy", "celesta", "command", "none"] as const;
export const COMPARISONS = ["text", "tokens"] as const;
export const VALIDATIONS = ["off", "warn", "error"] as const;

export type GeneratorName = (typeof GENERATOR_NAMES)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type Validation = (typeof VALIDATIONS)[number];

/** One spec and its generated sources. Paths are spelled as `Reader` takes them. */
export interface Target {
  readonly name: string;
  readonly generator: GeneratorName;
  /** The first of `specs`. A built-in generator has only this one, and a command may have none. */
  readonly spec: string;
  readonly specs: readonly NamedPattern[];
  readonly mapping?: string;
  /** A command without any checks all that it writes. */
  readonly outputs: readonly NamedPattern[];
  /** For several outputs, the folder that holds them all. */
  readonly output: string;
  /** Under the original tool's names, for the generator to check. From a flag, a value is text and a key may have dots. */
  readonly options: ReadonlyMap<string, Node>;
  /** Undefined leaves it to the generator. */
  readonly compare?: Comparison;
  readonly validate: Validation;
  /** The codes of the warnings and notes that the team has accepted. */
  readonly silence: readonly string[];
  /** The folder that a path among the options is relative to. */
  readonly folder: string;
  /** The target as it was written. `child(node, "spec")` and its like give the places for diagnostics. */
  readonly node: Node;
  readonly command?: CommandSettings;
  /** The URL or the command that `spec` is a copy from. Only an update uses it. */
  readonly source?: CommandSettings & { readonly url?: URL };
}

/** A file, folder or glob, with the place where the config names it. */
export interface NamedPattern extends PathPattern {
  readonly node: Node;
}

/** The keys that only `generator: command` has. */
export interface CommandSettings {
  /** Each step is a line for the shell, or a program and its arguments. `{spec}` and its like are still in them. */
  readonly run: readonly (string | readonly string[])[];
  readonly cwd: string;
  readonly env: ReadonlyMap<string, string>;
  /** They add to what the command is seen to read. */
  readonly inputs: readonly NamedPattern[] | undefined;
  /** Tells whether a path, relative to an output, is left out of the comparison. */
  readonly ignore: readonly RegExp[];
  readonly ignoreLines: readonly RegExp[];
  readonly ownsOutput: boolean;
  readonly timeoutSeconds: number;
}

/** Gives the place where a key of the target was written, for errors about the file that it names. */
export function namedAt(target: Target, key: string): () => Location {
  return () => locateValue(child(target.node, key) ?? target.node);
}

/** Gives the place for a diagnostic about the whole target. */
export function placeOf(target: Target): Location {
  return target.spec === "" ? locate(target.node) : startOf(target.spec);
}

/** Gives a text that is the same for two targets that generate alike. */
export function settingsOf({ node, folder, specs, output, mapping, compare }: Target): string {
  return JSON.stringify([node.value, folder, specs.map((it) => it.text), output, mapping, compare]);
}

export function usesOutputPlaceholder({ run }: Pick<CommandSettings, "run">): boolean {
  return run.flat().some((text) => /(?<!\$)\{output\}/.test(text));
}

/** The words of `run` that may be paths in the project, such as a script or a tool's config. */
export function pathsInCommand({ command }: Target): string[] {
  const words = command?.run.flatMap((step) => (typeof step === "string" ? step.split(/[\s"';&|<>()]+/) : step)) ?? [];
  return words
    .map((word) => word.replace(/^--?[\w.-]+=/, ""))
    .filter((word) => /^[^\s{}:*?"<>|]{1,200}$/.test(word) && !/^[-/]/.test(word))
    .map((word) => posix.join(command?.cwd ?? ".", word).replace(/\/$/, ""))
    .filter((path) => path !== "." && isUnder(path, "."));
}
