/** Copies files, one after another or on all cores. */

import { constants, copyFileSync, promises } from "node:fs";
import { errorCode } from "../../files/disk-state.ts";

/** The destination has to be free. `done` is called once the file is there. */
export type Copier = (from: string, to: string, done?: () => void) => void;

// Without the first flag the new file is truncated, and ext4 then flushes it at once.
const FLAGS = constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE;

/** Throws the cause on, unless it says that the command could not read the file in the work tree either. */
export function ignoreUnreadable(cause: unknown): void {
  if (errorCode(cause) !== "ENOENT" && errorCode(cause) !== "EACCES") throw cause;
}

export const copyNow: Copier = (from, to, done) => {
  try {
    copyFileSync(from, to, FLAGS);
    done?.();
  } catch (cause) {
    ignoreUnreadable(cause);
  }
};

/** Gives `start` a copier that works in Node's threads, and waits for all of its copies. */
export async function inParallel(start: (copier: Copier) => void): Promise<void> {
  const copies: Promise<void>[] = [];
  try {
    start((from, to, done) => copies.push(promises.copyFile(from, to, FLAGS).then(done, ignoreUnreadable)));
  } finally {
    // No thread may still be writing when a failure removes the copy.
    await Promise.allSettled(copies);
  }
  await Promise.all(copies);
}
