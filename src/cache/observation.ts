import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { folderContent } from "../files/journal.ts";
import { digest } from "./digest.ts";

/**
 * A file or folder as a run saw it. Its content decides. As in git's index, an unchanged size, inode and
 * change time spare reading it again.
 */
export type Observation = [path: string, contentDigest: string, size: number, inode: number, changed: number];

// File times are coarse: a file that was written this close to a run could change again without showing it.
const SETTLING_MILLISECONDS = 2000;
const UNTRUSTED = -1;

/** `content` was read at the time `since` or later. */
export function observe(path: string, content: Buffer | string | undefined, since: number): Observation {
  const observation: Observation = [path, content === undefined ? "" : digest(content), 0, 0, UNTRUSTED];
  trustIfSettled(observation, statOf(path), since);
  return observation;
}

/** Where only the times changed, it updates the observation, so that the next look is quick again. */
export function hasChanged(observation: Observation): boolean {
  const stats = statOf(observation[0]);
  if (!stats) return observation[1] !== "";
  if (stats.ctimeMs === observation[4] && stats.size === observation[2] && stats.ino === observation[3]) return false;
  const since = Date.now();
  const content = currentContent(observation[0]);
  if ((content === undefined ? "" : digest(content)) !== observation[1]) return true;
  trustIfSettled(observation, stats, since);
  return false;
}

export function currentContent(path: string): Buffer | string | undefined {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return folderContent(readdirSync(path));
    return stats.isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function trustIfSettled(observation: Observation, stats: Stats | undefined, since: number): void {
  if (stats && stats.ctimeMs < since - SETTLING_MILLISECONDS)
    observation.splice(2, 3, stats.size, stats.ino, stats.ctimeMs);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
