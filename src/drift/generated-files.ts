import { type Diagnostic, error, startOf } from "../diagnostics/diagnostic.ts";
import { plainText } from "../files/content.ts";
import { type Reader, Refusal } from "../files/reader.ts";
import type { GeneratedFile } from "../generators/contract.ts";
import { foldCase } from "../jvm/names.ts";
import { STAMP_COMMENT } from "../jvm/stamp.ts";
import type { Edit, FileDrift } from "./drift.ts";
import { isInSync, replacement } from "./equivalence.ts";
import type { Plan } from "./plan.ts";
import { findStamp } from "./stamp.ts";

export interface Findings {
  readonly drifted: FileDrift[];
  /** For files that are in sync. */
  readonly restamps: Edit[];
  readonly objections: Diagnostic[];
  readonly errors: Diagnostic[];
  /** Files that macOS and Windows would take for a missing one. */
  readonly namesakes: { readonly path: string; readonly of: string }[];
  /** An original's `Generated`, which does not accept our stamp. It is replaced once anything else is written. */
  outdatedAnnotation?: Edit;
}

/** Compares what a target generates with what is there. `listed` are the paths under its output. */
export function compareFiles(plan: Plan, reader: Reader, listed: readonly string[]): Findings {
  const findings: Findings = { drifted: [], restamps: [], objections: [], errors: [], namesakes: [] };
  const present = new Set(listed);
  const strangers = new Map(listed.filter((path) => !plan.files.has(path)).map((path) => [foldCase(path), path]));
  for (const [path, file] of plan.files) {
    // Where the file system ignores case, reading would give the namesake's content.
    const namesake = present.has(path) ? undefined : strangers.get(foldCase(path));
    if (namesake !== undefined) findings.namesakes.push({ path: namesake, of: path });
    try {
      compareFile(path, file, namesake === undefined ? reader.read(path) : undefined, plan, findings);
    } catch (cause) {
      if (!(cause instanceof Refusal)) throw cause;
      findings.errors.push(error("unreadable-file", startOf(path), cause.message));
    }
  }
  return findings;
}

function compareFile(
  path: string,
  file: GeneratedFile,
  actual: Buffer | undefined,
  plan: Plan,
  findings: Findings,
): void {
  if (actual?.toString() === file.content) return;
  const edit = (content = file.content): Edit => ({
    path,
    actual,
    expected: replacement({ ...file, content }, actual),
    executable: file.executable,
  });
  const isSource = file.role === "source" || file.role === "support";
  const text = actual && isSource ? plainText(actual) : "";
  const stamp = findStamp(text);

  if (!actual || !isInSync(file, actual, plan.rules)) {
    findings.drifted.push({ ...edit(), status: actual ? "changed" : "missing", origin: file.origin });
    if (actual && isSource && !stamp) {
      const message =
        "This file has no stamp and differs from the generated one, so it may be hand-written. Move it, or overwrite it with --force.";
      findings.objections.push(error("maybe-hand-written", startOf(path), message));
    }
  } else if (file.role === "support" && !stamp?.ours) {
    if (path.endsWith("/Generated.java")) findings.outdatedAnnotation = edit();
  } else if (isSource && stamp?.form !== findStamp(file.content.toString())?.form) {
    // An annotation has to go with its class. Otherwise a formatter's layout is kept.
    if (plan.rules.compare === "text" || stamp?.form === "annotation") findings.restamps.push(edit());
    else if (!stamp) findings.restamps.push(edit(`${STAMP_COMMENT}\n${text}`));
  }
}
