/** The top of a Markdown report: the verdict, and what the reader has to do. */
import { hasErrors } from "../diagnostics/diagnostic.ts";
import type { Cause, FileDrift } from "../drift/drift.ts";
import { driftedFiles, type Inspection } from "../run/contract.ts";
import { fenced } from "./markdown-text.ts";
import { count, printableLine } from "./printable.ts";
import { statusCounts } from "./status-lines.ts";

export const IN_SYNC = "generated sources are in sync";
export const DRIFTED = "generated sources have drifted";

const LONGEST_COMMAND = 2000;

/** `state` is for a caller that knows more of the sources than the inspection does, as after a repair. */
export function heading(inspection: Inspection, state = stateOf(inspection)): string {
  const breaks = inspection.changes?.filter((change) => change.breaking).length ?? 0;
  return `## specdrift: ${state}${breaks > 0 ? `, with ${count(breaks, "breaking API change")}` : ""}`;
}

function stateOf(inspection: Inspection): string {
  if (driftedFiles(inspection).length > 0) return DRIFTED;
  return hasErrors(inspection.diagnostics) ? "the check failed" : IN_SYNC;
}

/** The counts, the command that repairs the drift, and what its reader should know before running it. */
export function repairAdvice(files: readonly FileDrift[], repairCommand: string): string[] {
  if (files.length === 0) return [];
  return [
    `${statusCounts(files)}. To repair it, run this and commit the result:`,
    fenced(printableLine(repairCommand.slice(0, LONGEST_COMMAND)), "sh"),
    ...cautions(files),
  ];
}

/** Sentences on the drift that no change of the inputs explains. */
export function cautions(files: readonly FileDrift[]): string[] {
  const having = (cause: Cause | undefined): FileDrift[] => files.filter((file) => file.cause === cause);
  const edited = having("edited").filter((file) => file.status !== "missing");
  const [inherited, unknown] = [having("inherited"), having(undefined)];
  const upgrade = "an upgrade of specdrift or of the generator may have changed the output";
  const sentences = [
    edited.length > 0 &&
      `A repair discards the hand edits in ${count(edited.length, "file")}. To keep a change, make it in the spec or in the generator's settings. If nobody edited by hand, another version of the generator was used.`,
    inherited.length > 0 &&
      `This change did not touch ${count(inherited.length, "drifted file")}. Either the base was not regenerated, or ${upgrade}.`,
    unknown.length > 0 && `A repair discards any hand edit. If there is none and no input has changed, ${upgrade}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
