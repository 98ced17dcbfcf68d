/**
 * Keeps a copy of installed packages, or of a folder beside the project, the same as the real one. They are copied and
 * not linked, since a write through a link of either kind would change the real file. Only what differs is copied again.
 */

import * as fs from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { escapeRegExp } from "../../collections/patterns.ts";
import { isBinary } from "../../files/content.ts";
import { namesIn, statOf, unlessFailing } from "../../files/disk-state.ts";
import { isInPackage } from "../../files/lock-files.ts";
import { projectPath } from "../../files/project.ts";
import { isUnder } from "../../files/reader.ts";
import { remove } from "../../files/remove.ts";
import { type Copier, copyNow } from "./copier.ts";
import { type Copy, type Inventory, LONG_AGO, link, placeHollow, placeIn } from "./copy.ts";
import { isBuildState } from "./survey.ts";

const LEFT_OUT = /(?:^|[\\/])(?:\.git|node_modules[\\/]\.(?:cache|tmp|temp|vite[^\\/]*))$/;
/** Launchers, editable installs and a package manager's notes name the project by its absolute path. */
const NAMES_THE_PROJECT =
  /[\\/](?:(?:\.?bin|Scripts)[\\/][^\\/]+|[^\\/]+\.(?:pth|egg-link)|__editable__[^\\/]*|direct_url\.json|node_modules[\\/]\.[^\\/]+)$/;
const MOST_TEXT_BYTES = 1 << 20;

// Any change of a real file shows in its change time, and a write to the mirror in its modification time.
const realWeight = (stats: fs.Stats | undefined): number => (stats ? stats.ctimeMs % 1e8 : Number.NaN);
const mirrorWeight = (stats: fs.Stats | undefined): number => (stats ? (stats.mtimeMs % 1e8) + stats.size : Number.NaN);

/** Takes a third of the time of a comparison. `verified` collects the real folders' sums, which all lanes share. */
export function isStillCurrent(copy: Copy, real: string, inventory: Inventory, verified: Set<number>): boolean {
  const sumIn = (folder: string, weight: typeof realWeight): number =>
    inventory.entries.reduce((sum, entry) => sum + weight(statOf(folder + entry)), 0);
  if (!verified.has(inventory.realSum)) verified.add(sumIn(real, realWeight));
  return verified.has(inventory.realSum) && sumIn(placeIn(copy.top, real), mirrorWeight) === inventory.mirrorSum;
}

/** `real` may be a file. */
export function mirror(copy: Copy, real: string, copier: Copier): Inventory {
  const found: Inventory = { entries: [], secrets: [], realSum: 0, mirrorSum: 0, wasCurrent: true };
  const moved = [copy.origin, real];

  function outdate(to: string): void {
    found.wasCurrent = false;
    remove(to);
  }

  function mirrorFolder(from: string, to: string, held: fs.Stats | undefined): void {
    if (!held?.isDirectory()) {
      outdate(to);
      fs.mkdirSync(to, { recursive: true });
    }
    const surplus = new Set(held?.isDirectory() ? namesIn(to) : []);
    for (const name of namesIn(from)) {
      const isThere = surplus.delete(name);
      if (!(isThere && isOwnCache(from, name))) mirrorEntry(`${from}/${name}`, `${to}/${name}`, isThere);
    }
    for (const name of surplus) if (!isOwnCache(from, name)) outdate(`${to}/${name}`);
  }

  function mirrorEntry(from: string, to: string, isThere: boolean): void {
    const [stats, held] = [statOf(from), isThere ? statOf(to) : undefined];
    const isFolder = stats?.isDirectory() && !LEFT_OUT.test(from) && !(from.endsWith("/target") && isBuildState(from));
    if (!stats || !(isFolder || stats.isFile() || stats.isSymbolicLink())) {
      if (held) outdate(to);
      return;
    }
    found.entries.push(from.slice(real.length));
    found.realSum += realWeight(stats);
    found.mirrorSum += mirrorWeight(held);
    if (isFolder) mirrorFolder(from, to, held);
    else if (stats.isFile()) mirrorFile(from, to, stats, held);
    else mirrorLink(from, to, held);
  }

  function mirrorLink(from: string, to: string, held: fs.Stats | undefined): void {
    const written = fs.readlinkSync(from);
    const absolute = resolve(dirname(from), written);
    const isMoved = moved.some((folder) => isUnder(projectPath(folder, absolute), "."));
    const destination = !isMoved ? absolute : isAbsolute(written) ? placeIn(copy.top, absolute) : written;
    if (held?.isSymbolicLink() && fs.readlinkSync(to) === destination) return;
    outdate(to);
    link(destination, to, from);
  }

  function mirrorFile(from: string, to: string, stats: fs.Stats, held: fs.Stats | undefined): void {
    if ((from.includes("/.env") && !isInPackage(from)) || (from === real && !from.endsWith(".zip")))
      found.secrets.push(to);
    const isCurrent = held?.isFile() && Math.abs(held.mtimeMs - stats.mtimeMs) < 1 && held.ctimeMs > stats.ctimeMs;
    if (isCurrent && (held?.size === stats.size || NAMES_THE_PROJECT.test(from))) return;
    if (held) remove(to);
    found.wasCurrent = false;
    const date = (): void => fs.utimesSync(to, LONG_AGO / 1000, stats.mtimeMs / 1000);
    const mayName = stats.size < MOST_TEXT_BYTES && NAMES_THE_PROJECT.test(from);
    const text = mayName ? unlessFailing(() => fs.readFileSync(from)) : undefined;
    if (text && !isBinary(text) && moved.some((it) => text.includes(it))) {
      fs.writeFileSync(to, redirected(text.toString(), copy.top, moved), { mode: stats.mode });
      date();
    } else if (!isInPackage(from) && placeHollow(copy, from, to, stats)) date();
    // A file that came later would change the time that the topmost folder gets below.
    else (from.includes("/", real.length + 1) ? copier : copyNow)(from, to, date);
  }

  const place = placeIn(copy.top, real);
  fs.mkdirSync(dirname(place), { recursive: true });
  mirrorEntry(real, place, true);
  // A Makefile may compare the folder's time with that of the lock file.
  const stats = statOf(real);
  if (stats?.isDirectory() && fs.existsSync(place)) fs.utimesSync(place, stats.atime, stats.mtime);
  return found;
}

/** Python checks its compiled files against their sources, and Node's cache is emptied before each run. */
function isOwnCache(folder: string, name: string): boolean {
  return name === "__pycache__" || (name === ".cache" && folder.endsWith("node_modules"));
}

/** Turns each absolute path into one of these folders into the same path in the copy. */
export function redirected(text: string, top: string, folders: readonly string[]): string {
  const named = folders.filter((it) => it.length > 3 && text.includes(it));
  if (named.length === 0) return text;
  const pattern = new RegExp(`(?<![\\w.-])(?:${named.map(escapeRegExp).join("|")})(?=$|[\\\\/:;"'\\s])`, "g");
  return text.replace(pattern, (folder) => placeIn(top, folder));
}
