/** Finds the commit behind a name. A workspace that is reused keeps its refs where an earlier job left them. */
import { existsSync, readFileSync } from "node:fs";
import { GitError, git } from "../files/git/process.ts";
import { gitPath, isPartial, resolveCommit } from "./checkout.ts";
import type { Store } from "./store.ts";

const COMMIT_ID = /^[0-9a-f]{40,64}$/;

/** Throws `GitError`. */
export function resolveRevision(root: string, revision: string, store: () => Store): string {
  // The steps are those of `main~2` or `HEAD^`.
  const [name = ""] = revision.split(/[~^]/);
  const steps = revision.slice(name.length);
  const fetch = (source: string): string => {
    const depth = [...steps.matchAll(/[~^](\d*)/g)].reduce((sum, [, number]) => sum + Number(number || 1), 1);
    store().fetch(depth, [`+${source}:refs/fetched`]);
    const fetched = `refs/fetched${steps}^{commit}`;
    return git(root, [store().gitDirectory, "rev-parse", "--verify", fetched]).toString().trim();
  };
  // Asked for an id that it lacks, a partial clone would fetch it into the checkout.
  if (COMMIT_ID.test(name) && isPartial(root)) return fetch(name);

  const ref = fullName(root, name);
  const local = resolveCommit(root, (ref ?? name) + steps);
  const source = ref && nameOnRemote(ref);
  if (!ref || !source)
    return local ?? fetch(resolveCommit(root, name) ?? name.replace(/^(?:refs\/remotes\/)?origin\//, ""));
  try {
    return fetch(source);
  } catch (cause) {
    if (cause instanceof GitError && local !== undefined && isTrusted(root, ref, cause)) return local;
    throw cause;
  }
}

/** Undefined for `HEAD`, a commit id, and a name that the checkout lacks. */
function fullName(root: string, name: string): string | undefined {
  if (name === "HEAD" || COMMIT_ID.test(name)) return undefined;
  const candidates = ["", "refs/tags/", "refs/heads/", "refs/remotes/", "refs/remotes/origin/"].map((it) => it + name);
  return candidates.find((ref) => ref.startsWith("refs/") && resolveCommit(root, ref) !== undefined);
}

/** Undefined for a ref that does not mirror one of `origin`'s, such as a branch of another remote. */
function nameOnRemote(ref: string): string | undefined {
  if (ref === "refs/remotes/origin/HEAD") return "HEAD";
  const name = ref.replace("refs/remotes/origin/", "refs/heads/");
  return /^refs\/(?:heads|tags)\//.test(name) ? name : undefined;
}

/** Whether the checkout's own ref may stand in, after the remote did not give it. */
function isTrusted(root: string, ref: string, failure: GitError): boolean {
  const wasMadeHere = ref.startsWith("refs/heads/") && /couldn't find remote ref/i.test(failure.message);
  if (wasMadeHere || ref.startsWith("refs/tags/")) return true;
  // This file lists what the last fetch brought, which is every branch with `fetch-depth: 0`. A fresh clone has none.
  const file = gitPath(root, "FETCH_HEAD");
  if (!existsSync(file)) return true;
  const sha = resolveCommit(root, ref);
  const description = `\tbranch '${ref.replace(/^refs\/(?:heads|remotes\/origin)\//, "")}' of `;
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.some((line) => line.startsWith(`${sha}\t`) && line.includes(description));
}
