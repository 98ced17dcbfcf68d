import type { SpawnSyncReturns } from "node:child_process";
import { builtin } from "../builtin.ts";
import type { Journal, Question } from "../journal.ts";
import { findProgram } from "../program.ts";
import { findRepository, type Repository } from "./repository.ts";

export class GitError extends Error {}

export interface GitOptions {
  readonly input?: string | Buffer;
  /** Laid over this process's own, which keeps `GIT_INDEX_FILE`: a commit may run on a temporary index. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Exit codes other than 0 that are an answer and no failure. */
  readonly accept?: readonly number[];
}

/** The same as actions/checkout asks for. */
const OLDEST = { major: 2, minor: 18 };

/** The `env` for a submodule. In a hook, these variables would lead git back to the repository that is committing. */
export const OTHER_REPOSITORY: GitOptions["env"] = {
  GIT_DIR: undefined,
  GIT_COMMON_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_OBJECT_DIRECTORY: undefined,
};

/**
 * git spends a third of its time on page faults when it reads a large index. This has glibc ask for huge pages, and other
 * systems ignore it: https://sourceware.org/pipermail/libc-alpha/2021-December/134151.html
 */
const HUGE_PAGES = { GLIBC_TUNABLES: "glibc.malloc.hugetlb=1" };

export function git(directory: string, args: readonly string[], options: GitOptions = {}): Buffer {
  const result = process.env.GITHUB_ACTIONS ? startTrusting(directory, args, options) : start(directory, args, options);
  if (result.status === 0 || options.accept?.includes(result.status ?? -1)) return result.stdout;
  // The version is asked for only after a failure, so that the usual run does not pay for it.
  requireSupportedGit(directory);
  const reason = result.stderr.toString().trim() || `it ended with ${result.signal ?? result.status}`;
  throw new GitError(`git failed: ${reason}`);
}

export function tryGit(directory: string, args: readonly string[], options?: GitOptions): Buffer | undefined {
  try {
    return git(directory, args, options);
  } catch (cause) {
    if (cause instanceof GitError) return undefined;
    throw cause;
  }
}

let version: string | undefined;

/** Throws `GitError` if git is missing or too old. */
function requireSupportedGit(directory: string): void {
  version ??= /\d+\.\d+[.\d]*/.exec(start(directory, ["--version"], {}).stdout.toString())?.[0] ?? "";
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (version === "" || major > OLDEST.major || (major === OLDEST.major && minor >= OLDEST.minor)) return;
  throw new GitError(`git ${version} is too old. Install git ${OLDEST.major}.${OLDEST.minor} or later.`);
}

/**
 * In a container the checkout often belongs to another user, and git would refuse it. Before 2.38 git ignores
 * `safe.directory` on the command line, but it does accept a repository that is named outright.
 */
function startTrusting(directory: string, args: readonly string[], options: GitOptions): SpawnSyncReturns<Buffer> {
  const result = start(directory, ["-c", "safe.directory=*", ...args], options);
  const repository = result.status === 128 && result.stderr.includes("safe.directory") && findRepository(directory);
  if (!repository) return result;
  return start(directory, [`--git-dir=${repository.gitDirectory}`, `--work-tree=${repository.root}`, ...args], options);
}

function start(directory: string, args: readonly string[], { input, env }: GitOptions): SpawnSyncReturns<Buffer> {
  const program = findProgram(process.platform === "win32" ? "git.exe" : "git");
  if (program === undefined) throw new GitError("git could not be started. Put it on the PATH.");
  const result = builtin("node:child_process").spawnSync(program, args, {
    cwd: directory,
    input,
    env: { ...HUGE_PAGES, ...process.env, ...env },
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
  if (result.status === null && result.error) {
    throw new GitError(`git could not be started (${result.error.message}). Put it on the PATH.`);
  }
  return result;
}

/** The records of output made with `-z`. */
export function records(output: Buffer | undefined): string[] {
  return output?.length ? output.toString().slice(0, -1).split("\0") : [];
}

export function nulSeparated(paths: readonly string[]): string {
  return paths.map((path) => `${path}\0`).join("");
}

/** Runs git, and notes its answer in the journal so that the cache can ask again. Exit code 1 means "none". Throws `GitError`. */
export function askGit(question: Omit<Question, "answer">, journal?: Journal): string {
  const { directory, args, input, inSubmodule } = question;
  const env = inSubmodule ? OTHER_REPOSITORY : undefined;
  const answer = git(directory, args, { input, accept: [1], env }).toString();
  journal?.questions.push({ ...question, answer });
  return answer;
}

/** A repository whose objects are read: the run's own, or a submodule's. */
export interface Store extends Repository {
  /** The variables that lead git to a submodule. The run's own repository has none. */
  readonly env?: GitOptions["env"];
}
