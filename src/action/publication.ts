/** Hands the report to the runner: the log, annotations, the job summary and the step's outputs. */
import { randomUUID } from "node:crypto";
import { appendFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@actions/core";
import { type FileDrift, locateOrigin } from "../check/compare/drift.ts";
import { normalForm } from "../check/compare/equivalence.ts";
import { driftedFiles, type Inspection } from "../check/request.ts";
import { type Diagnostic, hasErrors, type Location, startOf } from "../diagnostics/diagnostic.ts";
import { plainText } from "../files/content.ts";
import { isUnder } from "../files/reader.ts";
import { ACCEPT_ADVICE } from "../report/advice.ts";
import { jsonReport } from "../report/json.ts";
import { cautions, clientVerdict } from "../report/markdown-lead.ts";
import { clipped, count, fitting, printable, printableLine } from "../report/printable.ts";
import { CAUSES, diagnosticLines, sourceLine, statusCounts } from "../report/status-lines.ts";
import { driftReport } from "../report/terminal.ts";
import { operationList, witnessLine } from "../report/wire.ts";
import { NOWHERE } from "./inputs.ts";
import { jobSummary } from "./pages.ts";
import { hasDrift, type RunReport } from "./run.ts";

type Annotation = Omit<Diagnostic, "code"> & { readonly code?: string };
type Severity = Diagnostic["severity"];

/** The runner drops the rest of each level without a word. */
const MOST_OF_A_LEVEL = 10;
const STATUSES = {
  changed: "differs from what is generated",
  missing: "is generated, but is not there",
  stale: "is no longer generated",
} as const;

const LONGEST_ANNOTATION = 4000;
/** All outputs of a job share 1 MB, counted in UTF-16. */
const LONGEST_FILE_LIST = 250_000;

export function publish(report: RunReport, temporaryFolder: string): void {
  log(report);
  for (const annotation of annotationsOf(report)) annotate(annotation, report.prefix);
  const summary = process.env.GITHUB_STEP_SUMMARY;
  if (summary) appendFileSync(summary, jobSummary(report));
  for (const [name, value] of Object.entries(outputsOf(report, temporaryFolder))) core.setOutput(name, value ?? "");
}

function log({ inspection, repairCommand }: RunReport): void {
  const failed = hasErrors(inspection.diagnostics) && !hasDrift(inspection);
  const news = inspection.refreshed ? sourceLine(inspection) : "";
  const text = failed ? "" : news + driftReport(inspection, repairCommand, false);
  const resume = randomUUID();
  core.info(`::stop-commands::${resume}\n${text}${diagnosticLines(inspection.diagnostics, false)}::${resume}::`);
}

function annotate({ severity, code, file, line, column, message }: Annotation, prefix: string): void {
  const isInRepository = !file.startsWith("<") && isUnder(file, ".");
  const place = isInRepository ? { file: printableLine(prefix + file), startLine: line, startColumn: column } : {};
  const say = { error: core.error, warning: core.warning, note: core.notice }[severity];
  say(clipped(printable(message), LONGEST_ANNOTATION), { title: code ? `specdrift [${code}]` : "specdrift", ...place });
}

function outputsOf({ inspection, result, patch, prefix }: RunReport, temporaryFolder: string): Record<string, unknown> {
  const folder = mkdtempSync(join(temporaryFolder, "specdrift-"));
  const save = (name: string, content: string | Buffer): string => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return {
    drift: hasDrift(inspection),
    files: fileList(driftedFiles(inspection).map(({ path }) => prefix + path)),
    breaking: inspection.changes?.some((change) => change.breaking) ?? false,
    "wire-verdict": clientVerdict(inspection),
    report: save("report.json", jsonReport(inspection)),
    patch: patch && save("specdrift.patch", patch),
    operation: result.operation,
    "pull-request-number": result.pullRequest?.number,
    "pull-request-url": result.pullRequest?.html_url,
    "commit-sha": result.commit,
  };
}

function fileList(paths: readonly string[]): string {
  const kept = fitting(paths, (path) => `${JSON.stringify(path)},`, LONGEST_FILE_LIST);
  const cut = paths.length - kept.length;
  if (cut > 0) core.info(`The output "files" leaves out ${count(cut, "path")}. The file that "report" names has all.`);
  return JSON.stringify(paths.slice(0, kept.length));
}

/** The verdicts come first, so that they are never the ones that are cut. */
function annotationsOf(report: RunReport): Annotation[] {
  const { inspection, gate, result } = report;
  const severity: Severity = result.exitCode !== 0 ? "error" : result.repair ? "note" : "warning";
  const failing = new Set(gate?.exitCode === 0 ? [] : gate?.breaks.api.map((it) => it.id));
  const breaking = (inspection.changes ?? []).filter((change) => failing.has(change.id));
  // The files and lines of an update are not those of the checkout.
  const files = inspection.refreshed ? [] : driftedFiles(inspection);
  const all = [
    ...verdicts(report, severity),
    ...inspection.diagnostics.filter((it) => it.severity === "error"),
    ...(inspection.refreshed ? [] : wireAnnotations(report)),
    // Only those that can be shown are located.
    ...files.map((file, index) => ({ severity, ...describe(inspection, file, index < MOST_OF_A_LEVEL) })),
    ...breaking.map(({ path, message }): Annotation => ({ ...startOf(path), severity: "error", message })),
    ...inspection.diagnostics.filter((it) => it.severity !== "error"),
  ];
  return (["error", "warning", "note"] as const).flatMap((level) => capped(all.filter((it) => it.severity === level)));
}

/** A break is an error where it fails the step, and only a note once it is agreed. */
function wireAnnotations({ inspection, gate }: RunReport): Annotation[] {
  const failing = new Set(gate?.breaks.wire.map((it) => it.id));
  return (inspection.wire ?? [])
    .filter(({ verdict }) => verdict !== "compatible")
    .map(({ id, accepted, verdict, code, file, line, column, message, operations, witness }) => {
      const lines = [message, `Verdict: ${verdict}, in ${operationList(operations)}`, witness && witnessLine(witness)];
      const ungated = verdict === "breaking" && accepted === undefined ? "warning" : "note";
      const severity = !failing.has(id) ? ungated : gate?.exitCode === 0 ? "note" : "error";
      return { severity, code, file, line, column, message: lines.filter(Boolean).join("\n") };
    });
}

function verdicts({ inspection, result, gate, repairCommand }: RunReport, severity: Severity): Annotation[] {
  const files = driftedFiles(inspection);
  const sentences = [
    files.length > 0 &&
      `${inspection.refreshed ? "The spec's owner has changed it" : "Generated sources have drifted"}: ${statusCounts(files)}.`,
    result.message,
    result.link && `${result.link.text}: ${result.link.url}`,
    files.length > 0 && !result.repair && `To repair it, run: ${repairCommand}`,
    ...cautions(files),
  ].filter(Boolean);
  const level = files.length === 0 && result.exitCode === 0 ? "note" : severity;
  const said: Annotation[] =
    sentences.length > 0 ? [{ ...NOWHERE, severity: level, message: sentences.join("\n") }] : [];
  if (!gate?.message) return said;
  const message = gate.message + (gate.acceptCommand ? `\n${ACCEPT_ADVICE} ${gate.acceptCommand}` : "");
  return [...said, { ...NOWHERE, severity: gate.exitCode === 0 ? "note" : "error", message }];
}

function describe(inspection: Inspection, file: FileDrift, locate: boolean): Location & { message: string } {
  const { path, status, cause, origin } = file;
  const message = `${path} ${STATUSES[status]}${cause ? `: ${CAUSES[cause]}` : ""}.`;
  if (locate && origin && cause === "inputs") return { ...locateOrigin(origin), message };
  return { ...startOf(path), line: locate ? firstDifference(inspection, file) : 1, message };
}

/** Finds the first line that differs once stamps and dates are set aside. The comparison by tokens has no lines. */
function firstDifference({ generated }: Inspection, { path, actual, expected }: FileDrift): number {
  const maker = generated?.find((it) => it.files.has(path));
  const file = maker?.files.get(path);
  if (!actual || !expected || !maker || !file) return 1;
  const comparer = { ...maker, generation: { rules: { ...maker.generation.rules, compare: "text" as const } } };
  const lines = plainText(actual).split("\n");
  const [held = [], wanted = []] = [actual, expected].map((it) => normalForm(comparer, file, it).split("\n"));
  let next = 0;
  for (const [index, line] of lines.entries()) {
    // A line that the normal form has dropped is passed over. One that only lost its date stands for what is left.
    if (line !== held[next] && normalForm(comparer, file, line) !== held[next]) continue;
    if (held[next] !== wanted[next++]) return index + 1;
  }
  return lines.length;
}

function capped(level: readonly Annotation[]): readonly Annotation[] {
  const last = level[MOST_OF_A_LEVEL - 1];
  if (!last || level.length === MOST_OF_A_LEVEL) return level;
  const message = `… and ${count(level.length - MOST_OF_A_LEVEL + 1, `more ${last.severity}`)}. See the job summary.`;
  return [...level.slice(0, MOST_OF_A_LEVEL - 1), { ...NOWHERE, severity: last.severity, message }];
}
