/** Reads and writes pull requests, and the one comment that holds a report. */
import type { Client } from "./client.ts";
import { ApiFailure, type Step, tolerate } from "./failure.ts";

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
const COMMENT = writing("comment on");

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

/** Gives a comment's body from the one that is there, if any. Undefined writes nothing. */
type Writer = (previous: string | undefined) => string | undefined;

/** Keeps one comment on a pull request. `marker` is an HTML comment that the body starts with, by which it is found. */
export async function keepComment(client: Client, number: number, marker: string, write: Writer): Promise<void> {
  const { repo } = client;
  const [first, ...duplicates] = await findOwn(client, number, marker);
  const body = write(first?.body);
  if (body === undefined) return;
  await client.send(COMMENT, async ({ rest }, isRetry) => {
    if (first?.body?.trim() === body.trim()) return;
    if (first) await rest.issues.updateComment({ ...repo, comment_id: first.id, body });
    else if (!isRetry || (await findOwn(client, number, marker)).length === 0)
      await rest.issues.createComment({ ...repo, issue_number: number, body });
  });
  // Two runs at the same moment may each have made one.
  for (const { id: comment_id } of duplicates) {
    await client.send(COMMENT, ({ rest }) => rest.issues.deleteComment({ ...repo, comment_id })).catch(tolerate([404]));
  }
}

/** Anybody can paste the marker, so a person's comment counts only when the token is that person's. */
async function findOwn(client: Client, number: number, marker: string): Promise<{ id: number; body?: string }[]> {
  const query = { ...client.repo, issue_number: number, per_page: 100 };
  const all = await client.send(COMMENT, ({ paginate, rest }) => paginate(rest.issues.listComments, query));
  const marked = all.filter(({ body }) => body?.startsWith(marker));
  const login = marked.some(({ user }) => user?.type !== "Bot") ? await ownLogin(client) : undefined;
  return marked.filter(({ user }) => (login === undefined ? user?.type === "Bot" : user?.login === login));
}

/** Undefined for the token of an App, such as `GITHUB_TOKEN`. */
function ownLogin(client: Client): Promise<string | undefined> {
  return client
    .send(COMMENT, async ({ rest }) => (await rest.users.getAuthenticated()).data.login)
    .catch(tolerate([403, 404]));
}
