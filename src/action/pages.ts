/** The three places where a run writes Markdown: the job summary, the comment, and the repair pull request's body. */

import { hasErrors } from "../diagnostics/diagnostic.ts";
import { BODY_LIMIT, markdownReport, SUMMARY_LIMIT } from "../report/markdown.ts";
import { code, prose } from "../report/markdown-text.ts";
import { statusCounts } from "../report/status-lines.ts";
import { driftedFiles, type Inspection } from "../run/contract.ts";
import type { Destination } from "./destination.ts";
import type { Findings } from "./findings.ts";
import { type BodyMark, bodyMarker } from "./marks.ts";
import { NOTHING } from "./outcome.ts";
import { hasDrift, type Run } from "./run.ts";

const IN_SYNC = "## specdrift: generated sources are in sync";
const RESOLVED = "## specdrift: resolved, generated sources are in sync";
const LONGEST_PARAGRAPH = 2000;

export function jobSummary(findings: Findings): string {
  const { inspection } = findings;
  const lead = [heading(findings), ...paragraphs(findings)];
  return markdownReport({ ...inspection, lead, files: driftedFiles(inspection) }, SUMMARY_LIMIT);
}

/** Undefined where a first comment would have nothing to tell. */
export function commentBody(findings: Findings, marker: string, previous: string | undefined): string | undefined {
  const { inspection } = findings;
  const drifted = hasDrift(inspection);
  if (previous === undefined && !drifted && !inspection.changes?.length) return undefined;
  const isResolved = !drifted && previous !== undefined && !previous.startsWith(`${marker}\n\n${IN_SYNC}`);
  // That a pull request was closed is known to one run only, and the next would edit it out.
  const state = drifted ? findings : { ...findings, outcome: NOTHING };
  const lead = [marker, isResolved ? RESOLVED : heading(state), ...paragraphs(state)];
  const diagnostics = inspection.diagnostics.filter((it) => it.severity === "error");
  return markdownReport(
    { lead, changes: inspection.changes, files: driftedFiles(inspection), diagnostics },
    BODY_LIMIT,
  );
}

/** Where the repair was generated without a base, the causes and API changes are the checkout's. */
export function pullRequestBody(run: Run, { branch }: Destination, repair: Inspection, mark: BodyMark): string {
  const causes = new Map(driftedFiles(run.inspection).map(({ path, cause }) => [path, cause]));
  const files = driftedFiles(repair).map((file) => ({ ...file, cause: file.cause ?? causes.get(file.path) }));
  const lead = [
    bodyMarker(mark),
    `This brings the generated sources on ${code(branch)} back in step with their inputs: ${statusCounts(files)}.`,
    "specdrift updates this pull request when the drift changes, and closes it when the drift ends. It stops doing so once someone else commits to this branch.",
  ];
  return markdownReport({ lead, changes: repair.changes ?? run.inspection.changes, files }, BODY_LIMIT);
}

function heading({ inspection, outcome }: Findings): string {
  if (!hasDrift(inspection)) return hasErrors(inspection.diagnostics) ? "## specdrift: the check failed" : IN_SYNC;
  if (outcome.repair === "done") return "## specdrift: resolved, the drift was repaired";
  return "## specdrift: generated sources have drifted";
}

function paragraphs({ inspection, outcome, gate, repairCommand }: Findings): string[] {
  const counts = `${statusCounts(driftedFiles(inspection))}.`;
  const advice = outcome.repair ? "" : ` To repair it, run ${code(repairCommand.slice(0, LONGEST_PARAGRAPH))}.`;
  const sentences = (text: string | undefined): string[] => (text ? [prose(text.slice(0, LONGEST_PARAGRAPH))] : []);
  return [
    ...(hasDrift(inspection) ? [counts + advice] : []),
    ...sentences(outcome.message),
    ...(outcome.link ? [`[${outcome.link.text}](<${outcome.link.url}>)`] : []),
    ...sentences(gate?.message),
  ];
}
