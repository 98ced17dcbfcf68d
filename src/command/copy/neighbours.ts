/** Finds the files and folders outside the project that a command needs. The copy gets a mirror of each. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join, posix, resolve } from "node:path";
import spawn from "cross-spawn";
import { memoised } from "../../collections/maps.ts";
import { namesIn, statOf, textOrEmpty } from "../../files/disk-state.ts";
import { isInPackage } from "../../files/lock-files.ts";
import { findProgram } from "../../files/program.ts";
import { projectPath } from "../../files/project.ts";
import { foldersUp, isUnder } from "../../files/reader.ts";
import { type Copy, canBeHollow, linkLeaving } from "./copy.ts";
import { isBuildState, type Survey } from "./survey.ts";

/** These can name a folder beside the project, as `use ../lib` in go.work does. Yarn's loader names its cached archives. */
const NAMES_NEIGHBOURS =
  /(?:^|\/)(?:go\.work|go\.mod|Cargo\.toml|package\.json|pyproject\.toml|pom\.xml|Makefile|\.pnp\.(?:cjs|data\.json))$/;
const RELATIVE_PATH = /(?<![\w.])(?:\.\.\/)+[^\s"'`:;,()<>|&$*\\]+/g;
const PYTHON_PROJECT = /(?:^|\/)(?:pyproject\.toml|setup\.py|requirements[^/]*\.txt)$/;
/** A larger neighbour is linked. Files that can stay hollow do not count towards its bytes. */
const MOST_FILES = 200_000;
const MOST_BYTES = 4 * 2 ** 30;

export interface Neighbours {
  readonly paths: readonly string[];
  /** Poetry's environments, each with the folder of its project. */
  readonly poetry: ReadonlyMap<string, string>;
  /** The Python environments that the user has made active. */
  readonly active: readonly string[];
}

/** Lists those that the project's own files lead to. */
export function neighboursOf({ root, files, packages }: Survey): Neighbours {
  const paths: string[] = [];
  const poetry = new Map<string, string>();
  // Poetry is slow to start, so projects with the same settings share its answer.
  const poetryHomes = new Map<string, string>();
  let isPython = false;
  for (const [path, { mode, content, isIgnored }] of files) {
    if (mode === "link") paths.push(linkLeaving(root, path, content?.toString() ?? "") ?? root);
    else if (NAMES_NEIGHBOURS.test(path) && (!isIgnored || !isInPackage(path))) {
      paths.push(...neighboursIn(textOrEmpty(join(root, path)), root, posix.dirname(path)));
    }
    isPython ||= path.endsWith(".py") || PYTHON_PROJECT.test(path);
    if (!path.endsWith("poetry.lock") || packages.includes(posix.join(path, "../.venv"))) continue;
    const folder = join(root, dirname(path));
    const home = memoised(poetryHomes, textOrEmpty(join(folder, "poetry.toml")), () => poetryHome(folder));
    for (const name of namesIn(home))
      if (name.includes(`-${poetryHash(folder)}-`)) poetry.set(join(home, name), posix.dirname(path));
  }
  // Node also looks for packages above the project.
  const outer = foldersUp(dirname(root))
    .map((folder) => join(folder, "node_modules"))
    .find(existsSync);
  // An install into the active environment would point it at the copy.
  const environments = isPython ? [process.env.VIRTUAL_ENV, process.env.UV_PROJECT_ENVIRONMENT] : [];
  const active = environments.flatMap((it) =>
    it && isAbsolute(it) && isApart(root, it) && existsSync(join(it, "pyvenv.cfg")) ? it : [],
  );
  const all = [...paths, outer, ...active, ...poetry.keys()].filter((it) => it !== undefined);
  return { paths: [...new Set(all)].filter((it) => isApart(root, it) && existsSync(it)), poetry, active };
}

/** Finds the neighbours that a text names by a relative path. `folder` is the one in the project that it starts from. */
export function neighboursIn(text: string, root: string, folder: string): string[] {
  return Array.from(text.includes("../") ? text.matchAll(RELATIVE_PATH) : []).flatMap(([written]) => {
    const archive = /^.*?\.zip(?=\/)/.exec(written)?.[0];
    const named = resolve(root, folder, archive ?? written);
    if (archive === undefined) return neighbourHolding(root, named);
    return isApart(root, named) && existsSync(named) ? named : [];
  });
}

/** Finds the neighbours that a failed command has missed, by the paths in its log. */
export function neighboursMissed(log: string, { origin, top }: Copy, folder: string): string[] {
  const absolute = log
    .split(top)
    .slice(1)
    .map((rest) => /^[^\s"'`:;,()]*/.exec(rest)?.[0] ?? "");
  return [...neighboursIn(log, origin, folder), ...absolute.flatMap((path) => neighbourHolding(origin, path))];
}

/** A tool that is led to a file usually needs the files around it too, so this gives the topmost folder apart from the project. */
function neighbourHolding(root: string, path: string): string[] {
  const topmost = foldersUp(path).findLast((it) => isAbsolute(it) && isApart(root, it));
  return topmost !== undefined && existsSync(topmost) ? [topmost] : [];
}

function isApart(root: string, path: string): boolean {
  return !isUnder(projectPath(root, path), ".") && !isUnder(projectPath(path, root), ".");
}

export function isSmallEnough(copy: Copy, path: string): boolean {
  const queue = [path];
  let bytes = 0;
  for (const next of queue) {
    const stats = statOf(next);
    const size = stats?.size ?? 0;
    if (!canBeHollow(copy, size) || isInPackage(next)) bytes += size;
    if (queue.length > MOST_FILES || bytes > MOST_BYTES) return false;
    const isSearched = stats?.isDirectory() && !next.endsWith("/.git") && !isBuildState(next);
    for (const name of isSearched ? namesIn(next) : []) queue.push(`${next}/${name}`);
  }
  return true;
}

/** Poetry finds an environment by a hash of the project's path: https://python-poetry.org/docs/managing-environments/ */
export function poetryHash(folder: string): string {
  return createHash("sha256")
    .update(process.platform === "win32" ? folder.toLowerCase() : folder)
    .digest("base64url")
    .slice(0, 8);
}

/** Gives the folder in which Poetry keeps its environments. It is empty without Poetry. */
function poetryHome(cwd: string): string {
  const program = findProgram("poetry");
  return (
    (program && spawn.sync(program, ["config", "virtualenvs.path"], { cwd, encoding: "utf8" }).stdout?.trim()) || ""
  );
}
