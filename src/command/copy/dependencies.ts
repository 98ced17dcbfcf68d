/** Keeps a lane's mirrors of the installed packages and of the project's neighbours up to date. */

import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, posix, resolve, sep } from "node:path";
import { destinationOf, namesIn, statOf, textOrEmpty, unlessFailing } from "../../files/disk-state.ts";
import { foldersUp, isUnder } from "../../files/reader.ts";
import { remove } from "../../files/remove.ts";
import { installRecords } from "../packages.ts";
import { type Copier, copyNow, inParallel } from "./copier.ts";
import { type Copy, LONG_AGO, link, makeFolder, placeIn, watchFolder } from "./copy.ts";
import { isStillCurrent, mirror } from "./mirror.ts";
import { isSmallEnough, type Neighbours, poetryHash } from "./neighbours.ts";

/** The part of a lane that concerns its mirrors. */
export interface Dependencies {
  copy: Copy;
  /** The real paths that are mirrored, each with the signature that its mirror had then. */
  mirrors: Map<string, string>;
  /** The mirrors that have not been compared yet, since they are hardly ever outdated. */
  unconfirmed: string[];
  secrets: string[];
  mirroredFiles: number;
}

export async function mirrorNewPackages(lane: Dependencies, folder: string): Promise<void> {
  await inParallel((copier) => mirrorPackages(lane, folder, copier));
  lane.mirrors.set(join(lane.copy.origin, folder), installSignature(join(lane.copy.root, folder)));
}

export function mirrorPackages(lane: Dependencies, folder: string, copier: Copier = copyNow): void {
  makeFolder(lane.copy, posix.dirname(folder));
  if (!refreshMirror(lane, join(lane.copy.origin, folder), copier)) return;
  lane.copy.unwatched.add(folder);
  watchFolder(lane.copy, posix.dirname(folder));
}

/** Gives whether there was work to do. A mirror is compared file by file once, and again after an install into it. */
function refreshMirror(lane: Dependencies, real: string, copier: Copier = copyNow): boolean {
  const place = placeIn(lane.copy.top, real);
  const isNode = basename(real) === "node_modules";
  if (isNode && (statOf(place) ?? statOf(real))?.isDirectory()) empty(join(place, ".cache"));
  if (lane.mirrors.get(real) === installSignature(place)) return false;
  // Python's packages are compared first, since that lists folders, which would hide those that a command uses.
  if (isNode && !lane.mirrors.has(real) && lane.copy.steady.get(real)?.install === installSignature(real))
    lane.unconfirmed.push(real);
  else compare(lane, real, new Set(), copier);
  lane.mirrors.set(real, installSignature(place));
  return true;
}

function empty(folder: string): void {
  if (statOf(folder)?.isDirectory()) for (const name of namesIn(folder)) remove(join(folder, name));
  else if (!statOf(folder)) mkdirSync(folder, { recursive: true });
}

/** Makes a mirror current, and gives whether it was so already. */
function compare(lane: Dependencies, real: string, verified: Set<number>, copier: Copier = copyNow): boolean {
  const { copy } = lane;
  const [install, known] = [installSignature(real), copy.steady.get(real)];
  copy.steady.delete(real);
  const found =
    known?.install === install && isStillCurrent(copy, real, known, verified) ? known : mirror(copy, real, copier);
  lane.mirroredFiles += found.entries.length;
  lane.secrets.push(...found.secrets);
  if (found.wasCurrent) copy.steady.set(real, { ...found, install });
  return found.wasCurrent;
}

/** Compares the mirrors that were taken on trust. `verified` is shared by the lanes that are confirmed together. */
export function confirmMirrors(lane: Dependencies, verified: Set<number>): boolean {
  // The comparison fails if a command is writing there too.
  const isCurrent = (real: string): boolean | undefined =>
    lane.copy.steady.has(real) && unlessFailing(() => compare(lane, real, verified));
  if (lane.unconfirmed.splice(0).every(isCurrent)) return true;
  lane.mirrors.clear();
  lane.copy.steady.clear();
  return false;
}

/** Lists the hollow files in mirrors that a command has read or moved, and takes them out, so that they are copied. */
export function takeUsedHollows({ copy, mirrors }: Dependencies): string[] {
  const wasUsed = (real: string): boolean => (statOf(placeIn(copy.top, real))?.atimeMs ?? Infinity) > LONG_AGO;
  const isMirrored = (real: string): boolean => [...mirrors.keys()].some((it) => isUnder(real, it));
  const used = [...copy.large.keys()].filter((it) => !copy.large.get(it) && isMirrored(it) && wasUsed(it));
  for (const real of used) removeFromMirror(placeIn(copy.top, real));
  if (used.length > 0) mirrors.clear();
  return used;
}

/** A command may have put a link in the place of a folder on the way, and that may lead to the real file. */
export function removeFromMirror(place: string): void {
  if (destinationOf(dirname(place)) === resolve(place, "..")) remove(place);
}

function installSignature(folder: string): string {
  return installRecords(folder)
    .map((it) => statOf(it)?.mtimeMs)
    .join();
}

export function mirrorNeighbours(lane: Dependencies, { paths, poetry }: Neighbours): void {
  const { top, root, origin, home } = lane.copy;
  const relink = (destination: string, place: string): void => {
    remove(place);
    mkdirSync(dirname(place), { recursive: true });
    link(destination, place, destination);
  };
  if (!lane.mirrors.has(origin)) removeOtherNeighbours(top, [origin, ...paths]);
  lane.mirrors.set(origin, "");
  for (const real of paths.filter((it) => !paths.some((other) => it.startsWith(other + sep)))) {
    if (lane.mirrors.has(real) ? lane.mirrors.get(real) !== "linked" : isSmallEnough(lane.copy, real))
      refreshMirror(lane, real);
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
    writeFileSync(join(home, "poetry/envs.toml"), renamed(textOrEmpty(join(real, "../envs.toml"))));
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
