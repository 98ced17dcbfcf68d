/** What a scratch copy needs of git. */

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { namesIn } from "../../files/disk-state.ts";
import { commitOf } from "../../files/git/entries.ts";
import { type GitOptions, git, nulSeparated, OTHER_REPOSITORY, tryGit } from "../../files/git/process.ts";
import { commonDirectory, findRepository, indexFile } from "../../files/git/repository.ts";
import { GIT_MODES, type Mode } from "../../files/reader.ts";
import { remove, removeFile } from "../../files/remove.ts";
import { copyNow } from "./copier.ts";

/** `repository` is "" for the project's own, or else a submodule's path with a "/" at its end. */
export function gitIn(root: string, repository: string, args: readonly string[], options: GitOptions = {}): Buffer {
  return git(join(root, repository), args, { ...options, env: { ...environmentFor(repository), ...options.env } });
}

export function environmentFor(repository: string): GitOptions["env"] {
  return repository === "" ? undefined : OTHER_REPOSITORY;
}

export interface StoredFile {
  readonly path: string;
  readonly mode: Mode;
  readonly id: string;
}

/** Writes files as a checkout would, with their filters and line endings. `index` is a spare path for a temporary file. */
export function checkOut(
  root: string,
  repository: string,
  blobs: readonly StoredFile[],
  copy: string,
  index: string,
): void {
  const env = { GIT_INDEX_FILE: index };
  // These would have git write into the real repository.
  const settings = ["-c", "core.splitIndex=false", "-c", "core.fsmonitor=", "-c", "core.sparseCheckout=false"];
  const input = nulSeparated(
    blobs.map(({ path, mode, id }) => `${GIT_MODES[mode]} ${id}\t${path.slice(repository.length)}`),
  );
  removeFile(index);
  gitIn(root, repository, [...settings, "update-index", "-z", "--index-info"], { env, input });
  gitIn(root, repository, [...settings, "checkout-index", "--all", `--prefix=${copy}/${repository}`], { env });
}

/**
 * Makes the copy a repository of its own that borrows the real one's objects. Scripts ask git for the root or a tag,
 * and must get the copy's root. Nothing that they do with git reaches the real repository.
 */
export function mirrorRepository(
  { root: origin, refs }: { readonly root: string; readonly refs: ReadonlyMap<string, string> },
  repository: string,
  revision: string | undefined,
  copyRoot: string,
): void {
  const real = findRepository(join(origin, repository));
  if (!real) return;
  const common = commonDirectory(real.gitDirectory);
  const listed = refs.get(repository) ?? "";
  const head = headAmong(listed);
  const commit = revision && commitOf(real.root, revision, environmentFor(repository));
  const format = listed.indexOf(" ") > 40 ? "repositoryformatversion = 1\n[extensions]\nobjectformat = sha256\n" : "";

  const folder = join(copyRoot, repository, ".git");
  remove(folder);
  for (const name of ["objects/info", "refs", "info"]) mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, "HEAD"), `${commit || head || "ref: refs/heads/main"}\n`);
  writeFileSync(join(folder, "config"), `[core]\n${format}`);
  writeFileSync(join(folder, "packed-refs"), listed.replace(/^\S+ HEAD\n/, ""));
  writeFileSync(join(folder, "objects/info/alternates"), `${join(common, "objects")}\n`);
  const shared = namesIn(real.gitDirectory).filter((name) => name.startsWith("sharedindex."));
  for (const [name, place] of [
    ["index", repository === "" ? indexFile(real) : join(real.gitDirectory, "index")] as const,
    ...["shallow", "info/exclude"].map((it) => [it, join(common, it)] as const),
    ...shared.map((it) => [it, join(real.gitDirectory, it)] as const),
  ])
    copyNow(place, join(folder, name));
  if (commit) tryGit(dirname(folder), ["read-tree", commit], { env: OTHER_REPOSITORY });
}

/** `refs` is the output of `git show-ref --head`. The result is empty before the first commit. */
export function headAmong(refs: string | undefined): string {
  return /^(\S+) HEAD\n/.exec(refs ?? "")?.[1] ?? "";
}
