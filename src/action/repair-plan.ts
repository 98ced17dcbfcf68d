/** Finds the branch that a repair is for, and works out the commit that repairs it. */
import type { Edit } from "../check/compare/drift.ts";
import { driftedFiles, type Inspection } from "../check/request.ts";
import { unlessRefused } from "../files/attempts.ts";
import { GitError } from "../files/git/process.ts";
import { explainNoHistory, missesPullRequest, originOf } from "./checkout.ts";
import type { Context } from "./context.ts";
import { commitChanges } from "./edits.ts";
import { isMergeQueue } from "./event.ts";
import { tolerate } from "./github/failure.ts";
import { type Commit, createTree, readCommit, tipOf } from "./github/git.ts";
import { findFork, obtain } from "./history.ts";
import { type Destination, hasDrift, inspectRevision, Obstacle, type RepairResult, type Run } from "./run.ts";

/** Gives the destination, or else the reason why this run can repair no branch. */
export function findDestination(context: Context): Destination | string {
  const { serverUrl, repository } = context.event;
  const destination = branchOf(context);
  if (typeof destination === "string" || !context.checkout.head) return destination;
  // An origin on another host may be a mirror, so it is let through.
  const origin = originOf(context.checkout.root);
  const name = origin?.startsWith(`${serverUrl}/`) && origin.slice(serverUrl.length + 1).replace(/(?:\.git)?\/*$/, "");
  if (!name || name.toLowerCase() === repository.toLowerCase()) return destination;
  return `The checkout is of ${name}, and a repair can only go to the workflow's own repository, ${repository}. Run the action in ${name}.`;
}

function branchOf({ event, checkout }: Context): Destination | string {
  const { pullRequest: pull, ref, sha } = event;
  if (isMergeQueue(event))
    return "A merge queue's branch is temporary, so nothing is written there. Update the pull request from its base, repair it, and queue it again.";
  if (missesPullRequest(event, checkout))
    return "On `pull_request_target` the checkout is not the pull request, so its drift is unknown. Run on `pull_request`.";
  if (pull) {
    if (pull.isFork || pull.headBranch === undefined || pull.headSha === undefined)
      return "The pull request comes from a fork, for which the token is read-only. Its author has to regenerate the sources, or apply the patch.";
    if (pull.isClosed) return "The pull request is closed. Reopen it, or repair its base on `push`.";
    return { branch: pull.headBranch, sha: pull.headSha };
  }
  if (ref.startsWith("refs/tags/"))
    return "This run is for a tag, which cannot take a commit. Repair the branch, and tag it again.";
  const { head } = checkout;
  const branch = /^refs\/heads\/(.+)/.exec(ref)?.[1];
  // For its own branch the event knows better than a remote branch, which a reused workspace may have kept for long.
  if (branch && (head?.sha ?? sha) === sha && (head?.upstream?.branch ?? branch) === branch) return { branch, sha };
  if (head?.upstream) return head.upstream;
  return "The checkout is a detached commit that the event does not name, so its branch is unknown. Give actions/checkout a branch as `ref`.";
}

/** The commit that repairs `parent`, which is the newest of `branch`, before it is made. */
export interface RepairPlan {
  readonly branch: string;
  readonly parent: Commit;
  readonly message: string;
  readonly inspection: Inspection;
  /** Empty when `parent` is in sync. */
  readonly changes: readonly Edit[];
}

interface RepairedTree {
  readonly sha: string;
  /** Names the files that GitHub did not let the token write, and the remedy. */
  readonly refusal?: string;
}

export async function currentTip({ client }: Run, { branch }: Destination): Promise<Commit> {
  const sha = await tipOf(client, branch);
  if (sha !== undefined) return readCommit(client, sha);
  throw new Obstacle(
    `The branch ${branch} is gone, or the token cannot see it. If it is there, give the token \`contents: write\`.`,
  );
}

/**
 * Generates from the branch's newest commit, and never from the checkout. That may be a merge commit, have CRLF line
 * endings, hold what an earlier step wrote, or be out of date, and none of this belongs in the repair.
 */
export async function planRepair(run: Run, to: Destination, parent: Commit, base?: string): Promise<RepairPlan> {
  const inspection = run.checkout.head ? await inspectCommit(run, parent, base) : inspectArchive(run, parent);
  // Dependabot stops rebasing a branch that has somebody else's commit, unless the message says this.
  const skip = /^dependabot[/_-]/.test(to.branch) ? "\n\n[dependabot skip]" : "";
  const message = run.inputs.commitMessage.replace(/^.*/, `$&${skip}`);
  if (!hasDrift(inspection)) return { branch: to.branch, parent, message, inspection, changes: [] };
  const { edits, objections } = inspection.repair;
  if (objections.length > 0) {
    const advice = "The repair could lose hand-written text. Move those files, or set `force: true` for one run.";
    throw new Obstacle(advice, { exitCode: 2, diagnostics: objections });
  }
  if (parent.sha === to.sha && !run.inputs.update) refuseLoop(run, parent, inspection);
  return { branch: to.branch, parent, message, inspection, changes: commitChanges(run, parent.sha, edits) };
}

/** Makes the tree on GitHub. Only a refusal shows that a token may not write workflows, and then they are left out. */
export async function repairedTree(run: Run, plan: RepairPlan): Promise<RepairedTree> {
  const { parent, changes } = plan;
  const workflows = changes.filter(isWorkflow).map(({ path }) => `\`${path}\``);
  const isRefused = tolerate(workflows[0] ? [403, 404] : [], /^(?!.*rate limit)/i);
  const sha = await createTree(run.client, parent.tree, changes).catch(isRefused);
  if (sha === undefined) {
    const refusal = `GitHub does not let this token write ${workflows.join(", ")}. Pass the \`token\` of an App that may write contents and workflows, or have the generator leave that out.`;
    const rest = changes.filter((it) => !isWorkflow(it));
    if (rest.length === 0) throw new Obstacle(refusal);
    const partial = await repairedTree(run, { ...plan, changes: rest });
    return { ...partial, refusal: `The repair is not complete. ${refusal}` };
  }
  if (sha !== parent.tree) return { sha };
  throw new Obstacle(
    "A repair would change nothing, since git converts the generated files to what is committed. Take the conversion out of `.gitattributes` for them.",
  );
}

function isWorkflow({ path }: { readonly path: string }): boolean {
  return path.startsWith(".github/workflows/");
}

/** Explains why the checkout has drifted although the branch's newest commit has not. */
export function nothingToRepair({ event }: Run, destination: Destination, tip: Commit): RepairResult {
  const { branch } = destination;
  if (tip.sha !== destination.sha) return repaired(destination, tip.sha);
  const message = event.pullRequest
    ? `The branch ${branch} is in sync by itself, so the drift comes from its base or from the merge. Repair the base, or merge it into ${branch}.`
    : `The branch ${branch} is in sync as committed, so the drift comes from what an earlier step changed. Commit the changed inputs first.`;
  return { operation: "none", exitCode: 1, message };
}

export function repaired({ branch }: Destination, sha: string): RepairResult {
  const message = `The branch ${branch} is in sync as of commit ${sha.slice(0, 12)}.`;
  return { operation: "none", exitCode: 0, repair: "done", message };
}

async function inspectCommit(run: Run, { sha }: Commit, base: string | undefined): Promise<Inspection> {
  try {
    obtain(run, sha);
  } catch (cause) {
    if (!(cause instanceof GitError)) throw cause;
    const message = `The commit ${sha} could not be fetched. Give the token \`contents: write\`, and run the job again.`;
    throw new Obstacle(`${message} ${cause.message}`, { exitCode: 2 });
  }
  const inspection = await inspectRevision(run, sha, run.inputs.update ? sha : (base ?? baseForLeftovers(run, sha)));
  const errors = inspection.diagnostics.filter((it) => it.severity === "error");
  if (errors.length === 0) return inspection;
  const message = `A repair is generated from commit ${sha.slice(0, 12)} alone, and that failed. Correct the errors on its branch.`;
  throw new Obstacle(message, { exitCode: 2, diagnostics: errors });
}

/** Only a base shows the files of a former output. It is where the branch left the run's base, which may be newer. */
function baseForLeftovers(run: Run, tip: string): string | undefined {
  const { sha } = run.base;
  if (sha === undefined || !driftedFiles(run.inspection).some(({ status }) => status === "stale")) return undefined;
  const fork = unlessRefused(() => findFork(run, sha, tip));
  return fork && unlessRefused(() => obtain(run, fork.sha));
}

function inspectArchive({ event, checkout, inspection }: Run, parent: Commit): Inspection {
  if (!event.pullRequest && parent.sha === event.sha) return inspection;
  throw new Obstacle(
    `The newest commit of the branch is not the one that was checked out, and cannot be read. ${explainNoHistory(checkout)}`,
  );
}

/** With a token that starts workflows, a command whose output never settles would be repaired for ever. */
function refuseLoop({ event, inputs }: Run, parent: Commit, inspection: Inspection): void {
  const restless = inspection.targets.find(({ target, files }) => target.command && !files.every(isWorkflow));
  const followsRepair = parent.message.split("\n")[0] === inputs.commitMessage.split("\n")[0];
  if (!restless || !followsRepair || !(event.name === "push" || event.pullRequest)) return;
  throw new Obstacle(
    `The target "${restless.target.name}" drifts again right after a repair, so its command writes something new each time. Set that aside with \`ignore\` or \`ignore-lines\`.`,
  );
}
