import { hasErrors } from "../diagnostics/diagnostic.ts";
import { jsonReport } from "../report/json.ts";
import { repairCommand } from "../report/repair-command.ts";
import { changeLines, diagnosticLines, inSyncLine, repairedLines } from "../report/status-lines.ts";
import { driftedFiles, type Inspection, type Request } from "../run/contract.ts";
import { inspect } from "../run/inspect.ts";
import { repairWorkTree } from "../run/repair.ts";
import type { Arguments } from "./arguments.ts";
import { hasColour, type Output } from "./output.ts";

export interface Result extends Output {
  /** Nothing was wrong and nothing was written, so the same run would say the same again. */
  readonly settled?: boolean;
}

export async function check(args: Arguments, request: Request): Promise<Result> {
  const staged = args.flags.has("staged");
  const inspection = await inspect({
    ...request,
    from: staged ? "index" : "work-tree",
    base: args.flags.get("base")?.at(-1),
  });
  if (hasErrors(inspection.diagnostics)) return failure(args, inspection);
  const colour = hasColour(1);
  const breaks = args.flags.has("fail-on-breaking") && inspection.changes?.some((change) => change.breaking);
  const verdict = breaks ? "The generated API has breaking changes, which --fail-on-breaking forbids.\n" : "";
  if (driftedFiles(inspection).length === 0) {
    const text = changeLines(inspection.changes, colour) + inSyncLine(inspection, colour) + verdict;
    return { ...report(args, inspection, text, breaks ? 1 : 0), settled: !args.flags.has("base") };
  }
  if (args.json) return report(args, inspection, "", 1);
  const { driftReport } = await import("../report/terminal.ts");
  const command = repairCommand(args.selection, inspection.repair.objections.length > 0);
  const warning =
    inspection.repair.objections.length > 0 ? "--force discards files without a stamp, so read the diff first.\n" : "";
  const staging = staged ? "Then add the result with `git add`.\n" : "";
  return report(
    args,
    inspection,
    driftReport(inspection, { colour, repairCommand: command }) + warning + staging + verdict,
    1,
  );
}

export async function generate(args: Arguments, request: Request): Promise<Result> {
  const inspection = repairWorkTree(await inspect({ ...request, hiddenOutput: "warning" }));
  if (hasErrors(inspection.diagnostics)) return failure(args, inspection);
  return { ...report(args, inspection, repairedLines(inspection, hasColour(1)), 0), settled: isUntouched(inspection) };
}

export function isUntouched({ repair }: Inspection): boolean {
  return repair.edits.length === 0 && !repair.debris?.length;
}

export function failure(args: Arguments, inspection: Inspection): Output {
  return report(args, inspection, "", 2);
}

export function report(args: Arguments, inspection: Inspection, text: string, exitCode: number): Output {
  if (args.json) return { stdout: jsonReport(inspection), stderr: "", exitCode };
  const stderr = inspection.diagnostics.length > 0 ? diagnosticLines(inspection.diagnostics, hasColour(2)) : "";
  return { stdout: text, stderr, exitCode };
}
