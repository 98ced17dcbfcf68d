import type { Node } from "../syntax/tree.ts";

export const GENERATORS = ["spring", "micronaut", "hurdy-gurdy", "celesta", "command"] as const;
export const COMPARISONS = ["text", "tokens"] as const;
export const VALIDATIONS = ["off", "warn", "error"] as const;

export type GeneratorName = (typeof GENERATORS)[number];
export type Comparison = (typeof COMPARISONS)[number];
export type Validation = (typeof VALIDATIONS)[number];

/** One spec and its generated sources. Paths are spelled as `Reader` takes them. */
export interface Target {
  readonly name: string;
  readonly generator: GeneratorName;
  readonly spec: string;
  readonly mapping?: string;
  readonly output: string;
  /** Under the original tool's names, for the generator to check. From a flag, a value is text and a key may have dots. */
  readonly options: ReadonlyMap<string, Node>;
  /** Undefined leaves it to the generator. */
  readonly compare?: Comparison;
  readonly validate: Validation;
  /** The folder that a path among the options is relative to. */
  readonly folder: string;
  /** The target as it was written. `child(node, "spec")` and its like give the places for diagnostics. */
  readonly node: Node;
  readonly command?: CommandSettings;
}

/** The keys that only `generator: command` has. */
export interface CommandSettings {
  /** The program and its arguments, with `{spec}`, `{mapping}` and `{output}` still in them. */
  readonly run: readonly string[];
  /** Tells whether a path, relative to `output`, is left out of the comparison. */
  readonly ignore: readonly RegExp[];
  readonly ignoreLines: readonly RegExp[];
  readonly ownsOutput: boolean;
  readonly timeoutSeconds: number;
  /** Where it runs: `folder` as an absolute path. */
  readonly directory: string;
  /** What the target's paths are relative to, as an absolute path. */
  readonly root: string;
}
