import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { GitError, git } from "../files/git/process.ts";
import { gitLine, originOf, resolveCommit } from "./checkout.ts";
import type { Event } from "./event.ts";

/**
 * The commits that a shallow checkout lacks. They are fetched into a repository of their own, which this process's
 * git commands read as an alternate. So the checkout's objects, refs, shallow list and config stay as they are.
 */
export interface History {
  /** The id of a branch, tag or commit, which can be read from then on. Throws `GitError`. */
  obtain(revision: string): string;
  /** Where `head` left `base`. Undefined if that is not within reach. Throws `GitError`. */
  forkPoint(base: string, head: string): string | undefined;
  close(): void;
}

const COMMIT_ID = /^[0-9a-f]{40,64}$/;
const DEPTHS = [50, 2000];
const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];

export function openHistory(root: string, event: Event, token: string, temporaryFolder: string): History {
  let store: string | undefined;
  const fetched = new Set<string>();

  function fetch(depth: number, refspecs: readonly string[]): string {
    store ??= createStore(root, temporaryFolder);
    const gitDirectory = `--git-dir=${store}`;
    let reason = "The checkout has no remote.";
    for (const url of remoteUrls(root, event)) {
      try {
        git(root, [gitDirectory, ...FETCH, `--depth=${depth}`, "--", url, ...refspecs], {
          env: fetchEnv(event, token),
        });
        return gitDirectory;
      } catch (cause) {
        if (!(cause instanceof GitError)) throw cause;
        reason = token ? cause.message.replaceAll(token, "***") : cause.message;
      }
    }
    throw new GitError(reason);
  }

  return {
    obtain(revision) {
      if (fetched.has(revision)) return revision;
      const partial = isPartial(root);
      // Asked for an id that it lacks, a partial clone would fetch it into the checkout.
      const known = partial && COMMIT_ID.test(revision) ? undefined : resolveKnown(root, revision);
      if (known !== undefined && !partial) return known;
      const gitDirectory = fetch(1, [`+${known ?? revision.replace(/^origin\//, "")}:refs/fetched`]);
      const sha = git(root, [gitDirectory, "rev-parse", "--verify", "refs/fetched^{commit}"]).toString().trim();
      fetched.add(sha);
      return sha;
    },
    forkPoint(base, head) {
      let found = gitLine(root, "merge-base", base, head);
      for (const depth of DEPTHS) found ??= gitLine(root, fetch(depth, [base, head]), "merge-base", base, head);
      return found;
    },
    close() {
      if (store !== undefined) rmSync(store, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

function resolveKnown(root: string, revision: string): string | undefined {
  return resolveCommit(root, revision) ?? resolveCommit(root, `refs/remotes/origin/${revision}`);
}

/** As with `filter` or `sparse-checkout`. It has commits without their files, and may have no key to fetch those. */
function isPartial(root: string): boolean {
  return gitLine(root, "config", "--get-regexp", "promisor$|partialclone$") !== undefined;
}

function createStore(root: string, temporaryFolder: string): string {
  const store = mkdtempSync(join(temporaryFolder, "specdrift-history-"));
  git(store, ["init", "--quiet", "--bare", "--template="]);
  // Knowing the checkout's objects, the server sends only what differs. A partial clone lacks some that it would claim.
  if (!isPartial(root)) {
    const place = (name: string): string => resolve(root, gitLine(root, "rev-parse", "--git-path", name) ?? name);
    writeFileSync(join(store, "objects/info/alternates"), `${place("objects")}\n`);
    if (existsSync(place("shallow"))) copyFileSync(place("shallow"), join(store, "shallow"));
    writeFileSync(join(store, "refs/heads/checkout"), `${resolveCommit(root, "HEAD")}\n`);
  }
  const alternates = [process.env.GIT_ALTERNATE_OBJECT_DIRECTORIES, join(store, "objects")];
  process.env.GIT_ALTERNATE_OBJECT_DIRECTORIES = alternates.filter(Boolean).join(delimiter);
  return store;
}

/** The second serves where `origin` needs a key that only the checkout had, and is a second try where they are one. */
function remoteUrls(root: string, { serverUrl, repository }: Event): string[] {
  const origin = originOf(root);
  return [...(origin ? [origin] : []), ...(serverUrl ? [`${serverUrl}/${repository}`] : [])];
}

/** The token goes to GitHub's own host only, and by the environment, since others can list a process's arguments. */
function fetchEnv({ serverUrl }: Event, token: string): Record<string, string> {
  const settings = [
    ["http.lowSpeedLimit", "1"],
    ["http.lowSpeedTime", "60"],
    ["gc.auto", "0"],
    ["maintenance.auto", "false"],
  ];
  const credentials = Buffer.from(`x-access-token:${token}`).toString("base64");
  if (token && serverUrl) settings.push([`http.${serverUrl}/.extraheader`, `Authorization: Basic ${credentials}`]);
  const first = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  const variables = settings.flatMap(([key, value], index) => [
    [`GIT_CONFIG_KEY_${first + index}`, key],
    [`GIT_CONFIG_VALUE_${first + index}`, value],
  ]);
  return {
    ...Object.fromEntries(variables),
    GIT_CONFIG_COUNT: String(first + settings.length),
    GIT_TERMINAL_PROMPT: "0",
    GCM_INTERACTIVE: "never",
  };
}
