import { builtin } from "../builtin.ts";

export class GitError extends Error {}

export interface GitOptions {
  readonly input?: string | Buffer;
  /** Laid over this process's own, which keeps `GIT_INDEX_FILE`: a commit may run on a temporary index. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Exit codes other than 0 that are an answer and no failure. */
  readonly accept?: readonly number[];
}

export function git(directory: string, args: readonly string[], options: GitOptions = {}): Buffer {
  // In a container the checkout often belongs to another user, and git would refuse it.
  const trust = process.env.GITHUB_ACTIONS ? ["-c", "safe.directory=*"] : [];
  const result = builtin("node:child_process").spawnSync("git", [...trust, ...args], {
    cwd: directory,
    input: options.input,
    env: options.env && { ...process.env, ...options.env },
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
  if (result.status === 0 || options.accept?.includes(result.status ?? -1)) return result.stdout;
  if (result.status === null && result.error) {
    throw new GitError(`git could not be started (${result.error.message}). Put it on the PATH.`);
  }
  throw new GitError(`git failed: ${result.stderr.toString().trim()}`);
}

export function tryGit(directory: string, args: readonly string[], options?: GitOptions): Buffer | undefined {
  try {
    return git(directory, args, options);
  } catch (cause) {
    if (cause instanceof GitError) return undefined;
    throw cause;
  }
}

/** The records of output made with `-z`. */
export function records(output: Buffer | undefined): string[] {
  return output?.length ? output.toString().slice(0, -1).split("\0") : [];
}

export function nulSeparated(paths: readonly string[]): string {
  return paths.map((path) => `${path}\0`).join("");
}
