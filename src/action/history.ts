/**
 * Answers questions about commits, and fetches those that a shallow, partial or reused checkout lacks.
 * Each exported function throws `GitError`.
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unlessRefused } from "../files/attempts.ts";
import { textOrEmpty } from "../files/disk-state.ts";
import { revisionEntries } from "../files/git/entries.ts";
import { GitError, git } from "../files/git/process.ts";
import { gitLine, gitPath, isPartial, resolveCommit } from "./checkout.ts";
import type { Context } from "./context.ts";
import { fetchToStore } from "./store.ts";

const COMMIT_ID = /^[0-9a-f]{40,64}$/;
const DEPTHS = [50, 2000];

/** Makes the files of a commit readable, with those of the submodules that it pins. Gives the id back. */
export function obtain(context: Context, sha: string, folder = context.checkout.root): string {
  if (context.obtained.has(sha)) return sha;
  if (isPartial(folder) || resolveCommit(folder, sha) === undefined) fetchToStore(context, folder, 1, [sha]);
  context.obtained.add(sha);
  for (const [path, { kind, id }] of existsSync(join(folder, ".gitmodules")) ? revisionEntries(folder, sha) : []) {
    const submodule = join(folder, path);
    if (kind !== "submodule" || !existsSync(join(submodule, ".git"))) continue;
    // The submodule may hold no input. If it does, reading that input says what is missing.
    if (resolveCommit(submodule, "HEAD") !== id) unlessRefused(() => obtain(context, id, submodule));
  }
  return sha;
}

export interface Fork {
  readonly sha: string;
  /** The commits that led from it to the head, oldest first, without the sides of merges. */
  readonly mainLine: () => string[] | undefined;
}

/** Finds the commit at which `head` left `base`. Undefined if the deepest fetch does not make it certain. */
export function findFork(context: Context, base: string, head: string): Fork | undefined {
  const { root } = context.checkout;
  for (const depth of [0, ...DEPTHS]) {
    const store = depth > 0 ? [fetchToStore(context, root, depth, [base, head])] : [];
    const list = (...args: string[]): string[] | undefined =>
      gitLine(root, ...store, "rev-list", ...args)
        ?.split(/\s/)
        .filter(Boolean);
    const sha = gitLine(root, ...store, "merge-base", base, head);
    if (sha === undefined) continue;
    const fork = { sha, mainLine: () => list("--reverse", "--first-parent", head, `^${sha}`) };
    // In a shallow clone, the real fork point may lie behind the cut.
    const cuts = textOrEmpty(gitPath(root, "shallow", ...store));
    if (cuts === "") return fork;
    // A cut that is older than the common commit hides no newer one. That spares a busy repository the deep fetch.
    const [time] = list("--timestamp", "--max-count=1", sha) ?? [];
    const sides = sha === base ? ["--first-parent", head] : [base, head];
    if (list("--max-parents=0", `--max-age=${time}`, ...sides, `^${sha}`)?.every((end) => !cuts.includes(end)))
      return fork;
  }
  return undefined;
}

/** Finds the commit behind a name as the remote has it now. A reused workspace keeps its refs where an earlier job left them. */
export function resolveRevision(context: Context, revision: string): string {
  const { root } = context.checkout;
  // The steps are those of `main~2` or `HEAD^`.
  const [name = ""] = revision.split(/[~^]/);
  const steps = revision.slice(name.length);
  const fetch = (source: string): string => {
    const depth = [...steps.matchAll(/[~^](\d*)/g)].reduce((sum, [, number]) => sum + Number(number || 1), 1);
    const store = fetchToStore(context, root, depth, [`+${source}:refs/fetched`]);
    return String(git(root, [store, "rev-parse", "--verify", `refs/fetched${steps}^{commit}`])).trim();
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
