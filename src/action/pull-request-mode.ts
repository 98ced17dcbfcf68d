/** `on-drift: pull-request` keeps one branch and one pull request for the repair. */
import { note, warning } from "../diagnostics/diagnostic.ts";
import { unlessRefused } from "../files/attempts.ts";
import { clientVerdict } from "../report/markdown-lead.ts";
import { urlPath } from "./addresses.ts";
import { asFailure, explainFailure } from "./github/failure.ts";
import * as git from "./github/git.ts";
import { addLabelsAndReviewers } from "./github/labels-and-reviewers.ts";
import * as pulls from "./github/pull-requests.ts";
import { obtain } from "./history.ts";
import { defaultBranch, driftDigest, readBodyMarker, readTrailer, scopeOf, withTrailer } from "./identity.ts";
import { NOWHERE } from "./inputs.ts";
import { pullRequestBody } from "./pages.ts";
import { currentTip, nothingToRepair, planRepair, type RepairPlan, repairedTree } from "./repair-plan.ts";
import { type Destination, hasDrift, NO_REPAIR, Obstacle, type RepairResult, type Run } from "./run.ts";

/** The branch of the repair pull request, as it was found. */
interface RepairBranch {
  readonly name: string;
  readonly destination: Destination;
  readonly pull?: pulls.PullRequest;
  /** The scope that this run repairs. */
  readonly scope: string;
  /** Undefined when there is no such branch. */
  readonly sha?: string;
  /** Whether its newest commit is the repair for this base and these targets. */
  readonly isOurs?: boolean;
  /** The drift that it repairs, if it is ours, is not merged, and rests on a commit that the base still has. */
  readonly drift?: string;
  /** Whether it is ours, and the base has lost the commit that it rests on. */
  readonly isUprooted?: boolean;
  /** The reason why it must not be overwritten. */
  readonly objection?: string;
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
  const sha = await git.tipOf(client, name);
  if (!drifted && sha === undefined) return NO_REPAIR;

  const tip = await currentTip(run, destination);
  const pull = sha === undefined ? undefined : await pulls.findOpen(client, name, destination.branch);
  const branch = await examineBranch(run, { name, destination, pull, scope, sha }, tip);
  const since = countedFrom(run, pull);
  // A run for an older commit must not close the pull request that a newer one needs. Nor must a run whose own base
  // no longer shows the files that a former output left behind.
  const mayDrift = drifted || tip.sha !== destination.sha || (pull !== undefined && since !== undefined);
  const plan = mayDrift ? await planRepair(run, destination, tip, since) : undefined;
  return plan?.changes.length ? offer(run, branch, plan, since) : withdraw(run, branch, tip);
}

/** On a pull request, the checkout's own report already counts from the base. */
function countedFrom(run: Run, pull: pulls.PullRequest | undefined): string | undefined {
  const { event, base, checkout, inputs } = run;
  if (event.pullRequest || inputs.update || !checkout.head) return undefined;
  const since = pull && readBodyMarker(pull.body)?.since;
  return (since && unlessRefused(() => obtain(run, since))) || base.sha;
}

async function offer(run: Run, branch: RepairBranch, plan: RepairPlan, since?: string): Promise<RepairResult> {
  const { destination, pull } = branch;
  if (branch.objection) throw new Obstacle(branch.objection);
  const { inputs, client } = run;
  const whole = driftDigest(plan.inspection);
  const tree = branch.drift === whole ? undefined : await repairedTree(run, plan);
  // A repair that lacks files has another digest, so a later run with a stronger token completes it.
  const drift = tree?.refusal ? `${whole}part` : whole;
  const isNew = tree && branch.drift !== drift;
  const commit = isNew ? await pushRepair(run, branch, plan, tree.sha, drift) : undefined;
  const body = pullRequestBody(run, plan, { drift, since }, tree?.refusal);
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

async function withdraw(run: Run, branch: RepairBranch, tip: git.Commit): Promise<RepairResult> {
  const { destination, pull } = branch;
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

/** Adds what the branch's newest commit tells: whose it is, and which drift it repairs. */
async function examineBranch({ client }: Run, branch: RepairBranch, base: git.Commit): Promise<RepairBranch> {
  const { name, scope, sha } = branch;
  if (sha === undefined) return branch;
  const commit = await git.readCommit(client, sha);
  const trailer = readTrailer(commit);
  const ahead = commit.parents.join() === base.sha ? 1 : await git.commitsAhead(client, base.sha, sha);
  if (trailer?.scope === scope) {
    // A repair's last parent is the commit that it was generated from.
    const isUprooted =
      ahead !== 0 && ahead !== 1 && (await git.commitsAhead(client, base.sha, commit.parents.at(-1) ?? sha)) !== 0;
    return { ...branch, isOurs: true, isUprooted, drift: isUprooted || ahead === 0 ? undefined : trailer.drift };
  }
  if (ahead === 0) return branch;
  const objection = trailer
    ? `The branch ${name} holds the repair for another base or other targets. Give each its own \`branch\`, or leave that input out.`
    : `The branch ${name} has a commit by someone else (${sha.slice(0, 12)}, ${commit.author}), and that is never overwritten. Merge its pull request or move the commit elsewhere, then delete the branch.`;
  return { ...branch, objection };
}

/** The commit is built first and the ref moved once: a branch that rests on its base closes its pull request. */
async function pushRepair(run: Run, to: RepairBranch, plan: RepairPlan, tree: string, drift: string): Promise<string> {
  const { client, event } = run;
  const { name, scope, sha, isOurs, isUprooted } = to;
  const commitOn = (...parents: string[]): Promise<string> =>
    git.createCommit(client, withTrailer(plan.message, { scope, drift }, tree, parents), tree, parents);

  const replace = async (): Promise<string | false> => {
    const commit = await commitOn(plan.parent.sha);
    return (await git.replaceBranch(client, name, sha, commit)) && commit;
  };
  // Where a rule forbids force-pushing, a merge of the earlier repair with the base gives the same files.
  const append = async (cause: unknown): Promise<string | false> => {
    // After a rewrite of the base, a merge would bring back the commits that it dropped.
    if (!asFailure(cause).isRuleViolation || sha === undefined || !isOurs || isUprooted) throw cause;
    const commit = await commitOn(sha, plan.parent.sha);
    return (await git.fastForward(client, name, commit)) && commit;
  };
  const pushed = await replace().catch(append).catch(asFailure);
  if (typeof pushed === "string") return pushed;
  if (!pushed) throw changedMeanwhile(name);
  const advice = `A rule covers the repair branch. Exempt ${name} from it, set \`branch\` to a name that it leaves free, or pass a \`token\` that may bypass it.`;
  throw pushed.isRuleViolation ? new Obstacle(explainFailure(pushed, event, advice)) : pushed;
}

/** Gives the reason if GitHub refuses. A branch that stays does no harm, since the next repair uses it again. */
async function deleteBranch({ client, event }: Run, { name, sha }: RepairBranch): Promise<string | undefined> {
  const deleted = await git.replaceBranch(client, name, sha, undefined).catch(asFailure);
  if (deleted === true) return undefined;
  if (deleted === false) throw changedMeanwhile(name);
  if (deleted.isTransient) throw deleted;
  const advice = deleted.isRuleViolation ? "A rule keeps the branch, and the next repair uses it again." : undefined;
  return explainFailure(deleted, event, advice);
}

function changedMeanwhile(name: string): Obstacle {
  return new Obstacle(
    `Someone else, or another run, changed the branch ${name} meanwhile, and that is never overwritten. Run the job again, and give the workflow a \`concurrency\` group.`,
  );
}
