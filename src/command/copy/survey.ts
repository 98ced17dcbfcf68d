/** Lists what the work tree holds. git does the walking, except where it holds nothing. */

import { existsSync, readFileSync, readlinkSync, type Stats } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { unlessRefused } from "../../files/attempts.ts";
import { blobId } from "../../files/content.ts";
import { namesIn, statOf } from "../../files/disk-state.ts";
import { type Entries, indexEntries } from "../../files/git/entries.ts";
import { listIgnored } from "../../files/git/ignored.ts";
import { OTHER_REPOSITORY, records } from "../../files/git/process.ts";
import type { Project } from "../../files/project.ts";
import { foldersUp, isUnder, type Mode } from "../../files/reader.ts";
import { LEASE_PREFIX } from "./lease.ts";
import { environmentFor, gitIn } from "./repository.ts";

export interface Source {
  /** git's id of the content, or else a text that changes whenever the content may have. */
  readonly id: string;
  readonly mode: Mode;
  /** The content, or a link's destination. Without it the file comes from the disk, or from git. */
  readonly content?: Buffer;
  /** The repository that has the blob: "" for the project's own, or a submodule's path with a "/" at its end. */
  readonly repository?: string;
  /** git ignores the file, so it serves every version of the project. */
  readonly isIgnored?: boolean;
}

export interface Survey {
  readonly root: string;
  readonly hasGit: boolean;
  readonly started: number;
  readonly files: Map<string, Source>;
  /** The folders that git does not hold, since they may be empty. */
  readonly folders: string[];
  /** The folders of installed packages. */
  readonly packages: string[];
  /** The index of the project, and of each submodule that is checked out. */
  readonly indexes: Map<string, Entries>;
  /** The branches, tags and `HEAD` of each of those repositories, as git lists them. */
  readonly refs: Map<string, string>;
  /** The paths, other than ignored ones, at which `files` may not say what the project's own index says. */
  readonly loose: string[];
  /** The signatures of the files that git does not hold as they are. Of the ignored ones, only those that stand alone. */
  readonly unheld: Map<string, string>;
  /** Small ignored files, such as `.env`. They may hold secrets, so they are not left in a copy that is kept. */
  readonly secrets: string[];
}

const PACKAGE_FOLDERS = /^(?:vendor|bower_components|\.(?:m2|go|pnpm-store|npm|bundle|tox|nox|pixi|direnv))$/;
const ENVIRONMENT_MARKERS = /^(?:pyvenv\.cfg|conda-meta)$/;
const CACHES = /^(?:__pycache__|\.(?:gradle|mypy_cache|pytest_cache|ruff_cache|turbo|nx))$/;
const BUILD_FOLDERS: Readonly<Record<string, RegExp>> = {
  target: /^(?:pom\.xml|Cargo\.toml)$/,
  build: /^(?:build|settings)\.gradle/,
};
const MOST_BYTES_IN_MEMORY = 256 << 20;
const SMALL_BYTES = 64 << 10;
const MOST_SECRETS_OF_A_FOLDER = 500;

/** `named` are the paths that the targets name, which are listed wherever they lie. */
export function surveyWorkTree({ root, gitDirectory }: Project, named: readonly string[]): Survey {
  const index = gitDirectory === undefined ? undefined : unlessRefused(() => indexEntries(root));
  const survey: Survey = {
    root,
    hasGit: index !== undefined,
    started: Date.now(),
    files: new Map(),
    folders: [],
    packages: [],
    indexes: new Map(),
    refs: new Map(),
    loose: [],
    unheld: new Map(),
    secrets: [],
  };
  const hash = (index?.values().next().value?.id.length ?? 40) > 40 ? "sha256" : "sha1";
  const leadsToNamed = (path: string): boolean => named.some((it) => isUnder(it, path));
  let bytesInMemory = 0;

  function addRepository(repository: string, entries: Entries): void {
    survey.indexes.set(repository, entries);
    survey.refs.set(repository, gitIn(root, repository, ["show-ref", "--head"], { accept: [1] }).toString());
    const { changed, untracked } = looseFiles(root, repository);
    const ignored = new Set(
      listIgnored(join(root, repository), environmentFor(repository)).map((it) => repository + it),
    );
    for (const [name, { kind, id, executable, flag }] of entries) {
      const path = repository + name;
      const isHeld = kind === "file" && !flag && !changed.has(path);
      if (!isHeld || repository !== "") survey.loose.push(path);
      if (isHeld) survey.files.set(path, { id, mode: executable ? "executable" : "file" });
      else if (kind === "submodule") addSubmodule(path);
      // A sparse checkout has left the file out, and only a target that names it needs it.
      else if (flag === "skip-worktree" && !statOf(join(root, path))) {
        if (named.some((it) => it !== "." && isUnder(path, it)))
          survey.files.set(path, { id, mode: "file", repository });
      } else addFile(path, false, true);
    }
    for (const path of untracked) addLoose(path, ignored, false);
    for (const path of ignored) {
      const before = survey.secrets.length;
      if (!foldersUp(posix.dirname(path)).some((it) => ignored.has(it) || survey.packages.includes(it)))
        addLoose(path, ignored, true, true);
      if (survey.secrets.length - before > MOST_SECRETS_OF_A_FOLDER) survey.secrets.length = before;
    }
  }

  function addSubmodule(path: string): void {
    survey.folders.push(path);
    const isCheckedOut = existsSync(join(root, path, ".git"));
    const entries = isCheckedOut
      ? unlessRefused(() => indexEntries(join(root, path), [], OTHER_REPOSITORY))
      : undefined;
    if (entries) addRepository(`${path}/`, entries);
  }

  function addLoose(path: string, ignored: ReadonlySet<string>, isIgnored: boolean, standsAlone = false): void {
    const name = posix.basename(path);
    const stats = statOf(join(root, path));
    if (!stats || name === ".git" || name.startsWith(LEASE_PREFIX) || (!isIgnored && ignored.has(path))) return;
    if (!stats.isDirectory()) {
      if (!isIgnored) survey.loose.push(path);
      addFile(path, isIgnored, !isIgnored || (standsAlone && !name.endsWith(".log")), stats);
      return;
    }
    const names = namesIn(join(root, path));
    const isUnversioned = isIgnored || !index;
    const holdsPackages = name === "node_modules" || names.some((it) => ENVIRONMENT_MARKERS.test(it));
    if (holdsPackages || (isUnversioned && PACKAGE_FOLDERS.test(name) && !leadsToNamed(path)))
      survey.packages.push(path);
    else if (!isUnversioned || !isBuildState(join(root, path)) || leadsToNamed(path)) {
      survey.folders.push(path);
      const isWanted = (child: string): boolean =>
        leadsToNamed(child) || named.some((it) => it !== "." && isUnder(child, it));
      const children = names.map((it) => `${path}/${it}`);
      for (const child of isUnversioned && isBuildState(join(root, path)) ? children.filter(isWanted) : children)
        addLoose(child, ignored, isIgnored);
    }
  }

  function addFile(path: string, isIgnored: boolean, isWatched: boolean, stats = statOf(join(root, path))): void {
    if (isWatched) survey.unheld.set(path, signatureOf(stats));
    if (!stats || !(stats.isFile() || stats.isSymbolicLink())) return;
    const mode = stats.isSymbolicLink() ? "link" : stats.mode & 0o100 ? "executable" : "file";
    const fits =
      mode === "link" ||
      (isWatched && bytesInMemory + stats.size < MOST_BYTES_IN_MEMORY && (!isIgnored || stats.size < SMALL_BYTES));
    const content = fits ? readIfReadable(join(root, path), mode) : undefined;
    bytesInMemory += content?.length ?? 0;
    if (isIgnored && stats.size < SMALL_BYTES) survey.secrets.push(path);
    survey.files.set(path, {
      id: content ? blobId(content, hash) : unsettledSignature(stats, survey.started),
      mode,
      content,
      isIgnored,
    });
  }

  if (index) addRepository("", index);
  else for (const name of namesIn(root)) addLoose(name, new Set(), false);
  return survey;
}

/** The tracked files that may differ from the index, and the untracked files and folders. */
export function looseFiles(root: string, repository: string): { changed: Set<string>; untracked: string[] } {
  const list = (...args: string[]): string[] =>
    records(gitIn(root, repository, [...args, "-z"])).map((name) => repository + name.replace(/\/$/, ""));
  return {
    changed: new Set(list("diff-files", "--name-only", "--no-renames", "--ignore-submodules")),
    untracked: list("ls-files", "--others", "--exclude-standard", "--directory"),
  };
}

/** Such a folder tells a build that all is up to date. */
export function isBuildState(folder: string): boolean {
  const name = basename(folder);
  const script = Object.hasOwn(BUILD_FOLDERS, name) ? BUILD_FOLDERS[name] : undefined;
  return script ? namesIn(dirname(folder)).some((it) => script.test(it)) : CACHES.test(name);
}

export function signatureOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}` : "";
}

/** File times are coarse, so a file that was written just now could change again without showing it. */
function unsettledSignature(stats: Stats, now: number): string {
  const tick = stats.ctimeMs % 1000 === 0 ? 2000 : 50;
  return signatureOf(stats) + (stats.ctimeMs > now - tick ? `:${now}` : "");
}

function readIfReadable(file: string, mode: Mode): Buffer | undefined {
  try {
    return mode === "link" ? readlinkSync(file, "buffer") : readFileSync(file);
  } catch {
    return undefined;
  }
}
