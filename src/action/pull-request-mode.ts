import { note, warning } from "../diagnostics/diagnostic.ts";
import { unlessRefused } from "../files/attempts.ts";
import { clientVerdict } from "../report/markdown-lead.ts";
import { urlPath } from "./addresses.ts";
import type { Destination } from "./destination.ts";
import { asFailure, explainFailure } from "./github/failure.ts";
import { type Commit, tipOf } from "./github/git.ts";
import { addLabelsAndReviewers } from "./github/labels-and-reviewers.ts";
import * as pulls from "./github/pull-requests.ts";
import { obtain } from "./history.ts";
import { defaultBranch, driftDigest, readBodyMarker, scopeOf } from "./identity.ts";
import { NOWHERE } from "./inputs.ts";
import { pullRequestBody } from "./pages.ts";
import { deleteBranch, examineBranch, pushRepair, type RepairBranch } from "./repair-branch.ts";
import { currentTip, nothingToRepair, planRepair, type RepairPlan, repairedTree } from "./repair-plan.ts";
import { hasDrift, NO_REPAIR, Obstacle, type RepairResult, type Run } from "./run.ts";

interface Found {
  readonly destination: Destination;
  readonly branch: RepairBranch;
  readonly pull: pulls.PullRequest | undefined;
}

/**
 * Brings one branch and one pull request in line with the drift of the destination's newest commit.
 * Each step looks at what is there, so a run that broke off anywhere is finished by the next.
 */
export async function proposeRepair(run: Run, destination: Destination): Promise<RepairResult> {
  const { client, inputs } = run;
  const drifted = hasDrift(run.inspection);
  const scope = scopeOf(run, destination.branch);
  const name = inputs.branch ?? defaultBranch(destination.branch, scope);
  if (name === destination.branch) {
    if (!drifted) return NO_REPAIR;
    throw new Obstacle(`\`branch\` names ${name}, which is being repaired. Name another, or use \`on-drift: commit\`.`);
  }
  const sha = await tipOf(client, name);
  if (!drifted && sha === undefined) return NO_REPAIR;

  const tip = await currentTip(run, destination);
  const branch = await examineBranch(run, { name, scope, sha }, tip);
  const pull = sha === undefined ? undefined : await pulls.findOpen(client, name, destination.branch);
  const found = { destination, branch, pull };
  const since = countedFrom(run, pull);
  // A run for an older commit must not close the pull request that a newer one needs. Nor must a run whose own base
  // no longer shows the files that a former output left behind.
  const mayDrift = drifted || tip.sha !== destination.sha || (pull !== undefined && since !== undefined);
  const plan = mayDrift ? await planRepair(run, destination, tip, since) : undefined;
  return plan?.changes.length ? offer(run, found, plan, since) : withdraw(run, found, tip);
}

/** On a pull request, the checkout's own report already counts from the base. */
function countedFrom(run: Run, pull: pulls.PullRequest | undefined): string | undefined {
  const { event, base, checkout, inputs } = run;
  if (event.pullRequest || inputs.update || !checkout.head) return undefined;
  const since = pull && readBodyMarker(pull.body)?.since;
  return (since && unlessRefused(() => obtain(run, since))) || base.sha;
}

async function offer(run: Run, found: Found, plan: RepairPlan, since: string | undefined): Promise<RepairResult> {
  const { destination, branch, pull } = found;
  if (branch.objection) throw new Obstacle(branch.objection);
  const { inputs, client } = run;
  const whole = driftDigest(plan.inspection);
  const tree = branch.drift === whole ? undefined : await repairedTree(run, plan);
  // A repair that lacks files has another digest, so a later run with a stronger token completes it.
  const drift = tree?.refusal ? `${whole}part` : whole;
  const isNew = tree && branch.drift !== drift;
  const commit = isNew ? await pushRepair(run, branch, plan, tree.sha, drift) : undefined;
  const body = pullRequestBody(run, destination.branch, plan, { drift, since }, tree?.refusal);
  const text = { title: inputs.title, body };
  const mayBreak = inputs.update && ["breaking", "undecided", "unknown"].includes(clientVerdict(plan.inspection));
  const draft = inputs.draft || mayBreak;
  const isOutdated = pull !== undefined && readBodyMarker(pull.body)?.drift !== drift;
  // The body comes last, since it records that the update is complete.
  if (isOutdated && inputs.update && Boolean(pull.draft) !== draft) await pulls.setDraft(client, pull, draft);
  if (isOutdated) await pulls.edit(client, pull, text);
  const branches = { head: branch.name, base: destination.branch };
  const pullRequest = pull ?? (await openPullRequest(run, { ...branches, ...text, draft }));
  const refusals = await addLabelsAndReviewers(run, pullRequest, pull === undefined);
  const effect = inputs.update ? "has the update." : "repairs the drift. Merge it.";
  return {
    operation: pull ? (commit || isOutdated ? "updated" : "none") : "created",
    // The head of the pull request under test still drifts, and must not be merged.
    exitCode: tree?.refusal || (run.event.pullRequest && hasDrift(run.inspection)) ? 1 : 0,
    repair: "proposed",
    message: tree?.refusal ?? `A pull request into ${destination.branch} ${effect}`,
    link: { text: `Pull request ${pullRequest.number}`, url: pullRequest.html_url },
    pullRequest,
    commit,
    diagnostics: refusals.map((message) => warning("github-refused", NOWHERE, message)),
  };
}

async function openPullRequest({ client, event }: Run, proposal: pulls.Proposal): Promise<pulls.PullRequest> {
  const opened = await pulls.open(client, proposal).catch(asFailure);
  if (!(opened instanceof Error)) return opened;
  if (opened.isTransient) throw opened;
  const range = [proposal.base, proposal.head].map(urlPath);
  const url = `${event.serverUrl}/${event.repository}/compare/${range.join("...")}?expand=1`;
  const message = `${explainFailure(opened, event)} The branch ${proposal.head} holds the repair.`;
  throw new Obstacle(message, { link: { text: "Open the pull request yourself", url } });
}

async function withdraw(run: Run, { destination, branch, pull }: Found, tip: Commit): Promise<RepairResult> {
  const state = hasDrift(run.inspection) ? nothingToRepair(run, destination, tip) : NO_REPAIR;
  if (!branch.isOurs) {
    if (!pull || !branch.objection) return state;
    const message = `The drift has ended, but its pull request stays open. ${branch.objection}`;
    return { ...state, pullRequest: pull, diagnostics: [warning("repair-branch-kept", NOWHERE, message)] };
  }
  if (pull) await pulls.edit(run.client, pull, { state: "closed" });
  const refusal = await deleteBranch(run, branch);
  // Only the run that closes the pull request warns, or every later run that is in sync would.
  const remark = pull ? warning : note;
  const diagnostics = refusal ? [remark("repair-branch-kept", NOWHERE, refusal)] : [];
  if (!pull) return { ...state, diagnostics };
  const link = { text: `Pull request ${pull.number} was closed`, url: pull.html_url };
  return { ...state, operation: "closed", pullRequest: pull, link, diagnostics };
}
