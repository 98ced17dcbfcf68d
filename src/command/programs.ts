/** Finds the folders of a project's own programs, and the command that installs one that is missing. */

import { existsSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { textOrEmpty } from "../files/disk-state.ts";
import { projectPath } from "../files/project.ts";
import { foldersUp } from "../files/reader.ts";
import { shellWord } from "../files/shell-word.ts";
import { TOOLS } from "./tools.ts";

const ENVIRONMENTS = [".venv", "venv"];
const INSTALLERS: Readonly<Record<string, string>> = {
  "pnpm-lock.yaml": "pnpm install",
  "yarn.lock": "yarn install",
  "bun.lock": "bun install",
  "bun.lockb": "bun install",
  "package-lock.json": "npm ci",
  "package.json": "npm install",
};
const PYTHON_INSTALLERS: Readonly<Record<string, string>> = { "uv.lock": "uv sync", "poetry.lock": "poetry install" };
const TOOLCHAINS: Readonly<Record<string, string>> = {
  pnpm: "corepack enable",
  yarn: "corepack enable",
  bun: "npm install --global bun",
  uv: "pip install uv",
  poetry: "pip install poetry",
};

/** From `cwd` up to `root`, nearest first. Both are absolute. */
function foldersUpTo(cwd: string, root: string): string[] {
  return foldersUp(cwd).filter((folder) => folder.startsWith(root));
}

export function virtualEnvironment(cwd: string, root: string): string | undefined {
  const folders = foldersUpTo(cwd, root).flatMap((folder) => ENVIRONMENTS.map((name) => join(folder, name)));
  return folders.find((folder) => existsSync(join(folder, "pyvenv.cfg")));
}

/** The folders of the programs that the project has installed for itself. */
export function programFolders(cwd: string, root: string): string[] {
  const environment = virtualEnvironment(cwd, root);
  return [
    ...foldersUpTo(cwd, root).map((folder) => join(folder, "node_modules", ".bin")),
    ...(environment ? [join(environment, "bin"), join(environment, "Scripts")] : []),
  ].filter((folder) => existsSync(folder));
}

/** Gives a sentence with the command that installs what a lock file pins. Its path is the one in the project. */
export function installCommand(lockFile: string): string {
  const name = basename(lockFile);
  const line = INSTALLERS[name] ?? PYTHON_INSTALLERS[name] ?? (name.endsWith(".txt") && `pip install -r ${name}`);
  return `Install it with: ${line ? inFolder(posix.dirname(lockFile), line) : "your package manager"}`;
}

function inFolder(folder: string, line: string): string {
  return folder === "." ? line : `cd ${shellWord(folder)} && ${line}`;
}

/** A sentence with the command that installs a program, if that is known. */
export function installAdvice(program: string, cwd: string, root: string): string | undefined {
  const name = basename(program).replace(/\.(?:cmd|exe|bat)$/i, "");
  const tool = TOOLS.find((it) => it.programs.includes(name) || it.name === name);
  const folders = foldersUpTo(cwd, root);
  const installer = (manifest: string, installers: Readonly<Record<string, string>>): string | undefined => {
    const declares = (folder: string): boolean => textOrEmpty(join(folder, manifest)).includes(tool?.name ?? name);
    const home = Object.hasOwn(TOOLCHAINS, name) ? undefined : folders.find(declares);
    const [, line] =
      Object.entries(installers).find(([file]) => folders.some((it) => existsSync(join(it, file)))) ?? [];
    return home && line && inFolder(projectPath(root, home), line);
  };
  const command =
    installer("package.json", INSTALLERS) ??
    installer("pyproject.toml", PYTHON_INSTALLERS) ??
    tool?.install ??
    (Object.hasOwn(TOOLCHAINS, name) ? TOOLCHAINS[name] : undefined);
  return command && `Install it with: ${command}`;
}
