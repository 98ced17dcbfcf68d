import { closeSync, constants, type Dirent, fstatSync, openSync, readdirSync, readSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve as resolvePath } from "node:path";
import { LIMITS } from "../diagnostics/limits.ts";
import { folderContent, type Journal } from "./journal.ts";
import { type Project, projectPath } from "./project.ts";
import { isUnder, Refusal, type Tree } from "./reader.ts";
import { errorCode, fileRefusal, leavesProject, tooLarge } from "./refusals.ts";

// Without O_NONBLOCK, opening a named pipe would hang.
const OPEN = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOFOLLOW ?? 0);

export function workTree(project: Project, journal?: Journal): Tree {
  const { root } = project;
  const outside = project.outside.map((place) => projectPath(root, realPath(place)));
  const folders = new Map<string, string | undefined>();

  function isAllowed(real: string): boolean {
    return isUnder(real, ".") || outside.some((place) => isUnder(real, place));
  }

  function resolve(path: string): string {
    const real = attempt(path, () => projectPath(root, realPath(resolvePath(root, path))));
    if (!isAllowed(real)) throw leavesProject(path);
    if (/(?:^|\/)\.git(?:\/|$)/i.test(real)) throw new Refusal(`${path} is inside the git directory. Name another.`);
    return real;
  }

  /** The absolute path of a folder whose files may be read, checked once for all of them. */
  function safeFolder(folder: string): string | undefined {
    if (!folders.has(folder)) {
      try {
        folders.set(folder, resolvePath(root, resolve(folder)));
      } catch {
        folders.set(folder, undefined);
      }
    }
    return folders.get(folder);
  }

  function read(path: string): Buffer | undefined {
    const slash = path.lastIndexOf("/");
    const folder = constants.O_NOFOLLOW ? safeFolder(slash < 0 ? "." : path.slice(0, slash + 1)) : undefined;
    try {
      if (folder !== undefined) return readRegularFile(`${folder}/${path.slice(slash + 1)}`, path);
    } catch (cause) {
      if (errorCode(cause) !== "ELOOP") throw cause;
    }
    return readRegularFile(resolvePath(root, resolve(path)), path);
  }

  function walk(folder: string, paths: string[], enters?: (subfolder: string) => boolean): void {
    const absolute = resolvePath(root, folder);
    const children = attempt(folder, () => readFolder(absolute));
    journal?.seen.set(absolute, children && folderContent(children.map((entry) => entry.name)));
    for (const entry of children ?? []) {
      if (entry.name === ".git") continue;
      const path = folder === "." ? entry.name : `${folder}/${entry.name}`;
      if (!entry.isDirectory()) paths.push(path);
      else if (enters?.(path) ?? true) walk(path, paths, enters);
    }
  }

  return {
    resolve,
    read(path) {
      const content = attempt(path, () => read(path));
      journal?.seen.set(resolvePath(root, path), content);
      return content;
    },
    list(folder, enters) {
      resolve(folder);
      const paths: string[] = [];
      walk(folder, paths, enters);
      return paths.sort();
    },
  };
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw fileRefusal("read", path, cause);
  }
}

function isAbsence(cause: unknown): boolean {
  return errorCode(cause) === "ENOENT" || errorCode(cause) === "ENOTDIR";
}

/** Follows the links in as much of the path as exists. */
function realPath(absolute: string): string {
  try {
    return realpathSync.native(absolute);
  } catch (cause) {
    if (!isAbsence(cause) || dirname(absolute) === absolute) throw cause;
    return join(realPath(dirname(absolute)), basename(absolute));
  }
}

function readFolder(absolute: string): Dirent[] | undefined {
  try {
    return readdirSync(absolute, { withFileTypes: true });
  } catch (cause) {
    if (errorCode(cause) === "ENOENT") return undefined;
    throw cause;
  }
}

function readRegularFile(absolute: string, path: string): Buffer | undefined {
  let descriptor: number;
  try {
    descriptor = openSync(absolute, OPEN);
  } catch (cause) {
    if (isAbsence(cause)) return undefined;
    throw cause;
  }
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Refusal(`${path} is a folder or a device. A file is needed there.`);
    if (stats.size > LIMITS.fileBytes) throw tooLarge(path);
    const content = Buffer.allocUnsafe(stats.size);
    let filled = 0;
    for (let count = 1; filled < stats.size && count > 0; filled += count) {
      count = readSync(descriptor, content, filled, stats.size - filled, null);
    }
    return filled === stats.size ? content : content.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}
