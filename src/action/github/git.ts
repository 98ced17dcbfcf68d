/** Reads and writes commits and branches through GitHub's git database API. */
import { isUtf8 } from "node:buffer";
import type { Edit } from "../../check/compare/drift.ts";
import { GIT_MODES, type Mode } from "../../files/reader.ts";
import type { Client } from "./client.ts";
import { type Step, tolerate } from "./failure.ts";

export interface Commit {
  readonly sha: string;
  readonly tree: string;
  readonly parents: readonly string[];
  readonly message: string;
  readonly author: string;
}

interface TreeEntry {
  readonly path: string;
  readonly mode: (typeof GIT_MODES)[Mode];
  readonly type: "blob";
  readonly content?: string;
  readonly sha?: string | null;
}

// GitHub is reported to time out from about 200 entries or 2.5 MB.
const MOST_ENTRIES = 100;
const MOST_BYTES = 2_000_000;

const READ: Step = { action: "read a commit", permission: "contents: read" };
const WRITE: Step = { action: "create the commit", permission: "contents: write" };

export async function readCommit(client: Client, sha: string): Promise<Commit> {
  const { data } = await client.send(READ, ({ rest }) => rest.git.getCommit({ ...client.repo, commit_sha: sha }));
  const parents = data.parents.map((parent) => parent.sha);
  return { sha, tree: data.tree.sha, parents, message: data.message, author: data.author.name };
}

/** Counts the commits of `head` that `base` lacks. Undefined when they share no history. */
export function commitsAhead(client: Client, base: string, head: string): Promise<number | undefined> {
  const range = { ...client.repo, basehead: `${base}...${head}`, per_page: 1 };
  return client
    .send(READ, async ({ rest }) => (await rest.repos.compareCommitsWithBasehead(range)).data.ahead_by)
    .catch(tolerate([404]));
}

/**
 * Gives the id of `base` with the changes made. Their paths start at the repository's root, and a file that is deleted
 * must be there. Text travels inline, as a request for each file would hit the rate limit.
 */
export async function createTree(client: Client, base: string, changes: readonly Edit[]): Promise<string> {
  const entries: TreeEntry[] = [];
  for (const change of changes) entries.push(await toEntry(client, change));
  // Deletions go first: a file may give way to a folder of its name.
  entries.sort((left, right) => Number(right.sha === null) - Number(left.sha === null));
  let sha = base;
  for (const tree of batches(entries)) {
    const request = { ...client.repo, base_tree: sha, tree };
    sha = (await client.send(WRITE, ({ rest }) => rest.git.createTree(request))).data.sha;
  }
  return sha;
}

/** With no author, committer or signature, GitHub signs a bot's commit and shows it as Verified. */
export async function createCommit(client: Client, message: string, tree: string, parents: string[]): Promise<string> {
  const request = { ...client.repo, message, tree, parents };
  return (await client.send(WRITE, ({ rest }) => rest.git.createCommit(request))).data.sha;
}

async function toEntry(client: Client, { path, expected: content, mode = "file" }: Edit): Promise<TreeEntry> {
  const entry = { path, mode: GIT_MODES[mode], type: "blob" } as const;
  if (!content) return { ...entry, sha: null };
  if (isUtf8(content) && !content.includes(0) && content.length <= MOST_BYTES / 2) {
    return { ...entry, content: content.toString() };
  }
  const blob = { ...client.repo, content: content.toString("base64"), encoding: "base64" };
  return { ...entry, sha: (await client.send(WRITE, ({ rest }) => rest.git.createBlob(blob))).data.sha };
}

function* batches(entries: readonly TreeEntry[]): Generator<TreeEntry[]> {
  let batch: TreeEntry[] = [];
  let bytes = 0;
  for (const entry of entries) {
    const size = Buffer.byteLength(JSON.stringify(entry));
    if (batch.length === MOST_ENTRIES || (batch.length > 0 && bytes + size > MOST_BYTES)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(entry);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

/** Undefined when there is no such branch. */
export function tipOf(client: Client, branch: string): Promise<string | undefined> {
  const ref = { ...client.repo, ref: `heads/${branch}` };
  const step = { ...READ, action: `read the branch ${branch}` };
  return client.send(step, async ({ rest }) => (await rest.git.getRef(ref)).data.object.sha).catch(tolerate([404]));
}

/** False when the branch has moved on, so that this is no fast-forward. */
export async function fastForward(client: Client, branch: string, sha: string): Promise<boolean> {
  const request = { ...client.repo, ref: `heads/${branch}`, sha, force: false };
  const moving = client.send({ ...WRITE, action: `write the branch ${branch}` }, ({ rest }) =>
    rest.git.updateRef(request),
  );
  return (await moving.catch(tolerate([422], /not a fast.forward/i))) !== undefined;
}

/**
 * Creates, moves or deletes a branch, where undefined stands for no branch. False when it is no longer at `from`.
 * GitHub has no compare-and-swap for refs, so the branch is read again right before each try.
 */
export async function replaceBranch(client: Client, branch: string, from?: string, to?: string): Promise<boolean> {
  const ref = { ...client.repo, ref: `heads/${branch}` };
  const replaced = await client
    .send({ ...WRITE, action: `${to ? "write" : "delete"} the branch ${branch}` }, async ({ rest }, isRetry) => {
      // Creation fails by itself if somebody was quicker.
      const tip = from === undefined && !isRetry ? undefined : await tipOf(client, branch);
      if (tip !== from) return tip === to;
      if (to === undefined) await rest.git.deleteRef(ref);
      else if (from === undefined) await rest.git.createRef({ ...ref, ref: `refs/${ref.ref}`, sha: to });
      else await rest.git.updateRef({ ...ref, sha: to, force: true });
      return true;
    })
    .catch(tolerate([422], /Reference (?:already exists|does not exist)/));
  return replaced ?? (await tipOf(client, branch)) === to;
}
