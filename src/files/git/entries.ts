import { GitError, git, records, tryGit } from "./process.ts";

export interface Entry {
  readonly kind: "file" | "link" | "submodule" | "unmerged";
  readonly id: string;
}

export type Entries = ReadonlyMap<string, Entry>;

export function indexEntries(root: string): Entries {
  const entries = new Map<string, Entry>();
  for (const record of records(git(root, ["ls-files", "--stage", "-z"]))) {
    const tab = record.indexOf("\t");
    const kind = record[tab - 1] === "0" ? kindOf(record) : "unmerged";
    entries.set(record.slice(tab + 1), { kind, id: record.slice(7, tab - 2) });
  }
  return entries;
}

export function revisionEntries(root: string, revision: string): Entries {
  const entries = new Map<string, Entry>();
  for (const record of records(git(root, ["ls-tree", "-r", "-z", "--full-tree", commitOf(root, revision)]))) {
    const tab = record.indexOf("\t");
    entries.set(record.slice(tab + 1), {
      kind: kindOf(record),
      id: record.slice(record.lastIndexOf(" ", tab) + 1, tab),
    });
  }
  return entries;
}

/** Where `head` left `base`, so that later commits on the base do not count. A shallow clone may not know. */
export function forkPoint(root: string, base: string, head: string): string {
  const commit = commitOf(root, base);
  return tryGit(root, ["merge-base", "--end-of-options", commit, head])?.toString().trim() ?? commit;
}

function commitOf(root: string, revision: string): string {
  const id = git(root, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`], {
    accept: [1],
  });
  if (id.length === 0) throw new GitError(`git knows no commit "${revision}". Correct the name, or fetch it.`);
  return id.toString().trim();
}

function kindOf(record: string): Entry["kind"] {
  if (record.startsWith("120000")) return "link";
  return record.startsWith("160000") ? "submodule" : "file";
}
