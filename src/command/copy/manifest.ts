/** A manifest says what a copy has to hold for one version of the project, and where each file comes from. */

import { join } from "node:path";
import type { Version } from "../../check/contract.ts";
import { unlessRefused } from "../../files/attempts.ts";
import { namesIn } from "../../files/disk-state.ts";
import { type Entry, entriesUnlikeIndex, revisionEntries } from "../../files/git/entries.ts";
import { OTHER_REPOSITORY } from "../../files/git/process.ts";
import { foldersAbove } from "../../files/reader.ts";
import { gitIn } from "./repository.ts";
import type { Source, Survey } from "./survey.ts";

/** A version, told by where it may differ from the work tree. Its size does not grow with the project's. */
export interface Overlay {
  /** Undefined for a file that the version lacks. */
  readonly changes: Map<string, Source | undefined>;
  /** The folders of its submodules. */
  readonly submodules: string[];
  /** The commit of each repository in it, where that is not the one that is checked out. */
  readonly repositories: Map<string, string | undefined>;
  /** The files with a merge conflict. They are taken from the work tree. */
  readonly conflicts: string[];
}

export interface Manifest extends Overlay {
  readonly files: ReadonlyMap<string, Source>;
  /** Every folder, with "." among them. */
  readonly folders: ReadonlySet<string>;
}

/** Throws `GitError`. */
export function manifestOf(survey: Survey, version: Version): Manifest {
  const overlay = overlayOf(survey, version);
  const files = overlay.changes.size > 0 ? new Map(survey.files) : survey.files;
  for (const [path, source] of overlay.changes) {
    if (source) files.set(path, source);
    else files.delete(path);
  }
  // git knows no empty folder, and a command may expect one.
  const kept = survey.folders.filter((it) => version === "work-tree" || namesIn(join(survey.root, it)).length === 0);
  const folders = [...kept, ...overlay.submodules].map((it) => `${it}/`);
  return { ...overlay, files, folders: foldersAbove([...files.keys(), ...survey.packages, ...folders]) };
}

/** Throws `GitError`. */
export function overlayOf({ root, files, indexes, loose }: Survey, version: Version): Overlay {
  const overlay: Overlay = { changes: new Map(), submodules: [], repositories: new Map(), conflicts: [] };
  const { changes, repositories } = overlay;

  function add(repository: string, name: string, { kind, id, executable }: Entry): void {
    const path = repository + name;
    const present = files.get(path);
    if (kind === "submodule") {
      overlay.submodules.push(path);
      // A submodule that is not checked out stays empty, as it is for the team's own command.
      const pinned =
        indexes.has(`${path}/`) && unlessRefused(() => revisionEntries(join(root, path), id, OTHER_REPOSITORY));
      if (pinned) repositories.set(`${path}/`, id);
      for (const [inner, entry] of pinned || []) add(`${path}/`, inner, entry);
    } else if (kind === "unmerged") {
      overlay.conflicts.push(path);
      changes.set(path, present);
    } else if (!present && indexes.get(repository)?.get(name)?.flag === "skip-worktree") return;
    else if (kind === "link") {
      const content = (present?.id === id && present.content) || gitIn(root, repository, ["cat-file", "blob", id]);
      changes.set(path, { id, mode: "link", content });
    } else {
      const mode = executable ? "executable" : "file";
      const isPresent = present?.id === id && present.mode === mode;
      changes.set(path, isPresent ? { ...present, isIgnored: false } : { id, mode, repository });
    }
  }

  if (version === "work-tree") for (const repository of indexes.keys()) repositories.set(repository, undefined);
  else {
    const revision = version === "index" ? undefined : version.revision;
    const entries = new Map([
      ...loose.map((path) => [path, indexes.get("")?.get(path)] as const),
      ...(revision === undefined ? [] : entriesUnlikeIndex(root, revision)),
    ]);
    repositories.set("", revision);
    for (const path of entries.keys()) changes.set(path, undefined);
    for (const [path, entry] of entries) if (entry) add("", path, entry);
  }
  return overlay;
}
