/** What a front end asks for, and what it gets back. */

import type { ApiChange } from "../changes/source/change.ts";
import type { Target, Validation } from "../config/target.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { FileDrift, Repair } from "../drift/drift.ts";
import type { Journal } from "../files/journal.ts";
import type { Generated } from "./generation.ts";

/** Flags or action inputs, as they were typed. */
export interface Selection {
  /** Names them in diagnostics: `<command line>` or `<action inputs>`. */
  readonly label: string;
  readonly config?: string;
  readonly targets?: readonly string[];
  readonly spec?: string;
  readonly output?: string;
  readonly mapping?: string;
  readonly generator?: string;
  /** Each `KEY=VALUE`. */
  readonly options?: readonly string[];
  readonly compare?: string;
  readonly validate?: string;
}

export interface Request {
  /** Absolute. Paths in the selection are relative to it. */
  readonly directory: string;
  readonly selection: Selection;
  /** Where the config, the inputs and the sources are read from. */
  readonly from: "work-tree" | "index" | { readonly revision: string };
  /** A revision to compare with, for causes and API changes. */
  readonly base?: string;
  readonly defaultValidation: Validation;
  /** Allows repairs that could lose hand-written text. */
  readonly force?: boolean;
  /** Makes every `command` target an error with this message. */
  readonly refuseCommands?: string;
  /** How to report generated files that git ignores. The default is `error`. */
  readonly hiddenOutput?: "error" | "warning" | "unchecked";
  /** Is filled with what the run looks at. */
  readonly journal?: Journal;
  /** The results of an inspection of another tree, to be reused where the inputs are the same. */
  readonly earlier?: readonly Generated[];
  readonly onProgress?: (step: string) => void;
}

export interface Inspection {
  /** Absolute: the repository's root, or else the request's directory. Every path below is relative to it. */
  readonly root: string;
  readonly targets: readonly TargetDrift[];
  readonly diagnostics: readonly Diagnostic[];
  /** What `generate` would do. */
  readonly repair: Repair;
  /** With a base: how the generated API differs from the base's. */
  readonly changes?: readonly ApiChange[];
  /** For a later request's `earlier`. */
  readonly generated?: readonly Generated[];
}

export interface TargetDrift {
  readonly target: Target;
  /** Sorted by path. Empty when the target is in sync. */
  readonly files: readonly FileDrift[];
  /** How many files it generates. */
  readonly generated: number;
}

export function driftedFiles(inspection: Inspection): FileDrift[] {
  return inspection.targets.flatMap((target) => target.files);
}
