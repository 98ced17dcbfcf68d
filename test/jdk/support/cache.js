/** The git-ignored folder `.cache/jvm`, which several processes may use at once. It is safe to delete. */
import { createHash } from "node:crypto";
import { linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = process.env.SPECDRIFT_JVM_CACHE ?? join(import.meta.dirname, "../../../.cache/jvm");

export function cachePath(kind, name) {
  mkdirSync(join(ROOT, kind), { recursive: true });
  return join(ROOT, kind, name);
}

export function hashOf(...parts) {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part).update("\0");
  return hash.digest("hex").slice(0, 32);
}

export function writeAtomically(file, content) {
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, content);
  renameSync(draft, file);
}

/** Runs `action` while no other process holds the lock. The lock of a process that has died is taken over. */
export function withLock(name, action) {
  const lock = cachePath("locks", name);
  while (!tryToTake(lock)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  try {
    return action();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryToTake(lock) {
  const claim = `${lock}.${process.pid}`;
  writeFileSync(claim, String(process.pid));
  try {
    // A link appears with its content at once, and fails if the name is taken.
    linkSync(claim, lock);
    return true;
  } catch (cause) {
    if (cause.code !== "EEXIST") throw cause;
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    return false;
  } finally {
    rmSync(claim);
  }
}

function isAbandoned(lock) {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(readFileSync(lock, "utf8")), 0);
    return false;
  } catch (cause) {
    return cause.code === "ESRCH";
  }
}
