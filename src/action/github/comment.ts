import type { Client } from "./client.ts";
import { tolerate } from "./failure.ts";
import { writing } from "./pull-requests.ts";

/** Gives a comment's body from the one that is there, if any. Undefined writes nothing. */
type Writer = (previous: string | undefined) => string | undefined;

const STEP = writing("comment on");

/** Keeps one comment on a pull request. `marker` is an HTML comment that the body starts with, by which it is found. */
export async function keepComment(client: Client, number: number, marker: string, write: Writer): Promise<void> {
  const { repo } = client;
  const [first, ...duplicates] = await findOwn(client, number, marker);
  const body = write(first?.body);
  if (body === undefined) return;
  await client.send(STEP, async ({ rest }, isRetry) => {
    if (first?.body?.trim() === body.trim()) return;
    if (first) await rest.issues.updateComment({ ...repo, comment_id: first.id, body });
    else if (!isRetry || (await findOwn(client, number, marker)).length === 0)
      await rest.issues.createComment({ ...repo, issue_number: number, body });
  });
  // Two runs at the same moment may each have made one.
  for (const { id: comment_id } of duplicates) {
    await client.send(STEP, ({ rest }) => rest.issues.deleteComment({ ...repo, comment_id })).catch(tolerate([404]));
  }
}

/** Anybody can paste the marker, so a person's comment counts only when the token is that person's. */
async function findOwn(client: Client, number: number, marker: string): Promise<{ id: number; body?: string }[]> {
  const query = { ...client.repo, issue_number: number, per_page: 100 };
  const all = await client.send(STEP, ({ paginate, rest }) => paginate(rest.issues.listComments, query));
  const marked = all.filter(({ body }) => body?.startsWith(marker));
  const login = marked.some(({ user }) => user?.type !== "Bot") ? await ownLogin(client) : undefined;
  return marked.filter(({ user }) => (login === undefined ? user?.type === "Bot" : user?.login === login));
}

/** Undefined for the token of an App, such as `GITHUB_TOKEN`. */
function ownLogin(client: Client): Promise<string | undefined> {
  return client
    .send(STEP, async ({ rest }) => (await rest.users.getAuthenticated()).data.login)
    .catch(tolerate([403, 404]));
}
