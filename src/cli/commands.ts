/** The commands `check`, `generate`, `update` and `init`, and the output that all commands give. */
import { compareWithDisk, takeSnapshot } from "../check/cache/observation.ts";
import { GATE_NAMES, GATES, judgeGates } from "../check/gate.ts";
import { inspect } from "../check/inspect.ts";
import { repairWorkTree } from "../check/repair/repair.ts";
import { driftedFiles, type Inspection, type Request } from "../check/request.ts";
import { type Diagnostic, distinct, hasErrors } from "../diagnostics/diagnostic.ts";
import { createJournal } from "../files/journal.ts";
import { ACCEPT_ADVICE, ownCommand, repairArguments, reportGate } from "../report/advice.ts";
import { jsonReport } from "../report/json.ts";
import { leadOf } from "../report/markdown-lead.ts";
import { printableLine } from "../report/printable.ts";
import { diagnosticLines, inSyncLine, repairedLines, sourceLine } from "../report/status-lines.ts";
import { wireLines } from "../report/wire.ts";
import { type Arguments, COMMAND_LINE } from "./arguments.ts";
import { hasColour, isTerminal, type Output, print } from "./output.ts";
import { withProgress } from "./progress.ts";

export interface Result extends Output {
  /** Nothing was wrong and nothing was written, so the same run would say the same again. */
  readonly settled?: boolean;
}

const POLL_MILLISECONDS = 200;

export async function check(args: Arguments, request: Request): Promise<Result> {
  const staged = args.flags.has("staged");
  const found = await inspect({ ...request, from: staged ? "index" : "work-tree" });
  const hasFailed = hasErrors(found.diagnostics);
  const names = GATE_NAMES.filter((name) => !hasFailed && args.flags.has(GATES[name]));
  const judged = judgeGates(found, names, COMMAND_LINE, "There is no base. Add --base REF.");
  const gate = reportGate(judged, ownCommand, request.base ?? "", args.selection);
  const inspection = { ...found, diagnostics: distinct([...found.diagnostics, ...gate.errors]) };
  const files = driftedFiles(inspection);
  const hasDrift = files.length > 0;
  const exitCode = Math.max(hasFailed ? 2 : Number(hasDrift), gate.exitCode);
  const settled = exitCode === 0 && request.base === undefined;
  const command = hasDrift ? `${ownCommand()} ${repairArguments(inspection, request)}` : "";
  if (args.format === "markdown") {
    const { markdownReport, SUMMARY_LIMIT } = await import("../report/markdown.ts");
    const lead = leadOf({ inspection, gate, repairCommand: command });
    return textOutput(markdownReport({ ...inspection, lead, files }, SUMMARY_LIMIT), [], exitCode);
  }
  if (hasFailed || args.format === "json") return { ...report(args, inspection, "", exitCode), settled };

  const texts = [
    hasDrift || inspection.changes
      ? (await import("../report/terminal.ts")).driftReport(inspection, command, hasColour(1))
      : inSyncLine(inspection, hasColour(1)),
    hasDrift && inspection.repair.objections[0] && "--force discards files without a stamp, so read the diff first.\n",
    hasDrift && staged && "Then add the result with `git add`.\n",
    gate.acceptCommand && `${gate.message}\n${ACCEPT_ADVICE} ${printableLine(gate.acceptCommand)}\n`,
  ];
  return { ...report(args, inspection, texts.filter(Boolean).join(""), exitCode), settled };
}

export function generate(args: Arguments, request: Request): Promise<Result> {
  return write(args, request, inspect);
}

/** Repairs what `look` finds. For `update`, it looks at the project with the new specs. */
export async function write(args: Arguments, request: Request, look: typeof inspect): Promise<Result> {
  const found = await look({ ...request, ignoredOutput: "warning", purpose: "repair", writesIgnored: true });
  const inspection = repairWorkTree(found, request);
  if (hasErrors(inspection.diagnostics)) return failure(args, inspection);
  const news = found.refreshed ? sourceLine(found) + wireLines(found.wire, hasColour(1)) : "";
  const settled = isUntouched(inspection) && request.base === undefined;
  return { ...report(args, inspection, news + repairedLines(inspection, hasColour(1)), 0), settled };
}

/** Polls what the last run read. Unlike file events, that works on every file system and however an editor saves. */
export async function watch(args: Arguments, request: Request): Promise<never> {
  let failedLast = false;
  for (let first = true; ; first = false) {
    const journal = createJournal();
    const started = Date.now();
    const result = await generate(args, { ...request, journal });
    // A run that wrote files is followed by one that finds them in sync, which is no news.
    if (first || !result.settled || failedLast) print(result);
    failedLast = result.exitCode !== 0;
    if (first) print({ stdout: "", stderr: "Watching for changes. Press Ctrl+C to stop.\n", exitCode: 0 });
    const snapshot = takeSnapshot(journal, started);
    do await new Promise((resume) => setTimeout(resume, POLL_MILLISECONDS));
    while (compareWithDisk(snapshot) !== "changed");
  }
}

export async function init({ selection, flags }: Arguments, { directory }: Request): Promise<Output> {
  const { runInit } = await import("../init/init.ts");
  const options = { ...selection, add: flags.has("add"), ask: isTerminal(1) && process.stdin.isTTY ? ask : undefined };
  const { output, diagnostics } = await withProgress("text", (onProgress) =>
    runInit(directory, { ...options, onProgress }),
  );
  return textOutput(output, diagnostics, hasErrors(diagnostics) ? 2 : 0);
}

/** The end of the input counts as an empty answer. */
async function ask(question: string): Promise<string> {
  const { createInterface } = await import("node:readline");
  process.stdout.write(question);
  const lines = createInterface({ input: process.stdin });
  const { value = "" } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return value;
}

export function isUntouched({ repair }: Inspection): boolean {
  return repair.edits.length === 0 && !repair.debris?.length;
}

export function failure(args: Arguments, inspection: Inspection): Output {
  return report(args, inspection, "", 2);
}

export function report(args: Arguments, inspection: Inspection, text: string, exitCode: number): Output {
  if (args.format === "json") return textOutput(jsonReport(inspection), [], exitCode);
  return textOutput(text, inspection.diagnostics, exitCode);
}

export function textOutput(stdout: string, diagnostics: readonly Diagnostic[] = [], exitCode = 0): Output {
  return { stdout, stderr: diagnostics.length > 0 ? diagnosticLines(diagnostics, hasColour(2)) : "", exitCode };
}
