/** Hands the report to the runner: the log, annotations, the job summary and the step's outputs. */
import { randomUUID } from "node:crypto";
import { appendFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as core from "@actions/core";
import { driftedFiles } from "../check/request.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { isUnder } from "../files/reader.ts";
import { jsonReport } from "../report/json.ts";
import { clientVerdict } from "../report/markdown-lead.ts";
import { clipped, count, printable, printableLine } from "../report/printable.ts";
import { diagnosticLines, sourceLine } from "../report/status-lines.ts";
import { driftReport } from "../report/terminal.ts";
import { type Annotation, annotationsOf } from "./annotations.ts";
import { jobSummary } from "./pages.ts";
import { hasDrift, type RunReport } from "./run.ts";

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
  let length = 0;
  const kept = paths.filter((path) => {
    length += JSON.stringify(path).length + 1;
    return length <= LONGEST_FILE_LIST;
  });
  const cut = paths.length - kept.length;
  if (cut > 0) core.info(`The output "files" leaves out ${count(cut, "path")}. The file that "report" names has all.`);
  return JSON.stringify(kept);
}
