import { asFailure, explainFailure } from "./github/failure.ts";
import { type Commit, commitsAhead, createCommit, fastForward, readCommit, replaceBranch } from "./github/git.ts";
import { readTrailer, withTrailer } from "./identity.ts";
import type { RepairPlan } from "./repair-plan.ts";
import { Obstacle, type Run } from "./run.ts";

/** The branch of the repair pull request, as it was found. */
export interface RepairBranch {
  readonly name: string;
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

/** Adds to a branch's name, scope and commit what that commit says of it. */
export async function examineBranch({ client }: Run, branch: RepairBranch, base: Commit): Promise<RepairBranch> {
  const { name, scope, sha } = branch;
  if (sha === undefined) return branch;
  const commit = await readCommit(client, sha);
  const trailer = readTrailer(commit);
  const ahead = commit.parents.join() === base.sha ? 1 : await commitsAhead(client, base.sha, sha);
  if (trailer?.scope === scope) {
    // A repair's last parent is the commit that it was generated from.
    const isUprooted =
      ahead !== 0 && ahead !== 1 && (await commitsAhead(client, base.sha, commit.parents.at(-1) ?? sha)) !== 0;
    return { ...branch, isOurs: true, isUprooted, drift: isUprooted || ahead === 0 ? undefined : trailer.drift };
  }
  if (ahead === 0) return branch;
  const objection = trailer
    ? `The branch ${name} holds the repair for another base or other targets. Give each its own \`branch\`, or leave that input out.`
    : `The branch ${name} has a commit by someone else (${sha.slice(0, 12)}, ${commit.author}), and that is never overwritten. Merge its pull request or move the commit elsewhere, then delete the branch.`;
  return { ...branch, objection };
}

/** The commit is built first and the ref moved once: a branch that rests on its base closes its pull request. */
export async function pushRepair(
  run: Run,
  branch: RepairBranch,
  plan: RepairPlan,
  tree: string,
  drift: string,
): Promise<string> {
  const { client, event } = run;
  const { name, scope, sha } = branch;
  const commitOn = (...parents: string[]): Promise<string> =>
    createCommit(client, withTrailer(plan.message, { scope, drift }, tree, parents), tree, parents);

  const replace = async (): Promise<string | false> => {
    const commit = await commitOn(plan.parent.sha);
    return (await replaceBranch(client, name, sha, commit)) && commit;
  };
  // Where a rule forbids force-pushing, a merge of the earlier repair with the base gives the same files.
  const append = async (cause: unknown): Promise<string | false> => {
    // After a rewrite of the base, a merge would bring back the commits that it dropped.
    if (!asFailure(cause).isRuleViolation || sha === undefined || !branch.isOurs || branch.isUprooted) throw cause;
    const commit = await commitOn(sha, plan.parent.sha);
    return (await fastForward(client, name, commit)) && commit;
  };
  const pushed = await replace().catch(append).catch(asFailure);
  if (typeof pushed === "string") return pushed;
  if (!pushed) throw changedMeanwhile(name);
  const advice = `A rule covers the repair branch. Exempt ${name} from it, set \`branch\` to a name that it leaves free, or pass a \`token\` that may bypass it.`;
  throw pushed.isRuleViolation ? new Obstacle(explainFailure(pushed, event, advice)) : pushed;
}

/** Gives the reason if GitHub refuses. A branch that stays does no harm, since the next repair uses it again. */
export async function deleteBranch({ client, event }: Run, { name, sha }: RepairBranch): Promise<string | undefined> {
  const deleted = await replaceBranch(client, name, sha, undefined).catch(asFailure);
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
