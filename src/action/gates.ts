/** Runs the gates, and decides whether `allow-breaking-label` covers the breaks. */
import { type Gate, judgeGates } from "../check/gate.ts";
import type { Inspection } from "../check/request.ts";
import { memoised } from "../collections/maps.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { GitError } from "../files/git/process.ts";
import { type GateReport, reportGate } from "../report/advice.ts";
import { programFor } from "./addresses.ts";
import { isMergeQueue } from "./event.ts";
import { asFailure, explainFailure } from "./github/failure.ts";
import { hasLabel, type PullRequest, pullRequestsBehind, readPullRequest } from "./github/pull-requests.ts";
import { findFork, obtain } from "./history.ts";
import { ACTION_INPUTS } from "./inputs.ts";
import { inspectRevision, type Run } from "./run.ts";

/** Commits that follow one another on the pushed branch, and came by the same pull request or by none. */
interface Landing {
  readonly from: string;
  readonly to: string;
  readonly pulls: readonly PullRequest[];
}

export async function runGates(run: Run): Promise<GateReport> {
  const { base, inputs, event } = run;
  const branch = event.pullRequest?.baseBranch;
  const revision = inputs.base ?? (branch === undefined ? (base.sha ?? "") : `origin/${branch}`);
  const gate = reportGate(judge(run, run.inspection), () => programFor(run), revision, inputs.selection);
  const label = inputs.allowBreakingLabel;
  if (!gate.message || label === undefined) return gate;
  const objection = await findObjection(run, label).catch((cause) => {
    const reason = cause instanceof GitError ? cause.message : explainFailure(asFailure(cause), event);
    return `The labels are unknown. ${reason}`;
  });
  if (objection) return { ...gate, message: `${gate.message} ${objection}` };
  const message = `${gate.message} The label \`${label}\` allows that.`;
  return { ...gate, exitCode: gate.exitCode === 1 ? 0 : gate.exitCode, message, acceptCommand: undefined };
}

function judge({ base, inputs }: Run, inspection: Inspection): Gate {
  const lack = `The gates have no base to compare with. ${base.lack ?? "This event has no base. Set `base`."}`;
  return judgeGates(inspection, inputs.gates, ACTION_INPUTS, lack);
}

/**
 * Says why the label does not cover the breaks, if it does not. An agreed change must also get through the merge queue
 * and the push that follows, whose payloads have no labels. Throws `ApiFailure` and `GitError`.
 */
async function findObjection(run: Run, label: string): Promise<string | undefined> {
  const { event, client } = run;
  const advice = `To allow all of it, give the pull request the label \`${label}\`.`;
  const queued = isMergeQueue(event) && /\/pr-(\d+)-\w+$/.exec(event.ref)?.[1];
  const own = event.pullRequest ?? (queued && (await readPullRequest(client, Number(queued))));
  if (own) return hasLabel(own, label) ? undefined : advice;

  const landings = await landingsOf(run);
  const unlabelled = landings.filter(({ pulls }) => !pulls.some((pull) => hasLabel(pull, label)));
  if (unlabelled.length === landings.length) return advice;
  // One pull request's label says nothing of another's changes, so each of the others is compared by itself.
  for (const { from, to, pulls } of unlabelled) {
    const inspection = await inspectRevision(run, to, obtain(run, from));
    const name = pulls[0] ? `Pull request ${pulls[0].number}` : `The commit ${to.slice(0, 12)}`;
    const { wire, api } = judge(run, inspection).breaks;
    if (wire.length + api.length > 0) return `${name} has a break, and not the label.`;
    const isUnknown = hasErrors(inspection.diagnostics) || unknowns(inspection) > unknowns(run.inspection);
    if (isUnknown) return `${name} lacks the label, and could not be compared by itself.`;
  }
  return undefined;
}

function unknowns({ diagnostics }: Inspection): number {
  return diagnostics.filter(({ code }) => code === "changes-unknown").length;
}

async function landingsOf(run: Run): Promise<Landing[]> {
  const [start, head] = [run.base.sha, run.checkout.head];
  if (start === undefined || !head) return [];
  const line = head.parents[0] === start ? [head.sha] : findFork(run, start, head.sha)?.mainLine();
  if (!line) throw new GitError("The commits of the push are out of reach. Check out with `fetch-depth: 0`.");
  // A branch that was reset to an earlier commit has gained none.
  const commits = line.length > 0 ? line : [head.sha];
  const known = new Map<string, Promise<PullRequest[]>>();
  const pullsOf = (sha = ""): Promise<PullRequest[]> => memoised(known, sha, () => pullRequestsBehind(run.client, sha));

  const landings: Landing[] = [];
  const add = async (range: readonly string[]): Promise<void> => {
    const to = range.at(-1) ?? "";
    const pulls = await pullsOf(to);
    // A pull request's commits stand together, so a range with the same one at both ends needs no request for the rest.
    if (range.length === 1 || (pulls.length > 0 && areSame(pulls, await pullsOf(range[0])))) {
      const previous = landings.at(-1);
      const joined = previous && areSame(previous.pulls, pulls) ? landings.pop() : undefined;
      landings.push({ from: joined?.from ?? previous?.to ?? start, to, pulls });
    } else {
      await add(range.slice(0, range.length / 2));
      await add(range.slice(range.length / 2));
    }
  };
  await add(commits);
  return landings;
}

function areSame(left: readonly PullRequest[], right: readonly PullRequest[]): boolean {
  return left.map(({ number }) => number).join() === right.map(({ number }) => number).join();
}
