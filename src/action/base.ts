import { unlessRefused } from "../files/attempts.ts";
import { GitError } from "../files/git/process.ts";
import { explainNoHistory, type Head, missesPullRequest } from "./checkout.ts";
import type { Context } from "./context.ts";
import type { Event } from "./event.ts";
import { findFork, obtain, resolveRevision } from "./history.ts";

/** Neither field is set for an event that has no base, such as `schedule`. */
export interface Base {
  readonly sha?: string;
  /** The reason why an event that should have a base has none. */
  readonly lack?: string;
}

/** Finds the commit that the checkout is compared with, for causes and breaks. */
export function findBase(context: Context): Base {
  const { event, checkout, inputs } = context;
  // An update is compared with the commit that it starts from.
  if (inputs.update) return { sha: checkout.head?.sha };
  const named = inputs.base;
  if (named === undefined && missesPullRequest(event, checkout)) {
    return { lack: "The checkout is not the pull request. Run on `pull_request`." };
  }
  // The first push of a branch or a tag is compared with the commit where it left the default branch.
  const trunk = event.name === "push" ? `origin/${event.defaultBranch ?? "HEAD"}` : undefined;
  const revision = named ?? event.pullRequest?.baseSha ?? event.before ?? trunk;
  if (revision === undefined) return event.pullRequest ? { lack: "The event names no base. Set `base`." } : {};
  const { head } = checkout;
  if (!head) return { lack: explainNoHistory(checkout) };
  try {
    const implied = named === undefined ? (settledBase(event, head) ?? forkOfPullRequest(context, head)) : undefined;
    const fork = implied ?? findFork(context, resolveRevision(context, revision), head.sha)?.sha;
    if (fork !== undefined) return { sha: obtain(context, fork) };
    return { lack: `No common commit with ${revision} was found. Check out with \`fetch-depth: 0\`.` };
  } catch (cause) {
    if (!(cause instanceof GitError)) throw cause;
    const remedy = "Give the token `contents: read`, or check out with `fetch-depth: 0`.";
    return { lack: `The base ${revision} could not be fetched. ${remedy} ${cause.message}` };
  }
}

/** Gives the base if the checkout sits directly on it. Any other checkout needs a search for its fork point. */
function settledBase({ pullRequest, before, sha, ref }: Event, head: Head): string | undefined {
  if (!pullRequest) return head.sha === sha ? before : undefined;
  const [first, second] = head.parents;
  const isEventsMerge = head.sha === sha && /^refs\/pull\/\d+\/merge$/.test(ref) && sha !== pullRequest.headSha;
  return second !== undefined && (second === pullRequest.headSha || isEventsMerge) ? first : undefined;
}

/**
 * Finds the fork point with today's base branch, since the head may have merged more of it than the payload knows.
 * Undefined where the branch cannot tell, since it is gone or has taken the pull request in.
 */
function forkOfPullRequest(context: Context, head: Head): string | undefined {
  const { baseBranch, headSha } = context.event.pullRequest ?? {};
  if (baseBranch === undefined) return undefined;
  const fork = unlessRefused(() => findFork(context, resolveRevision(context, `origin/${baseBranch}`), head.sha)?.sha);
  return fork === head.sha || fork === headSha ? undefined : fork;
}
