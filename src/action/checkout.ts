import { existsSync, realpathSync } from "node:fs";
import { tryGit } from "../files/git/process.ts";
import { findRepository } from "../files/git/repository.ts";
import { projectPath } from "../files/project.ts";
import type { Event } from "./event.ts";

export interface Checkout {
  /** Absolute. An inspection's paths are relative to it. */
  readonly root: string;
  /** Leads from the repository's root to `root`: empty, unless there is no `.git` to show where the root is. */
  readonly prefix: string;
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
  const real = (path: string): string => (existsSync(path) ? realpathSync.native(path) : path);
  const root = findRepository(real(directory))?.root;
  if (root !== undefined) return { root, prefix: "", head: readHead(root) };
  const folder = projectPath(real(workspace), real(directory));
  return { root: real(directory), prefix: folder === "." ? "" : `${folder}/` };
}

/** `pull_request_target` checks out the default branch unless told otherwise, and then shows nothing of the change. */
export function missesPullRequest({ name, pullRequest }: Event, { head }: Checkout): boolean {
  const shown = head ? [head.sha, ...head.parents.slice(1)] : [];
  return name === "pull_request_target" && !shown.some((sha) => sha === pullRequest?.headSha);
}

/** What git prints on one line, or undefined if it fails. */
export function gitLine(directory: string, ...args: string[]): string | undefined {
  return tryGit(directory, args)?.toString().trim();
}

export function originOf(root: string): string | undefined {
  return gitLine(root, "remote", "get-url", "origin");
}

export function resolveCommit(root: string, revision: string): string | undefined {
  return gitLine(root, "rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`);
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
