import { readFileSync } from "node:fs";
import type { context } from "@actions/github";
import { unlessFailing } from "../files/disk-state.ts";

/** The event that started the workflow. There is no default host, since a runner always names its own. */
export interface Event {
  readonly name: string;
  readonly ref: string;
  readonly sha: string;
  readonly actor: string;
  /** `OWNER/NAME`. */
  readonly repository: string;
  readonly apiUrl: string;
  readonly serverUrl: string;
  /** The branch's commit before a push, or the commit that a merge group is built on. */
  readonly before?: string;
  readonly defaultBranch?: string;
  readonly pullRequest?: EventPullRequest;
  /** The repository and the ref in the step's `uses`. Undefined for an action in a local folder. */
  readonly action?: { readonly repository: string; readonly ref: string };
}

interface EventPullRequest {
  readonly number: number;
  readonly headBranch?: string;
  readonly headSha?: string;
  readonly baseBranch?: string;
  /** It can be older than the base's newest commit, and than the one that GitHub merged into. */
  readonly baseSha?: string;
  /** Also when the payload does not say where the head is, as after a fork is deleted. */
  readonly isFork: boolean;
  readonly isClosed: boolean;
  readonly labels?: readonly { readonly name: string }[];
}

type Payload = typeof context.payload;

export function readEvent(env: NodeJS.ProcessEnv): Event {
  // A check needs no payload, and whatever does need it says what is missing.
  const payload: Payload = unlessFailing(() => JSON.parse(readFileSync(env.GITHUB_EVENT_PATH ?? "", "utf8"))) ?? {};
  const name = env.GITHUB_EVENT_NAME ?? "";
  const repository = env.GITHUB_REPOSITORY ?? "";
  const { GITHUB_ACTION_REPOSITORY: used, GITHUB_ACTION_REF: ref } = env;
  return {
    name,
    ref: env.GITHUB_REF ?? "",
    sha: env.GITHUB_SHA ?? "",
    actor: env.GITHUB_ACTOR ?? "",
    repository,
    apiUrl: env.GITHUB_API_URL ?? "",
    serverUrl: (env.GITHUB_SERVER_URL ?? "").replace(/\/+$/, ""),
    before: commitId(name === "push" ? payload.before : payload.merge_group?.base_sha),
    defaultBranch: payload.repository?.default_branch,
    pullRequest: pullRequestOf(payload, repository),
    action: used && ref ? { repository: used, ref } : undefined,
  };
}

/** The queue's temporary branch also fires `push`. */
export function isMergeQueue({ name, ref }: Event): boolean {
  return name === "merge_group" || ref.startsWith("refs/heads/gh-readonly-queue/");
}

function pullRequestOf({ pull_request: pull, number }: Payload, repository: string): EventPullRequest | undefined {
  if (!pull) return undefined;
  return {
    number: pull.number ?? number ?? 0,
    headBranch: pull.head?.ref,
    headSha: commitId(pull.head?.sha),
    baseBranch: pull.base?.ref,
    baseSha: commitId(pull.base?.sha),
    isFork: pull.head?.repo?.full_name?.toLowerCase() !== repository.toLowerCase(),
    isClosed: pull.state === "closed",
    labels: pull.labels,
  };
}

/** A new branch has zeros for its `before`. */
function commitId(id: string | undefined): string | undefined {
  return /^(?!0+$)[0-9a-f]{40,64}$/.test(id ?? "") ? id : undefined;
}
