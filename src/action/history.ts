/** Answers questions about commits, and fetches those that a shallow, partial or reused checkout lacks. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GitError, git } from "../files/git/process.ts";
import { gitLine, gitPath, isPartial, originOf, resolveCommit, specialEntries } from "./checkout.ts";
import type { Event } from "./event.ts";
import { createStore, type Remote, type Store } from "./store.ts";

/** Each method throws `GitError`. */
export interface History {
  /** The commit that a revision names. A branch counts as the remote has it now. */
  resolve(revision: string): string;
  /** Makes the files of a commit readable, with those of the submodules that it pins. Gives the id back. */
  obtain(sha: string): string;
  /** Where `head` left `base`. Undefined if that is not within reach. */
  forkPoint(base: string, head: string): string | undefined;
  /** The commits that led from `base` to `head`, oldest first, without the sides of merges. Undefined if out of reach. */
  mainLine(base: string, head: string): string[] | undefined;
  close(): void;
}

const COMMIT_ID = /^[0-9a-f]{40,64}$/;
const DEPTHS = [50, 2000];

export function openHistory(root: string, event: Event, token: string, temporaryFolder: string): History {
  const { serverUrl, repository } = event;
  // GitHub's own address serves where `origin` needs a key that only the checkout had. Otherwise it is a second try.
  const remoteOf = (folder: string): Remote => {
    const urls = [originOf(folder), folder === root && serverUrl && `${serverUrl}/${repository}`];
    return { urls: urls.filter((url): url is string => Boolean(url)), serverUrl, token };
  };
  const stores = new Map<string, Store>();
  const readable = new Set<string>();

  function storeOf(folder: string): Store {
    const store = stores.get(folder) ?? createStore(folder, remoteOf(folder), temporaryFolder);
    stores.set(folder, store);
    return store;
  }

  function fetchRevision(name: string, suffix: string): string {
    const store = storeOf(root);
    store.fetch(suffix ? Math.max(...DEPTHS) : 1, [`+${name}:refs/fetched`]);
    const revision = `refs/fetched${suffix}^{commit}`;
    return git(root, [store.gitDirectory, "rev-parse", "--verify", revision]).toString().trim();
  }

  function resolve(revision: string): string {
    if (COMMIT_ID.test(revision)) {
      // Asked for an id that it lacks, a partial clone would fetch it into the checkout.
      return (isPartial(root) ? undefined : resolveCommit(root, revision)) ?? fetchRevision(revision, "");
    }
    const [name = ""] = revision.split(/[~^]/);
    const suffix = revision.slice(name.length);
    const ref = refOf(root, name);
    const local = resolveCommit(root, (ref ?? name) + suffix);
    const branch = /^refs\/(?:heads|remotes\/origin)\/(.+)/.exec(ref ?? "")?.[1];
    if (branch === undefined) {
      const remoteName =
        name === "HEAD" ? resolveCommit(root, name) : name.replace(/^(?:refs\/remotes\/)?origin\//, "");
      return local ?? fetchRevision(remoteName ?? name, suffix);
    }
    // A workspace that is reused keeps its branches where an earlier job left them.
    try {
      return fetchRevision(`refs/heads/${branch}`, suffix);
    } catch (cause) {
      if (!(cause instanceof GitError) || local === undefined) throw cause;
      const isLocalOnly = ref?.startsWith("refs/heads/") && /couldn't find remote ref/i.test(cause.message);
      if (isLocalOnly || wasJustFetched(root, branch, resolveCommit(root, ref ?? name))) return local;
      throw cause;
    }
  }

  function obtainIn(folder: string, sha: string): string {
    if (readable.has(sha)) return sha;
    if (isPartial(folder) || resolveCommit(folder, sha) === undefined) storeOf(folder).fetch(1, [sha]);
    readable.add(sha);
    if (!existsSync(join(folder, ".gitmodules"))) return sha;
    for (const [path, pinned] of specialEntries(folder, sha).submodules) {
      const submodule = join(folder, path);
      try {
        const isElsewhere = existsSync(join(submodule, ".git")) && resolveCommit(submodule, "HEAD") !== pinned;
        if (isElsewhere) obtainIn(submodule, pinned);
      } catch (cause) {
        // The submodule may hold no input. If it does, reading that input says what is missing.
        if (!(cause instanceof GitError)) throw cause;
      }
    }
    return sha;
  }

  /** The first answer of a history that is deep enough for one. */
  function search<T>(base: string, head: string, ask: (fork: string, where: string[]) => T): T | undefined {
    const fork = sureForkPoint(root, [], gitPath(root, "shallow"), base, head);
    if (fork !== undefined) return ask(fork, []);
    const store = storeOf(root);
    for (const depth of DEPTHS) {
      store.fetch(depth, [base, head]);
      const deeper = sureForkPoint(root, [store.gitDirectory], store.shallowFile, base, head);
      if (deeper !== undefined) return ask(deeper, [store.gitDirectory]);
    }
    return undefined;
  }

  return {
    resolve,
    obtain: (sha) => obtainIn(root, sha),
    forkPoint: (base, head) => search(base, head, (fork) => fork),
    mainLine: (base, head) =>
      search(base, head, (fork, where) =>
        commitsOf(root, ...where, "rev-list", "--reverse", "--first-parent", head, `^${fork}`),
      ),
    close() {
      for (const store of stores.values()) store.remove();
    },
  };
}

/** The full name of a branch or tag. Undefined for `HEAD` and for the start of a commit id. */
function refOf(root: string, name: string): string | undefined {
  if (name === "HEAD") return undefined;
  const candidates = ["", "refs/tags/", "refs/heads/", "refs/remotes/", "refs/remotes/origin/"].map((it) => it + name);
  return candidates.find((ref) => ref.startsWith("refs/") && resolveCommit(root, ref) !== undefined);
}

/** Whether the checkout's last fetch brought this branch, as `fetch-depth: 0` does. A fresh clone has made no fetch. */
function wasJustFetched(root: string, branch: string, sha: string | undefined): boolean {
  const file = gitPath(root, "FETCH_HEAD");
  if (!existsSync(file)) return true;
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.some((line) => line.startsWith(`${sha}\t`) && line.includes(`\tbranch '${branch}' of `));
}

/** Where history is cut off, git may find an older common commit than the real one, which lies behind the cut. */
function sureForkPoint(
  root: string,
  where: readonly string[],
  shallowFile: string,
  base: string,
  head: string,
): string | undefined {
  const fork = gitLine(root, ...where, "merge-base", base, head);
  if (fork === undefined || !existsSync(shallowFile)) return fork;
  const cuts = new Set(readFileSync(shallowFile, "utf8").split("\n"));
  const sides = fork === base ? ["--first-parent", head] : [base, head];
  const ends = commitsOf(root, ...where, "rev-list", "--max-parents=0", ...sides, `^${fork}`);
  return ends?.every((sha) => !cuts.has(sha)) ? fork : undefined;
}

function commitsOf(root: string, ...args: string[]): string[] | undefined {
  return gitLine(root, ...args)
    ?.split("\n")
    .filter(Boolean);
}
