/** A lane is one copy, in which commands run one after another. Commands that run at once each have their own. */

import * as fs from "node:fs";
import { basename, dirname, join, posix, sep } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { errorCode, namesIn, statOf, textOrEmpty, unlessFailing } from "../../files/disk-state.ts";
import { foldersUp } from "../../files/reader.ts";
import { remove } from "../../files/remove.ts";
import { installRecords } from "../packages.ts";
import {
  buildFolders,
  type Copy,
  keyOf,
  link,
  makeFolder,
  openCopy,
  placeFiles,
  placeIn,
  removeFolder,
  saveCopy,
  watchFolder,
} from "./copy.ts";
import { type Lease, takeLease } from "./lease.ts";
import type { Manifest } from "./manifest.ts";
import { isStillCurrent, mirror } from "./mirror.ts";
import { isSmallEnough, type Neighbours, poetryHash } from "./neighbours.ts";
import { mirrorRepository } from "./repository.ts";
import { type Source, type Survey, signatureOf } from "./survey.ts";
import { settle, type Trace, traceChanges, wasDisturbed } from "./trace.ts";

export interface Lane {
  lease: Lease;
  copy: Copy;
  manifest?: Manifest;
  /** The paths that may not hold what the manifest says. */
  deviations: Set<string>;
  /** The real paths that are mirrored, each with the signature that its mirror had then. */
  mirrors: Map<string, string>;
  /** The mirrors that have not been compared yet, since they are hardly ever outdated. */
  unconfirmed: string[];
  /** A command has used a hollow file. */
  isSpoilt?: boolean;
  secrets: string[];
  mirroredFiles: number;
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
const FILES_PER_TURN = 500;

export function openLane(origin: string): Lane {
  const lease = takeLease(origin);
  const copy = openCopy(origin, lease.folder);
  if (copy.wasKept && wasDisturbed(copy)) settle(copy, traceChanges(copy, ["."]));
  watchFolder(copy, ".");
  return { lease, copy, deviations: new Set(), mirrors: new Map(), unconfirmed: [], secrets: [], mirroredFiles: 0 };
}

/** Copies the missing files in portions, so that other lanes go on meanwhile. It stops once they have left it no command. */
export async function fill({ copy, manifest }: Lane, { files }: Manifest, isNeeded: () => boolean): Promise<void> {
  if (manifest || files.size - copy.files.size < FILES_PER_TURN) return;
  const missing = [...files].filter(([path]) => !copy.files.has(path));
  for (let at = 0; at < missing.length && isNeeded(); at += FILES_PER_TURN) {
    placeFiles(copy, missing.slice(at, at + FILES_PER_TURN));
    await nextTurn();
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

  for (const folder of survey.packages) {
    if (!refreshMirror(lane, join(survey.root, folder))) continue;
    copy.unwatched.add(folder);
    watchFolder(copy, posix.dirname(folder));
  }
  mirrorNeighbours(lane, neighbours);
  mirrorRepositories(lane, survey, manifest);
}

/** Undoes what a command did. If its files cannot be removed, the lane goes on with a new copy. */
export function tidy(lane: Lane, trace: Trace): void {
  const { large } = lane.copy;
  // A file that is gone may have been read under another name.
  const hollow = [...trace.read, ...trace.deleted].filter((path) => large.get(path) === false);
  for (const path of hollow) large.set(path, true);
  lane.isSpoilt ||= hollow.length > 0;
  try {
    for (const path of settle(lane.copy, { ...trace, deleted: [...trace.deleted, ...hollow] }))
      lane.deviations.add(path);
  } catch (cause) {
    if (errorCode(cause) !== "EACCES" && errorCode(cause) !== "EPERM") throw cause;
    const { lease, copy } = lane;
    lease.release(false);
    const obstacle = fs.existsSync(lease.folder) ? lease.folder : undefined;
    Object.assign(lane, openLane(copy.origin), { manifest: undefined, obstacle });
    for (const [path, isUsed] of large) lane.copy.large.set(path, isUsed);
  }
}

/** Gives whether there was work to do. A mirror is compared file by file once, and again after an install into it. */
function refreshMirror(lane: Lane, real: string): boolean {
  const place = placeIn(lane.copy.top, real);
  const isNode = basename(real) === "node_modules";
  if (isNode && (statOf(place) ?? statOf(real))?.isDirectory()) empty(join(place, ".cache"));
  if (lane.mirrors.get(real) === installSignature(place)) return false;
  // Python's packages are compared first, since that lists folders, which would hide those that a command uses.
  if (isNode && !lane.mirrors.has(real) && lane.copy.steady.get(real)?.install === installSignature(real))
    lane.unconfirmed.push(real);
  else compare(lane, real, new Set());
  lane.mirrors.set(real, installSignature(place));
  return true;
}

function empty(folder: string): void {
  if (statOf(folder)?.isDirectory()) for (const name of namesIn(folder)) remove(join(folder, name));
  else if (!statOf(folder)) fs.mkdirSync(folder, { recursive: true });
}

/** Makes a mirror current, and gives whether it was so already. */
function compare(lane: Lane, real: string, verified: Set<number>): boolean {
  const { copy } = lane;
  const [install, known] = [installSignature(real), copy.steady.get(real)];
  copy.steady.delete(real);
  const found = known?.install === install && isStillCurrent(copy, real, known, verified) ? known : mirror(copy, real);
  lane.mirroredFiles += found.entries.length;
  lane.secrets.push(...found.secrets);
  if (found.wasCurrent) copy.steady.set(real, { ...found, install });
  return found.wasCurrent;
}

/** Compares the mirrors that were taken on trust, and looks for hollow files that were used. False makes the runs void. */
export function confirmLanes(lanes: readonly Lane[]): boolean {
  const verified = new Set<number>();
  const outdated = lanes.filter((lane) => {
    // The comparison fails if a command is writing there too.
    const isCurrent = (real: string): boolean | undefined =>
      lane.copy.steady.has(real) && unlessFailing(() => compare(lane, real, verified));
    return !lane.unconfirmed.splice(0).every(isCurrent) || lane.isSpoilt;
  });
  for (const lane of outdated) {
    lane.mirrors.clear();
    lane.copy.steady.clear();
    lane.isSpoilt = false;
  }
  return outdated.length === 0;
}

function installSignature(folder: string): string {
  return installRecords(folder)
    .map((it) => statOf(it)?.mtimeMs)
    .join();
}

function mirrorNeighbours(lane: Lane, { paths, poetry }: Neighbours): void {
  const { top, root, origin, home } = lane.copy;
  const relink = (destination: string, place: string): void => {
    remove(place);
    fs.mkdirSync(dirname(place), { recursive: true });
    link(destination, place, destination);
  };
  if (!lane.mirrors.has(origin)) removeOtherNeighbours(top, [origin, ...paths]);
  lane.mirrors.set(origin, "");
  for (const real of paths.filter((it) => !paths.some((other) => it.startsWith(other + sep)))) {
    if (lane.mirrors.has(real) ? lane.mirrors.get(real) !== "linked" : isSmallEnough(real)) refreshMirror(lane, real);
    else {
      relink(real, placeIn(top, real));
      lane.mirrors.set(real, "linked");
    }
  }
  const renamed = (text: string): string =>
    [...poetry.values()].reduce(
      (rest, it) => rest.replace(poetryHash(join(origin, it)), poetryHash(join(root, it))),
      text,
    );
  for (const real of poetry.keys()) {
    relink(placeIn(top, real), join(home, "poetry", renamed(basename(real))));
    // This file holds the choices of `poetry env use`.
    fs.writeFileSync(join(home, "poetry/envs.toml"), renamed(textOrEmpty(join(real, "../envs.toml"))));
  }
}

/** A mirror that an earlier run left would be out of date. */
function removeOtherNeighbours(top: string, wanted: readonly string[]): void {
  const places = new Set(wanted.map((it) => placeIn(top, it)));
  const above = new Set([...places].flatMap((it) => foldersUp(dirname(it))));
  const visit = (folder: string): void => {
    for (const path of namesIn(folder).map((name) => join(folder, name))) {
      if (places.has(path)) continue;
      if (above.has(path) && statOf(path)?.isDirectory()) visit(path);
      else remove(path);
    }
  };
  visit(top);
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
    for (const file of secrets) remove(file);
    saveCopy(copy);
    isKept = true;
  } catch {
    // A copy that cannot be tidied is not used again.
  } finally {
    lease.release(isKept);
  }
}
