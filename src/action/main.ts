import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { diagnosticsOf, failedInspection, inspect } from "../check/inspect.ts";
import type { Inspection, Request } from "../check/request.ts";
import { type Diagnostic, distinct, hasErrors, invalidArgument, warning } from "../diagnostics/diagnostic.ts";
import { unlessRefused } from "../files/attempts.ts";
import { remove } from "../files/remove.ts";
import { repairArguments } from "../report/advice.ts";
import { linksInto, programFor } from "./addresses.ts";
import { findBase } from "./base.ts";
import { isPartial, missesPullRequest, readCheckout } from "./checkout.ts";
import type { Context } from "./context.ts";
import { guardedGenerators } from "./credentials.ts";
import { repairPatch } from "./edits.ts";
import { readEvent } from "./event.ts";
import { runGates } from "./gates.ts";
import { createClient } from "./github/client.ts";
import { asFailure, explainFailure } from "./github/failure.ts";
import { keepComment } from "./github/pull-requests.ts";
import { obtain } from "./history.ts";
import { commentMarker, scopeOf } from "./identity.ts";
import { ACTION_INPUTS, NOWHERE, readInputs } from "./inputs.ts";
import { actOnDrift } from "./modes.ts";
import { commentBody } from "./pages.ts";
import { publish } from "./publication.ts";
import { hasDrift, NO_REPAIR, type Run, type RunReport } from "./run.ts";

/** Other events, such as `pull_request_target` and `workflow_run`, can pair a fork's files with a write token. */
const COMMAND_EVENTS = ["push", "pull_request", "merge_group", "schedule", "workflow_dispatch"];
const UPDATE_EVENTS = ["schedule", "workflow_dispatch", "repository_dispatch", "push"];

/** Gives the exit code: 0 in sync or repaired, 1 drift or a breaking change, 2 error. */
export async function runAction(): Promise<number> {
  const workspace = process.env.GITHUB_WORKSPACE || process.cwd();
  const temporaryFolder = process.env.RUNNER_TEMP || tmpdir();
  const report = await examine(workspace, temporaryFolder).catch((cause): RunReport => {
    const inspection = failedInspection(workspace, diagnosticsOf(cause, ACTION_INPUTS));
    return { inspection, result: NO_REPAIR, repairCommand: "", prefix: "" };
  });
  publish(report, temporaryFolder);
  const { inspection, result, gate } = report;
  return Math.max(hasErrors(inspection.diagnostics) ? 2 : 0, result.exitCode, gate?.exitCode ?? 0);
}

async function examine(workspace: string, temporaryFolder: string): Promise<RunReport> {
  const inputs = readInputs(workspace);
  // A generator would inherit this variable.
  delete process.env.SPECDRIFT_SOURCE_TOKEN;
  const event = readEvent(process.env);
  if (inputs.update && !UPDATE_EVENTS.includes(event.name)) {
    const message = `An update is not made on the event "${event.name}". Run it on one of: ${UPDATE_EVENTS.join(", ")}.`;
    throw invalidArgument(ACTION_INPUTS, message);
  }
  const checkout = readCheckout(inputs.directory, workspace);
  const client = createClient(event, inputs.token);
  const scratch = mkdtempSync(join(temporaryFolder, "specdrift-history-"));
  const context: Context = { inputs, event, checkout, client, scratch, stores: new Map(), obtained: new Set() };
  try {
    const base = findBase(context);
    const generators = guardedGenerators(checkout.root, workspace, temporaryFolder);
    const request = { ...requestOf(context), generators, base: base.sha };
    const look = inputs.update ? (await import("../update/update.ts")).createUpdate(inputs.sourceToken) : inspect;
    const run = { ...context, base, request, inspect: look };
    return await respond({ ...run, inspection: await inspectCheckout(run) });
  } finally {
    remove(scratch);
  }
}

/** A sparse checkout may lack files of a target, and the key to fetch them. Only then is its whole commit fetched. */
async function inspectCheckout(run: Omit<Run, "inspection">): Promise<Inspection> {
  const { root, head } = run.checkout;
  const inspection = await run.inspect(run.request);
  if (!head || !hasErrors(inspection.diagnostics) || !isPartial(root)) return inspection;
  return unlessRefused(() => obtain(run, head.sha)) ? run.inspect(run.request) : inspection;
}

function requestOf({ inputs: { directory, selection, force, update }, event }: Context): Omit<Request, "generators"> {
  const refusal = `A command is not run on the event "${event.name}", where it could come from a fork and reach a write token. Run it on one of: ${COMMAND_EVENTS.join(", ")}.`;
  const refuseCommands = update || COMMAND_EVENTS.includes(event.name) ? undefined : refusal;
  const fixed = { from: "work-tree", baseIsExact: true, purpose: "explain", defaultValidation: "warn" } as const;
  return { ...fixed, directory, selection, force, refuseCommands };
}

/** After an error in any target nothing is written to GitHub: a target that failed would look like one in sync. */
async function respond(run: Run): Promise<RunReport> {
  const { inspection, checkout } = run;
  const failed = hasErrors(inspection.diagnostics);
  const gate = failed || run.inputs.update ? undefined : await runGates(run);
  const result = failed ? NO_REPAIR : await actOnDrift(run);
  const own = [...remarks(run), ...(result.diagnostics ?? [])];
  const diagnostics = distinct([...own, ...inspection.diagnostics, ...(gate?.errors ?? [])]);
  const report: RunReport = {
    inspection: { ...inspection, diagnostics },
    result,
    gate,
    patch: hasDrift(inspection) ? repairPatch(run) : undefined,
    repairCommand: `${programFor(run)} ${repairArguments(inspection, run.request)}`,
    place: run.inputs.update ? undefined : linksInto(run, checkout.head?.sha ?? run.event.sha),
    prefix: checkout.prefix,
  };
  // The comment holds the report, so a failure to write it can only be added afterwards.
  if (!failed) diagnostics.unshift(...(await comment(run, report)));
  return report;
}

function remarks({ inputs, event, checkout, base }: Run): Diagnostic[] {
  const otherCommit =
    "This run checked another commit than the pull request's, as `pull_request_target` does by default. Run on `pull_request`.";
  // A gate says so itself.
  const lack = inputs.gates.length > 0 ? undefined : base.lack;
  return [
    ...(missesPullRequest(event, checkout) ? [warning("other-commit", NOWHERE, otherCommit)] : []),
    ...(lack ? [warning("changes-unknown", NOWHERE, `Causes and API changes are unknown. ${lack}`)] : []),
  ];
}

/** The summary has the same report, so a comment that cannot be written is only a warning. */
async function comment(run: Run, report: RunReport): Promise<Diagnostic[]> {
  const { inputs, event, checkout, client } = run;
  if (!inputs.comment || !event.pullRequest || missesPullRequest(event, checkout)) return [];
  const marker = commentMarker(scopeOf(run));
  const keeping = keepComment(client, event.pullRequest.number, marker, (old) => commentBody(report, marker, old));
  const failure = await keeping.catch(asFailure);
  return failure ? [warning("github-refused", NOWHERE, explainFailure(failure, event))] : [];
}
