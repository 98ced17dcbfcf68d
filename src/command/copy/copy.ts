/**
 * A copy of the project, and what was put into it. Each file and folder gets an old access time, so that a read or a
 * listing shows afterwards: Linux's default `relatime` records the first one, as APFS does.
 */

import * as fs from "node:fs";
import { dirname, isAbsolute, join, posix, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { append } from "../../collections/maps.ts";
import { isAbsence, statOf } from "../../files/disk-state.ts";
import { isUnder } from "../../files/reader.ts";
import { remove, removeFile } from "../../files/remove.ts";
import type { Mark } from "../marks.ts";
import { type Copier, copyNow, ignoreUnreadable } from "./copier.ts";
import { checkOut, type StoredFile } from "./repository.ts";
import type { Source } from "./survey.ts";

export interface Copy {
  /** The real project. */
  readonly origin: string;
  /** The copy of `/`. The project lies at its own absolute path below it, so that relative paths can leave it. */
  readonly top: string;
  readonly root: string;
  /** A folder for the copy's own notes. */
  readonly home: string;
  /** False where the file system records no access times. */
  readonly seesReads: boolean;
  /** The smallest step of its file times. */
  readonly tick: number;
  readonly files: Map<string, Placed>;
  /** For each folder, the paths of the files and folders in it. */
  readonly folders: Map<string, Set<string>>;
  /** The folders that are not watched, such as those of packages. */
  readonly unwatched: Set<string>;
  /** The real folders whose mirror needed no change the last time, each with the signature of its install. */
  readonly steady: Map<string, Inventory & { readonly install: string }>;
  /**
   * The large ignored files and, by their absolute paths, those of neighbours. Each has whether a command has used it.
   * Until then it is hollow.
   */
  readonly large: Map<string, boolean>;
  /** An earlier run has left it, so later ones will probably find it too. */
  readonly wasKept: boolean;
}

export interface Placed {
  /** The source's mode and id. It is empty once the file may hold something else. */
  key: string;
  modified: number;
  changed: number;
  /** Null for a file that is known to have none. */
  mark?: Mark | null;
}

/** The result of comparing a mirror with the real folder. If it was current, the sums of the times tell later whether it still is. */
export interface Inventory {
  /** The files, links and folders, by the part of their path that follows the mirrored folder's. */
  readonly entries: string[];
  /** The files that may hold secrets. */
  readonly secrets: string[];
  realSum: number;
  mirrorSum: number;
  wasCurrent: boolean;
}

/** The access time of what nobody has read, and the modification time of a folder that nobody has changed. */
export const LONG_AGO = Date.UTC(2000, 0, 1);

const STATE = "state";
/** A larger file that git does not hold gets a hollow stand-in until a command uses it. It may be a data set. */
const MOST_COPIED_BYTES = 256 << 20;

export function openCopy(origin: string, home: string): Copy {
  const top = join(home, "root");
  const root = placeIn(top, origin);
  let state: Pick<Copy, "files" | "folders" | "unwatched" | "steady" | "large">;
  try {
    state = deserialize(fs.readFileSync(join(home, STATE)));
    fs.unlinkSync(join(home, STATE));
  } catch {
    remove(top);
    state = {
      files: new Map(),
      folders: new Map([[".", new Set()]]),
      unwatched: new Set(),
      steady: new Map(),
      large: new Map(),
    };
  }
  fs.mkdirSync(root, { recursive: true });
  return { origin, home, top, root, ...probeTimes(home), ...state, wasKept: state.files.size > 0 };
}

export function saveCopy({ home, files, folders, unwatched, steady, large }: Copy): void {
  fs.writeFileSync(join(home, STATE), serialize({ files, folders, unwatched, steady, large }));
}

/** Gives the place that a real path has below `top`. */
export function placeIn(top: string, absolute: string): string {
  return join(top, absolute.replace(/^(\w):/, "$1"));
}

function probeTimes(home: string): Pick<Copy, "seesReads" | "tick"> {
  const probe = join(home, "probe");
  fs.writeFileSync(probe, "probe");
  fs.utimesSync(probe, LONG_AGO / 1000, LONG_AGO / 1000 + 1.5);
  fs.readFileSync(probe);
  const { atimeMs, mtimeMs } = fs.statSync(probe);
  removeFile(probe);
  return {
    seesReads: atimeMs > LONG_AGO && process.env.SPECDRIFT_ACCESS_TIMES !== "off",
    tick: mtimeMs % 1000 === 0 ? 2000 : 0,
  };
}

export function keyOf(source: Source): string {
  return source.mode === "file" ? source.id : `${source.mode} ${source.id}`;
}

/** Gives each of these paths its source. Undefined removes the file. */
export function placeFiles(
  copy: Copy,
  wanted: Iterable<readonly [string, Source | undefined]>,
  copier: Copier = copyNow,
): void {
  const { root, origin, files } = copy;
  const due = [...wanted].filter(([path, source]) => files.get(path)?.key !== (source && keyOf(source)));
  const replaced = new Set(due.map(([path]) => path).filter((path) => files.has(path)));
  const touched = new Set<string>();
  for (const path of replaced) {
    removeFile(`${root}/${path}`);
    forget(copy, path);
    touched.add(posix.dirname(path));
  }
  // A file keeps its own time, so that Make does not install anew. Cargo has to find a replaced one newer than its build.
  const now = Date.now() - copy.tick;
  const hasBuilt = buildFolders(copy).length > 0;
  const watch = (path: string, source: Source): void => {
    const real = statOf(`${origin}/${path}`);
    const modified = real && !replaced.has(path) && !hasBuilt ? Math.min(real.mtimeMs, now) : now;
    const isStamp = source.isIgnored && real?.size === 0;
    watchFile(copy, path, keyOf(source), isStamp ? LONG_AGO : Math.max(modified, LONG_AGO + 4000));
  };
  const blobs = new Map<string, (Source & StoredFile)[]>();
  for (const [path, source] of due) {
    if (!source) continue;
    if (copy.folders.has(path)) removeFolder(copy, path);
    makeFolder(copy, posix.dirname(path));
    touched.add(posix.dirname(path));
    if (source.repository === undefined) create(copy, path, source, copier, () => watch(path, source));
    else append(blobs, source.repository, { ...source, path });
  }
  for (const [repository, list] of blobs) {
    checkOut(origin, repository, list, root, join(copy.home, "index"));
    for (const blob of list) watch(blob.path, blob);
  }
  for (const folder of touched) watchFolder(copy, folder);
}

/** Sets a file's times, and notes them. A file that is not there is passed over. */
export function watchFile(copy: Copy, path: string, key: string, modified: number): void {
  const place = `${copy.root}/${path}`;
  try {
    // A finer time would lose a little each time it is set, and Cargo would take that for a change.
    fs.lutimesSync(place, LONG_AGO / 1000, Math.round(modified) / 1000);
  } catch (cause) {
    if (isAbsence(cause)) return;
    throw cause;
  }
  const { mtimeMs, ctimeMs } = fs.lstatSync(place);
  const known = copy.files.get(path);
  copy.files.set(path, { key, modified: mtimeMs, changed: ctimeMs, mark: known?.key === key ? known.mark : undefined });
  copy.folders.get(posix.dirname(path))?.add(path);
}

export function watchFolder({ root, folders }: Copy, folder: string): void {
  if (folders.has(folder)) fs.utimesSync(`${root}/${folder}`, LONG_AGO / 1000, LONG_AGO / 1000);
}

export function makeFolder(copy: Copy, folder: string): void {
  if (copy.folders.has(folder)) return;
  const parent = posix.dirname(folder);
  makeFolder(copy, parent);
  // One version may have a file or a link where another has a folder.
  if (copy.files.has(folder)) placeFiles(copy, [[folder, undefined]]);
  fs.mkdirSync(`${copy.root}/${folder}`, { recursive: true });
  copy.folders.set(folder, new Set());
  copy.folders.get(parent)?.add(folder);
  for (const it of [folder, parent]) watchFolder(copy, it);
}

export function removeFolder(copy: Copy, folder: string): void {
  remove(`${copy.root}/${folder}`);
  forget(copy, folder);
  watchFolder(copy, posix.dirname(folder));
}

/** Drops a file, or a folder with all that is in it, from the notes. Gives the paths of the files. */
export function forget(copy: Copy, path: string): string[] {
  const children = [...(copy.folders.get(path) ?? [])];
  copy.folders.delete(path);
  copy.folders.get(posix.dirname(path))?.delete(path);
  return copy.files.delete(path) ? [path] : children.flatMap((child) => forget(copy, child));
}

function create(
  copy: Copy,
  path: string,
  { mode, content, isIgnored }: Source,
  copier: Copier,
  done: () => void,
): void {
  const [place, real] = [`${copy.root}/${path}`, `${copy.origin}/${path}`];
  try {
    if (mode === "link") {
      const written = content?.toString() ?? "";
      const leaves = linkLeaving(copy.origin, path, written);
      link(leaves === undefined ? written : placeIn(copy.top, leaves), place, real);
    } else if (content) fs.writeFileSync(place, content, { flag: "wx", mode: mode === "executable" ? 0o777 : 0o666 });
    else if (!isIgnored || !placeHollow(copy, path, place, statOf(real))) {
      copier(real, place, done);
      return;
    }
    done();
  } catch (cause) {
    ignoreUnreadable(cause);
  }
}

/** Only access times can tell that a command needs the real file. */
export function canBeHollow({ seesReads }: Copy, bytes: number): boolean {
  return seesReads && bytes > MOST_COPIED_BYTES;
}

/** Makes the stand-in for a large file that no command has used yet, and gives whether it did. */
export function placeHollow(copy: Copy, path: string, place: string, real: fs.Stats | undefined): boolean {
  if (!real || !canBeHollow(copy, real.size) || copy.large.get(path)) return false;
  // `cp` would not read a file that is all hole.
  fs.writeFileSync(place, "hollow", { flag: "wx", mode: real.mode | 0o200 });
  fs.truncateSync(place, real.size);
  copy.large.set(path, false);
  return true;
}

/** Gives the real place that a link leads to, unless it is a relative link that stays in the project. */
export function linkLeaving(origin: string, path: string, destination: string): string | undefined {
  if (!isAbsolute(destination) && isUnder(posix.join(posix.dirname(path), destination), ".")) return undefined;
  const absolute = resolve(origin, dirname(path), destination);
  return fs.existsSync(absolute) ? fs.realpathSync.native(absolute) : absolute;
}

/** Windows lets anyone make a junction to a folder, but a link to a file takes a privilege. */
export function link(destination: string, place: string, original: string): void {
  if (process.platform !== "win32") fs.symlinkSync(destination, place);
  else if (fs.statSync(original).isDirectory()) fs.symlinkSync(resolve(dirname(place), destination), place, "junction");
  else fs.copyFileSync(original, place);
}

/** The folders in which Cargo has built for this copy. */
export function buildFolders({ unwatched, root, home }: Copy): string[] {
  const own = [...unwatched].filter((it) => posix.basename(it) === "target").map((it) => join(root, it));
  return [...own, join(home, "cargo")].filter(fs.existsSync);
}
