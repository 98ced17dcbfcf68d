/** The files that `init` looks at. Paths are absolute and use `/`, as builds make them of their own folders. */
import { isUtf8 } from "node:buffer";
import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import { type Diagnostic, startOf, warning } from "../diagnostics/diagnostic.ts";
import { listIgnored } from "../files/git/ignored.ts";
import { findRepository } from "../files/git/repository.ts";
import { projectPath } from "../files/project.ts";
import { Refusal } from "../files/reader.ts";
import { workTree } from "../files/work-tree.ts";

export interface Workspace {
  /** The repository's root, or else `folder`. */
  readonly root: string;
  /** Where `init` runs. */
  readonly folder: string;
  readonly inRepository: boolean;
  /** Those under `folder`, without hidden and ignored files, build output and other repositories. */
  readonly files: readonly string[];
  /** Undefined when there is no such file inside the project. */
  read(path: string): SourceFile | undefined;
}

export interface SourceFile {
  /** Relative to the root, for diagnostics. */
  readonly path: string;
  readonly text: string;
}

export const BUILD_FILE = /(?:^|\/)(?:pom\.xml|(?:build|settings)\.gradle(?:\.kts)?)$/;

export function openWorkspace(directory: string, diagnostics: Diagnostic[]): Workspace {
  const folder = absolute(realpathSync.native(directory));
  const repository = findRepository(folder);
  const root = absolute(repository?.root ?? folder);
  const tree = workTree({ root, gitDirectory: repository?.gitDirectory, outside: [] });
  const ignored = new Set(repository ? listIgnored(root).map((path) => absolute(root, path)) : []);

  function read(place: string): SourceFile | undefined {
    const path = projectPath(root, place);
    try {
      const bytes = tree.read(path);
      return bytes && { path, text: decode(bytes) };
    } catch (cause) {
      if (cause instanceof Refusal) return undefined;
      throw cause;
    }
  }

  const files: string[] = [];
  const folders = [folder];
  for (const parent of folders) {
    const entries = entriesOf(parent, root, diagnostics);
    if (parent !== folder && entries.some((entry) => entry.name === ".git")) continue;
    const isModule = entries.some((entry) => BUILD_FILE.test(entry.name));
    for (const entry of entries) {
      const path = absolute(parent, entry.name);
      if (/^(?:\.|node_modules$)/.test(entry.name) || ignored.has(path)) continue;
      if (!entry.isDirectory()) files.push(path);
      else if (!(isModule && /^(?:target|build|out)$/.test(entry.name))) folders.push(path);
    }
  }
  return { root, folder, inRepository: repository !== undefined, files: files.sort(), read };
}

function entriesOf(folder: string, root: string, diagnostics: Diagnostic[]): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    const message = "This folder cannot be read, so it was not searched. Check its permissions.";
    diagnostics.push(warning("unreadable-file", startOf(projectPath(root, folder)), message));
    return [];
  }
}

/** Old poms are in Latin-1. */
function decode(bytes: Buffer): string {
  return bytes
    .toString(isUtf8(bytes) ? "utf8" : "latin1")
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n");
}

export function absolute(folder: string, ...paths: string[]): string {
  return resolve(folder, ...paths.map((path) => path.replaceAll("\\", "/"))).replaceAll(sep, "/");
}

/** A build file among the sources is a test's fixture, or a template. */
export function buildFiles({ files, folder }: Workspace, name: RegExp): string[] {
  return files.filter((path) => name.test(path) && !/\/src\/(?:main|test|it)\//.test(path.slice(folder.length)));
}
