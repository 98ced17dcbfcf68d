/** The three places where a run writes Markdown: the job summary, the comment, and the repair pull request's body. */

import { driftedFiles } from "../check/request.ts";
import { BODY_LIMIT, markdownReport, SUMMARY_LIMIT } from "../report/markdown.ts";
import { cautions, leadOf, paragraph } from "../report/markdown-lead.ts";
import { code } from "../report/markdown-text.ts";
import { statusCounts } from "../report/status-lines.ts";
import { linksInto } from "./addresses.ts";
import { type BodyMarker, bodyMarker } from "./identity.ts";
import type { RepairPlan } from "./repair-plan.ts";
import { hasDrift, NO_REPAIR, type Run, type RunReport } from "./run.ts";

export function jobSummary(report: RunReport): string {
  const { inspection, place } = report;
  return markdownReport({ ...inspection, lead: leadOf(report), files: driftedFiles(inspection), place }, SUMMARY_LIMIT);
}

/** Gives undefined if there is no comment yet and nothing to report. */
export function commentBody(report: RunReport, marker: string, previous: string | undefined): string | undefined {
  const { inspection, place } = report;
  const drifted = hasDrift(inspection);
  if (previous === undefined && !drifted && !inspection.changes?.length && !inspection.wire?.length) return undefined;
  // That a pull request was closed is known to one run only, and the next would edit it out.
  const state = drifted ? report : { ...report, result: NO_REPAIR };
  // Without this warning, a comparison that was not made would look like one that found nothing.
  const diagnostics = inspection.diagnostics.filter((it) => it.severity === "error" || it.code === "changes-unknown");
  const lead = [marker, ...leadOf(state, previous?.slice(marker.length).trimStart())];
  return markdownReport({ ...inspection, lead, files: driftedFiles(inspection), diagnostics, place }, BODY_LIMIT);
}

/** A repair that was generated without a base takes its causes and API changes from the checkout. */
export function pullRequestBody(run: Run, plan: RepairPlan, marker: BodyMarker, refusal?: string): string {
  const { branch, inspection: repair } = plan;
  const causes = new Map(driftedFiles(run.inspection).map(({ path, cause }) => [path, cause]));
  const files = driftedFiles(repair).map((file) => ({ ...file, cause: file.cause ?? causes.get(file.path) }));
  const lead = [
    bodyMarker(marker),
    run.inputs.update
      ? `The spec's owner has changed it. This brings the copy on ${code(branch)} and the generated sources up to date: ${statusCounts(files)}. Your code has to adapt to any break below.`
      : `This brings the generated sources on ${code(branch)} back in step with their inputs: ${statusCounts(files)}.`,
    ...paragraph(refusal),
    ...cautions(files),
    "specdrift keeps this pull request up to date, and closes it when it is no longer needed. It stops doing so once someone else commits to this branch.",
  ];
  const changes = repair.changes ?? run.inspection.changes;
  // The lines of a new spec are in no commit yet, so they get no links.
  const rest = run.inputs.update
    ? { wire: repair.wire, diagnostics: repair.gaps?.wire }
    : { place: linksInto(run, plan.parent.sha) };
  return markdownReport({ lead, changes, files, ...rest }, BODY_LIMIT);
}
