import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

type Environment = Readonly<Record<string, string | undefined>>;

/**
 * The absolute path of the program with this bare name, from `firstFolders` or else the PATH. The working directory is
 * never searched, because a checkout could put any program there: Windows would look in it first, and an empty or
 * relative entry of the PATH leads to it on every system.
 */
export function findProgram(
  name: string,
  environment: Environment = process.env,
  firstFolders: readonly string[] = [],
): string | undefined {
  const isWindows = process.platform === "win32";
  const path = (isWindows ? windowsVariable(environment, "PATH") : environment.PATH) ?? "/usr/bin:/bin";
  const folders = [...firstFolders, ...path.split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"))];
  const names = isWindows ? withExtensions(name, environment) : [name];
  return folders
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => names.map((file) => join(folder, file)))
    .find(isProgram);
}

/** On Windows `npx` means `npx.cmd`, and not the shell script `npx` that lies beside it. */
function withExtensions(name: string, environment: Environment): string[] {
  const listed = windowsVariable(environment, "PATHEXT") || ".com;.exe;.bat;.cmd";
  const extensions = listed.toLowerCase().split(";").filter(Boolean);
  if (extensions.some((extension) => name.toLowerCase().endsWith(extension))) return [name];
  return extensions.map((extension) => name + extension);
}

/** Windows ignores the case of a variable's name, and a copy of its environment does not. */
function windowsVariable(environment: Environment, name: string): string | undefined {
  return Object.entries(environment).findLast(([key]) => key.toUpperCase() === name)?.[1];
}

function isProgram(file: string): boolean {
  try {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
