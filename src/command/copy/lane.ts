/** A lane is one copy, in which commands run one after another. Commands that run at once each have their own. */

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { errorCode, statOf } from "../../files/disk-state.ts";
import { inParallel } from "./copier.ts";
import { buildFolders, keyOf, makeFolder, openCopy, placeFiles, removeFolder, saveCopy, watchFolder } from "./copy.ts";
import {
  confirmMirrors,
  type Dependencies,
  mirrorNeighbours,
  mirrorNewPackages,
  mirrorPackages,
  removeFromMirror,
  takeUsedHollows,
} from "./dependencies.ts";
import { type Lease, takeLease } from "./lease.ts";
import type { Manifest } from "./manifest.ts";
import type { Neighbours } from "./neighbours.ts";
import { mirrorRepository } from "./repository.ts";
import { type Source, type Survey, signatureOf } from "./survey.ts";
import { settle, type Trace, traceChanges, wasDisturbed } from "./trace.ts";

export interface Lane extends Dependencies {
  lease: Lease;
  manifest?: Manifest;
  /** The paths that may not hold what the manifest says. */
  deviations: Set<string>;
  /** A command has used a hollow file. */
  isSpoilt?: boolean;
  /** The signature of the repositories as they were made. */
  repositories?: string;
  /** The folder of a copy that had to be given up, since it holds files of another user. */
  obstacle?: string;
}

/** What a run needs beyond the manifest. */
export interface Arrangement {
  readonly survey: Survey;
  readonly manifest: Manifest;
  readonly neighbours: Neighbours;
  /** Undefined takes a file away. */
  readonly overrides: ReadonlyMap<string, Source | undefined>;
}

// Making a smaller copy again costs less than leaving it on the disk.
const KEPT_FROM_FILES = 1000;
const KEPT_FROM_BYTES = 32 << 20;
const FILES_PER_TURN = 1000;

export function openLane(origin: string): Lane {
  const lease = takeLease(origin);
  const copy = openCopy(origin, lease.folder);
  if (copy.wasKept && wasDisturbed(copy)) settle(copy, traceChanges(copy, ["."]));
  watchFolder(copy, ".");
  return { lease, copy, deviations: new Set(), mirrors: new Map(), unconfirmed: [], secrets: [], mirroredFiles: 0 };
}

/** Makes a new copy on all cores, while other lanes go on. It stops once they have left this one no command. */
export async function fill(lane: Lane, survey: Survey, { files }: Manifest, isNeeded: () => boolean): Promise<void> {
  const { copy } = lane;
  if (lane.manifest) return;
  const missing = files.size - copy.files.size > FILES_PER_TURN ? [...files].filter(([it]) => !copy.files.has(it)) : [];
  for (let at = 0; at < missing.length && isNeeded(); at += FILES_PER_TURN)
    await inParallel((copier) => placeFiles(copy, missing.slice(at, at + FILES_PER_TURN), copier));
  for (const folder of missing.length > 0 ? copy.folders.keys() : []) watchFolder(copy, folder);
  for (const folder of survey.packages) {
    if (!statOf(join(copy.root, folder)) && isNeeded()) await mirrorNewPackages(lane, folder);
  }
}

/** Brings the copy into the state that a run needs. Between two runs, only what may differ is looked at. */
export function arrange(lane: Lane, { survey, manifest, neighbours, overrides }: Arrangement): void {
  const { copy, deviations } = lane;
  if (lane.manifest !== manifest) {
    const surplus = [...copy.folders.keys()].filter((folder) => !manifest.folders.has(folder));
    const gone = [...copy.unwatched].filter(
      (it) => !survey.packages.includes(it) && !/(?:^|\/)(?:target|\.git)$/.test(it),
    );
    for (const folder of [...surplus, ...gone]) removeFolder(copy, folder);
    for (const folder of gone) copy.unwatched.delete(folder);
    for (const path of copy.files.keys()) if (!manifest.files.has(path)) deviations.add(path);
    for (const [path, source] of manifest.files) if (copy.files.get(path)?.key !== keyOf(source)) deviations.add(path);
    for (const folder of manifest.folders) makeFolder(copy, folder);
    lane.manifest = manifest;
    lane.repositories = undefined;
  }
  const paths = new Set([...deviations, ...overrides.keys()]);
  for (const path of paths) if (manifest.files.has(path)) makeFolder(copy, posix.dirname(path));
  placeFiles(
    copy,
    Array.from(paths, (path) => [path, (overrides.has(path) ? overrides : manifest.files).get(path)] as const),
  );
  deviations.clear();
  for (const path of overrides.keys()) deviations.add(path);

  for (const folder of survey.packages) mirrorPackages(lane, folder);
  mirrorNeighbours(lane, neighbours);
  mirrorRepositories(lane, survey, manifest);
}

/** Undoes what a command did. If its files cannot be removed, the lane goes on with a new copy. */
export function tidy(lane: Lane, trace: Trace): void {
  const { large } = lane.copy;
  // A file that is gone may have been read under another name.
  const hollow = [...trace.read, ...trace.deleted].filter((path) => large.get(path) === false);
  const used = [...hollow, ...takeUsedHollows(lane)];
  for (const path of used) large.set(path, true);
  lane.isSpoilt ||= used.length > 0;
  try {
    for (const path of settle(lane.copy, { ...trace, deleted: [...trace.deleted, ...hollow] }))
      lane.deviations.add(path);
  } catch (cause) {
    if (errorCode(cause) !== "EACCES" && errorCode(cause) !== "EPERM") throw cause;
    const { lease, copy } = lane;
    lease.release(false);
    const obstacle = existsSync(lease.folder) ? lease.folder : undefined;
    Object.assign(lane, openLane(copy.origin), { manifest: undefined, obstacle });
    for (const [path, isUsed] of large) lane.copy.large.set(path, isUsed);
  }
}

/** Gives false if the runs so far are void, since a mirror was out of date or a command has used a hollow file. */
export function confirmLanes(lanes: readonly Lane[]): boolean {
  const verified = new Set<number>();
  const spoilt = lanes.filter((lane) => !confirmMirrors(lane, verified) || lane.isSpoilt);
  for (const lane of spoilt) lane.isSpoilt = false;
  return spoilt.length === 0;
}

function mirrorRepositories(lane: Lane, survey: Survey, { repositories }: Manifest): void {
  const { copy } = lane;
  const folders = [...repositories.keys()].map((it) => `${it}.git`);
  const signature = (): string => folders.map((it) => signatureOf(statOf(join(copy.root, it)))).join();
  if (lane.repositories === signature()) return;
  for (const [repository, revision] of repositories) mirrorRepository(survey, repository, revision, copy.root);
  for (const folder of folders) {
    copy.unwatched.add(folder);
    watchFolder(copy, posix.dirname(folder));
  }
  lane.repositories = signature();
}

/** Keeps a copy that was costly to make for the next run, without the files that may hold secrets. */
export function closeLane({ lease, copy, secrets, mirroredFiles }: Lane, survey: Survey | undefined): void {
  const bytes = (): number =>
    [...copy.files.keys()].reduce((sum, path) => sum + (statOf(`${copy.root}/${path}`)?.size ?? 0), 0);
  const isCostly = (): boolean =>
    buildFolders(copy).length + copy.large.size > 0 ||
    copy.files.size + mirroredFiles >= KEPT_FROM_FILES ||
    bytes() >= KEPT_FROM_BYTES;
  let isKept = false;
  try {
    if (!survey || !isCostly()) return;
    placeFiles(
      copy,
      survey.secrets.map((path) => [path, undefined]),
    );
    for (const file of secrets) removeFromMirror(file);
    saveCopy(copy);
    isKept = true;
  } catch {
    // A copy that cannot be tidied is not used again.
  } finally {
    lease.release(isKept);
  }
}
