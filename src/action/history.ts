/**
 * Answers questions about commits, and fetches those that a shallow, partial or reused checkout lacks. They go into a
 * store: a temporary repository that this process's git commands read as an alternate. So the checkout's objects, refs,
 * shallow list and config stay as they are. A fetch that fails throws `GitError`.
 */
import { copyFileSync, existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { memoised } from "../collections/maps.ts";
import { unlessRefused } from "../files/attempts.ts";
import { textOrEmpty } from "../files/disk-state.ts";
import { revisionEntries } from "../files/git/entries.ts";
import { GitError, git } from "../files/git/process.ts";
import { gitLine, gitPath, hashOf, isPartial, originOf, resolveCommit } from "./checkout.ts";
import type { Context } from "./context.ts";

const COMMIT_ID = /^[0-9a-f]{40,64}$/;
const DEPTHS = [50, 2000];
const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];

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

interface Fork {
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

/** Fetches for the checkout or a submodule. Gives the flag that points git at its store. Throws `GitError`. */
function fetchToStore(context: Context, folder: string, depth: number, refspecs: readonly string[]): string {
  const { event, checkout, inputs, stores, scratch } = context;
  const store = `--git-dir=${memoised(stores, folder, () => createStore(folder, scratch))}`;
  // GitHub's own address serves where `origin` needs a key that only the checkout had. Otherwise it is a second try.
  const own = folder === checkout.root && event.serverUrl ? [`${event.serverUrl}/${event.repository}`] : [];
  let reason = "The checkout has no remote.";
  for (const url of [originOf(folder) ?? [], own].flat()) {
    try {
      git(folder, [store, ...FETCH, `--depth=${depth}`, "--", url, ...refspecs], { env: fetchEnv(context) });
      return store;
    } catch (cause) {
      if (!(cause instanceof GitError)) throw cause;
      reason = inputs.token ? cause.message.replaceAll(inputs.token, "***") : cause.message;
    }
  }
  throw new GitError(reason);
}

function createStore(root: string, scratch: string): string {
  const folder = mkdtempSync(join(scratch, "store-"));
  const head = resolveCommit(root, "HEAD") ?? "";
  // git's default hash need not be the checkout's. An old git ignores the variable, where it would refuse a flag.
  git(folder, ["init", "--quiet", "--bare", "--template="], { env: { GIT_DEFAULT_HASH: hashOf(head) } });
  // Knowing the checkout's objects, the server sends only what differs. A partial clone lacks some that it would claim.
  if (!isPartial(root)) {
    writeFileSync(join(folder, "objects/info/alternates"), `${gitPath(root, "objects")}\n`);
    if (existsSync(gitPath(root, "shallow"))) copyFileSync(gitPath(root, "shallow"), join(folder, "shallow"));
    git(root, [`--git-dir=${folder}`, "update-ref", "refs/checkout", head]);
  }
  process.env.GIT_ALTERNATE_OBJECT_DIRECTORIES = alternatesWith(join(folder, "objects"));
  return folder;
}

/** The value of `GIT_ALTERNATE_OBJECT_DIRECTORIES` with one more folder. */
export function alternatesWith(objects: string): string {
  // git reads a quoted entry as a C string, and an unquoted one up to the next delimiter.
  const entry = objects.includes(delimiter) ? JSON.stringify(objects) : objects;
  return [process.env.GIT_ALTERNATE_OBJECT_DIRECTORIES, entry].filter(Boolean).join(delimiter);
}

/**
 * Only the server that the runner names gets the token.
 * The token travels in the environment, since others can list a process's arguments. `GIT_CONFIG_PARAMETERS` is how
 * git hands `-c` to its own children. Every version reads it, and `GIT_CONFIG_COUNT` only those from 2.31.
 */
function fetchEnv({ event: { serverUrl }, inputs: { token } }: Context): Record<string, string> {
  const settings = ["http.lowSpeedLimit=1", "http.lowSpeedTime=60", "gc.auto=0", "maintenance.auto=false"];
  if (token && serverUrl) {
    const header = `http.${serverUrl}/.extraheader=`;
    // The empty value drops a header that the runner's own config has. GitHub refuses a request with two.
    settings.push(header, `${header}Authorization: Basic ${Buffer.from(`x-access-token:${token}`).toString("base64")}`);
  }
  const quoted = settings.map((setting) => `'${setting.replaceAll("'", "'\\''")}'`);
  return {
    GIT_CONFIG_PARAMETERS: [process.env.GIT_CONFIG_PARAMETERS, ...quoted].filter(Boolean).join(" "),
    GIT_TERMINAL_PROMPT: "0",
    GCM_INTERACTIVE: "never",
    // A message of git's tells a missing branch from a failed fetch.
    LC_ALL: "C",
  };
}
