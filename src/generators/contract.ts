import type { Comparison, Target } from "../config/target.ts";
import type { Diagnostic, Location } from "../diagnostics/diagnostic.ts";
import type { Reader } from "../files/reader.ts";
import type { Unit } from "../jvm/declarations.ts";
import { locateValue } from "../syntax/location.ts";
import { child } from "../syntax/tree.ts";

/**
 * A pure function of the target and of what it reads. It may throw `Failure`.
 * It is asynchronous only so that it can load code on demand.
 */
export type Generator = (target: Target, reader: Reader) => Promise<Generation>;

export interface Generation {
  /** Not used when there is an error among the diagnostics. */
  readonly files: readonly GeneratedFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** The folders of the target's own packages, relative to `output`, even if empty now. */
  readonly packageFolders: readonly string[];
  /** What the generator's own settings imply, where the target does not say. */
  readonly compare?: Comparison;
}

export interface GeneratedFile {
  /** Relative to `folder`, with `/`. */
  readonly path: string;
  /** The target's `output` unless given. */
  readonly folder?: string;
  /** Sources have `\n` line endings and a stamp. */
  readonly content: string | Buffer;
  /**
   * `support`: a class that the original copies out unchanged, so its version of it is in sync too.
   * `resource`: never stamped, and compared and written byte for byte.
   * `foreign`: a command's file. Never stamped; line endings are set aside if it is text.
   */
  readonly role: "source" | "support" | "resource" | "foreign";
  readonly executable?: boolean;
  /** What was printed, for the report of API changes. A function, so that a generator need not keep it in memory. */
  readonly unit?: () => Unit;
  /** The place in the inputs that this file comes from. */
  readonly origin?: () => Location;
}

/** Where a key of the target was written, for errors about the file that it names. */
export function namedAt(target: Target, key: string): () => Location {
  return () => locateValue(child(target.node, key) ?? target.node);
}
