import { setTimeout as sleep } from "node:timers/promises";
import type { Context } from "../context.ts";
import type { Client } from "./client.ts";
import { type ApiFailure, asFailure, explainFailure, type Step, tolerate } from "./failure.ts";
import { hasLabel, type PullRequest, READ, writing } from "./pull-requests.ts";

/** Other events have neither field. */
interface ReviewRequest {
  readonly requested_reviewer?: { readonly login: string };
  readonly requested_team?: { readonly slug: string };
}

type Names = readonly string[];

const NEW_LABEL =
  "If the label does not exist yet, create it, or add `issues: write` to the job's `permissions` so that the action can.";
const TEAM =
  "The workflow's own token cannot see teams. Pass the `token` of an App that may read the organization's members, or name people.";

/** Gives GitHub's refusals in words, and does not throw them, since the repair stands without labels and reviewers. */
export async function addLabelsAndReviewers(context: Context, pull: PullRequest, isNew: boolean): Promise<string[]> {
  const { client, inputs, event } = context;
  const labels = inputs.labels.filter((label) => !hasLabel(pull, label));
  const unlabelled = await sendAll(labels, (names) => addLabels(client, pull, names));
  // Each reviewer is asked once, also when the run that opened the pull request broke off.
  const reviewers = isNew ? Promise.resolve(inputs.reviewers) : neverAsked(client, pull, inputs.reviewers);
  const unasked = await reviewers.then(
    (names) => sendAll(names, (some) => requestReviews(client, pull, some)),
    (cause) => [asFailure(cause)],
  );
  return [...unlabelled, ...unasked].map((failure) => explainFailure(failure, event));
}

/** GitHub refuses a whole request over one name in it. Then each name is sent by itself, so that the others count. */
async function sendAll(names: Names, send: (names: Names) => Promise<void>): Promise<ApiFailure[]> {
  const failure = names.length > 0 && (await send(names).catch(asFailure));
  if (!failure) return [];
  if (names.length === 1 || failure.isTransient) return [failure];
  const refused: ApiFailure[] = [];
  for (const name of names) refused.push(...(await sendAll([name], send)));
  return refused;
}

async function addLabels(client: Client, { number }: PullRequest, labels: Names): Promise<void> {
  const request = { ...client.repo, issue_number: number, labels: [...labels] };
  const remedy: Step["remedy"] = ({ status = 0 }) => [403, 404, 422].includes(status) && NEW_LABEL;
  const step = { ...writing(`add ${labels.map((label) => `"${label}"`).join(", ")} to the labels of`), remedy };
  const add = (): Promise<unknown> => client.send(step, ({ rest }) => rest.issues.addLabels(request));
  // Just after its creation, a pull request may not be known to the issues API yet.
  for (const milliseconds of [500, 2000]) {
    if (await add().catch(tolerate([422]))) return;
    await sleep(milliseconds);
  }
  await add();
}

/** Lists the reviewers who were never asked. The pull request itself forgets a request once it is answered or withdrawn. */
async function neverAsked(client: Client, { number }: PullRequest, names: Names): Promise<Names> {
  if (names.length === 0) return names;
  const query = { ...client.repo, issue_number: number, per_page: 100 };
  const events = await client.send(READ, ({ paginate, rest }) => paginate(rest.issues.listEvents, query));
  const asked = (events as ReviewRequest[]).map(({ requested_reviewer: user, requested_team: team }) =>
    (team ? `/${team.slug}` : user?.login)?.toLowerCase(),
  );
  return names.filter((name) => !asked.includes(name.replace(/^.*(?=\/)/, "").toLowerCase()));
}

/** A team is written `org/team`. */
async function requestReviews(client: Client, { number }: PullRequest, names: Names): Promise<void> {
  const reviewers = names.filter((name) => !name.includes("/"));
  const teams = names.flatMap((name) => name.split("/").slice(1));
  const request = { ...client.repo, pull_number: number, reviewers, team_reviewers: teams };
  const step: Step = { ...writing(`ask ${names.join(", ")} to review`), remedy: () => reviewers.length === 0 && TEAM };
  await client.send(step, ({ rest }) => rest.pulls.requestReviewers(request));
}
