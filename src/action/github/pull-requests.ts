import type { Client } from "./client.ts";
import { ApiFailure, type Step } from "./failure.ts";

/** The fields of GitHub's answer that are used. */
export interface PullRequest {
  readonly number: number;
  /** Its id in the GraphQL API. */
  readonly node_id: string;
  readonly html_url: string;
  readonly body: string | null;
  readonly draft?: boolean;
  readonly labels?: readonly { readonly name: string }[];
}

export interface Proposal {
  readonly head: string;
  readonly base: string;
  readonly title: string;
  readonly body: string;
  readonly draft: boolean;
}

export const READ: Step = { action: "look for the pull request", permission: "pull-requests: read" };

export function writing(verb: string): Step {
  return { action: `${verb} the pull request`, permission: "pull-requests: write" };
}

export async function findOpen(client: Client, head: string, base: string): Promise<PullRequest | undefined> {
  const query = { ...client.repo, state: "open", head: `${client.repo.owner}:${head}`, base } as const;
  return (await client.send(READ, ({ rest }) => rest.pulls.list(query))).data[0];
}

/** GitHub refuses a second open pull request for the same branches, so after a lost answer the first is found. */
export async function open(client: Client, proposal: Proposal): Promise<PullRequest> {
  try {
    return (await client.send(writing("open"), ({ rest }) => rest.pulls.create({ ...client.repo, ...proposal }))).data;
  } catch (cause) {
    const exists = cause instanceof ApiFailure && /pull request already exists/i.test(cause.message);
    const existing = exists && (await findOpen(client, proposal.head, proposal.base));
    if (existing) return existing;
    throw cause;
  }
}

export async function edit(
  client: Client,
  pull: PullRequest,
  change: Partial<Proposal & { state: "closed" }>,
): Promise<void> {
  const request = { ...client.repo, pull_number: pull.number, ...change };
  await client.send(writing(change.state ? "close" : "update"), ({ rest }) => rest.pulls.update(request));
}

/** The REST API cannot change this. */
export async function setDraft(client: Client, { node_id: nodeId }: PullRequest, isDraft: boolean): Promise<void> {
  const name = isDraft ? "convertPullRequestToDraft" : "markPullRequestReadyForReview";
  const mutation = `mutation($nodeId: ID!) { ${name}(input: { pullRequestId: $nodeId }) { clientMutationId } }`;
  await client.send(writing("update"), ({ graphql }) => graphql(mutation, { nodeId }));
}

export async function readPullRequest(client: Client, number: number): Promise<PullRequest> {
  return (await client.send(READ, ({ rest }) => rest.pulls.get({ ...client.repo, pull_number: number }))).data;
}

/** The pull request that merged a commit, or else the open ones that hold it. */
export async function pullRequestsBehind(client: Client, sha: string): Promise<PullRequest[]> {
  const query = { ...client.repo, commit_sha: sha, per_page: 100 };
  return (await client.send(READ, ({ rest }) => rest.repos.listPullRequestsAssociatedWithCommit(query))).data;
}

/** Label names ignore case. */
export function hasLabel({ labels = [] }: Pick<PullRequest, "labels">, label: string): boolean {
  return labels.some(({ name }) => name.toLowerCase() === label.toLowerCase());
}
