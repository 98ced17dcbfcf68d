/**
 * A temporary repository for the commits that a checkout lacks. This process's git commands read it as an alternate,
 * so the checkout's objects, refs, shallow list and config stay as they are.
 */
import { copyFileSync, existsSync, mkdtempSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { memoised } from "../collections/maps.ts";
import { GitError, git } from "../files/git/process.ts";
import { gitPath, hashOf, isPartial, originOf, resolveCommit } from "./checkout.ts";
import type { Context } from "./context.ts";

const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];

/** Fetches for the checkout or a submodule. Gives the flag that points git at its store. Throws `GitError`. */
export function fetchToStore(context: Context, folder: string, depth: number, refspecs: readonly string[]): string {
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
