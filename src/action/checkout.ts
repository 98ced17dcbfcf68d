import { resolve } from "node:path";
import { realPath } from "../files/disk-state.ts";
import { GitError, git, tryGit } from "../files/git/process.ts";
import { findRepository } from "../files/git/repository.ts";
import { projectPath } from "../files/project.ts";
import type { Event } from "./event.ts";

export interface Checkout {
  /** Absolute. An inspection's paths are relative to it. */
  readonly root: string;
  /** Leads from the repository's root to `root`: empty, unless there is no `.git` to show where the root is. */
  readonly prefix: string;
  /** The working directory, from the repository's root and free of links. */
  readonly folder: string;
  /** Undefined where actions/checkout found no git and unpacked an archive. */
  readonly head?: Head;
}

export interface Head {
  readonly sha: string;
  readonly parents: readonly string[];
  /** The remote branch that was checked out, and where it stood. Undefined on a detached HEAD. */
  readonly upstream?: { readonly branch: string; readonly sha: string };
}

export function readCheckout(directory: string, workspace: string): Checkout {
  // The workspace of a self-hosted runner may be a symbolic link.
  const real = realPath(directory);
  const root = findRepository(real)?.root;
  const folder = projectPath(root ?? realPath(workspace), real);
  if (root !== undefined) return { root, prefix: "", folder, head: readHead(root) };
  return { root: real, prefix: folder === "." ? "" : `${folder}/`, folder };
}

/** Says why a checkout has no `head`, and how to get one. */
export function explainNoHistory({ root }: Checkout): string {
  if (!findRepository(root)) return "The checkout has no `.git`. Install git before actions/checkout runs.";
  try {
    git(root, ["rev-parse", "--verify", "HEAD"]);
    return "The checkout has no commit.";
  } catch (cause) {
    if (cause instanceof GitError) return cause.message;
    throw cause;
  }
}

/** `pull_request_target` checks out the default branch unless told otherwise, and then shows nothing of the change. */
export function missesPullRequest({ name, pullRequest }: Event, { head }: Checkout): boolean {
  const shown = head ? [head.sha, ...head.parents.slice(1)] : [];
  return name === "pull_request_target" && !shown.some((sha) => sha === pullRequest?.headSha);
}

/** Runs git and gives its trimmed output, or undefined if it fails. */
export function gitLine(directory: string, ...args: string[]): string | undefined {
  return tryGit(directory, args)?.toString().trim();
}

export function originOf(root: string): string | undefined {
  return gitLine(root, "remote", "get-url", "origin");
}

export function resolveCommit(root: string, revision: string): string | undefined {
  return revision.startsWith("-") ? undefined : gitLine(root, "rev-parse", "--verify", "-q", `${revision}^{commit}`);
}

/** Gives the absolute path of a file or folder inside `.git`, or inside the repository that `flags` name. */
export function gitPath(root: string, name: string, ...flags: string[]): string {
  return resolve(root, gitLine(root, ...flags, "rev-parse", "--git-path", name) ?? name);
}

/** A partial clone, which `filter` and `sparse-checkout` make, lacks files and may have no key to fetch them. */
export function isPartial(root: string): boolean {
  return settingNames(root, "promisor$|partialclone$").length > 0;
}

/** The names of the settings that match. Unless it is named, git passes over the config of another user's repository. */
export function settingNames(root: string, pattern: string): string[] {
  const names = gitLine(root, `--git-dir=${gitPath(root, ".")}`, "config", "--name-only", "--get-regexp", pattern);
  return names?.split("\n") ?? [];
}

/** The hash of the repository that an object id comes from. */
export function hashOf(id: string): "sha1" | "sha256" {
  return id.length > 40 ? "sha256" : "sha1";
}

function readHead(root: string): Head | undefined {
  const sha = resolveCommit(root, "HEAD");
  if (sha === undefined) return undefined;
  // A shallow clone hides the parents from every command but this one.
  const [header = ""] = (gitLine(root, "cat-file", "commit", sha) ?? "").split("\n\n");
  const branch = gitLine(root, "symbolic-ref", "--quiet", "HEAD")?.replace(/^refs\/heads\//, "");
  const fetched = branch && resolveCommit(root, `refs/remotes/origin/${branch}`);
  const upstream = branch && fetched ? { branch, sha: fetched } : undefined;
  return { sha, parents: header.match(/(?<=^parent )\w+$/gm) ?? [], upstream };
}
