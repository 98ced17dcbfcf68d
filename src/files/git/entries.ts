import { readFileSync } from "node:fs";
import { unlessFailing } from "../disk-state.ts";
import { shellWord } from "../shell-word.ts";
import { GitError, type GitOptions, git, records, tryGit } from "./process.ts";
import { findRepository, indexFile } from "./repository.ts";

export interface Entry {
  readonly kind: "file" | "link" | "submodule" | "unmerged";
  readonly id: string;
  readonly executable: boolean;
  /** In the index: git does not look at this file in the work tree. A sparse checkout sets the first. */
  readonly flag?: "skip-worktree" | "assume-unchanged";
}

export type Entries = ReadonlyMap<string, Entry>;

export const LIST_INDEX = ["--literal-pathspecs", "ls-files", "--stage", "-v", "-z", "--"];

/** The last listing of a whole index. A hook asks five times, and each takes 0.2 s among 50,000 files. */
let listed: { readonly root: string; readonly bytes: Buffer; readonly entries: Entries } | undefined;

/** All of the index, or what it holds under `paths`. */
export function indexEntries(root: string, paths: readonly string[] = [], env?: GitOptions["env"]): Entries {
  const repository = paths.length === 0 && !env ? findRepository(root) : undefined;
  const bytes = repository && unlessFailing(() => readFileSync(indexFile(repository)));
  if (!bytes) return listIndex(root, paths, env);
  if (listed?.root !== root || !listed.bytes.equals(bytes)) listed = { root, bytes, entries: listIndex(root, []) };
  return listed.entries;
}

function listIndex(root: string, paths: readonly string[], env?: GitOptions["env"]): Entries {
  const entries = new Map<string, Entry>();
  // A record is `TAG MODE ID STAGE<tab>PATH`.
  for (const record of records(git(root, [...LIST_INDEX, ...paths], { env }))) {
    const tab = record.indexOf("\t");
    const mode = record.slice(2, 8);
    entries.set(record.slice(tab + 1), {
      kind: record[tab - 1] === "0" ? kindOf(mode) : "unmerged",
      id: record.slice(9, tab - 2),
      executable: mode === "100755",
      flag: FLAGS[record.charAt(0)],
    });
  }
  return entries;
}

const FLAGS: Readonly<Record<string, Entry["flag"]>> = {
  S: "skip-worktree",
  s: "skip-worktree",
  h: "assume-unchanged",
};

export function revisionEntries(root: string, revision: string, env?: GitOptions["env"]): Entries {
  const entries = new Map<string, Entry>();
  const commit = commitOf(root, revision, env);
  // A record is `MODE TYPE ID<tab>PATH`.
  for (const record of records(git(root, ["ls-tree", "-r", "-z", "--full-tree", commit], { env }))) {
    const tab = record.indexOf("\t");
    const mode = record.slice(0, 6);
    entries.set(record.slice(tab + 1), {
      kind: kindOf(mode),
      id: record.slice(record.lastIndexOf(" ", tab) + 1, tab),
      executable: mode === "100755",
    });
  }
  return entries;
}

/** The entries of a commit where the index has another one. Undefined stands for a path that the commit lacks. */
export function entriesUnlikeIndex(root: string, commit: string): [string, Entry | undefined][] {
  const args = ["diff-index", "--cached", "--no-renames", "--ignore-submodules=none", "-z", commit, "--"];
  const fields = records(git(root, args));
  // The record before each path is `:MODE MODE ID ID STATUS`, with the commit's mode and id first.
  return fields.flatMap((path, at): [string, Entry | undefined][] => {
    if (at % 2 === 0) return [];
    const [mode = "", , id = ""] = fields[at - 1]?.slice(1).split(" ") ?? [];
    return [[path, mode === "000000" ? undefined : { kind: kindOf(mode), id, executable: mode === "100755" }]];
  });
}

export function commitOf(root: string, revision: string, env?: GitOptions["env"]): string {
  // No name starts with "-", and git before 2.30 cannot be told that it is no option.
  const args = ["rev-parse", "--verify", "--quiet", `${revision}^{commit}`];
  const id = revision.startsWith("-") ? "" : String(git(root, args, { accept: [1], env })).trim();
  if (id !== "") return id;
  throw new GitError(
    `git knows no commit "${revision}". Correct the name, or fetch it: ${fetchCommand(root, revision)}`,
  );
}

function kindOf(mode: string): Entry["kind"] {
  if (mode === "120000") return "link";
  return mode === "160000" ? "submodule" : "file";
}

/** A CI system's clone is shallow, and has only the branch that it builds. This gives the command that fetches the rest. */
export function fetchCommand(root: string, revision: string): string {
  const answer = (...args: string[]): string | undefined => tryGit(root, args)?.toString().trim();
  const remotes = answer("remote")?.split("\n");
  const remote = remotes?.find((it) => revision.startsWith(`${it}/`));
  const depth = answer("rev-parse", "--is-shallow-repository") === "true" ? ["--unshallow"] : [];
  const source = remote ? [remote, `+refs/heads/${revision.slice(remote.length + 1)}:refs/remotes/${revision}`] : [];
  return ["git", "fetch", ...depth, ...source.map(shellWord)].join(" ");
}
