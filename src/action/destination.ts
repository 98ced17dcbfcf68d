import { missesPullRequest, originOf } from "./checkout.ts";
import type { Context } from "./context.ts";
import { isMergeQueue } from "./event.ts";

/** The branch that a repair is for. */
export interface Destination {
  readonly branch: string;
  /** The branch's commit when this run began. It may have moved since. */
  readonly sha: string;
}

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
