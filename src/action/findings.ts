import { hasErrors } from "../diagnostics/diagnostic.ts";
import { repairCommand, shellWord } from "../report/repair-command.ts";
import type { Inspection } from "../run/contract.ts";
import type { Gate } from "./breaking.ts";
import type { Outcome } from "./outcome.ts";
import type { Run } from "./run.ts";

/** Everything that a run reports. */
export interface Findings {
  /** The checkout's, with the diagnostics of the whole run. */
  readonly inspection: Inspection;
  readonly outcome: Outcome;
  readonly gate?: Gate;
  /** What to run at the repository's root. */
  readonly repairCommand: string;
  /** On drift, what `git apply` takes there. */
  readonly patch?: Buffer;
  /** Leads from the repository's root to the inspection's. */
  readonly prefix: string;
}

export function exitCodeOf({ inspection, outcome, gate }: Findings): number {
  return Math.max(hasErrors(inspection.diagnostics) ? 2 : 0, outcome.exitCode, gate?.exitCode ?? 0);
}

export function commandFor({ inputs, checkout, inspection }: Run): string {
  const command = repairCommand(inputs.selection, inspection.repair.objections.length > 0 || inputs.force);
  const folder = checkout.folder;
  return folder === "." ? command : `cd ${shellWord(folder)} && ${command}`;
}
